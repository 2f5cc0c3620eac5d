import click

from morphdb.cli.common import (
    Group,
    dry_run_option,
    emit,
    format_option,
    limit_option,
    note,
    note_change,
    open_kb,
    say_table,
    to_json,
)


@click.group("tag", cls=Group)
def command() -> None:
    """Declare tags of your own, which the tagger prints like the built-in ones.

    \b
    morphdb tag add drug --like n
    """


@command.command()
@click.argument("name")
@click.option("--like", required=True, metavar="TAG", help="The PKU tag that rules and universal tags go by.")
@click.option("--description", help="What it is for.")
@dry_run_option
def add(name: str, like: str, description: str | None, dry_run: bool) -> None:
    """Declare a tag, or change one. Then give it to words with `add --tag` or `edit --tag`.

    \b
    morphdb tag add 品牌 --like nz --description 'brand name'
    """
    note_change(open_kb().add_tag(name, like, description=description, dry_run=dry_run), dry_run)


@command.command("list")
@click.option("--all", "everything", is_flag=True, help="The built-in PKU tags too.")
@limit_option()
@format_option()
def list_(everything: bool, limit: int | None, layout: str) -> None:
    """List your tags: name, the tag that it is like, its number of words, and description.

    \b
    morphdb tag list
    """
    kb = open_kb()
    rows = {tag.name: tag._asdict() for tag in kb.own_tags()}
    for tag in kb.tags() if everything else ():
        rows.setdefault(tag.name, dict(name=tag.name, like=None, description=tag.description, words=None))
    shown = list(rows.values())[:limit]
    if not shown:
        note("You have no tags of your own; `morphdb tag add NAME --like TAG` declares one, and --all lists the rest.")
    elif layout == "json":
        for row in shown:
            emit(to_json(row))
    else:
        say_table((row["name"], row["like"], row["words"], row["description"]) for row in shown)


@command.command()
@click.argument("name")
@dry_run_option
def remove(name: str, dry_run: bool) -> None:
    """Remove a tag of yours. Its words get the built-in tag that it was like.

    \b
    morphdb tag remove drug
    """
    note_change(open_kb().remove_tag(name, dry_run=dry_run), dry_run)

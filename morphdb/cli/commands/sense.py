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
from morphdb.text.display import shortened

_EXAMPLES_SHOWN = 8
_GLOSS_WIDTH = 24


@click.group("sense", cls=Group)
def command() -> None:
    """List and edit the senses of heads, and the examples that tell them apart.

    \b
    morphdb sense list 機
    """


@command.command("list")
@click.argument("head", metavar="[HEAD|CODE]", default="")
@click.option("--all-examples", is_flag=True, help=f"Not only the first {_EXAMPLES_SHOWN} of each sense.")
@limit_option()
@format_option()
def list_(head: str, all_examples: bool, limit: int | None, layout: str) -> None:
    """List the senses of HEAD, the main one first; or those within a class; or all.

    \b
    morphdb sense list 機 --all-examples
    """
    kb = open_kb()
    found = kb.head_senses(head)[:limit] or kb.senses(head, limit)
    if not found:
        note("No sense matches.")
    if layout == "json":
        for sense in found:
            emit(to_json(sense))
    else:
        say_table(
            (
                s.head,
                s.code,
                s.label,
                s.source,
                s.number and f"{s.number}. {shortened(s.gloss, _GLOSS_WIDTH)}",
                _examples(s.examples, all_examples),
            )
            for s in found
        )


def _examples(words: tuple[str, ...], everything: bool) -> str:
    if everything or len(words) <= _EXAMPLES_SHOWN:
        return " ".join(words)
    return f"{' '.join(words[:_EXAMPLES_SHOWN])} and {len(words) - _EXAMPLES_SHOWN} more"


@command.command("add")
@click.argument("head")
@click.argument("code")
@click.argument("examples", nargs=-1)
@dry_run_option
def add(head: str, code: str, examples: tuple[str, ...], dry_run: bool) -> None:
    """Give HEAD the sense CODE, for compounds like the EXAMPLES. Without any, it becomes the main sense.

    \b
    morphdb sense add 機 Bo22 穿越機 植保機
    """
    note_change(open_kb().add_sense(head, code, examples, dry_run=dry_run), dry_run)


@command.command("remove")
@click.argument("head")
@click.argument("code")
@click.argument("examples", nargs=-1)
@dry_run_option
def remove(head: str, code: str, examples: tuple[str, ...], dry_run: bool) -> None:
    """Remove the EXAMPLES of a sense or, without any, the sense.

    \b
    morphdb sense remove 機 Ca04
    """
    note_change(open_kb().remove_sense(head, code, examples, dry_run=dry_run), dry_run)

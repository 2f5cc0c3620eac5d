import click

from morphdb.cli.common import (
    Group,
    dry_run_option,
    emit,
    format_option,
    note_change,
    open_kb,
    progress_bar,
    say_table,
    to_json,
)


@click.group("source", cls=Group)
def command() -> None:
    """List or drop sources. `import --source NAME` makes or refreshes one.

    \b
    morphdb source list
    """


@command.command("list")
@format_option()
def list_(layout: str) -> None:
    """List the sources, the highest ranked first, with their number of entries and their terms.

    \b
    morphdb source list
    """
    sources = open_kb().sources()
    if layout == "json":
        for source in sources:
            emit(to_json(source))
    else:
        say_table(
            (source.name, source.kind, f"{source.entries:>9,}", source.sharing, source.terms) for source in sources
        )


@command.command()
@click.argument("name")
@dry_run_option
def drop(name: str, dry_run: bool) -> None:
    """Drop an imported source with all its rows. Your own edits stay.

    \b
    morphdb source drop medical
    """
    kb = open_kb()
    with progress_bar() as progress:
        change = kb.drop_source(name, dry_run=dry_run, progress=progress)
    note_change(change, dry_run)

import click

from morphdb.cli.common import Command, note, open_kb


@click.command("undo", cls=Command)
def command() -> None:
    """Take back the latest change.

    \b
    morphdb undo
    """
    change = open_kb().undo()
    note(f"Undid change {change.id}: {change.summary}")

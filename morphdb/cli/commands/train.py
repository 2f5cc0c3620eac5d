import click

from morphdb.cli.common import Command, note_change, open_kb, progress_bar


@click.command("train", cls=Command)
@click.argument("parts", nargs=-1)
def command(parts: tuple[str, ...]) -> None:
    """Re-estimate models and derived tables from what the file holds.

    PARTS are among tagging, compounds, trees and english; by default all. Your edits stay as they are.

    \b
    morphdb train tagging
    """
    kb = open_kb()
    with progress_bar() as progress:
        change = kb.train(parts, progress=progress)
    note_change(change)

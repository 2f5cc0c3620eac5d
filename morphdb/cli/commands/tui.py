import click

from morphdb.cli.common import Command, open_kb


@click.command("tui", cls=Command)
def command() -> None:
    """Open the terminal UI.

    \b
    morphdb tui
    """
    from morphdb.tui.app import Workbench

    Workbench(open_kb()).run()

import click

from morphdb.cli.common import Command, dry_run_option, note_change, open_kb


@click.command("remove", cls=Command)
@click.argument("word")
@dry_run_option
def command(word: str, dry_run: bool) -> None:
    """Remove a word from every source, and stop cutting it whole.

    \b
    morphdb remove 高速公路
    """
    note_change(open_kb().remove(word, dry_run=dry_run).change, dry_run)

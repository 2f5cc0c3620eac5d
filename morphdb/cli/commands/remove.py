import click

from morphdb.cli.common import Command, dry_run_option, open_kb, report_edit


@click.command("remove", cls=Command)
@click.argument("word")
@dry_run_option
def command(word: str, dry_run: bool) -> None:
    """Remove a word from every source, and stop cutting it whole.

    \b
    morphdb remove 高速公路
    """
    report_edit(open_kb().remove(word, dry_run=dry_run), dry_run)

import click

from morphdb.cli.common import Command, dry_run_option, note, open_kb, report_edit


@click.command("remove", cls=Command)
@click.argument("word")
@dry_run_option
def command(word: str, dry_run: bool) -> None:
    """Remove a word from every source, and stop cutting it whole.

    \b
    morphdb remove 高速公路
    """
    kb = open_kb()
    listed = kb.entry(word) is not None
    edited = kb.remove(word, dry_run=dry_run)
    if edited.change and not listed:
        note(f"{word} has no entry; removing it keeps the segmenter from guessing it.")
    report_edit(edited, dry_run)

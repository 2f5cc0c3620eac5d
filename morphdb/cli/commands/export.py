from typing import Any

import click

from morphdb.cli.common import Command, dry_run_option, note, open_kb, output_file, progress_bar, with_flags
from morphdb.results.exchange import EXPORT_FORMATS


@click.command("export", cls=Command)
@click.argument("file", type=click.Path(allow_dash=True))
@click.option("--format", type=click.Choice(EXPORT_FORMATS), help="By default the extension's; .txt is jieba.")
@click.option("--mine", is_flag=True, help="Only the words that you have worked on.")
@click.option("--source", help="Only the entries of this source.")
@click.option("--query", help="Only the matches of this search.")
@click.option("--title", help="The name of a dictionary for readers.")
@click.option("--restricted", is_flag=True, help="Let it draw on sources that may not be passed on.")
@click.option("--force", is_flag=True, help="Replace FILE if it is a spreadsheet that exists.")
@dry_run_option
def command(file: str, **options: Any) -> None:
    """Write the lexicon as a list, a spreadsheet or a dictionary for readers, or everything as a jsonl dump.

    FILE may be - for standard output.

    \b
    morphdb export userdict.txt --mine --format jieba
    morphdb export tea.html --query gloss:tea --title "Words for tea"
    morphdb export edits.jsonl --mine
    """
    kb = open_kb()
    with output_file(file, options["format"]) as target, progress_bar() as progress:
        exported = kb.export(target, progress=progress, **options)
    for label, text in exported.account:
        note(with_flags(f"{label}: {text}"))
    note(f"{'Would write' if options['dry_run'] else 'Wrote'} {exported.amount} as {exported.format}.")

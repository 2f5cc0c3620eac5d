from typing import Any

import click

from morphdb.cli.common import Command, note, open_kb, output_file, progress_bar
from morphdb.results.exchange import EXPORT_FORMATS, listed


@click.command("export", cls=Command)
@click.argument("file", type=click.Path(allow_dash=True))
@click.option("--format", type=click.Choice(EXPORT_FORMATS), help="By default the extension's; .txt is jieba.")
@click.option("--mine", is_flag=True, help="Only your own entries.")
@click.option("--source", help="Only the entries of this source.")
@click.option("--force", is_flag=True, help="Replace FILE if it is a spreadsheet that exists.")
def command(file: str, **options: Any) -> None:
    """Write the lexicon as a list or a spreadsheet, or everything as a lossless jsonl dump.

    FILE may be - for standard output.

    \b
    morphdb export userdict.txt --mine --format jieba
    morphdb export edits.jsonl --mine
    """
    kb = open_kb()
    with output_file(file, options["format"]) as target, progress_bar() as progress:
        exported = kb.export(target, progress=progress, **options)
    if exported.left_out:
        note(f"Left out, as {exported.format} cannot spell them: {listed(exported.left_out)}.")
    note(f"Wrote {exported.rows:,} {'row' if exported.rows == 1 else 'rows'} as {exported.format}.")

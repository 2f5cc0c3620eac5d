import sys
from io import BufferedIOBase
from typing import Any, cast, get_args

import click

from morphdb.cli.common import (
    Command,
    dry_run_option,
    encoding_option,
    note,
    note_change,
    open_kb,
    progress_bar,
    say,
    say_table,
    with_flags,
)
from morphdb.results.choices import Sharing
from morphdb.results.exchange import IMPORT_FORMATS, Imported, listed
from morphdb.text.display import shortened

_WIDEST = 40  # characters of a cell in the preview


@click.command("import", cls=Command)
@click.argument("file", type=click.Path(allow_dash=True))
@click.option("--format", type=click.Choice(IMPORT_FORMATS), help="The file's format, where it cannot be recognised.")
@encoding_option
@click.option("--sheet", help="The sheet of a workbook; by default the first that has a header.")
@click.option("--columns", help="What a table's columns hold, such as word,pinyin,gloss; - leaves one out.")
@click.option("--source", help="Keep the words apart from your own, under this name. The same name refreshes them.")
@click.option("--credit", help="Who made the source.")
@click.option("--terms", help="The source's licence, which `pack` prints.")
@click.option("--sharing", type=click.Choice(get_args(Sharing)), help="Whether the source may be passed on.")
@click.option("--skip-bad", is_flag=True, help="Take the good rows of a file that has bad ones.")
@click.option(
    "--overwrite", is_flag=True, help="Also take the words that you removed, or edited since the last import."
)
@dry_run_option
def command(file: str, **options: Any) -> None:
    """Import a dictionary, spreadsheet, corpus or dump, as one change. FILE may be - for standard input.

    \b
    morphdb import userdict.txt --dry-run
    morphdb import terms.xlsx --source medical
    morphdb import cards.txt --columns word,pinyin,gloss
    """
    kb = open_kb()
    with progress_bar() as progress:
        imported = kb.import_file(
            cast(BufferedIOBase, sys.stdin.buffer) if file == "-" else file, progress=progress, **options
        )
    for row in imported.skipped:
        note(f"Skipped {row}")
    if rows := imported.preview:
        header = list(dict.fromkeys(column for row in rows for column in row))
        say_table([header, *([shortened(row.get(column), _WIDEST) for column in header] for row in rows)])
        say()
    say(_summary(imported))
    if imported.kept:
        way_out = "" if options["source"] else "; --overwrite takes the file's"
        say(f"Left as you removed or edited them: {listed(imported.kept)}{way_out}.")
    for text in imported.notes:
        say(with_flags(text))
    note_change(imported.change, options["dry_run"])


def _summary(imported: Imported) -> str:
    counts = {
        "added": imported.added,
        "updated": imported.updated,
        "unchanged": imported.unchanged,
        "dropped": imported.dropped,
        "sentence stored" if imported.sentences == 1 else "sentences stored": imported.sentences,
        "skipped": len(imported.skipped),
    }
    said = ", ".join(f"{count:,} {what}" for what, count in counts.items() if count or what == "added")
    return f"Read as {imported.format}: {said}."

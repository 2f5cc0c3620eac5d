from typing import Any

import click

from morphdb.cli.common import Command, dry_run_option, open_kb, report_edit
from morphdb.cli.word_options import word_options


@click.command("add", cls=Command)
@click.argument("word")
@word_options()
@dry_run_option
def command(word: str, **fields: Any) -> None:
    """Add a word, or change the given fields of its entry.

    It is cut whole from now on, unless the text around it clearly reads otherwise. The pins near the word
    are run, and those that break are listed. A dry run also lists the stored sentences that would be cut differently.

    \b
    morphdb add 云栖阁 --tag nz
    morphdb add 云栖阁 --type NounSfx --segs 云栖_阁
    """
    report_edit(open_kb().add(word, **fields), fields["dry_run"])

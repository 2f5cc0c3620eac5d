from typing import Any

import click

from morphdb.cli.common import Command, encoding_option, note, note_change, open_kb, progress_bar
from morphdb.results.english import PREFIX, SUFFIX, EnglishSettings

_DEFAULT = EnglishSettings()
_SHARE = click.FloatRange(0, 1)


@click.command("train", cls=Command)
@click.argument("parts", nargs=-1)
@click.option("--words", type=click.Path(), help="English: learn from this word list (`word count`) or plain text.")
@encoding_option
@click.option(
    "--dictionary-size", type=click.IntRange(0), help="English: so many of the commonest words are stems; 0 is all."
)
@click.option("--reward", type=float, help=f"English: for a word that meets the conditions ({_DEFAULT.reward:g}).")
@click.option("--penalty", type=float, help=f"English: for a word that does not ({_DEFAULT.penalty:g}).")
@click.option(
    "--stem-threshold", type=_SHARE, help=f"English: the transition that is about 1 ({_DEFAULT.stem_threshold})."
)
@click.option(
    "--cut-threshold", type=_SHARE, help=f"English: the paper's method cuts below this ({_DEFAULT.cut_threshold})."
)
@click.option("--force", is_flag=True, help="Train even on far less text than the models learned from.")
@click.option("--defaults", is_flag=True, help="English: forget the word list and the numbers of earlier runs.")
def command(parts: tuple[str, ...], **options: Any) -> None:
    """Re-estimate models and derived tables from what the file holds.

    PARTS are among tagging, semantics, compounds, trees and english; by default all, or english alone if one of
    its options is given. Those options are remembered for later runs. Your edits stay as they are.

    \b
    morphdb train tagging
    morphdb train english --words novels.txt --dictionary-size 15000
    """
    kb = open_kb()
    with progress_bar() as progress:
        change = kb.train(parts, progress=progress, **options)
    note_change(change)
    if change is not None and "english" in change.summary:
        prefixes, suffixes = (
            sum(affix.score is not None for affix in kb.english_affixes(limit=None, position=position))
            for position in (PREFIX, SUFFIX)
        )
        note(f"Learned {prefixes:,} English prefixes and {suffixes:,} suffixes.")

from typing import Any

import click

from morphdb.cli.common import (
    Command,
    emit,
    encoding_option,
    format_option,
    open_kb,
    profile_option,
    say_table,
    to_json,
)
from morphdb.formats.gold import KINDS

_LABELS = {
    "f": "F",
    "oov_rate": "OOV rate",
    "oov_recall": "OOV recall",
    "tagged_f": "F with tags",
    "accuracy": "whole words right",
}


@click.command("evaluate", cls=Command)
@click.argument("gold", type=click.Path())
@click.option("--kind", type=click.Choice(KINDS), help="What the gold file holds, where it is not recognised.")
@click.option("--method", help="For text: perceptron (default), hmm or hmm-plain. For words: best (default) or paper.")
@profile_option
@format_option()
@encoding_option
def command(gold: str, layout: str, **options: Any) -> None:
    """Score an analyzer against a gold file. Scores are percentages.

    GOLD is Chinese text with spaces, slashes or bars between the words, or a tagged corpus; or a table of Chinese
    words as `analyze` prints them, or in the columns that a header names; or one of English words and their morphs, as
    in Morpho Challenge 2005 and 2010. A file whose answers do not spell its text is refused.

    A table's columns are word, morphemes, tags, category, relation and class. Empty cells are not scored, | separates
    acceptable answers, and a class is right if it lies below the gold one. English morphs stand between spaces, +, -
    or @@, and the closest of several analyses counts.

    \b
    morphdb evaluate gold.txt --profile pku
    morphdb evaluate goldstd.segmentation.eng --method paper
    """
    scores = open_kb().evaluate(gold, **options)
    if layout == "json":
        return emit(to_json({name: round(value, 4) for name, value in scores.items()}))
    say_table(
        (_LABELS.get(name, name.replace("_", " ")), value if isinstance(value, int) else f"{value:.2f}")
        for name, value in scores.items()
    )

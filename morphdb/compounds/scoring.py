"""Scores analyses against a gold table."""

from collections import Counter
from collections.abc import Callable, Iterable

from morphdb.errors import InputError
from morphdb.formats.gold_tables import COLUMNS, Answers
from morphdb.results.analysis import Analysis


def score(gold: Iterable[tuple[int, str, Answers]], analyze: Callable[[str], Analysis]) -> dict[str, float]:
    """The percentage of right answers in each column that the gold lines fill, after the number of words."""
    asked: Counter[str] = Counter()
    right: Counter[str] = Counter()
    for line, word, answers in gold:
        try:
            got = dict(zip(COLUMNS, analyze(word).to_row(), strict=True))
        except InputError as error:
            raise InputError(f"the gold file, line {line}: {error}") from None
        asked["words"] += 1
        for column, wanted in answers.items():
            asked[column] += 1
            right[column] += any(_agrees(column, got[column], each) for each in wanted)
    if len(asked) < 2:
        raise InputError(f"the gold file has nothing to score; its columns are {', '.join(COLUMNS[:-1])}")
    return {"words": asked["words"]} | {
        column: 100 * right[column] / asked[column] for column in COLUMNS[1:] if asked[column]
    }


def _agrees(column: str, got: str, wanted: str) -> bool:
    """A class is right if it is the wanted one or lies below it."""
    return got.startswith(wanted) if column == "class" else got == wanted

"""Scores analyses against a gold TSV."""

from collections import Counter
from collections.abc import Callable, Iterable

from morphdb.errors import InputError
from morphdb.results.analysis import Analysis

# As `morphdb analyze --format tsv` writes them.
COLUMNS = ("word", "morphemes", "tags", "category", "relation", "class", "plausibility")
_OTHER_NAMES = {"cut": "morphemes", "parts": "morphemes", "semantic_class": "class", "semantic class": "class"}


def score(lines: Iterable[str], name: str, analyze: Callable[[str], Analysis]) -> dict[str, float]:
    """The percentage of right answers in each column that the gold lines fill, after the number of words."""
    columns: list[str] | None = None
    asked: Counter[str] = Counter()
    right: Counter[str] = Counter()
    for number, line in enumerate(lines, 1):
        if "\t" not in line and "+" not in line and line.strip().lower() not in COLUMNS:
            continue  # blank, or a title: a line with an answer has two cells, or a cut
        if line.startswith("#"):
            continue
        cells = [cell.strip() for cell in line.split("\t")]
        if columns is None:
            columns = _header(cells, name)
            if columns:
                continue
        gold = dict(zip(columns or COLUMNS, cells, strict=False))
        try:
            got = dict(zip(COLUMNS, analyze(_word(gold)).to_row(), strict=True))
        except InputError as error:
            raise InputError(f"{name}, line {number}: {error}") from None
        asked["words"] += 1
        for column in COLUMNS[1:-1]:
            if wanted := gold.get(column):
                asked[column] += 1
                right[column] += any(_agrees(column, got[column], each) for each in wanted.split("|"))
    if len(asked) < 2:
        raise InputError(f"{name} has nothing to score; its columns, between tabs, are {', '.join(COLUMNS[:-1])}")
    return {"words": asked["words"]} | {
        column: 100 * right[column] / asked[column] for column in COLUMNS[1:] if asked[column]
    }


def _header(cells: list[str], name: str) -> list[str]:
    """The columns that a first line names; none if it is no header."""
    names = [_OTHER_NAMES.get(cell.lower(), cell.lower()) for cell in cells]
    if "word" not in names and "morphemes" not in names:
        return []
    if unknown := [each for each in names if each not in COLUMNS]:
        raise InputError(f"{name} has a column {unknown[0]}; choose from {', '.join(COLUMNS)}")
    return names


def _word(gold: dict[str, str]) -> str:
    """The word of a line, which its morphemes must spell."""
    spelt = [each.replace("+", "") for each in gold.get("morphemes", "").split("|") if each]
    word = gold.get("word") or next(iter(spelt), "")
    if any(each != word.replace("+", "") for each in spelt):
        raise InputError(f"{gold['morphemes']} does not spell {word}; if it is another column, name them in a header")
    return word


def _agrees(column: str, got: str, wanted: str) -> bool:
    """A class is right if it is the wanted one or lies below it."""
    return got.startswith(wanted) if column == "class" else got == wanted

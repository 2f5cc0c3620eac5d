"""Tells the kinds of gold file apart."""

from collections import Counter
from collections.abc import Iterable
from itertools import islice

from morphdb.errors import InputError
from morphdb.text.classes import has_han

SEGMENTATION, COMPOUNDS, ENGLISH = KINDS = ("segmentation", "compounds", "english")

_SAMPLE = 200  # lines


def kind_of(lines: Iterable[str]) -> str:
    """The kind that most of the first lines have."""
    sample = islice((line.strip() for line in lines if line.strip() and not line.startswith("#")), _SAMPLE)
    kinds = Counter(kind for line in sample if (kind := _kind_of_line(line)))
    if kinds[COMPOUNDS]:
        kinds[ENGLISH] -= 1  # a table's header looks like an English line
    if not kinds:
        raise InputError(
            "the gold file holds neither segmented Chinese text nor words with their analyses after a tab; "
            "name its kind with --kind"
        )
    return kinds.most_common(1)[0][0]


def _kind_of_line(line: str) -> str | None:
    word, tab, rest = line.partition("\t")
    if not has_han(line):
        return ENGLISH if tab else None
    # A compound is followed by its cut or by labels; anything else is a sentence with tabs for spaces.
    answer = rest.partition("\t")[0]
    return COMPOUNDS if tab and " " not in word and ("+" in answer or answer.isascii()) else SEGMENTATION

"""Scores morpheme boundaries against a gold standard, as Morpho Challenge 2005 does."""

from collections.abc import Callable, Sequence
from itertools import accumulate

from morphdb.errors import InputError
from morphdb.formats.morpho_challenge import Gold
from morphdb.results.english import BoundaryScore


def boundaries(morphs: Sequence[str]) -> set[int]:
    return set(accumulate(map(len, morphs[:-1])))


def score(gold: Gold, cut: Callable[[str], Sequence[str]]) -> BoundaryScore:
    """Of a word's acceptable analyses, the one that shares most boundaries counts; of those, the shortest."""
    if not gold:
        raise InputError("the gold file holds no words")
    right = wanted = found = exact = 0
    for word, analyses in gold:
        ours = boundaries(cut(word))
        shared, extra = max((len(ours & cuts), -len(cuts - ours)) for cuts in map(boundaries, analyses))
        right, wanted, found = right + shared, wanted + shared - extra, found + len(ours)
        exact += shared == len(ours) and not extra
    return BoundaryScore(
        precision=100 * right / found if found else 100.0,
        recall=100 * right / wanted if wanted else 100.0,
        f=200 * right / (wanted + found) if wanted + found else 100.0,
        accuracy=100 * exact / len(gold),
        words=len(gold),
    )

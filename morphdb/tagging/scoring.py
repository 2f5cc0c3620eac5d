"""Scores a segmentation against a gold one, as the SIGHAN bakeoffs do."""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, pairwise

from morphdb.errors import InputError
from morphdb.results.tokens import SegmentationScore, Token
from morphdb.store.queries.corpus import Sentence


def spans(words: Iterable[str]) -> list[tuple[int, int]]:
    return list(pairwise([0, *accumulate(map(len, words))]))


def f_measure(right: int, wanted: int, found: int) -> float:
    """The harmonic mean of precision and recall, in per cent."""
    return 200 * right / (wanted + found) if right else 0.0


def score(
    gold: Iterable[Sentence], segment: Callable[[str], Sequence[Token]], is_known: Callable[[str], bool]
) -> SegmentationScore:
    wanted = found = right = unknown = unknown_right = tagged_right = 0
    all_tagged = True
    for words, tags in gold:
        tokens = {(token.start, token.end): token.pos for token in segment("".join(words))}
        wanted, found, all_tagged = wanted + len(words), found + len(tokens), all_tagged and bool(tags)
        for place, (word, span) in enumerate(zip(words, spans(words), strict=True)):
            hit, new = span in tokens, not is_known(word)
            right, unknown, unknown_right = right + hit, unknown + new, unknown_right + (hit and new)
            tagged_right += bool(hit and tags and tokens[span] == tags[place])
    if not wanted:
        raise InputError("the gold file holds no words")
    return SegmentationScore(
        precision=100 * right / max(found, 1),
        recall=100 * right / wanted,
        f=f_measure(right, wanted, found),
        oov_rate=100 * unknown / wanted,
        oov_recall=100 * unknown_right / unknown if unknown else None,
        words=wanted,
        tagged_f=f_measure(tagged_right, wanted, found) if all_tagged else None,
    )

"""How the senses of a head compete for a compound."""

from collections.abc import Sequence
from math import log
from typing import NamedTuple

from morphdb.semantics.hierarchy import BOTTOM, MINOR
from morphdb.semantics.knowledge import HeadSense
from morphdb.semantics.similarity import Similarity
from morphdb.store import DERIVED, USER
from morphdb.store.names import MORPHEMES

# What `best` adds to SIM, which runs from 0 to 1.
_MAIN_SENSE = 0.4  # the first sense of the head, apart from the user's
_STATED_SENSE = 0.7  # the seeds or an imported source name it as one that new compounds take
_OTHER_SENSES = {MORPHEMES: 0.2, DERIVED: 0.0}
_PER_EXAMPLE = 0.02  # times the logarithm of their number
_SAME_ENDING = 0.5  # the compound ends in an example: 全自动洗衣机 in 洗衣机
_SAME_CLASS = 0.2  # the modifier shares its bottom class with that of an example
_USER_SENSE = 3.2  # more than SIM and all of the above
_USER_EXAMPLE = 5.0  # times SIM2, if the modifier shares a minor class with that of an example of the user's


class RankedSense(NamedTuple):
    score: float
    sense: HeadSense
    similarity: Similarity


def by_similarity(senses: Sequence[HeadSense], classes: Sequence[str]) -> list[RankedSense]:
    """The paper's step 4. Ties, as with an unknown modifier, go to the higher ranked sense."""
    compared = [(sense, sense.rule.similarity(classes)) for sense in senses]
    return _best_first([RankedSense(similarity.value, sense, similarity) for sense, similarity in compared])


def by_evidence(senses: Sequence[HeadSense], classes: Sequence[str], endings: Sequence[str]) -> list[RankedSense]:
    """SIM, weighed against how usual each sense is and against what the user has said."""
    candidates = []
    main = next((sense for sense in senses if sense.source != USER), None)
    for place, sense in enumerate(senses):
        similarity = sense.rule.similarity(classes)
        score = similarity.value + _prior(sense, place, sense is main)
        if any(map(sense.words.__contains__, endings)):
            score += _SAME_ENDING
        if len(similarity.ancestor) == BOTTOM:
            score += _SAME_CLASS
        if sense.user_rule and len((mine := sense.user_rule.similarity(classes)).ancestor) >= MINOR:
            score += _USER_EXAMPLE * mine.sim2
        candidates.append(RankedSense(score, sense, similarity))
    return _best_first(candidates)


def _prior(sense: HeadSense, place: int, is_main: bool) -> float:
    # A user's sense with examples applies to compounds like them; their main sense without any applies to all.
    if sense.source == USER and not (sense.user_rule or place):
        return _USER_SENSE
    return (
        _MAIN_SENSE * is_main
        + _OTHER_SENSES.get(sense.source, _STATED_SENSE)
        + _PER_EXAMPLE * log(1 + len(sense.words))
    )


def _best_first(candidates: list[RankedSense]) -> list[RankedSense]:
    return sorted(candidates, key=lambda candidate: -candidate.score)

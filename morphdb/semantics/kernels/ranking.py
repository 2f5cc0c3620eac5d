# cython: boundscheck=True, wraparound=True
"""How the senses of a head compete for a compound."""

from __future__ import annotations

from collections.abc import Sequence
from math import log
from operator import itemgetter
from typing import NamedTuple

import cython

from morphdb.semantics.hierarchy import BOTTOM, MINOR
from morphdb.semantics.kernels.similarity import MorphologicalRule, Similarity
from morphdb.store import DERIVED, USER
from morphdb.store.names import MORPHEMES

if not cython.compiled:  # else the .pxd file has brought this in
    new_record = tuple.__new__

# What `best` adds to SIM, which runs from 0 to 1.
_MAIN_SENSE = 0.4  # the first sense of the head, apart from the user's
_STATED_SENSE = 0.7  # the seeds or an imported source name it as one that new compounds take
_OTHER_SENSES = {MORPHEMES: 0.2, DERIVED: 0.0}
_PER_EXAMPLE = 0.02  # times the logarithm of their number
_SAME_ENDING = 0.5  # the compound ends in an example: 全自动洗衣机 in 洗衣机
_SAME_CLASS = 0.2  # the modifier shares its bottom class with that of an example
_USER_SENSE = 3.2  # more than SIM and all of the above
_USER_EXAMPLE = 5.0  # times SIM2, if the modifier shares a minor class with that of an example of the user's
_SCORE = itemgetter(0)


@cython.final
@cython.no_gc
@cython.cclass
class HeadSense:
    code = cython.declare(str, visibility="readonly")
    source = cython.declare(str, visibility="readonly")
    words = cython.declare(dict, visibility="readonly")  # the place of each example's key; the highest source's first
    rule = cython.declare(object, visibility="readonly")
    user_rule = cython.declare(object, visibility="readonly")  # of the user's examples alone, which come first
    prior: cython.double  # how usual it is

    def __init__(
        self,
        code: str,
        source: str,
        words: list,
        rule: MorphologicalRule,
        user_rule: MorphologicalRule | None,
        earlier: list,
    ) -> None:
        """`earlier` are the head's senses before this one."""
        self.code, self.source, self.rule, self.user_rule = code, source, rule, user_rule
        self.words = {word: place for place, word in enumerate(words)}
        is_main = source != USER and {each.source for each in earlier} <= {USER}
        self.prior = (
            _MAIN_SENSE * is_main + _OTHER_SENSES.get(source, _STATED_SENSE) + _PER_EXAMPLE * log(1 + len(words))
        )
        # A user's sense with examples applies to compounds like them; their main sense without any applies to all.
        if source == USER and not (user_rule or earlier):
            self.prior = _USER_SENSE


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
    sense: HeadSense
    for sense in senses:
        similarity = sense.rule.similarity(classes)
        score: cython.double = similarity.value
        score += sense.prior
        for ending in endings:
            if ending in sense.words:
                score += _SAME_ENDING
                break
        if len(similarity.ancestor) == BOTTOM:
            score += _SAME_CLASS
        if sense.user_rule is not None and len((mine := sense.user_rule.similarity(classes)).ancestor) >= MINOR:
            score += _USER_EXAMPLE * mine.sim2
        candidates.append(new_record(RankedSense, (score, sense, similarity)))
    return _best_first(candidates)


def holding(candidates: list, word: str) -> list:
    """Those that have a word among their examples."""
    found = []
    for candidate in candidates:
        sense: HeadSense = candidate.sense
        if word in sense.words:
            found.append(candidate)
    return found


@cython.cfunc
def _best_first(candidates: list) -> list:
    if len(candidates) > 1:
        candidates.sort(key=_SCORE, reverse=True)
    return candidates

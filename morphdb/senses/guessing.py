"""Guesses the sense of a morpheme in a word from the words of its family that are tied already.

A word is described by some facts, such as the morpheme's position and the class of the rest of the word. Each fact
raises the senses whose tied words have it more often than the whole family does.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from operator import mul
from typing import NamedTuple

from morphdb.results.dictionary import PREFIX, SUFFIX, Definition, Headword
from morphdb.results.morphemes import position
from morphdb.semantics.hierarchy import BOTTOM, MINOR

Place = tuple[int | None, int | None]  # of a sense: its headword's id and its own
Fact = tuple[str, str]  # its kind, and its value
Clue = tuple[str, float, Sequence[float]]  # a kind of fact, its share, and how strongly it speaks for each sense
Classes = Mapping[str, Sequence[str]]  # the codes of each word

# How much each kind of fact counts. `benchmarks/senses.py` fits them, leaving out one tied word at a time.
WEIGHTS = {
    "shape": 0.34,
    "rest": 1.17,
    "neighbour": 0.79,
    "rest 1": 0.41,
    "rest 2": 0.38,
    "rest 4": 0.48,
    "rest 5": 0.48,
    "word 1": 0.2,
    "word 2": 0.28,
    "word 4": 0.6,
    "word 5": 0.23,
    "share": 0.45,
    "same class": 0.53,
    "near class": 0.51,
    "affix": 0.96,
    "gloss": 3.17,
    "first": 0.19,
}
_LEVELS = (1, 2, MINOR, BOTTOM)  # the lengths of class codes
_MOST_CLASSES = 3  # of a word
_SMOOTHING = 2.0  # words' worth of the family's shares that each fact starts from
_UNSEEN = 0.3  # words that a sense is counted as having besides its own
_OWN = 3.0  # how many times a narrow fact counts where the user has tied words that have it
# People tie the exceptions first, so their ties say much about like words and little about the family at large.
_NARROW = frozenset(("rest", "neighbour", "rest 2", "rest 4", "rest 5", "word 4", "word 5"))
_GLOSS_WORD = re.compile("[a-z]{3,}")
_EMPTY_WORDS = frozenset(("the", "and", "for", "sth", "one", "with", "that", "etc", "from", "into", "used", "form"))


class Example(NamedTuple):
    word: str
    start: int
    sense: Place
    own: bool


class Question(NamedTuple):
    """A word, and the morpheme's place in it."""

    word: str
    start: int
    gloss: str  # of the word


class Guesser:
    """For one morpheme."""

    def __init__(self, key: str, examples: Iterable[Example], classes: Classes) -> None:
        """`classes` has those of the words and of their `rests`."""
        self._key = key
        self.totals: dict[Place, float] = defaultdict(float)
        self.counts: dict[Fact, dict[Place, float]] = {}
        self._own: dict[Fact, dict[Place, float]] = {}
        self._strengths: dict[tuple[Place, ...], dict[Fact, list[float]]] = {}  # worked out so far, among some senses
        self._only_own = True
        for example in examples:
            self.learn(example, classes)

    def learn(self, example: Example, classes: Classes, times: int = 1) -> None:
        sense = example.sense
        self.totals[sense] += times
        self._only_own &= example.own
        self._strengths.clear()
        for fact, weight in self._facts(example.word, example.start, classes):
            for table in (self.counts, self._own) if example.own else (self.counts,):
                counts = table.setdefault(fact, {})
                counts[sense] = counts.get(sense, 0) + times * weight

    def _facts(self, word: str, start: int, classes: Classes) -> Iterator[tuple[Fact, float]]:
        """Each with its share: a word with several classes has each in part."""
        end = start + len(self._key)
        side, rest = position(start, end, len(word))[0], rest_of(word, start, end)
        yield ("shape", f"{side}{min(len(rest), 2)}"), 1
        yield ("rest", rest), 1
        yield ("neighbour", side + (word[start - 1] if start else word[end : end + 1])), 1
        for subject, prefix, codes in (
            ("rest", side, classes.get(rest) or classes.get(rest[-1:])),
            ("word", "", classes.get(word)),
        ):
            for code in (codes := codes[:_MOST_CLASSES] if codes else ()):
                for level in _LEVELS:
                    yield (f"{subject} {level}", prefix + code[:level]), 1 / len(codes)

    def evidence(self, question: Question, senses: Mapping[Place, Definition], classes: Classes) -> Iterator[Clue]:
        total = sum([self.totals.get(place, 0) + _UNSEEN for place in senses])
        shares = {place: (self.totals.get(place, 0) + _UNSEEN) / total for place in senses}
        only_exceptions = self._only_own and not self.totals.get(next(iter(senses)))
        if not only_exceptions:
            yield "share", 1, list(map(math.log, shares.values()))
        strengths = self._strengths.setdefault(tuple(senses), {})
        for fact, weight in self._facts(question.word, question.start, classes):
            if fact in self.counts and (fact[0] in _NARROW or not only_exceptions):
                yield fact[0], weight, strengths.get(fact) or strengths.setdefault(fact, self._lifts(fact, shares))
        if codes := classes.get(question.word):
            for kind, level in (("same class", MINOR), ("near class", 2)):
                starts = {code[:level] for code in codes}
                yield kind, 1, [(each.semantic_class or "?")[:level] in starts for each in senses.values()]
        end = question.start + len(self._key)
        use = {"first": PREFIX, "last": SUFFIX}.get(position(question.start, end, len(question.word)))
        if len(question.word) > len(self._key) + 1:
            # The user says that a sense is an affix so that new words will have it.
            yield "affix", 1, [(use in each.use) * (1 + _OWN * ("use" in each.own)) for each in senses.values()]
        if glossed := _gloss_words(question.gloss):
            yield "gloss", 1, [math.log1p(len(glossed & _gloss_words(each.gloss or ""))) for each in senses.values()]
        yield "first", 1, [each.number == 1 for each in senses.values()]

    def _lifts(self, fact: Fact, shares: Mapping[Place, float]) -> list[float]:
        """How much likelier each sense is in the words that have a fact than in the whole family."""
        counts, own = self.counts[fact], self._own.get(fact, {})
        seen = sum([counts.get(place, 0) for place in shares]) + _SMOOTHING
        others = sum(counts.values()) - sum(own.values())
        boost = _OWN * (fact[0] in _NARROW) * _SMOOTHING / (_SMOOTHING + others)
        return [
            math.log((counts.get(place, 0) / share + _SMOOTHING) / seen) + boost * math.log1p(own.get(place, 0))
            for place, share in shares.items()
        ]

    def guess(self, question: Question, headwords: Sequence[Headword], classes: Classes) -> tuple[Place, float]:
        """The likeliest sense of these headwords, which have at least one, and its probability."""
        senses = senses_of(headwords)
        kinds, shares, strengths = zip(*self.evidence(question, senses, classes), strict=True)
        weights = list(map(mul, map(WEIGHTS.__getitem__, kinds), shares))
        scores = [sum(map(mul, weights, of_sense)) for of_sense in zip(*strengths, strict=True)]
        best = max(scores)
        return list(senses)[scores.index(best)], 1 / sum([math.exp(score - best) for score in scores])


def senses_of(headwords: Sequence[Headword]) -> dict[Place, Definition]:
    return {(each.id, sense.id): sense for each in headwords for sense in each.definitions}


def rest_of(word: str, start: int, end: int) -> str:
    """What stands before the morpheme, or else after it."""
    return word[:start] or word[end:]


@lru_cache(maxsize=1024)
def _gloss_words(gloss: str) -> set[str]:
    """Their first letters, so that `flower` meets `flowering`."""
    return {word[:5] for word in _GLOSS_WORD.findall(gloss) if word not in _EMPTY_WORDS}

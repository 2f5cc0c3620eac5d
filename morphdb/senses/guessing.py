"""Guesses the sense of a morpheme in a word from the words of its family that are tied already.

A word is described by some facts, such as the morpheme's position and the class of the rest of the word. Each fact
raises the senses whose tied words have it more often than the whole family does.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from morphdb.results.dictionary import PREFIX, SUFFIX, Definition, Headword
from morphdb.semantics.hierarchy import BOTTOM, MINOR

Place = tuple[int | None, int | None]  # of a sense: its headword's id and its own
Fact = tuple[str, str]  # its kind, and its value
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
_OWN = 3.0  # how many times a fact counts where the user has tied words that have it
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
        for example in examples:
            self.learn(example, classes)

    def learn(self, example: Example, classes: Classes, times: int = 1) -> None:
        sense = example.sense
        self.totals[sense] += times
        for fact, weight in self._facts(example.word, example.start, classes):
            for table in (self.counts, self._own) if example.own else (self.counts,):
                counts = table.setdefault(fact, {})
                counts[sense] = counts.get(sense, 0) + times * weight

    def _facts(self, word: str, start: int, classes: Classes) -> Iterator[tuple[Fact, float]]:
        """Each with its share: a word with several classes has each in part."""
        end = start + len(self._key)
        side, rest = position(word, start, end)[0], rest_of(word, start, end)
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

    def evidence(
        self, question: Question, senses: Mapping[Place, Definition], classes: Classes
    ) -> dict[Place, dict[str, float]]:
        """For each sense, how strongly each kind of fact speaks for it."""
        total = sum(self.totals.get(place, 0) + _UNSEEN for place in senses)
        shares = {place: (self.totals.get(place, 0) + _UNSEEN) / total for place in senses}
        found = {place: defaultdict(float, share=math.log(share)) for place, share in shares.items()}
        for fact, weight in self._facts(question.word, question.start, classes):
            if counts := self.counts.get(fact):
                own, seen = self._own.get(fact, {}), sum([counts.get(place, 0) for place in senses]) + _SMOOTHING
                for place, share in shares.items():
                    lift = math.log((counts.get(place, 0) / share + _SMOOTHING) / seen)
                    found[place][fact[0]] += weight * (lift + _OWN * math.log1p(own.get(place, 0)))
        end, codes = question.start + len(self._key), classes.get(question.word, ())
        use = {"first": PREFIX, "last": SUFFIX}.get(position(question.word, question.start, end))
        glossed = _gloss_words(question.gloss)
        for place, sense in senses.items():
            own_class, facts = sense.semantic_class or "?", found[place]
            facts["same class"] = any(code[:MINOR] == own_class[:MINOR] for code in codes)
            facts["near class"] = any(code[:2] == own_class[:2] for code in codes)
            # The user says that a sense is an affix so that new words will have it.
            facts["affix"] = (use in sense.use and len(question.word) > len(self._key) + 1) * (
                1 + _OWN * ("use" in sense.own)
            )
            facts["gloss"] = math.log1p(len(glossed & _gloss_words(sense.gloss or ""))) if glossed else 0
            facts["first"] = sense.number == 1
        return dict(found)

    def guess(self, question: Question, headwords: Sequence[Headword], classes: Classes) -> tuple[Place, float]:
        """The likeliest sense of these headwords, which have at least one, and its probability."""
        evidence = self.evidence(question, senses_of(headwords), classes)
        scores = {place: sum([WEIGHTS[kind] * it for kind, it in facts.items()]) for place, facts in evidence.items()}
        best = max(scores, key=scores.__getitem__)
        return best, 1 / sum([math.exp(score - scores[best]) for score in scores.values()])


def senses_of(headwords: Sequence[Headword]) -> dict[Place, Definition]:
    return {(each.id, sense.id): sense for each in headwords for sense in each.definitions}


def position(word: str, start: int, end: int) -> str:
    return "first" if start == 0 else "last" if end == len(word) else "middle"


def rest_of(word: str, start: int, end: int) -> str:
    """What stands before the morpheme, or else after it."""
    return word[:start] or word[end:]


def _gloss_words(gloss: str) -> set[str]:
    """Their first letters, so that `flower` meets `flowering`."""
    return {word[:5] for word in _GLOSS_WORD.findall(gloss) if word not in _EMPTY_WORDS}

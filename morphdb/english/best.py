"""The default method: finds the word that a word was formed from, and then that word's, down to a stem.

Each possible last step of formation gets a score in which 0 is "as likely as no step at all"; the highest wins.
"""

from collections.abc import Mapping
from typing import NamedTuple

from morphdb.analysis import Morpheme
from morphdb.english.results import INFLECTIONAL, PREFIX, STEM, SUFFIX
from morphdb.english.rules import Rule, Rules
from morphdb.english.vocabulary import SHORT_SYLLABLE, Vocabulary

COMPOUND = "compound"

_REMEMBERED = 200_000  # readings
# Short strings are words by accident. By length, from 0 letters.
_BASE_LENGTH = (-9.0, -9.0, -3.2, -1.1, -0.2, 0.2, 0.4)
_PART_LENGTH = (-9.0, -9.0, -9.0, -0.8, 0.0, 0.3, 0.4)
_WRONG_CLASS, _NO_CLASS = 1.0, 1.6  # the base is not what the affix takes; or it looks like a name
_UNLISTED_WORD = 1.0  # a word that is in no list is mostly a new formation
_UNLISTED_BASE = 0.8  # the base is in no list, but is itself formed from a known word
_BARE_ROOT = 0.5  # the score of a cut that nothing but the affix speaks for
_COMPOUND_WEIGHT = 0.3
_PLURALS = ("s", "es")


class Step(NamedTuple):
    """One way in which a word may have been formed."""

    score: float
    at: int  # where the word is cut
    kind: str  # PREFIX, SUFFIX or COMPOUND
    base: str  # the word that the affix was added to; of a compound, its first part
    attested: bool = True  # the base is known, or leads to a known word


class Reading(NamedTuple):
    morphemes: tuple[Morpheme, ...]
    step: Step | None  # None for a word that is left whole


class Best:
    def __init__(self, rules: Rules, words: Vocabulary, forms: Mapping[str, str]) -> None:
        self._rules, self._words, self._known = rules, words, words.frequencies
        self.forms = {**forms, **{word: word for word in words.forced}} if words.forced else forms
        self._readings: dict[str, Reading] = {}

    def morphemes(self, word: str) -> tuple[Morpheme, ...]:
        return self.reading(word).morphemes

    def reading(self, word: str) -> Reading:
        reading = self._readings.get(word)
        if reading is None:
            if len(self._readings) > _REMEMBERED:
                self._readings.clear()
            reading = self._readings[word] = self._read(word)
        return reading

    def _read(self, word: str) -> Reading:
        if (base := self.forms.get(word)) is not None:
            return Reading((Morpheme(word, STEM, None if base == word else base),), None)
        step = max(self.steps(word), default=None)
        if step is None or step.score <= 0:
            return Reading((Morpheme(word, STEM),), None)
        head, tail = word[: step.at], word[step.at :]
        inner = self.reading(step.base).morphemes
        if step.kind == PREFIX:
            return Reading((Morpheme(head, PREFIX), *inner), step)
        if step.kind == SUFFIX:
            return Reading((*(inner if head == step.base else _respelled(inner, head)), Morpheme(tail, SUFFIX)), step)
        return Reading(inner + self.reading(tail).morphemes, step)

    def steps(self, word: str) -> list[Step]:
        """Every scored way to form a word."""
        level = self._words.level(word) if word in self._known else None
        steps: list[Step] = []
        length, by_end, by_start = len(word), self._rules.by_end, self._rules.by_start
        for start in range(length - 1, -1, -1):
            if (rules := by_end.get(word[start:])) is None:
                break
            for rule in rules:
                if step := self._affixed(word, level, word[:start] + rule.ending, start + len(rule.written), rule):
                    steps.append(step)
        for end in range(1, length - 1):
            if (rules := by_start.get(word[:end])) is None:
                break
            for rule in rules:
                if step := self._affixed(word, level, word[end:], end, rule):
                    steps.append(step)
        known = self._known
        for at in range(3, length - 2):
            if word[at:] in known and word[:at] in known and (step := self._compounded(word, level, at)):
                steps.append(step)
        return steps

    def _affixed(self, word: str, level: float | None, base: str, at: int, rule: Rule) -> Step | None:
        if base not in self._known:
            return None if rule.written or rule.ending else self._guessed(word, level, base, at, rule)
        affix, words = rule.affix, self._words
        base_level = words.level(base)
        # A base is shorter than its word, or else commoner: no chain of bases can return to where it began.
        if len(base) >= len(word) and (len(base) > len(word) or (level is not None and base_level <= level)):
            return None
        if affix.position == SUFFIX and (at < 2 or not _spells(base, word, at)):
            return None
        score = rule.weight + _BASE_LENGTH[min(len(base), 6)] + _frequency_evidence(base_level, level)
        if affix.takes:
            classes = words.classes(base)
            if not classes:
                score -= _NO_CLASS
            elif not any(name in classes for name in affix.takes):
                score -= _WRONG_CLASS
        return Step(score, at, affix.position, base)

    def _guessed(self, word: str, level: float | None, base: str, at: int, rule: Rule) -> Step | None:
        """A step from a base that is not a known word."""
        affix = rule.affix
        if len(base) < 2 or base in self._words.removed or (affix.position == SUFFIX and not _spells(base, word, at)):
            return None
        if len(base) > 4 and (level is None or affix.root) and rule.weight > _UNLISTED_BASE:
            inner = self.reading(base).step
            if inner is not None and inner.attested and not (inner.kind == SUFFIX and base[inner.at :] in _PLURALS):
                return Step(min(rule.weight - _UNLISTED_BASE, inner.score + 0.1), at, affix.position, base)
        if affix.root and len(base) >= affix.root and _has_vowel(base):
            if affix.kind == INFLECTIONAL and word[at] == "s" and base[-1] in "iu":
                return None
            return Step(_BARE_ROOT + len(affix.form) / 100, at, affix.position, base, attested=False)
        return None

    def _compounded(self, word: str, level: float | None, at: int) -> Step | None:
        first, second, words, table = word[:at], word[at:], self._words, self._rules.table
        # The table has the last word on an affix, even on one that is also a word: careless, overdo.
        score = _COMPOUND_WEIGHT
        for part, position, affix in (
            (first, PREFIX, table.prefixes.get(first)),
            (second, SUFFIX, table.suffixes.get(second)),
        ):
            if (part, position) in table.rejected or (affix is not None and affix.weight is not None):
                return None
            score += _PART_LENGTH[min(len(part), 6)]
            if affix is not None and affix.count:  # the learner saw it form other words
                score += 0.3 if affix.count == 1 else 0.6
            if not words.classes(self.forms.get(part, part)):
                score -= _NO_CLASS * 0.6
        rarer = min(words.level(first), words.level(second))
        return Step(score + 0.5 * min(rarer - 1.0, 1.0) + _frequency_evidence(rarer, level), at, COMPOUND, first)


def _frequency_evidence(base_level: float, level: float | None) -> float:
    """A word is seldom commoner than its base; of two bases, the commoner is the likelier."""
    if level is None:
        return _UNLISTED_WORD + 0.2 * base_level
    lead = base_level - level
    return 0.15 * base_level + (min(0.3 * lead, 0.4) if lead > 0 else 0.7 * lead)


def _spells(base: str, word: str, at: int) -> bool:
    """Whether English spelling lets this base and the suffix from `at` meet as they do in the word."""
    suffix = word[at:]
    if suffix == "s":
        return base[-1] != "s"
    if suffix == "es":
        return base[-1] in "sxzhoyi" or base[-1] != word[at - 1]
    return not (suffix in ("ed", "ing", "er", "est", "y") and len(base) == at and SHORT_SYLLABLE.fullmatch(base))


def _has_vowel(text: str) -> bool:
    return not set("aeiouy").isdisjoint(text)


def _respelled(morphemes: tuple[Morpheme, ...], stem: str) -> tuple[Morpheme, ...]:
    """The morphemes of a base, in the letters that it has before a suffix: un+happy as un+happi."""
    kept: list[Morpheme] = []
    start = 0
    for morpheme in morphemes[:-1]:
        end = start + len(morpheme.text)
        if end >= len(stem) or not stem.startswith(morpheme.text, start):
            break
        kept.append(morpheme)
        start = end
    last, text = morphemes[len(kept)], stem[start:]
    base = last.base or last.text
    return (*kept, Morpheme(text, last.tag, None if base == text else base))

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
_SHORT_VERB = -1.3  # in place of that, when a verb of two letters is inflected: doing is not from doe
_PART_LENGTH = (-9.0, -9.0, -9.0, -0.8, 0.0, 0.3, 0.4)
_WRONG_CLASS, _NO_CLASS = 1.0, 1.6  # the base is not what the affix takes; or it looks like a name
_UNLISTED_WORD = 1.0  # a word that is in no list is mostly a new formation
_UNLISTED_BASE = 1.2  # the base is in no list, but is itself formed from a known word
_BARE_ROOT = 0.5  # the score of a cut that nothing but the affix speaks for
_COMPOUND_WEIGHT = 0.3
_PRODUCTIVE_PART = 0.3  # for each of the first two words that the learner saw a part of a compound form
_LONG_STEM, _READY = 8, 2.5  # letters; the weight of an affix
_CERTAIN = 4.0  # the score of an inflection, or of an affix as sure as one
_UNRIVALLED = 5.0  # a suffix that scores this is the last step, whatever the word starts with
_NO_GUESSING = 2.5  # with a step this good, no unknown base is tried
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
        step = max(steps) if (steps := self.steps(word, exhaustive=False)) else None
        if step is None or step.score <= 0:
            return Reading((Morpheme(word, STEM),), None)
        head, tail = word[: step.at], word[step.at :]
        inner = self.reading(step.base).morphemes
        if step.kind == PREFIX:
            return Reading((Morpheme(head, PREFIX), *inner), step)
        if step.kind == SUFFIX:
            if step.base in self.forms:  # what takes a suffix is a word of its own: founded is not from find
                inner = (Morpheme(step.base, STEM),)
            return Reading((*(inner if head == step.base else _respelled(inner, head)), Morpheme(tail, SUFFIX)), step)
        return Reading(inner + self.reading(tail).morphemes, step)

    def steps(self, word: str, exhaustive: bool = True) -> list[Step]:
        """The scored ways to form a word. Unless `exhaustive`, the search stops at a good enough one."""
        known, length = self._known, len(word)
        level = self._words.level(word) if word in known else None
        steps: list[Step] = []
        guesses: list[tuple[Rule, str, int]] = []
        by_end, by_start = self._rules.by_end, self._rules.by_start
        for start in range(length - 1, -1, -1):
            if (rules := by_end.get(word[start:])) is None:
                break
            stem = word[:start]
            for rule in rules:
                base = stem + rule.ending
                if base in known:
                    if step := self._affixed(word, level, base, start + len(rule.written), rule):
                        steps.append(step)
                elif rule.regular and (level is None or rule.affix.root or start >= _LONG_STEM):
                    guesses.append((rule, base, start + len(rule.written)))
        if steps and not exhaustive and max(steps).score >= _UNRIVALLED:
            return steps
        for at in range(1, length - 1):
            if (rules := by_start.get(word[:at])) is None:
                break
            for rule in rules:
                if word[at:] not in known:
                    guesses.append((rule, word[at:], at))
                elif step := self._affixed(word, level, word[at:], at, rule):
                    steps.append(step)
        for at in range(3, length - 2):
            if word[:at] in known and word[at:] in known and (step := self._compounded(word, level, at)):
                steps.append(step)
        # Each guess analyzes a string of its own, which is the costly part: so these come last.
        to_beat = max(max(steps).score, 0.0) if steps else 0.0
        for rule, base, at in guesses:
            promising = exhaustive or to_beat < min(_NO_GUESSING, rule.weight - _UNLISTED_BASE)
            if promising and (step := self._guessed(word, level, base, at, rule)):
                steps.append(step)
                to_beat = max(to_beat, step.score)
        return steps

    def _affixed(self, word: str, level: float | None, base: str, at: int, rule: Rule) -> Step | None:
        """A step from a known base."""
        affix, words = rule.affix, self._words
        base_level = words.level(base)
        # A base is shorter than its word, or else commoner: no chain of bases can return to where it began.
        if len(base) >= len(word) and (len(base) > len(word) or (level is not None and base_level <= level)):
            return None
        if affix.position == SUFFIX and not _spells(base, word, at):
            return None
        # Letters that the word does not show are no evidence for the base, except for a silent e.
        shown = at if rule.ending not in ("", "e") and not rule.written else len(base)
        length, classes = _BASE_LENGTH[shown if shown < 6 else 6], words.classes(base)
        if not classes:
            fit = -_NO_CLASS * (2 if shown < 4 else 1 if affix.takes else 0)
        elif affix.takes and classes.isdisjoint(affix.takes):
            fit = -_WRONG_CLASS
        else:
            fit = 0.0
            if affix.kind == INFLECTIONAL and length < _SHORT_VERB and "v" in classes and base[-1] in "eo":
                length = _SHORT_VERB
        score = rule.weight + length + fit + _frequency_evidence(base_level, level)
        return Step(score, at, affix.position, base)

    def _guessed(self, word: str, level: float | None, base: str, at: int, rule: Rule) -> Step | None:
        """A step from a base that is not a known word."""
        affix, suffix = rule.affix, word[at:] if rule.affix.position == SUFFIX else ""
        # A listed word mostly has a listed base, unless that is long and the affix is a ready one.
        if not (level is None or affix.root or (len(base) >= _LONG_STEM and rule.weight >= _READY)):
            return None
        if not 1 < len(base) < len(word) or base in self._words.removed or (suffix and not _spells(base, word, at)):
            return None
        if len(base) > 4:
            inner = self.reading(base).step
            if inner is not None and inner.attested and not (suffix and base[inner.at :] in _PLURALS):
                return Step(min(rule.weight - _UNLISTED_BASE, inner.score + 0.1), at, affix.position, base)
        if affix.root and len(base) >= affix.root and _is_root(base, suffix, rule, level is not None):
            score = _BARE_ROOT + len(rule.written + affix.form) / 100
            return Step(score, at, affix.position, base, attested=False)
        return None

    def _compounded(self, word: str, level: float | None, at: int) -> Step | None:
        first, second, words, table = word[:at], word[at:], self._words, self._rules.table
        score = _COMPOUND_WEIGHT
        for part, position, affix in (
            (first, PREFIX, table.prefixes.get(first)),
            (second, SUFFIX, table.suffixes.get(second)),
        ):
            # The table has the last word on an affix, even on one that is also a word: careless, overdo.
            if (part, position) in table.rejected or (affix is not None and affix.weight is not None):
                return None
            score += _PART_LENGTH[min(len(part), 6)]
            formed = (affix and affix.count) or 0  # the words that the learner saw it form
            score += _PRODUCTIVE_PART * min(formed, 2)
            if not words.classes(self.forms.get(part, part)) and not (len(part) > 3 and self._inflected(part)):
                score -= _NO_CLASS if formed < 4 or len(part) < 4 else _NO_CLASS / 2
        rarer = min(words.level(first), words.level(second))
        score += 0.5 * min(rarer - 1.0, 1.0) + max(_frequency_evidence(rarer, level), -0.4)
        return Step(score, at, COMPOUND, first)

    def _inflected(self, word: str) -> bool:
        step = self.reading(word).step
        return step is not None and step.score >= _CERTAIN


def _frequency_evidence(base_level: float, level: float | None) -> float:
    """A word is seldom commoner than its base; of two bases, the commoner is the likelier."""
    if level is None:
        return _UNLISTED_WORD + 0.2 * base_level
    lead = base_level - level
    return 0.15 * base_level + (min(0.3 * lead, 0.4) if lead > 0 else 0.7 * lead)


def _spells(base: str, word: str, at: int) -> bool:
    """Whether English spelling lets this base and the suffix from `at` meet as they do in the word."""
    suffix = word[at:]
    if at < 2:
        return False
    if suffix == "s":
        return base[-1] != "s" and base == word[:at]
    if suffix == "es":
        return base[-1] in "sxzhoyi" or base[-1] != word[at - 1]
    return not (suffix in ("ed", "ing", "er", "est", "y") and len(base) == at and SHORT_SYLLABLE.fullmatch(base))


def _is_root(base: str, suffix: str, rule: Rule, listed: bool) -> bool:
    """Whether letters alone make it likely that an unknown string took this affix."""
    if set("aeiouy").isdisjoint(base) or (rule.ending and not rule.written) or rule.written in ("ff", "ll", "ss", "zz"):
        return False
    if listed and suffix in _PLURALS:  # a list that has the plural would have the singular: this is a name
        return False
    if suffix == "s":
        return base[-1] not in "iu"
    return suffix != "es" or base.endswith(("ss", "x", "ch", "sh")) or rule.ending == "y"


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

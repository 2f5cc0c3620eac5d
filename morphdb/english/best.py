"""The default method: finds the word that a word was formed from, and then that word's, down to a stem.

Each possible last step of formation gets a score in which 0 is "as likely as no step at all"; the highest wins. The
constants here give a first score, and the weights that were learned for the step's features are added to it.
"""

import re
from collections.abc import Mapping
from functools import lru_cache

from morphdb.english import features
from morphdb.english.rules import Rules, Stripping
from morphdb.english.spelling import hyphenated
from morphdb.english.step import COMPOUND, Step
from morphdb.english.vocabulary import SHORT_SYLLABLE, KnownWords
from morphdb.english.weights import Weights
from morphdb.results.analysis import Morpheme
from morphdb.results.english import INFLECTIONAL, PREFIX, STEM, SUFFIX
from morphdb.store import USER

COMBINING_FORM = "c"  # among the classes that a suffix takes

_REMEMBERED = 200_000  # readings
# Short strings are words by accident. By length, from 0 letters.
_BASE_LENGTH = (-9.0, -9.0, -3.2, -1.1, -0.2, 0.2, 0.4)
_SHORT_VERB = -1.3  # in place of that, when a verb of two letters is inflected: doing is not from doe
_PART_LENGTH = (-9.0, -9.0, -9.0, -0.8, 0.0, 0.3, 0.4)
_WRONG_CLASS, _NO_CLASS = 1.0, 1.6  # the base is not what the affix takes; or it looks like a name
_INNER_PLURAL = 2.0  # a plural takes no further suffix
_UNLISTED_WORD = 1.0  # a word that is in no list is mostly a new formation
_UNLISTED_BASE = 1.2  # the base is in no list, but is itself formed from a known word
_BARE_ROOT = 0.5  # the score of a cut that nothing but the affix speaks for
_UNLIKELY = -2.0  # the score of a cut that only learned weights can favour
_HOPELESS = 1.0  # against a step that scores more, such a cut is not tried
_COMPOUND_WEIGHT = 0.3
_PRODUCTIVE_PART = 0.3  # for each of the first two words that the learner saw a part of a compound form
_SURE_STEM = 5  # letters
_LONG_STEM, _PRODUCTIVE = 8, 2.5  # the letters of a long stem; the weight of a productive affix
_CERTAIN = 4.0  # the weight of an inflection, or of an affix as sure as one
_UNRIVALLED = 5.0  # a suffix that scores this is the last step, whatever the word starts with
_GOOD_ENOUGH = 4.0  # with an affix this good, no compound is tried
_GUESS_COST = 0.5  # an unknown base is tried only if its affix's weight, less this, beats the best step
_NO_GUESSING = 3.0  # with a step this good, no unknown base is tried
_SURE_PREFIX = 2.3  # from this weight, a prefix is cut off an unknown stem that has a sure suffix
_NEW_FORM = 0.2  # for each letter of the word after a combining form that the table lacks
_SURE_NEW_FORM = 2.5  # the most that those add up to
_TWO_FORMS = 4.0  # the score of a word that is two combining forms
_PLURALS = ("s", "es")
# No English verb ends like this without a silent e, so an unknown one has it too: kyaniz+ed.
_BEFORE_SILENT_E = re.compile(r"(?:[^aeo]at|[iy]z|[^aeiou][aiouy]s|[^aeiouylrw]l|[cuv]|dg|[^aeiou]ur)$")


Formation = tuple[tuple[Morpheme, ...], Step | None]  # the morphemes of a word, and the last step that formed it

_morpheme = lru_cache(maxsize=1024)(Morpheme)


class Best:
    def __init__(
        self, rules: Rules, words: KnownWords, forms: Mapping[str, str], weights: Weights, training: bool = False
    ) -> None:
        """Only in `training` do steps keep their features, which would fill the memory of readings."""
        self._training = training
        self._weights = weights
        self._rules, self._words, self._known = rules, words, words.frequencies
        self.forms = {**forms, **{word: word for word in words.forced}} if words.forced else forms
        self._readings: dict[str, Formation] = {}

    def morphemes(self, word: str) -> tuple[Morpheme, ...]:
        return (self._readings.get(word) or self._read(word))[0]

    def last_step(self, word: str) -> Step | None:
        """None for a word that is left whole."""
        return (self._readings.get(word) or self._read(word))[1]

    def _read(self, word: str) -> Formation:
        reading: Formation
        if (base := self.forms.get(word)) is not None:
            reading = (Morpheme(word, STEM, None if base == word else base),), None
        elif step := self._chosen(word):
            reading = self._formed(word, step), step
        else:
            reading = (Morpheme(word, STEM),), None
        if len(self._readings) > _REMEMBERED:
            self._readings.clear()
        self._readings[word] = reading
        return reading

    def _chosen(self, word: str) -> Step | None:
        step = max(self.steps(word, False), default=None)
        if step and step.score <= 0:
            step = None
        labelled = self._weights.exceptions.get(word)
        if labelled is None or (step and self._has_own_affix(word, step)):
            return step
        if not labelled:
            return None
        # The user may have rejected its affix or removed its base since.
        return max((other for other in self.steps(word) if other.name == labelled), default=step)

    def _has_own_affix(self, word: str, step: Step) -> bool:
        form = word[: step.at] if step.kind == PREFIX else word[step.at :]
        affix = None if step.kind == COMPOUND else self._rules.table.at(step.kind).get(form)
        return affix is not None and affix.source == USER

    def _formed(self, word: str, step: Step) -> tuple[Morpheme, ...]:
        at, kind, base = step.at, step.kind, step.base
        if kind == PREFIX:
            return (self.affix(word[:at], PREFIX), *self.morphemes(base))
        if kind == COMPOUND:
            return self.morphemes(base) + self.morphemes(word[at:])
        # What takes a suffix is a word of its own: founded is not from find.
        inner = (Morpheme(base, STEM),) if base in self.forms else self.morphemes(base)
        return (*(inner if word[:at] == base else _respelled(inner, word[:at])), self.affix(word[at:], SUFFIX))

    def affix(self, text: str, position: str) -> Morpheme:
        """The morpheme of an affix. Its base is the usual spelling, from the table of forms: -s for -es."""
        base = self.forms.get(hyphenated(text, position))
        return _morpheme(text, position, base and base.strip("-"))

    def steps(self, word: str, exhaustive: bool = True) -> list[Step]:
        """The scored ways to form a word. Unless `exhaustive`, the search stops at a good enough one."""
        known, prefixes, length = self._known, self._rules.table.prefixes, len(word)
        level = self._words.level(word) if word in known else None
        steps: list[Step] = []
        guesses: list[tuple[Stripping, str, int]] = []
        node, start = self._rules.ends, length
        while start and (child := node.children.get(word[start - 1])):
            node, start = child, start - 1
            for rule in node.rules:
                base = word[:start] + rule.ending
                if base in prefixes and self._joins_forms(base, rule):
                    found = features.of_two_forms(base, rule, level is not None)
                    steps.append(self._step(_TWO_FORMS, start, SUFFIX, base, found))
                elif base in known:
                    if step := self._affixed(word, level, base, start + len(rule.written), rule):
                        steps.append(step)
                elif _may_be_unlisted(start, rule, level is not None):
                    guesses.append((rule, base, start + len(rule.written)))
        if steps and not exhaustive and max(steps).score >= _UNRIVALLED:
            return steps
        node, at = self._rules.starts, 0
        while at < length - 2 and (child := node.children.get(word[at])):
            node, at = child, at + 1
            for rule in node.rules:
                if word[-1] == "o" and word[at:] not in known and self._is_form(word[at:]):  # encephalo+myelo, of -itis
                    found = features.of_two_forms(word[at:], rule, level is not None)
                    steps.append(self._step(_BARE_ROOT, at, PREFIX, word[at:], found))
                elif word[at:] not in known:
                    guesses.append((rule, word[at:], at))
                elif step := self._affixed(word, level, word[at:], at, rule):
                    steps.append(step)
        to_beat = max(steps).score if steps else 0.0
        if exhaustive or to_beat < _GOOD_ENOUGH:
            for at in range(3, length - 2):
                if word[at:] in known and word[:at] in known and (step := self._compounded(word, level, at)):
                    steps.append(step)
                    to_beat = max(to_beat, step.score)
            if level is None:
                steps += self._new_forms(word)
                to_beat = max(steps).score if steps else 0.0
        # Each guess analyzes a string of its own, which is the costly part: so these come last, the best first.
        if len(guesses) > 1 and to_beat < _NO_GUESSING:
            guesses.sort(key=lambda guess: -guess[0].weight)
        for rule, base, at in guesses:
            promising = exhaustive or max(to_beat, 0.0) < min(_NO_GUESSING, rule.weight - _GUESS_COST)
            if promising and (step := self._guessed(word, level, base, at, rule, 0.0 if exhaustive else to_beat)):
                steps.append(step)
                to_beat = max(to_beat, step.score)
        return steps

    def _step(self, score: float, at: int, kind: str, base: str, found: list[str], attested: bool = True) -> Step:
        return Step(score + self._weights.total(found), at, kind, base, attested, found if self._training else ())

    def _new_forms(self, word: str) -> list[Step]:
        """Cuts after a combining form that the table lacks, which shows by its -o before a long word: mesio+lateral."""
        return [
            self._step(
                min(_NEW_FORM * (len(word) - at), _SURE_NEW_FORM),
                at,
                PREFIX,
                word[at:],
                features.of_new_form(self._words, word, at),
            )
            for at in range(4, len(word) - _SURE_STEM)
            if word[at - 1] == "o" and word[at:] in self._known and self._is_new_form(word[:at])
        ]

    def _joins_forms(self, base: str, rule: Stripping) -> bool:
        """Whether a word is an initial combining form and a final one, with no other stem: phago+cyte."""
        if rule.ending:  # the first loses its -o before a vowel: nephr+itis
            return rule.ending == "o" and rule.regular and self._is_form(base)
        return COMBINING_FORM in (rule.affix.takes or "") and self._is_form(base)

    def _is_form(self, letters: str) -> bool:
        affix = self._rules.table.prefixes.get(letters)
        if affix is None or letters in self._words.removed:
            return False
        return affix.root is not None or (letters[-1] == "o" and (affix.weight or 0) > 0)

    def _affixed(self, word: str, level: float | None, base: str, at: int, rule: Stripping) -> Step | None:
        """A step from a known base."""
        affix, words = rule.affix, self._words
        base_level = words.level(base)
        # A base is shorter than its word, or else commoner: no chain of bases can return to where it began.
        if len(base) >= len(word) and (len(base) > len(word) or (level is not None and base_level <= level)):
            return None
        if affix.position == SUFFIX and not _spells(base, word, at):
            return None
        # After a combining form, a short word is mostly there by chance, unless it is far the commoner: narco+tic.
        short = affix.position == PREFIX and affix.root and len(base) < _SURE_STEM
        if short and len(base) < 3:
            return None
        # Letters that the word does not show are no evidence for the base, except for a silent e.
        shown = at if rule.ending not in ("", "e") and not rule.written else len(base)
        length, classes = _BASE_LENGTH[shown if shown < 6 else 6], words.classes(base)
        if not classes:
            fit = -_NO_CLASS * (2 if shown < 4 else 1 if affix.takes else 0)
        elif affix.takes and set(classes).isdisjoint(affix.takes):
            fit = -_WRONG_CLASS
        else:
            fit = 0.0
            if affix.kind == INFLECTIONAL and length < _SHORT_VERB and "v" in classes and base[-1] in "eo":
                length = _SHORT_VERB
        if affix.position == SUFFIX and self._is_plural(base):
            fit -= _INNER_PLURAL
        score = rule.weight + length + fit + _frequency_evidence(base_level, level)
        if short and level is not None and rule.weight < _SURE_PREFIX and base_level < level + 1:
            score = _UNLIKELY
        return self._step(score, at, affix.position, base, features.of_known_base(words, base, base_level, level, rule))

    def _guessed(
        self, word: str, level: float | None, base: str, at: int, rule: Stripping, to_beat: float
    ) -> Step | None:
        """A step from a base that is not a known word."""
        affix, suffix = rule.affix, word[at:] if rule.affix.position == SUFFIX else ""
        # A listed word mostly has a listed base, unless that is long and the affix is productive.
        if not (level is None or (suffix and affix.root) or (len(base) >= _LONG_STEM and rule.weight >= _PRODUCTIVE)):
            return None
        if not 1 < len(base) < len(word) or base in self._words.removed or (suffix and not _spells(base, word, at)):
            return None
        if suffix == "es" and base == word[:-1]:  # the same as -s
            return None
        inner = self.last_step(base) if len(base) > 4 else None
        if inner and suffix and base[inner.at :] in _PLURALS:
            inner = None
        attested, listed = bool(inner and inner.attested), level is not None
        if inner and attested:
            score = min(rule.weight - _UNLISTED_BASE, inner.score + 0.1)
        elif not suffix and not listed and rule.weight >= _SURE_PREFIX and _has_sure_suffix(base, inner):
            score = 2 * _BARE_ROOT
        elif affix.root and len(base) >= affix.root and rule.regular and _is_root(base, suffix, rule, listed):
            score = _BARE_ROOT + len(rule.written + rule.ending + affix.form) / 100
        elif len(base) > 3 and not listed and to_beat <= _HOPELESS:
            score = _UNLIKELY
        else:
            return None
        found = features.of_unknown_base(self._words, base, inner, listed, rule)
        return self._step(score, at, affix.position, base, found, attested)

    def _compounded(self, word: str, level: float | None, at: int) -> Step | None:
        first, second, words, rules = word[:at], word[at:], self._words, self._rules
        score = _COMPOUND_WEIGHT
        for part, formed in ((first, rules.first_parts.get(first, 0)), (second, rules.last_parts.get(second, 0))):
            if formed is None:
                return None
            score += _PART_LENGTH[min(len(part), 6)] + _PRODUCTIVE_PART * min(formed, 2)
            if not words.classes(self.forms.get(part, part)) and not (len(part) > 3 and self._inflected(part)):
                score -= _NO_CLASS if formed < 4 or len(part) < 4 else _NO_CLASS / 2
        score -= _INNER_PLURAL / 4 * self._is_plural(first)  # door+slab, though sports+man
        rarer = min(words.level(first), words.level(second))
        score += 0.5 * min(rarer - 1.0, 1.0) + max(_frequency_evidence(rarer, level), -0.4)
        return self._step(score, at, COMPOUND, first, features.of_compound(words, rules, first, second, level))

    def _is_new_form(self, letters: str) -> bool:
        """Whether it may be a combining form: not a listed or rejected affix, nor two in a row, as hydro+geo."""
        table = self._rules.table
        if letters in table.prefixes or (letters, PREFIX) in table.rejected:
            return False
        return not any(letters[:at] in table.prefixes for at in range(3, len(letters) - 2))

    def _is_plural(self, word: str) -> bool:
        return word[-1] == "s" and (step := self.last_step(word)) is not None and word[step.at :] in _PLURALS

    def _inflected(self, word: str) -> bool:
        step = self.last_step(word)
        affix = self._rules.table.suffixes.get(word[step.at :]) if step and step.kind == SUFFIX else None
        return affix is not None and (affix.weight or 0) >= _CERTAIN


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


def _may_be_unlisted(letters: int, rule: Stripping, listed: bool) -> bool:
    """Whether to try a base that no list has. Only a long new word is worth an unusual change of spelling."""
    if letters >= _LONG_STEM:
        return rule.regular or not listed
    return rule.regular and (not listed or rule.affix.root is not None)


def _has_sure_suffix(word: str, step: Step | None) -> bool:
    return step is not None and step.kind == SUFFIX and word[step.at :] not in _PLURALS


def _is_root(base: str, suffix: str, rule: Stripping, listed: bool) -> bool:
    """Whether letters alone make it likely that an unknown string took this affix."""
    if set("aeiouy").isdisjoint(base) or rule.written in ("ff", "ll", "ss", "zz") or rule.ending == "ie":
        return False
    if not suffix:
        return not listed
    if rule.ending and not rule.written:
        if listed and len(base) < _LONG_STEM:  # dur+ing
            return False
        return rule.ending == "e" and suffix not in _PLURALS and bool(_BEFORE_SILENT_E.search(base[:-1]))
    if listed and suffix in _PLURALS:  # a list that has the plural would have the singular: this is a name
        return False
    if suffix == "s":
        return base[-1] not in "iu"
    return suffix != "es" or base.endswith(("ss", "us", "x", "ch", "sh")) or rule.ending == "y"


def _respelled(morphemes: tuple[Morpheme, ...], stem: str) -> tuple[Morpheme, ...]:
    """The morphemes of a base, in the letters that it has before a suffix: un+happy as un+happi."""
    kept = start = 0
    for morpheme in morphemes[:-1]:
        end = start + len(morpheme.text)
        if end >= len(stem) or not stem.startswith(morpheme.text, start):
            break
        kept, start = kept + 1, end
    last, text = morphemes[kept], stem[start:]
    base = last.base or last.text
    return (*morphemes[:kept], Morpheme(text, last.tag, None if base == text else base))

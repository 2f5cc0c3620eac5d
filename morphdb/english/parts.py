"""Ties the morphemes of an English word to their headwords, and each affix to the sense that its base selects."""

import re
from collections.abc import Sequence

from morphdb.english.analyzer import analyze, analyzer
from morphdb.english.spelling import MAX_LETTERS, hyphenated, key_of
from morphdb.english.step import COMPOUND
from morphdb.results.dictionary import Definition, Headword
from morphdb.results.english import PREFIX, STEM, SUFFIX
from morphdb.results.morphemes import Part
from morphdb.store import Store
from morphdb.store.queries import headwords

TAKES, MAKES = "takes", "makes"  # the fields of an affix's sense that list categories
SAME = "the same as its base"  # what most prefixes make

Categories = Sequence[str]  # the likeliest first

_FORM = "combining form"
_CATEGORIES = {"n": "noun", "v": "verb", "a": "adjective"}
_LETTERS = re.compile(r"[^\W\d_]+")


class Ties:
    """Remembers the headwords that it has read, so one serves a whole family of words."""

    def __init__(self, store: Store) -> None:
        self._store, self._analyzer = store, analyzer(store)
        self._headwords: dict[str, Headword | None] = {}

    def parts(self, word: str) -> list[Part]:
        """A word of one morpheme has none."""
        key = key_of(word)
        morphemes = analyze(self._store, key).morphemes
        if len(morphemes) == 1:
            return []
        senses: dict[int, Definition | None] = {}
        for run in _LETTERS.finditer(key):
            if len(run[0]) <= MAX_LETTERS:
                self._choose_senses(run[0], run.start(), senses)
        typed = morphemes if word == key else analyze(self._store, word).morphemes
        found, start, typed_start = [], 0, 0
        for morpheme, text in zip(morphemes, (each.text for each in typed), strict=True):
            if morpheme.tag in (PREFIX, STEM, SUFFIX):
                headword = self._headword(morpheme.base or morpheme.text, morpheme.tag)
                sense = senses.get(start) if morpheme.tag != STEM else None
                found.append(Part(text, typed_start, headword, sense or _selected(headword, ())))
            start, typed_start = start + len(morpheme.text), typed_start + len(text)
        return found

    def _choose_senses(self, word: str, start: int, senses: dict[int, Definition | None]) -> Categories:
        """Notes the sense of each affix under the place where it starts. Returns the categories of the word."""
        best = self._analyzer.best
        if (step := best.last_step(word)) is None:
            return self._categories(best.forms.get(word, word))
        if step.kind == COMPOUND:
            self._choose_senses(step.base, start, senses)
            return self._choose_senses(word[step.at :], start + step.at, senses)
        if step.kind == PREFIX:
            text, place, base_start = word[: step.at], start, start + step.at
        else:
            text, place, base_start = word[step.at :], start + step.at, start
        of_base = self._choose_senses(step.base, base_start, senses)
        sense = senses[place] = _selected(self._headword(best.affix(text, step.kind).base or text, step.kind), of_base)
        return of_base if sense is None or _listed(sense, MAKES) == [SAME] else _listed(sense, MAKES)

    def _categories(self, stem: str) -> Categories:
        if self._is_form(stem):
            return [_FORM]
        return [_CATEGORIES[letter] for letter in self._analyzer.words.likeliest_classes(stem)]

    def _is_form(self, stem: str) -> bool:
        """Whether a stem is a combining form, as the hepato of hepatocyte is."""
        return stem in self._analyzer.affixes.prefixes and (stem[-1] == "o" or not self._analyzer.words.classes(stem))

    def _headword(self, form: str, tag: str) -> Headword | None:
        name = hyphenated(form, tag) if tag != STEM else hyphenated(form, PREFIX) if self._is_form(form) else form
        if name not in self._headwords:
            self._headwords[name] = next(iter(headwords.one(self._store, name)), None)
        return self._headwords[name]


def _selected(headword: Headword | None, categories: Categories) -> Definition | None:
    """The first sense that takes the likeliest category that any takes, or else the first of all."""
    senses = headword.definitions if headword else ()
    fitting = (sense for category in categories for sense in senses if category in _listed(sense, TAKES))
    return next(fitting, senses[0] if senses else None)


def _listed(sense: Definition, field: str) -> list[str]:
    return [name.strip() for name in sense.fields.get(field, "").split(",")]

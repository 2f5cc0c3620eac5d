"""Ties the morphemes of an English word to their headwords and senses.

An affix's sense comes from the first of these that has one: the user's tie; one in a word inside this one; a guess.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from morphdb.english.analyzer import analyze, analyzer
from morphdb.english.spelling import MAX_LETTERS, hyphenated, key_of
from morphdb.english.step import COMPOUND
from morphdb.results.dictionary import Definition, Headword
from morphdb.results.english import PREFIX, STEM, SUFFIX
from morphdb.results.morphemes import Part
from morphdb.store import Store
from morphdb.store.queries import headwords, ties
from morphdb.store.rows import TieRow

TAKES, MAKES = "takes", "makes"  # the fields of an affix's sense that list categories
SAME = "the same as its base"  # what most prefixes make

Categories = Sequence[str]  # the likeliest first
Fact = tuple[str, str]  # about a base: its kind, and its value

_FORM = "combining form"
_CATEGORIES = {"n": "noun", "v": "verb", "a": "adjective"}
_LETTERS = re.compile(r"[^\W\d_]+")
# In a guess each sense starts with one vote. These are set by judgement, so that a few exceptions overturn no rule.
_FITTING_VOTES = 12  # for taking the base's likeliest category; a third of that for the next
_TIE_VOTES = {"classes": 1, "ending": 4}  # from each tied word whose base is alike in this
_ENDING = 3  # letters


class _Morpheme(NamedTuple):
    headword: Headword | None
    rows: dict[tuple[str, int], TieRow]  # its ties, by the word and the start in it


class Ties:
    """Remembers the headwords and ties that it has read, so one serves a whole family of words."""

    def __init__(self, store: Store) -> None:
        self._store, self._analyzer = store, analyzer(store)
        self._morphemes: dict[str, _Morpheme] = {}
        self._votes: dict[str, dict[Fact, Counter[int | None]]] = {}

    def parts(self, word: str) -> list[Part]:
        """A word of one morpheme has none."""
        key = key_of(word)
        morphemes = analyze(self._store, key).morphemes
        if len(morphemes) == 1:
            return []
        affixes: dict[int, Part] = {}
        for run in _LETTERS.finditer(key):
            if len(run[0]) <= MAX_LETTERS:
                self._choose_senses(run[0], run.start(), affixes)
        typed = morphemes if word == key else analyze(self._store, word).morphemes
        found, start, typed_start = [], 0, 0
        for morpheme, text in zip(morphemes, (each.text for each in typed), strict=True):
            if morpheme.tag in (PREFIX, STEM, SUFFIX):
                name = self._name(morpheme.base or morpheme.text, morpheme.tag)
                inner = affixes.get(start) if morpheme.tag != STEM else None
                part = self._tied(name, key, start) or inner or self._guess(name, None, ())
                found.append(part._replace(text=text, start=typed_start, form=name))
            start, typed_start = start + len(morpheme.text), typed_start + len(text)
        return found

    def _choose_senses(self, word: str, start: int, affixes: dict[int, Part]) -> Categories:
        """Notes the sense of each affix under the place where it starts. Returns the categories of the word."""
        best = self._analyzer.best
        if (step := best.last_step(word)) is None:
            return self._categories(best.forms.get(word, word))
        if step.kind == COMPOUND:
            self._choose_senses(step.base, start, affixes)
            return self._choose_senses(word[step.at :], start + step.at, affixes)
        if step.kind == PREFIX:
            text, at, base_start = word[: step.at], 0, start + step.at
        else:
            text, at, base_start = word[step.at :], step.at, start
        of_base = self._choose_senses(step.base, base_start, affixes)
        name = self._name(best.affix(text, step.kind).base or text, step.kind)
        part = affixes[start + at] = self._tied(name, word, at) or self._guess(name, step.base, of_base)
        sense = part.definition
        return of_base if sense is None or _listed(sense, MAKES) == [SAME] else _listed(sense, MAKES)

    def _tied(self, name: str, word: str, start: int) -> Part | None:
        """A part that is said to be no morpheme there has no headword."""
        headword, rows = self._morpheme(name)
        if (row := rows.get((word, start))) is None:
            return None
        if row.removed:
            return Part(name, start, None, own=True)
        senses = headword.definitions if headword and headword.id == row.headword else ()
        return next((Part(name, start, headword, it, True) for it in senses if it.id == row.definition), None)

    def _guess(self, name: str, base: str | None, categories: Categories) -> Part:
        """By the categories that each sense takes, and by the tied words with a like base; else the first sense."""
        headword = self._morpheme(name).headword
        senses = headword.definitions if headword else ()
        if len(senses) < 2:
            return Part(name, 0, headword, next(iter(senses), None))
        votes = [1 + each for each in _fit(senses, categories)]
        for fact in self._facts(base) if base and self._morpheme(name).rows else ():
            alike = self._tied_votes(name)[fact]
            votes = [each + _TIE_VOTES[fact[0]] * alike[it.id] for each, it in zip(votes, senses, strict=True)]
        most = max(votes)
        return Part(name, 0, headword, senses[votes.index(most)], guessed=True, confidence=most / sum(votes))

    def _tied_votes(self, name: str) -> dict[Fact, Counter[int | None]]:
        if name not in self._votes:
            self._votes[name] = defaultdict(Counter)
            for (word, start), row in self._morpheme(name).rows.items():
                base = self._base(word, start) if word.isalpha() and len(word) <= MAX_LETTERS else None
                for fact in self._facts(base) if base else ():
                    self._votes[name][fact][row.definition] += 1
        return self._votes[name]

    def _base(self, word: str, start: int) -> str | None:
        """The word to which the affix at a place was added."""
        if (step := self._analyzer.best.last_step(word)) is None:
            return None
        if step.kind != COMPOUND and start == (0 if step.kind == PREFIX else step.at):
            return step.base
        return self._base(word[step.at :], start - step.at) if start >= step.at else self._base(step.base, start)

    def _facts(self, base: str) -> Iterator[Fact]:
        yield "classes", "".join(self._analyzer.words.likeliest_classes(base))
        yield "ending", base[-_ENDING:]

    def _categories(self, stem: str) -> Categories:
        if self._is_form(stem):
            return [_FORM]
        return [_CATEGORIES[letter] for letter in self._analyzer.words.likeliest_classes(stem)]

    def _is_form(self, stem: str) -> bool:
        """Whether a stem is a combining form, as the hepato of hepatocyte is."""
        return stem in self._analyzer.affixes.prefixes and (stem[-1] == "o" or not self._analyzer.words.classes(stem))

    def _name(self, form: str, tag: str) -> str:
        return hyphenated(form, tag) if tag != STEM else hyphenated(form, PREFIX) if self._is_form(form) else form

    def _morpheme(self, name: str) -> _Morpheme:
        if name not in self._morphemes:
            headword = next(iter(headwords.one(self._store, name)), None)
            rows = ties.of_part(self._store, name).values()
            by_key = {(key_of(row.key), len(key_of(row.key[: row.start]))): row for row in rows}
            self._morphemes[name] = _Morpheme(headword, by_key)
        return self._morphemes[name]


def _fit(senses: Sequence[Definition], categories: Categories) -> list[float]:
    """Each sense's votes for the categories that it takes. Of several that take one, the first gets the most."""
    votes = [0.0] * len(senses)
    takers = ([place for place, it in enumerate(senses) if name in _listed(it, TAKES)] for name in categories)
    for rank, places in enumerate(filter(None, takers)):
        for order, place in enumerate(places):
            votes[place] = max(votes[place], _FITTING_VOTES / 3**rank / 2**order)
    return votes


def _listed(sense: Definition, field: str) -> list[str]:
    return [name.strip() for name in sense.fields.get(field, "").split(",")]

"""A dictionary as readers get it: whole entries, with the credit and terms of their sources."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from morphdb.results.dictionary import Definition, Headword, Link
from morphdb.results.entries import Source
from morphdb.results.fields import WordFields
from morphdb.results.morphemes import Part
from morphdb.text import pinyin

GUESSED = "?"  # stands after a tie that is a guess, and after a reading or a form that is proposed


class FamilyWord(NamedTuple):
    """A word that is built with a morpheme."""

    key: str
    headword: Headword
    sense: int | None  # the id of the morpheme's sense in it
    guessed: bool


class WholeEntry(NamedTuple):
    """One headword, with the senses of all its sources."""

    key: str
    headword: Headword
    word: WordFields  # the form, and what the user or an import says of the word itself, such as its tags
    sources: tuple[str, ...] = ()  # that it draws on, without the user
    removed: tuple[int, ...] = ()  # the ids of the sources' senses that the user has removed
    proposed_pinyin: bool = False
    proposed_traditional: bool = False
    parts: tuple[Part, ...] = ()  # each before its own parts
    family: tuple[FamilyWord, ...] = ()
    referred: bool = False  # it was not asked for, but is a part of another entry or the end of a link

    @property
    def links(self) -> Iterator[Link]:
        """Those of the headword and of its senses that point to a word."""
        holders: tuple[Headword | Definition, ...] = (self.headword, *self.headword.definitions)
        return (link for each in holders for link in each.links if link.simplified)

    @property
    def marked_pinyin(self) -> str:
        return (self.headword.pinyin or "") + GUESSED * self.proposed_pinyin

    @property
    def marked_traditional(self) -> str:
        """Empty where the scripts agree."""
        simplified, traditional = self.headword[:2]
        return traditional + GUESSED * self.proposed_traditional if traditional != simplified else ""


@dataclass
class Publication:
    title: str | None
    entries: Sequence[WholeEntry]  # by key, and each word's usual headword first
    sources: Sequence[Source]
    tags: Mapping[str, str]  # the names of the PKU tags and the user's
    fold: Callable[[str], str]

    @property
    def asked_for(self) -> list[WholeEntry]:
        return [entry for entry in self.entries if not entry.referred]

    @property
    def credits(self) -> list[str]:
        """A line for each source."""
        return [" ".join(_credit(source).split()) for source in self.sources]

    @cached_property
    def by_key(self) -> dict[str, list[WholeEntry]]:
        found = defaultdict(list)
        for entry in self.entries:
            found[entry.key].append(entry)
        return dict(found)

    def of_headword(self, text: str, headword: Headword | None) -> WholeEntry | None:
        found = self.by_key.get(self.fold(text), ())
        return next((each for each in found if headword and each.headword.id == headword.id), None)

    def linked(self, link: Link) -> WholeEntry | None:
        return linked(self.by_key.get(self.fold(link.simplified or ""), ()), link)


def linked(entries: Sequence[WholeEntry], link: Link) -> WholeEntry | None:
    """Of a word's entries, the one that a link's reading and spelling mean; of equals, the more usual."""

    def fit(entry: WholeEntry) -> tuple[bool, bool]:
        _, traditional, reading, *_ = entry.headword
        sounds = pinyin.identity(reading or "") == pinyin.identity(link.pinyin) if link.pinyin else False
        return sounds, traditional == spelled and (spelled != entry.key or sounds)

    spelled = link.traditional or link.simplified
    return max(entries, key=fit, default=None)


def _credit(source: Source) -> str:
    return (source.credit or source.name) + (f" (terms: {source.terms})" if source.terms else "")

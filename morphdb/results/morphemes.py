"""The values that describe morphemes: as the parts of a word, and as the source of a family of words."""

from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

from morphdb.results.choices import PartPosition
from morphdb.results.dictionary import Definition, Headword


class Part(NamedTuple):
    """A part of a word, tied to its headword and sense: in 飞机, 机 is jī, "aircraft"."""

    text: str
    start: int  # in characters
    headword: Headword | None  # None where it has none that fits
    definition: Definition | None = None
    own: bool = False  # a person has set the tie
    tied_by: str | None = None  # that person: "you", the author of a merged tie, or None if the history does not say
    guessed: bool = False  # nobody has tied it, and its sense is guessed from the rest of its family
    confidence: float | None = None  # of a guess, from 0 to 1
    form: str | None = None  # of an English part, as a dictionary writes it: -ness, happy

    @property
    def name(self) -> str:
        """What `tie` and `family` call it."""
        return self.form or self.text

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | _sense_record(self.headword, self.definition)


def _sense_record(headword: Headword | None, definition: Definition | None) -> dict[str, Any]:
    named = headword and {name: getattr(headword, name) for name in ("simplified", "traditional", "pinyin", "id")}
    return {"headword": named, "definition": definition and definition.to_dict()}


def largest(parts: Iterable[Part]) -> list[Part]:
    """Those of a word's parts that are within no other. Each must come before its own parts."""
    found: list[Part] = []
    for part in parts:
        if not found or part.start >= found[-1].start + len(found[-1].text):
            found.append(part)
    return found


def position(start: int, end: int, size: int) -> PartPosition:
    """Of a part, in a word of some size."""
    return "first" if start == 0 else "last" if end == size else "middle"


class Relative(NamedTuple):
    """A word that is built with a morpheme."""

    word: str
    position: Literal["first", "middle", "last", "whole"]  # of the morpheme in it
    relation: str | None = None  # between the morpheme and the parts beside it
    pinyin: str | None = None
    gloss: str | None = None
    reading: str | None = None  # of the morpheme, in this word
    sense: int | None = None  # the number of the morpheme's definition there
    guessed: bool = False
    confidence: float | None = None  # of a guess, from 0 to 1
    own: bool = False  # a person has tied it


class SenseFamily(NamedTuple):
    """The words in which a morpheme has one sense."""

    headword: Headword | None
    definition: Definition | None  # None for the words that have no sense of it
    words: tuple[Relative, ...]  # the commonest first
    size: int  # how many there are, whatever the limit

    def to_dict(self) -> dict[str, Any]:
        words = [each._asdict() for each in self.words]
        return self._asdict() | _sense_record(self.headword, self.definition) | {"words": words}


class MorphemeUse(NamedTuple):
    """How a morpheme lives in the lexicon."""

    bound: bool | None  # in its main sense it does not stand alone as a word; None where nobody has said
    reason: str  # for saying so
    as_prefix: int  # listed words that it forms from another word, by standing before it
    as_suffix: int  # and by standing after it

    def __str__(self) -> str:
        places = ((self.as_prefix, "as a prefix"), (self.as_suffix, "as a suffix"))
        counts, total = " and ".join(f"{n:,} {place}" for n, place in places if n), self.as_prefix + self.as_suffix
        degree = "very " if total >= 100 else "" if total >= 10 else "hardly " if total else "not "
        formed = f" (words that it forms from others: {counts})" if total else ""
        use = self.reason if self.bound is None else f"{'bound' if self.bound else 'free'} ({self.reason})"
        return f"{use}; {degree}productive{formed}"

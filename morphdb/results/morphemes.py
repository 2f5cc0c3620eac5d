"""The values that describe morphemes: as the parts of a word, and as the source of a family of words."""

from typing import Any, Literal, NamedTuple

from morphdb.results.dictionary import Definition, Headword


class Part(NamedTuple):
    """A part of a word, tied to the headword that it is: in 银行, 行 is háng."""

    text: str
    start: int  # in characters
    headword: Headword | None  # None where neither reading nor spelling tells
    definition: Definition | None = None  # only the user points to one
    own: bool = False  # a person has set the tie
    tied_by: str | None = None  # that person: "you", the author of a merged tie, or None if the history does not say

    def to_dict(self) -> dict[str, Any]:
        headword = self.headword and {name: getattr(self.headword, name) for name in _NAMING}
        return self._asdict() | {"headword": headword, "definition": self.definition and self.definition.to_dict()}


_NAMING = ("simplified", "traditional", "pinyin", "id")


class Relative(NamedTuple):
    """A word that is built with a morpheme."""

    word: str
    position: Literal["first", "middle", "last", "whole"]  # of the morpheme in it
    relation: str | None = None  # between the morpheme and the parts beside it
    pinyin: str | None = None
    gloss: str | None = None
    reading: str | None = None  # of the morpheme, in this word
    sense: int | None = None  # the number of the morpheme's definition that the user has tied it to


class MorphemeUse(NamedTuple):
    """How a morpheme lives in the lexicon."""

    bound: bool  # it does not usually stand alone as a word
    reason: str  # for saying so
    as_prefix: int  # listed words that it forms from another word, by standing before it
    as_suffix: int  # and by standing after it

    def __str__(self) -> str:
        places = ((self.as_prefix, "as a prefix"), (self.as_suffix, "as a suffix"))
        counts, total = " and ".join(f"{n:,} {place}" for n, place in places if n), self.as_prefix + self.as_suffix
        degree = "very " if total >= 100 else "" if total >= 10 else "hardly " if total else "not "
        formed = f" (words that it forms from others: {counts})" if total else ""
        return f"{'bound' if self.bound else 'free'} ({self.reason}); {degree}productive{formed}"

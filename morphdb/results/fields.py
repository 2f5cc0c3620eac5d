"""The word record: what a command or a file says of a word, on its way to the store or out of it."""

from typing import NamedTuple

from morphdb.results.dictionary import Headword
from morphdb.results.morphemes import Part

Tagging = tuple[str, str, int | None]  # tag set, tag, and how often the word has it


class WordFields(NamedTuple):
    """None, or nothing, is what is not said. An empty reading or gloss hides that of the sources.

    Among the `headwords`, an id names a stored headword or sense, and an empty gloss removes that sense.
    """

    form: str
    frequency: int | None = None
    tags: tuple[Tagging, ...] = ()  # the main one first
    unknown_tags: tuple[str, ...] = ()  # those of them that a file made up
    # A short way to speak of the one headword that the form, the variant and the reading choose:
    pinyin: str | None = None  # readings of further headwords may follow, after semicolons
    gloss: str | None = None  # its overall gloss
    variant: str | None = None  # the form in the other script
    headwords: tuple[Headword, ...] = ()  # the long way, which tells senses apart
    forced: bool | None = None
    apart: bool | None = None  # it is never cut whole
    classes: tuple[str, ...] = ()
    structure: tuple[str, str] | None = None  # Type and Segs
    parts: tuple[Part, ...] = ()  # with the headwords and senses that they are; the largest first
    relation: str | None = None  # between its parts
    taken_back: tuple[str, ...] = ()  # the tag sets, `classes`, `structure` or `relation` that follow the sources again
    listed: bool = True  # it gets an entry; a corpus may only count its tags
    in_bulk: bool = False  # it comes with a general word list, so it corrects nothing
    toneless: bool = False  # a file gives the pinyin without tones, so it is worth less than any other
    line: int = 0  # of the file

    def says_only(self, *names: str) -> bool:
        """Whether all other fields, but the form, are left unsaid."""
        return self._replace(line=0, **{name: self._field_defaults[name] for name in names}) == WordFields(self.form)

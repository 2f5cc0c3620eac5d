"""The values that gather what several areas know of one word."""

from typing import NamedTuple

from morphdb.results.analysis import Analysis
from morphdb.results.curation import Impact
from morphdb.results.entries import Change, Entry
from morphdb.results.semantics import Sense, WordClass
from morphdb.results.tokens import Token
from morphdb.results.trees import Structure


class Word(NamedTuple):
    """Everything known about a word."""

    entry: Entry
    analysis: Analysis | None  # None for an English affix, and past the analyzer's length limit
    structure: Structure | None  # its Type and Segs, if it has them
    tree: Token | None  # None for an English word
    classes: list[WordClass]
    senses: list[Sense]  # as the head of compounds
    family: list[str]  # English words with the same stem, or the commonest that an English affix builds
    examples: list[list[str]]  # the words of stored sentences
    history: list[Change]


class Edited(NamedTuple):
    """What adding or removing a word did or, in a dry run, would do."""

    change: Change | None  # None if it was so already
    entry: Entry | None  # as it is afterwards
    impact: Impact
    notes: tuple[str, ...] = ()  # warnings for the user


class Revision(NamedTuple):
    """One of the words that `edit` applied to."""

    before: Entry
    after: Entry


class EditedMany(NamedTuple):
    """What `edit` did or, in a dry run, would do."""

    change: Change | None  # None if all were so already
    words: list[Revision]

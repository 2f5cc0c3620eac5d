"""The shapes of the rows that the compiled statements give."""

from typing import NamedTuple

ENTRY, TAG, CLASS, STRUCTURE, LABEL = range(5)  # the kinds of rows that make up a record
APART = -1  # in an entry's row, in place of `forced`


class Membership(NamedTuple):
    """A word in a class of the thesaurus."""

    key: str
    code: str
    form: str
    rank: int
    source: str


class EntryRow(NamedTuple):
    key: str
    source: str
    standing: int  # the source's rank
    form: str
    variant: str | None
    pinyin: str | None
    gloss: str | None


class HeadwordRow(NamedTuple):
    key: str
    source: str
    standing: int
    id: int
    removed: bool = False
    rank: int | None = None
    simplified: str | None = None
    traditional: str | None = None
    pinyin: str | None = None
    links: str | None = None


class DefinitionRow(NamedTuple):
    key: str
    source: str
    standing: int
    id: int
    removed: bool
    rank: int | None
    headword: int
    gloss: str | None = None
    tag: str | None = None
    category: str | None = None
    semantic_class: str | None = None
    labels: str | None = None
    examples: str | None = None
    note: str | None = None
    fields: str | None = None
    links: str | None = None


SAID = DefinitionRow._fields[DefinitionRow._fields.index("gloss") :]  # what a source can say of a definition

"""The shapes of the rows that the compiled statements give."""

from typing import NamedTuple

from morphdb.store.names import USER

ENTRY, TAG, CLASS, STRUCTURE, LABEL = range(5)  # the kinds of rows that make up a record
APART = -1  # in an entry's row, in place of `forced`


class Membership(NamedTuple):
    """A word in a class of the thesaurus."""

    key: str
    code: str
    form: str
    rank: int
    source: str


class StatedStructure(NamedTuple):
    type: str
    segs: str
    source: str
    removed: bool  # the word is stated to have no parts


class Label(NamedTuple):
    """A word among the labelled compounds."""

    parts: str | None  # joined by +
    category: str | None
    relation: str | None
    source: str


class HeadwordRow(NamedTuple):
    key: str
    id: int
    removed: bool = False
    rank: int | None = None
    simplified: str | None = None
    traditional: str | None = None
    pinyin: str | None = None
    links: str | None = None
    sounds: str | None = None
    source_traditional: str | None = None
    source_pinyin: str | None = None
    source: str = USER


class DefinitionRow(NamedTuple):
    key: str
    headword: int
    id: int
    removed: bool = False
    rank: int | None = None
    gloss: str | None = None
    labels: str | None = None
    links: str | None = None
    tag: str | None = None
    category: str | None = None
    semantic_class: str | None = None
    examples: str | None = None
    note: str | None = None
    fields: str | None = None
    use: str | None = None
    merged_into: int | None = None
    source_gloss: str | None = None
    source: str = USER


class TieRow(NamedTuple):
    key: str
    start: int
    part: str
    headword: int
    definition: int | None = None
    source_gloss: str | None = None
    removed: bool = False
    source: str = USER


# What a source can say of a sense.
SENSE_FIELDS = ("gloss", "tag", "category", "semantic_class", "labels", "examples", "note", "fields", "links", "use")

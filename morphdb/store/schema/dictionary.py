"""Headwords, their definitions, and the ties of words' parts to them.

These tables merge field by field: null is what a source does not say, and an empty value clears a lower source's.
An id is a hash of what the row first said, so files that have one headword or sense mostly agree on it.
A user's row about a source's keeps that source's wording in its `source_` columns. They find the row's place where the
id does not, and are shown once the source is gone.
"""

from sqlalchemy import Column, Index, Integer, Text

from morphdb.store.schema.base import few, key, layered

headwords = layered(
    "headwords",
    key("key"),
    Column("id", Integer, primary_key=True, autoincrement=False),
    Column("sounds", Text),  # the search key of each of its readings, between spaces
    Column("rank", Integer),  # from 0 for the usual one
    Column("simplified", Text),  # null where it is the key
    Column("traditional", Text),  # null where it is the Simplified form
    Column("pinyin", Text),
    Column("links", Text),  # a JSON array of [kind, simplified, traditional, pinyin]
    Column("source_traditional", Text),
    Column("source_pinyin", Text),
    few("headwords", "key", "source = 'user'"),
    few("headwords", "linked", "source = 'user' AND links IS NOT NULL"),
)

# A source that has a row here has one for the headword too.
definitions = layered(
    "definitions",
    key("key"),
    Column("headword", Integer, primary_key=True),
    Column("id", Integer, primary_key=True),  # 0 for a gloss that takes the place of the lower sources' senses
    Column("gloss", Text),
    Column("rank", Integer),  # from 0
    Column("tag", Text),  # PKU
    Column("category", Text),  # CKIP
    Column("semantic_class", Text),
    Column("labels", Text),  # a JSON array
    Column("examples", Text),  # a JSON array
    Column("note", Text),
    Column("fields", Text),  # a JSON object, merged name by name
    Column("links", Text),  # as those of a headword
    Column("use", Text),  # between spaces: free, bound, prefix, infix, suffix
    Column("merged_into", Integer),  # of a removal: the sense that now has its ties
    Column("source_gloss", Text),
    few("definitions", "linked", "source = 'user' AND links IS NOT NULL"),
    few("definitions", "merged", "merged_into IS NOT NULL"),
    few("definitions", "tagged", "tag IS NOT NULL"),
)

# The sense that a part has in a word. A removal says that it is no morpheme there. Other ties are guessed.
ties = layered(
    "ties",
    key("key"),
    Column("start", Integer, primary_key=True),  # of the part, in characters
    key("part"),  # its key
    Column("headword", Integer, nullable=False),  # of the part
    Column("definition", Integer),
    Column("source_gloss", Text),
    Index(None, "part"),
    few("ties", "key", "source = 'user'"),
)

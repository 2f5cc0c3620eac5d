"""Entries, tag sets, the corpus and the trained models."""

from sqlalchemy import (
    CheckConstraint,
    Column,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Integer,
    LargeBinary,
    Table,
    Text,
    literal_column,
    or_,
)

from morphdb.store.names import RARE, USER
from morphdb.store.schema.base import few, flag, key, layered, metadata, source

tagsets = Table("tagsets", metadata, key("name"), Column("description", Text, nullable=False))

tags = Table(
    "tags",
    metadata,
    key("tagset", ForeignKey("tagsets.name")),
    key("tag"),
    Column("description", Text, nullable=False),
    Column("upos", Text, nullable=False),
    Column("counterpart", Text),  # the nearest tag of the other tag set
    Column("base", Text),  # of a tag of the user's: the built-in one that it behaves like
    Column("source", Text),  # the user, or null for a built-in tag
    sqlite_with_rowid=False,
)

# A word as the segmenter sees it. Its readings and glosses are in `headwords` and `definitions`.
entries = layered(
    "entries",
    key("key"),  # the folded form
    Column("form", Text, info={"else": "key"}),  # as typed; null in a row of the starter's that is spelled as its key
    Column("frequency", Integer),
    flag("forced"),
    flag("apart"),  # it keeps its entry, but is not cut whole
    flag("in_bulk"),  # the user imported it with a general word list, so it corrects nothing
    CheckConstraint("frequency >= 0", name="frequency"),
    few("entries", "removed", "removed = 1"),
)
# Half a million of the starter's words are rare, and are hardly ever wanted by their source or frequency.
IS_INDEXED = or_(
    entries.c.form.is_not(None),
    entries.c.frequency > literal_column(str(RARE)),
    entries.c.source == literal_column(f"'{USER}'"),  # which lets SQLite see that the user's words are all there
)
# It has every column, so that reading all the user's words takes no look-up in the table.
_INDEXED = ("source", "frequency", "key", "form", "forced", "apart", "in_bulk", "removed")
Index("ix_entries_source_frequency", *(entries.c[name] for name in _INDEXED), sqlite_where=IS_INDEXED)

# For a word and a tag set, the highest ranked source that has any row gives all of its categories.
categories = Table(
    "categories",
    metadata,
    key("key"),
    key("tagset"),
    source(primary_key=True),
    key("tag"),
    Column("frequency", Integer, nullable=False, server_default="1"),
    ForeignKeyConstraint(["tagset", "tag"], ["tags.tagset", "tags.tag"]),
    few("categories", "own", "source = 'user'"),
    sqlite_with_rowid=False,
)

sentences = Table(
    "sentences",
    metadata,
    Column("id", Integer, primary_key=True),
    source(),
    Column("words", Text, nullable=False),  # separated by one space
    Column("tags", Text),  # one for each word
    Column("tagset", Text, ForeignKey("tagsets.name")),
    # The folded text without spaces, for finding examples. The starter has none where folding only narrows it.
    Column("key", Text),
)

models = Table(
    "models",
    metadata,
    key("name"),
    key("part"),
    Column("type", Text, nullable=False),  # a type code of Python's `array`; items are little-endian
    Column("checksum", Integer, nullable=False),  # CRC-32 of the data
    Column("data", LargeBinary, nullable=False),
)

settings = Table("settings", metadata, key("name"), Column("value", Text, nullable=False))

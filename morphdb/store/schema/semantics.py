"""The Cilin thesaurus and the senses of heads."""

from sqlalchemy import Column, ForeignKey, Index, Integer, Table, Text

from morphdb.store.schema.base import few, flag, key, layered, metadata, source

# Other tables refer to a code, so each has one row; the user's edits take that row over.
classes = Table(
    "classes",
    metadata,
    key("code"),
    Column("parent", Text, ForeignKey("classes.code", deferrable=True, initially="DEFERRED")),
    Column("label", Text),
    source(),
    flag("removed"),
    Index(None, "parent"),
    sqlite_with_rowid=False,
)

class_members = layered(
    "class_members",
    key("key"),
    key("code", ForeignKey("classes.code")),
    Column("form", Text, nullable=False),
    Column("rank", Integer, nullable=False, server_default="0"),  # place in its group of synonyms
    Index(None, "code"),
    few("class_members", "own", "source = 'user'"),
)

head_senses = layered(
    "head_senses",
    key("head"),
    key("code", ForeignKey("classes.code")),
    Column("form", Text),  # the head as typed, where that is not its key
    Column("rank", Integer, nullable=False, server_default="0"),  # among the senses that its source gives the head
)

sense_examples = layered(
    "sense_examples",
    key("head"),
    key("code", ForeignKey("classes.code")),
    key("key"),
    Column("form", Text),  # as typed, where that is not its key
    Column("frequency", Integer, nullable=False, server_default="1"),
)

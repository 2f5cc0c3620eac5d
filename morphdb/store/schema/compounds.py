"""What the compound analyzer and the semantic classifier know."""

from sqlalchemy import Column, Float, ForeignKey, Index, Integer, Table, Text

from morphdb.store.schema.base import key, layered, metadata, one_of, source

affixes = layered(
    "affixes",
    key("key"),
    key("position"),
    key("category"),  # as a morpheme
    Column("form", Text, nullable=False),
    Column("makes", Text),  # the usual category of the whole word
    Column("rank", Integer, nullable=False, server_default="0"),  # among the affix's categories
    Column("productivity", Integer),  # word types in the corpus
    one_of("position", "prefix", "infix", "suffix"),
)

associations = layered(
    "associations",
    key("morpheme"),
    key("position"),
    key("category"),
    Column("strength", Float, nullable=False),
)

categorical_rules = layered(
    "categorical_rules",
    key("category"),
    key("parts"),  # the morphemes' categories, joined by +
    Column("probability", Float, nullable=False),
)

labelled_compounds = layered(
    "labelled_compounds",
    key("key"),
    Column("parts", Text),
    Column("category", Text),
    Column("relation", Text),
)

classes = Table(
    "classes",
    metadata,
    key("code"),
    Column("parent", Text, ForeignKey("classes.code", deferrable=True, initially="DEFERRED")),
    Column("label", Text),
    source(),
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
)

head_senses = layered(
    "head_senses",
    key("head"),
    key("code", ForeignKey("classes.code")),
    Column("rank", Integer, nullable=False, server_default="0"),
)

sense_examples = layered(
    "sense_examples",
    key("head"),
    key("code", ForeignKey("classes.code")),
    key("key"),
    Column("frequency", Integer, nullable=False, server_default="1"),
)

"""What the compound analyzer knows."""

from sqlalchemy import Column, Float, Integer, Text

from morphdb.store.schema.base import key, layered, one_of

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

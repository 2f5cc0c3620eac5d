"""What the compound analyzer knows."""

from sqlalchemy import Column, Float, Integer, Text

from morphdb.store.schema.base import flag, key, layered, one_of

affixes = layered(
    "affixes",
    key("key"),
    key("position"),
    key("category"),  # as a morpheme
    Column("form", Text, nullable=False),
    Column("makes", Text),  # the usual category of the whole word
    Column("rank", Integer, nullable=False, server_default="0"),  # among the affix's categories
    Column("lists", Text),  # the rules' lists that it is on, between spaces; null where a source does not say
    flag("in_bulk"),  # the user imported it with a whole table, so it is no correction
    one_of("position", "prefix", "infix", "suffix", "root"),  # a root's categories hold anywhere in a word
)

# How many words a morpheme forms from another word.
productivity = layered(
    "productivity",
    key("key"),
    key("position"),
    Column("in_corpus", Integer, nullable=False),
    Column("in_lexicon", Integer, nullable=False),  # only those that have no other cut
)

associations = layered(
    "associations",
    key("morpheme"),  # empty for the prior: the strength is then log P(category)
    key("position"),
    key("category"),
    Column("strength", Float, nullable=False),  # mutual information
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
    Column("parts", Text),  # joined by +
    Column("category", Text),
    Column("relation", Text),  # none for a word that is left whole
)

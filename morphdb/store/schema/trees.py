"""Word structures, the word lists that rules read, and segmentation standards."""

from sqlalchemy import Column, Float, ForeignKey, Integer, Table, Text

from morphdb.store.schema.base import key, layered, metadata, source

structures = layered(
    "structures",
    key("key"),
    Column("type", Text, nullable=False),  # the rule's name
    Column("segs", Text, nullable=False),  # the parts, joined by _
)

word_lists = layered("word_lists", key("list"), key("key"), Column("value", Text))

profiles = Table("profiles", metadata, key("name"), Column("description", Text), source())

profile_parameters = layered(
    "profile_parameters",
    key("profile", ForeignKey("profiles.name", ondelete="CASCADE")),
    key("rule"),
    key("scope"),  # empty for the whole rule, else the affix or word that is an exception
    Column("value", Text, nullable=False),  # split, join, keep, or a threshold on cohesion
    Column("probability", Float),  # of being one word, where the value was fitted
    Column("seen", Integer),  # the cases that it was fitted on
)

"""Known-right answers and words waiting for review."""

from sqlalchemy import Column, Float, Integer, Table, Text

from morphdb.store.schema.base import key, metadata, one_of

pins = Table(
    "pins",
    metadata,
    key("text"),
    key("kind"),
    key("profile"),  # empty for the default one, and for an analysis
    Column("key", Text, nullable=False),  # the folded text, for finding the pins that an edit may touch
    Column("expected", Text, nullable=False),  # words between spaces, or morphemes joined by +
    Column("category", Text),  # this and the next two: what an analysis must also say
    Column("relation", Text),
    Column("semantic_class", Text),
    one_of("kind", "segmentation", "analysis"),
)

candidates = Table(
    "candidates",
    metadata,
    key("key"),
    Column("form", Text, nullable=False),
    Column("state", Text, nullable=False),
    Column("score", Float, nullable=False),
    Column("frequency", Integer, nullable=False),
    Column("proposal", Text, nullable=False),  # JSON
    one_of("state", "pending", "accepted", "rejected"),
)

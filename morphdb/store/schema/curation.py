"""Known-right answers and words waiting for review."""

from sqlalchemy import Column, Float, Integer, Table, Text

from morphdb.store.schema.base import key, metadata, one_of

pins = Table(
    "pins",
    metadata,
    key("text"),
    key("kind"),
    key("profile"),
    Column("expected", Text, nullable=False),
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

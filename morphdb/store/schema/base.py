"""The metadata, the sources, and the shape that all tables of knowledge share."""

from typing import Any

from sqlalchemy import Boolean, CheckConstraint, Column, ForeignKey, Index, Integer, MetaData, Table, Text, false, text
from sqlalchemy.schema import SchemaItem

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
    }
)


def key(name: str, *items: SchemaItem) -> Column[Any]:
    """A text column that is part of the primary key."""
    return Column(name, Text, *items, primary_key=True)


def flag(name: str) -> Column[Any]:
    return Column(name, Boolean, nullable=False, server_default=false())


def source(primary_key: bool = False) -> Column[Any]:
    target = ForeignKey("sources.name", ondelete="CASCADE")
    return Column("source", Text, target, primary_key=primary_key, nullable=False)


def one_of(column: str, *values: str) -> CheckConstraint:
    return CheckConstraint(f"{column} IN ({', '.join(map(repr, values))})", name=column, info={column: values})


def few(table: str, name: str, condition: str) -> Index:
    """An index of the few rows that meet a condition, so that finding them does not slow down as the file grows."""
    return Index(f"ix_{table}_{name}", "key", sqlite_where=text(condition))


def layered(name: str, *items: SchemaItem) -> Table:
    """A table in which each source may have its own row for a key, and the highest ranked one counts.

    The user's row outranks all. With `removed` set it hides the others, so a removal survives re-import.
    """
    everything = (*items, source(primary_key=True), flag("removed"))
    columns_first = sorted(everything, key=lambda item: not isinstance(item, Column))
    return Table(name, metadata, *columns_first, sqlite_with_rowid=False)


sources = Table(
    "sources",
    metadata,
    key("name"),
    Column("kind", Text, nullable=False),
    Column("rank", Integer, nullable=False),  # the higher wins
    Column("version", Text),
    Column("credit", Text),
    Column("terms", Text),
    Column("size", Integer),  # the running words behind its frequencies; if null, their sum
    Column("sharing", Text),  # open or restricted: whether it may be passed on; null where nobody has said
    one_of("kind", "user", "imported", "starter", "derived"),
)

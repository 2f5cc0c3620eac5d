"""Plain readings of any one table. Keywords are values that its columns must have."""

from collections.abc import Iterable, Sequence
from typing import Any

from sqlalchemy import Column, Table, func, or_, select, true

from morphdb.store import jsons, precedence, sql
from morphdb.store.file.handle import Store
from morphdb.store.sql import Condition

Columns = Sequence[Column[Any]]


def stored(
    store: Store,
    columns: Columns,
    /,
    *conditions: Condition,
    order: Sequence[Condition] = (),
    limit: int = -1,
    offset: int = 0,
    **where: Any,
) -> list[Any]:
    """Rows as they are stored, outranked ones and removals too: in `order`, and then in key order."""
    rows = select(*columns).filter_by(**where).where(*conditions)
    return sql.rows(store, rows.order_by(*order, *columns[0].table.primary_key).limit(limit).offset(offset))


def in_force(store: Store, columns: Columns, /, *conditions: Condition, **options: Any) -> list[Any]:
    """Like `stored`, but only the rows that count."""
    return stored(store, columns, *conditions, precedence.in_force(columns[0].table), **options)


def of_source(store: Store, source: str, columns: Columns, /, **where: Any) -> list[Any]:
    """What one source says, without its removals."""
    table = columns[0].table
    rows = select(*columns).filter_by(source=source, **where)
    return sql.rows(store, rows.where(~table.c.removed) if "removed" in table.c else rows)


def of_words(store: Store, source: str, columns: Columns, keys: Iterable[str] | None) -> list[Any]:
    """A source's rows about some words, or about all, removals too."""
    c = columns[0].table.c
    if keys is None:
        return sql.rows(store, select(*columns).where(c.source == source))
    rows = select(*columns).where(c.key.in_(sql.listed("keys")), sql.unindexed(c.source) == source)
    return sql.rows(store, rows, keys=jsons.array(keys))


def count(store: Store, table: Table, /, **where: Any) -> int:
    return int(sql.value(store, select(func.count()).select_from(table).filter_by(**where)))


def containing(text: str, *columns: Condition) -> Condition:
    """Whether one of the columns holds a text, in any letter case."""
    return or_(*(sql.holds(func.lower(column), func.lower(text)) for column in columns)) if text else true()

"""Reading layered tables: for each key the row of the highest ranked source counts, unless it is a removal.

Table and column names come from the code, never from users; values are always bound.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from morphdb.store.connection import Store


def quoted(columns: Iterable[str]) -> str:
    return ", ".join(f'"{name}"' for name in columns)


def equal(columns: Iterable[str], alias: str = "") -> str:
    """A condition that compares each column with the named parameter of the same name."""
    return " AND ".join(f'{alias}"{name}" IS :{name}' for name in columns) or "true"


def key_columns(store: Store, table: str) -> list[str]:
    def load() -> list[str]:
        return [row[1] for row in sorted(store.query(f"PRAGMA table_info({table})"), key=lambda r: r[5]) if row[5]]

    return store.cached(f"key of {table}", (), load)


def in_force(store: Store, table: str) -> str:
    """A condition that holds for the rows of `table AS t` that count."""
    return store.cached(f"in force in {table}", (), lambda: _in_force(store, table))


def _in_force(store: Store, table: str) -> str:
    same = " AND ".join(f'o."{name}" = t."{name}"' for name in key_columns(store, table) if name != "source")
    rank = "(SELECT rank FROM sources WHERE name = {}.source)"
    return f"""NOT t.removed AND NOT EXISTS (SELECT 1 FROM {table} o WHERE {same} AND o.source != t.source
        AND ({rank.format("o")}, o.source) > ({rank.format("t")}, t.source))"""


def select(store: Store, table: str, columns: Sequence[str], **where: Any) -> list[Any]:
    """Tuples of the rows that count, in key order."""
    order = quoted(key_columns(store, table))
    sql = f"SELECT {quoted(columns)} FROM {table} t WHERE {equal(where)} AND {in_force(store, table)} ORDER BY {order}"
    return store.query(sql, where)


def rows(store: Store, table: str, **where: Any) -> list[dict[str, Any]]:
    """The rows that count, whole and in key order."""
    return page(store, table, where=where)


def page(
    store: Store,
    table: str,
    *,
    where: dict[str, Any] | None = None,
    containing: str = "",
    within: Sequence[str] = (),
    order: str = "",
    limit: int = -1,
    offset: int = 0,
) -> list[dict[str, Any]]:
    """Some of the rows that count: those equal to `where` that have `containing` in a column of `within`."""
    conditions = [equal(where or ()), in_force(store, table)]
    if containing:
        conditions.insert(1, "(" + " OR ".join(f'instr(lower("{name}"), lower(:_text))' for name in within) + ")")
    order = ", ".join(filter(None, [order, quoted(key_columns(store, table))]))
    sql = f"SELECT * FROM {table} t WHERE {' AND '.join(conditions)} ORDER BY {order} LIMIT :_limit OFFSET :_offset"
    return store.records(sql, {**(where or {}), "_text": containing, "_limit": limit, "_offset": offset})


def stored(store: Store, table: str, **where: Any) -> list[dict[str, Any]]:
    """Rows of any table as they are stored: outranked ones and removals too."""
    order = quoted(key_columns(store, table))
    return store.records(f"SELECT * FROM {table} WHERE {equal(where)} ORDER BY {order}", where)


def count(store: Store, table: str, **where: Any) -> int:
    return int(store.value(f"SELECT count(*) FROM {table} WHERE {equal(where)}", where))


def setting(store: Store, name: str) -> str | None:
    value: str | None = store.value("SELECT value FROM settings WHERE name = ?", (name,))
    return value


def table_names() -> list[str]:
    """The tables that hold content, as opposed to the bookkeeping of changes and formats."""
    from morphdb.store.schema import metadata
    from morphdb.store.schema.history import BOOKKEEPING

    return [table.name for table in metadata.sorted_tables if table.name not in BOOKKEEPING]

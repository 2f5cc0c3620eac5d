"""The one edit path: a transaction whose every row change is recorded, so that it can be undone."""

import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import cache
from itertools import chain, islice
from typing import Any

from sqlalchemy import Float, LargeBinary, Table

from morphdb.errors import InputError, NotFoundError, ReadOnlyError
from morphdb.results.lexicon import Change
from morphdb.store import layers
from morphdb.store.connection import LEASE, USER, Parameters, Store
from morphdb.store.schema import metadata
from morphdb.store.schema.history import BOOKKEEPING

# A change to a row of these tables is a change to the word in its `key`.
WORD_TABLES = ("entries", "categories", "structures", "class_members")
_BATCH = 200  # rows


class Edit:
    """Writes rows inside an open change. Table and column names come from the code, never from users."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self.summary = ""  # may be set once the outcome is known
        self.change: Change | None = None  # set on leaving, unless nothing changed

    def run(self, table: str, sql: str, rows: Iterable[Parameters]) -> int:
        """Runs a statement on `table` once for each row of parameters; for the store's own modules."""
        connection = self.store.connection
        assert connection.written is not None
        connection.written |= _with_dependents(table)
        with self.store.guarded():
            return connection.executemany(sql, rows).rowcount

    def put_many(self, table: str, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> int:
        """Inserts rows, or updates these columns where the primary key exists. Returns how many changed."""
        changed, remaining = 0, iter(rows)
        # Under the history triggers, a statement of many rows takes half the time of as many statements.
        while len(batch := list(islice(remaining, _BATCH))) == _BATCH:
            changed += self.run(table, _upsert(table, tuple(columns), _BATCH), [list(chain.from_iterable(batch))])
        return changed + self.run(table, _upsert(table, tuple(columns), 1), batch)

    def put(self, table: str, **row: Any) -> int:
        return self.put_many(table, list(row), [list(row.values())])

    def delete(self, table: str, **where: Any) -> int:
        return self.run(table, f"DELETE FROM {table} WHERE {layers.equal(where)}", [where])

    def replace_source(self, table: str, source: str, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> int:
        """Makes these rows all that a source has in a table, writing only the difference."""
        keys = [name for name in layers.key_columns(self.store, table) if name != "source"]
        places = [columns.index(name) for name in keys]
        wanted = {tuple([row[place] for place in places]): (*row, source) for row in rows}
        held = self.store.query(f"SELECT {layers.quoted(keys)} FROM {table} WHERE source = ?", (source,))
        stale = ({"source": source, **dict(zip(keys, key, strict=True))} for key in held if key not in wanted)
        gone = self.run(table, f"DELETE FROM {table} WHERE {layers.equal([*keys, 'source'])}", stale)
        # In key order, so that the pages of the table fill up.
        return gone + self.put_many(table, [*columns, "source"], (wanted[key] for key in sorted(wanted)))

    def put_mine(self, table: str, **row: Any) -> int:
        """Writes the user's own row of a layered table, which outranks every source."""
        return self.put(table, **row, source=USER, removed=False)

    def hide(self, table: str, **where: Any) -> int:
        """Removes the matching rows of a layered table for good: also where a source has or regains them."""
        rows = layers.rows(self.store, table, **where)
        for row in rows:
            self.put(table, **(row | {"source": USER, "removed": True}))
        return len(rows)

    def hide_existing(self, table: str, what: str, **where: Any) -> None:
        if not self.hide(table, **where):
            raise NotFoundError(f"there is no {what}")


@contextmanager
def transaction(store: Store, keep: bool = True) -> Iterator[Edit]:
    """A write transaction. With `keep` off it is rolled back at the end, having shown what it would do."""
    if store.readonly:
        raise ReadOnlyError(f"{store.path} is open read-only")
    connection = store.connection
    if connection.in_transaction:
        raise InputError("undo and redo cannot be part of another change")
    store.query("BEGIN IMMEDIATE")
    connection.written, connection.drafts = set(), {}
    store.editing = True
    try:
        try:
            yield Edit(store)
        finally:
            store.editing = False  # while the lock is held, or this could overwrite the next writer's True
        if keep:
            store.query("COMMIT")
            time.sleep(LEASE)
    finally:
        connection.written, connection.drafts = None, {}
        with store.guarded():
            connection.rollback()


@contextmanager
def edit(store: Store, summary: str, subject: str | None = None, dry_run: bool = False) -> Iterator[Edit]:
    """One undoable change. Inside it, this thread's queries and analyses already see what was written.

    An edit opened inside another becomes part of the outer one. One that changes nothing leaves no record.
    """
    if store.connection.written is not None:
        with _savepoint(store, keep=not dry_run):
            yield Edit(store)
        return
    prepare_recording(store)
    with transaction(store, keep=not dry_run) as open_edit:
        open_edit.summary = summary
        now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        sql = "INSERT INTO changes (time, summary, subject, state) VALUES (?, '', ?, 'done') RETURNING id"
        change_id = store.value(sql, (now, subject))
        with recording(store, change_id):
            yield open_edit
        if not store.query("SELECT 1 FROM change_steps WHERE change_id = ? LIMIT 1", (change_id,)):
            store.query("DELETE FROM changes WHERE id = ?", (change_id,))
            return
        store.query("UPDATE changes SET summary = ? WHERE id = ?", (open_edit.summary, change_id))
        store.query("DELETE FROM change_steps WHERE change_id IN (SELECT id FROM changes WHERE state = 'undone')")
        store.query("UPDATE changes SET state = 'abandoned' WHERE state = 'undone'")
        open_edit.change = Change(change_id, now, open_edit.summary, "done")


@contextmanager
def _savepoint(store: Store, keep: bool) -> Iterator[None]:
    """Lets an edit inside another fail, or be a dry run, without a trace in the outer one."""
    connection, finished = store.connection, False
    store.query("SAVEPOINT inner_edit")
    try:
        yield
        finished = True
    finally:
        if connection.in_transaction:  # a full disk ends the whole transaction
            if not (finished and keep):
                store.query("ROLLBACK TO inner_edit")
                connection.drafts.clear()
            store.query("RELEASE inner_edit")


@contextmanager
def unrecorded(store: Store) -> Iterator[Edit]:
    """Fills a new file, whose first content is not history."""
    with transaction(store) as open_edit:
        yield open_edit
        _advance(store, store.connection.written or ())


@contextmanager
def recording(store: Store, change_id: int) -> Iterator[None]:
    """Files the steps that reverse what is written meanwhile under a change, and tells readers of it."""
    revision = store.value("SELECT coalesce(max(revision), 0) + 1 FROM revisions")
    store.query("INSERT INTO temp.open_change VALUES (?, ?)", (change_id, revision))
    yield
    store.query("DELETE FROM temp.open_change")
    tables = store.query("SELECT DISTINCT table_name FROM change_steps WHERE change_id = ?", (change_id,))
    _advance(store, [table for (table,) in tables])


def _advance(store: Store, tables: Iterable[str]) -> None:
    revision = store.value("SELECT coalesce(max(revision), 0) + 1 FROM revisions")
    for table in sorted(tables):
        store.query("INSERT OR REPLACE INTO revisions VALUES (?, ?)", (table, revision))


def prepare_recording(store: Store) -> None:
    """Creates the triggers that record steps. They are temporary: the file itself holds no code."""
    connection = store.connection
    if connection.records_steps or store.readonly:
        return
    script = ["PRAGMA temp_store=MEMORY", "CREATE TEMP TABLE IF NOT EXISTS open_change (id, revision)"]
    for table in metadata.tables.values():
        if table.name not in BOOKKEEPING:
            script += [_trigger(table, event) for event in ("insert", "update", "delete")]
    with store.guarded():
        connection.executescript(";\n".join(script))
    connection.records_steps = True


def _trigger(table: Table, event: str) -> str:
    row = "new" if event == "insert" else "old"
    action = {"insert": "delete", "delete": "insert", "update": "update"}[event]
    fields, data = [], "NULL"
    for column in table.primary_key if event == "insert" else table.columns:
        value = f'{row}."{column.name}"'
        if isinstance(column.type, LargeBinary):
            data = value
            continue
        if isinstance(column.type, Float):  # JSON's own rendering drops the last digits
            value = f"json(iif({value} IS NULL, 'null', printf('%!.20e', {value})))"
        fields.append(f"'{column.name}', {value}")
    body = f"""INSERT INTO change_steps (change_id, table_name, action, row, data)
        SELECT id, '{table.name}', '{action}', json_object({", ".join(fields)}), {data} FROM open_change;"""
    if table.name in WORD_TABLES:
        body += f"""INSERT INTO touched_words SELECT {row}.key, revision FROM open_change WHERE true
            ON CONFLICT (key) DO UPDATE SET revision = excluded.revision WHERE revision != excluded.revision;"""
    return f"CREATE TEMP TRIGGER IF NOT EXISTS {table.name}_{event} AFTER {event} ON main.{table.name} BEGIN {body} END"


@cache
def _upsert(table: str, columns: tuple[str, ...], rows: int) -> str:
    definition = metadata.tables[table]
    keys = [column.name for column in definition.primary_key]
    values = [f'"{definition.columns[name].name}"' for name in columns if name not in keys]
    row = f"({', '.join('?' * len(columns))})"
    sql = f"INSERT INTO {table} ({layers.quoted(columns)}) VALUES {', '.join([row] * rows)}"
    sql += f" ON CONFLICT ({layers.quoted(keys)}) DO "
    if not values:
        return sql + "NOTHING"
    assignments = ", ".join(f"{name} = excluded.{name}" for name in values)
    return sql + f"UPDATE SET {assignments} WHERE " + " OR ".join(f"{name} IS NOT excluded.{name}" for name in values)


@cache
def _with_dependents(table: str) -> frozenset[str]:
    """The table, and those that a deletion from it cascades into."""
    found = {table}
    for other in metadata.sorted_tables:
        if any(key.ondelete and key.column.table.name in found for key in other.foreign_keys):
            found.add(other.name)
    return frozenset(found)

"""The one edit path: a transaction whose every row change is recorded, so that it can be undone."""

import getpass
import os
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import cache
from itertools import chain, count, islice
from operator import itemgetter
from typing import Any

from sqlalchemy import Column, Delete, Table, Update, bindparam, delete, literal_column, or_, select, update
from sqlalchemy.dialects.sqlite import insert

from morphdb.errors import InputError, NotFoundError, ReadOnlyError, StoreError
from morphdb.results.lexicon import Change
from morphdb.store import jsons, precedence, schema, sql
from morphdb.store.file import arrays
from morphdb.store.file.connection import Parameters
from morphdb.store.file.handle import Store
from morphdb.store.history import tracking, triggers
from morphdb.store.history.watching import Reach, Unwatched
from morphdb.store.names import USER

Columns = Sequence[Column[Any]]  # of one table
Rows = Iterable[Sequence[Any]]

_BATCH = 200  # rows
_drafts = count(-1, -1)  # revisions of uncommitted content, which no saved one can equal

# Where the user's removals outlast that of their word, since training would bring the rows back.
_KEEP_MARKS = (
    schema.structures,
    schema.class_members,
    schema.labelled_compounds,
    schema.sense_examples,
    schema.english_words,
)

_CHANGES, _STEPS = schema.changes, schema.change_steps
_NEW_CHANGE = (
    insert(_CHANGES)
    .values(time=bindparam("now"), summary="", subject=bindparam("about"), state="done", author=bindparam("who"))
    .values(stamp=bindparam("own"))
    .returning(_CHANGES.c.id)
)
_THIS, _UNDONE = _CHANGES.c.id == bindparam("change"), _CHANGES.c.state == "undone"
_CLOSING = (
    update(_CHANGES).where(_THIS).values(summary=bindparam("text")),
    delete(_STEPS).where(_STEPS.c.change_id.in_(select(_CHANGES.c.id).where(_UNDONE))),
    update(_CHANGES).where(_UNDONE).values(state="abandoned"),
)
_CHANGED_TABLES = select(_STEPS.c.table_name).distinct().where(_STEPS.c.change_id == bindparam("change"))


class Edit:
    """Writes rows inside an open change."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self.summary = ""  # may be set once the outcome is known
        self.change: Change | None = None  # set on leaving, unless nothing changed

    def _write(self, table: Table, text: str, rows: Iterable[Parameters]) -> int:
        connection = self.store.connection
        assert connection.written is not None
        try:
            return connection.run_many(text, rows)
        finally:
            connection.written.update(dict.fromkeys(_with_dependents(table), next(_drafts)))

    def run(self, statement: Update | Delete, rows: Iterable[Mapping[str, Any]] = ({},)) -> int:
        """Runs a statement once for each row of parameters. Returns how many rows changed."""
        assert isinstance(statement.table, Table)
        text, values = sql.compiled(statement)
        return self._write(statement.table, text, ({**values, **row} for row in rows))

    def put_many(self, columns: Columns, rows: Rows) -> int:
        """Inserts rows, or updates these columns where the primary key exists. Returns how many changed."""
        table, names = columns[0].table, [column.name for column in columns]
        ordered = tuple(column.name for column in table.c if column.name in names)
        changed, remaining = 0, iter(rows) if [*ordered] == names else map(itemgetter(*map(names.index, ordered)), rows)
        # Under the history triggers, a statement of many rows takes half the time of as many statements.
        while len(batch := list(islice(remaining, _BATCH))) == _BATCH:
            changed += self._write(table, _upsert(table, ordered, _BATCH), [list(chain.from_iterable(batch))])
        return changed + (self._write(table, _upsert(table, ordered, 1), batch) if batch else 0)

    def put(self, table: Table, /, **row: Any) -> int:
        return self.put_many([table.c[name] for name in row], [list(row.values())])

    def put_mine(self, table: Table, /, **row: Any) -> int:
        """Writes the user's own row of a layered table, which outranks every source."""
        return self.put(table, **row, source=USER, removed=False)

    def delete(self, table: Table, /, **where: Any) -> int:
        return self.run(_deletion(table, tuple(where)), [where])

    def delete_many(self, columns: Columns, rows: Rows) -> int:
        names = tuple(column.name for column in columns)
        return self.run(_deletion(columns[0].table, names), (dict(zip(names, row, strict=True)) for row in rows))

    def replace_source(self, source: str, columns: Columns, rows: Rows) -> int:
        """Makes these rows all that a source has in a table, writing only the difference."""
        owner = columns[0].table.c.source
        keys = [column for column in owner.table.primary_key if column is not owner]
        places = [[each.name for each in columns].index(column.name) for column in keys]
        wanted = {tuple([row[place] for place in places]): (*row, source) for row in rows}
        held = sql.rows(self.store, select(*keys).where(owner == source))
        gone = self.delete_many([*keys, owner], [(*key, source) for key in held if key not in wanted])
        # In key order, so that the pages of the table fill up.
        return gone + self.put_many([*columns, owner], (wanted[key] for key in sorted(wanted)))

    def hide(self, table: Table, /, *conditions: sql.Condition, **where: Any) -> int:
        """Removes the matching rows of a layered table for good: also where a source has or regains them."""
        kept = [column for column in table.c if column not in {table.c.source, table.c.removed}]
        found = sql.rows(self.store, select(*kept).filter_by(**where).where(*conditions, precedence.stands(table)))
        self.put_many([*kept, table.c.source, table.c.removed], [(*row, USER, True) for row in found])
        return len(found)

    def hide_existing(self, table: Table, what: str, /, **where: Any) -> None:
        if not self.hide(table, **where):
            raise NotFoundError(f"there is no {what}")

    def remove_word(self, word: str) -> None:
        """Leaves a mark that hides the word in every source, and drops what the user had said of it."""
        key = self.store.fold(word)
        blank = {column.name: None for column in schema.entries.c if column.nullable}
        self.put(schema.entries, key=key, source=USER, form=word, forced=False, apart=False, removed=True, **blank)
        for table in precedence.ABOUT_WORDS:
            if table is not schema.entries:
                self.delete(table, key=key, source=USER, **({"removed": False} if table in _KEEP_MARKS else {}))

    def defer_references(self) -> None:
        """Lets rows arrive before those that they refer to. The commit checks them."""
        self.store.connection.run("PRAGMA defer_foreign_keys=ON")

    def save_model(self, name: str, parts: Mapping[str, Any]) -> None:
        """Replaces a model. A part is a string, or anything with the buffer protocol."""
        table = schema.models
        self.run(
            delete(table).where(table.c.name == name, table.c.part.not_in(sql.listed("parts"))),
            [{"parts": jsons.array(parts)}],
        )
        self.put_many(list(table.c), [(name, part, *arrays.encoded(value)) for part, value in parts.items()])


@contextmanager
def transaction(store: Store, keep: bool = True, recorded: bool = True) -> Iterator[Edit]:
    """A write transaction. With `keep` off it is rolled back at the end, having shown what it would do."""
    if store.readonly:
        raise ReadOnlyError(f"{store.path} is open read-only")
    if store.connection.in_transaction:
        raise InputError("undo and redo cannot be part of another change")
    _refuse_another_file(store)
    file, connection = store.file, store.connection
    if recorded:
        triggers.prepare(connection)
    connection.run("BEGIN IMMEDIATE")
    connection.written, connection.drafts, connection.watch = {}, {}, store.new_watch(store)
    file.editing = True
    try:
        try:
            _refuse_another_file(store)  # it may have waited for the very job that replaced it
            yield Edit(store)
        finally:
            file.editing = False  # while the lock is held, or this could overwrite the next writer's True
        if keep:
            _refuse_another_file(store)
            file.commit()
    finally:
        connection.written, connection.drafts, connection.watch = None, {}, Unwatched(store)
        connection.end()


def _refuse_another_file(store: Store) -> None:
    if not store.is_in_place():
        event = "replaced by another file" if store.path.exists() else "moved or deleted"
        raise StoreError(
            f"{store.path} has been {event} since it was opened; nothing was changed. Open it again to edit"
        )


@contextmanager
def edit(
    store: Store, summary: str, subject: str | None = None, dry_run: bool = False, reach: Reach = None
) -> Iterator[Edit]:
    """One undoable change. Inside it, this thread's queries and analyses already see what was written.

    An edit opened inside another becomes part of the outer one. One that changes nothing leaves no record.
    The pins within `reach` are run before and after it, and the change names those that it broke.
    """
    if store.connection.written is not None:
        store.connection.watch.cover(reach)
        with _savepoint(store, keep=not dry_run):
            yield Edit(store)
        return
    with transaction(store, keep=not dry_run) as open_edit:
        open_edit.summary = summary
        now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        author, watch = _author(), store.connection.watch
        change_id = sql.value(store, _NEW_CHANGE, now=now, about=subject, who=author, own=tracking.begin(store))
        watch.cover(reach)
        with recording(open_edit, change_id) as changed:
            yield open_edit
            tracking.record(open_edit)
        # What a merge or an import has only learned of the past is kept, but is nothing to undo.
        if not (store.connection.settles or set(changed) - {table.name for table in schema.PROVENANCE}):
            open_edit.delete(_CHANGES, id=change_id)
            return
        for statement in _CLOSING:
            sql.rows(store, statement, change=change_id, text=open_edit.summary)
        open_edit.change = Change(change_id, now, open_edit.summary, "done").having(author, watch.broken())


def _author() -> str | None:
    try:
        name = os.environ.get("MORPHDB_AUTHOR", "").strip() or getpass.getuser()
    except (OSError, KeyError, ImportError):  # an account without a name, as in many containers
        return None
    return " ".join(name.encode(errors="replace").decode().split())


@contextmanager
def _savepoint(store: Store, keep: bool) -> Iterator[None]:
    """Lets an edit inside another fail, or be a dry run, without a trace in the outer one."""
    connection, finished = store.connection, False
    account = connection.tracked, connection.settles
    connection.run("SAVEPOINT inner_edit")
    try:
        yield
        finished = True
    finally:
        if connection.in_transaction:  # a full disk ends the whole transaction
            if not (finished and keep):
                connection.run("ROLLBACK TO inner_edit")
                connection.drafts.clear()
                connection.tracked, connection.settles = account
            connection.run("RELEASE inner_edit")


@contextmanager
def unrecorded(store: Store) -> Iterator[Edit]:
    """Fills a new file, whose first content is not history."""
    with transaction(store, recorded=False) as open_edit:
        yield open_edit
        _advance(open_edit, list(store.connection.written or ()), _next_revision(store))


@contextmanager
def recording(edit: Edit, change_id: int) -> Iterator[list[str]]:
    """Files the steps that reverse what is written meanwhile under a change, and tells readers of it.

    The list that it yields ends up with the names of the tables that changed.
    """
    revision, changed = _next_revision(edit.store), list[str]()
    edit.put(triggers.OPEN_CHANGE, id=change_id, revision=revision)
    yield changed
    edit.delete(triggers.OPEN_CHANGE)
    changed += sql.column(edit.store, _CHANGED_TABLES, change=change_id)
    if changed:
        _advance(edit, changed, revision)


def _next_revision(store: Store) -> int:
    """The time in microseconds, so that two files that part ways share no later revision."""
    return max(time.time_ns() // 1000, max(store.file.renew().values(), default=0) + 1)


def _advance(edit: Edit, tables: Iterable[str], revision: int) -> None:
    edit.put(schema.stamps, revision=revision)
    edit.put_many(list(schema.revisions.c), [(table, revision) for table in tables])


@cache
def _upsert(table: Table, names: tuple[str, ...], rows: int) -> str:
    """With a question mark for each value. The names are in the table's order."""
    row: dict[str, Any] = dict.fromkeys(names, literal_column("?"))
    statement, keys = insert(table).values([row] * rows), list(table.primary_key)
    new = {name: statement.excluded[name] for name in names if not table.c[name].primary_key}
    if not new:
        return sql.compiled(statement.on_conflict_do_nothing(keys))[0]
    differs = or_(*(table.c[name].is_distinct_from(value) for name, value in new.items()))
    return sql.compiled(statement.on_conflict_do_update(keys, set_=new, where=differs))[0]


@cache
def _deletion(table: Table, names: tuple[str, ...]) -> Delete:
    return delete(table).where(*(table.c[name].is_not_distinct_from(bindparam(name)) for name in names))


@cache
def _with_dependents(table: Table) -> frozenset[str]:
    """The table, and those that a deletion from it cascades into."""
    found = {table}
    for other in schema.metadata.sorted_tables:
        if any(key.ondelete and key.column.table in found for key in other.foreign_keys):
            found.add(other)
    return frozenset(each.name for each in found)

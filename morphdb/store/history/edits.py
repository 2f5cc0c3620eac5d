"""The one edit path: a transaction whose every row change is recorded, so that it can be undone."""

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from copy import copy
from datetime import UTC, datetime
from typing import cast

from sqlalchemy import bindparam, select, update
from sqlalchemy.dialects.sqlite import insert

from morphdb.errors import InputError, ReadOnlyError, StoreError
from morphdb.results.entries import Change
from morphdb.store import schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history import authors, forgetting, tracking, triggers, versions
from morphdb.store.history.writing import Columns, Edit
from morphdb.store.watching import Reach

__all__ = ["Columns", "Edit", "current", "edit", "next_revision", "recording", "transaction", "unrecorded"]

_CHANGES, _STEPS = schema.changes, schema.change_steps
_NEW_CHANGE = (
    insert(_CHANGES)
    .values(time=bindparam("now"), summary="", subject=bindparam("about"), state="done", author=bindparam("who"))
    .values(uid=bindparam("own"))
    .returning(_CHANGES.c.id)
)
_THIS = _CHANGES.c.id == bindparam("change")
_CLOSING = (
    update(_CHANGES)
    .where(_THIS)
    .values(summary=bindparam("text"), is_merge=bindparam("merges"), words=bindparam("keys"))
)
_CHANGED_TABLES = select(_STEPS.c.table_name).distinct().where(_STEPS.c.change_id == bindparam("change"))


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
    file.editing = True
    try:
        try:
            connection.edit = open_edit = Edit(store)
            _refuse_another_file(store)  # it may have waited for the very job that replaced it
            yield open_edit
        finally:
            file.editing = False  # while the lock is held, or this could overwrite the next writer's True
        if keep:
            _refuse_another_file(store)
            file.commit()
    finally:
        connection.edit = None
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
    if store.connection.edit is not None:
        current(store).watch.cover(reach)
        with _nested(current(store), keep=not dry_run) as inner:
            yield inner
        return
    with transaction(store, keep=not dry_run) as open_edit:
        open_edit.summary = summary
        now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        author, revision = authors.current_author(), next_revision(store)
        open_edit.uid = versions.new_uid(revision)
        change_id = sql.value(store, _NEW_CHANGE, now=now, about=subject, who=author, own=open_edit.uid)
        open_edit.change_id = change_id
        tracking.skip_steps(open_edit)
        open_edit.watch.cover(reach)
        with recording(open_edit, change_id, revision) as changed:
            yield open_edit
            tracking.record(open_edit)
        # Versions that a merge or an import brought are kept even if no value changed, but make no change to undo.
        if not (open_edit.resolves_conflict or set(changed) - {table.name for table in schema.PROVENANCE}):
            open_edit.delete(_CHANGES, id=change_id)
            return
        values = {
            "text": open_edit.summary,
            "merges": open_edit.is_merge,
            "keys": authors.edited_words(store, change_id),
        }
        sql.rows(store, _CLOSING, change=change_id, **values)
        forgetting.abandon_undone(store)
        open_edit.change = Change(change_id, now, open_edit.summary, "done", author, open_edit.watch.broken())


def current(store: Store) -> Edit:
    """The edit that this thread has open."""
    return cast(Edit, store.connection.edit)


@contextmanager
def _nested(outer: Edit, keep: bool) -> Iterator[Edit]:
    """Lets an edit inside another fail, or be a dry run, without a trace in the outer one."""
    connection, inner, finished = outer.store.connection, copy(outer), False
    connection.run("SAVEPOINT inner_edit")
    connection.edit = inner
    try:
        yield inner
        finished = True
    finally:
        connection.edit = outer
        if connection.in_transaction:  # a full disk ends the whole transaction
            if finished and keep:
                vars(outer).update(vars(inner), summary=outer.summary)
            else:
                connection.run("ROLLBACK TO inner_edit")
                outer.drafts.clear()
            connection.run("RELEASE inner_edit")


@contextmanager
def unrecorded(store: Store) -> Iterator[Edit]:
    """Fills a new file, whose first content is not history."""
    with transaction(store, recorded=False) as open_edit:
        yield open_edit
        _advance(open_edit, list(open_edit.written), next_revision(store))


@contextmanager
def recording(edit: Edit, change_id: int, revision: int) -> Iterator[list[str]]:
    """Files the steps that reverse what is written meanwhile under a change, and tells readers of it.

    The list that it yields ends up with the names of the tables that changed.
    """
    changed: list[str] = []
    edit.put(triggers.OPEN_CHANGE, id=change_id, revision=revision)
    yield changed
    edit.delete(triggers.OPEN_CHANGE)
    changed += sql.column(edit.store, _CHANGED_TABLES, change=change_id)
    if changed:
        _advance(edit, changed, revision)


def next_revision(store: Store) -> int:
    """The time in microseconds, so that two files that part ways share no later revision."""
    return max(time.time_ns() // 1000, max(store.file.renew().values(), default=0) + 1)


def _advance(edit: Edit, tables: Iterable[str], revision: int) -> None:
    edit.put(schema.past_revisions, revision=revision)
    edit.put_many(list(schema.revisions.c), [(table, revision) for table in tables])

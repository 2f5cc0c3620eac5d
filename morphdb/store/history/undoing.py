"""Undo and redo."""

import json
from itertools import groupby
from typing import Any

from sqlalchemy import Select, select, update

from morphdb.errors import NotFoundError, StoreError
from morphdb.results.entries import Change
from morphdb.store import schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history import bulk, edits, versions

_CHANGE, _STEP = schema.changes.c, schema.change_steps.c
_CHANGES = select(_CHANGE.id, _CHANGE.time, _CHANGE.summary, _CHANGE.state, _CHANGE.author)


def change(store: Store, number: int) -> Change:
    if not (found := _changes(store, _CHANGES.where(_CHANGE.id == number))):
        raise NotFoundError(f"there is no change {number}; `morphdb log` lists them")
    return found[0]


def _changes(store: Store, wanted: Select[Any]) -> list[Change]:
    return [Change(*fields) for fields in sql.rows(store, wanted)]


def undo(store: Store) -> Change:
    return _reverse(store, "undo", _CHANGES.where(_CHANGE.state == "done").order_by(_CHANGE.id.desc()), "undone")


def redo(store: Store) -> Change:
    return _reverse(store, "redo", _CHANGES.where(_CHANGE.state == "undone").order_by(_CHANGE.id), "done")


def _reverse(store: Store, verb: str, candidates: Select[Any], state: str) -> Change:
    with edits.transaction(store) as edit:
        if not (found := _changes(store, candidates.limit(1))):
            raise NotFoundError(f"there is nothing to {verb}")
        change, watch = found[0], edit.watch
        watch.cover(None)
        bulk.unfold(edit, change.id)
        recorded = select(_STEP.table_name, _STEP.action, _STEP.row, _STEP.data).where(_STEP.change_id == change.id)
        steps = sql.rows(store, recorded.order_by(_STEP.id.desc()))
        edit.delete(schema.change_steps, change_id=change.id)
        edit.defer_references()
        with edits.recording(edit, change.id, edits.next_revision(store)):
            for (table, action), group in groupby(steps, key=lambda step: step[:2]):
                write = edit.delete_many if action == "delete" else edit.put_many
                write(*decoded(store, table, [step[2:] for step in group]))
        edit.run(update(schema.changes).where(_CHANGE.id == change.id).values(state=state))
        if uid := sql.value(store, select(_CHANGE.uid).where(_CHANGE.id == change.id)):
            counts = {uid: versions.reversals(store).get(uid, 0) + 1}
            # A merge may have brought another copy's count, after which one more would say the wrong state.
            if bool(versions.undone(counts)) != (state == "undone"):
                counts[uid] += 1
            versions.put_reversals(edit, counts)
        return change._replace(state=state, broken=watch.broken())


def decoded(store: Store, name: str, steps: list[tuple[str, bytes | None]]) -> tuple[edits.Columns, list[list[Any]]]:
    """The columns and rows of steps. The file may be a stranger's, so their names are checked."""
    try:
        rows = [json.loads(row) if data is None else json.loads(row) | {"data": data} for row, data in steps]
        table = schema.metadata.tables[name]
        if any(column.name not in rows[0] for column in table.primary_key):
            raise KeyError(name)
        return [table.c[column] for column in rows[0]], [[row[column] for column in rows[0]] for row in rows]
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise StoreError(f"the history in {store.path} is damaged; nothing was changed") from error

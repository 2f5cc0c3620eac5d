"""The log of changes, undo and redo."""

import json
from itertools import groupby
from typing import Any

from morphdb.errors import NotFoundError, StoreError
from morphdb.results.lexicon import Change
from morphdb.store import layers
from morphdb.store.connection import Store

_CHANGES = "SELECT id, time, summary, state FROM changes"


def log(store: Store, limit: int, offset: int = 0, subject: str | None = None) -> list[Change]:
    """Changes, the newest first."""
    where = "" if subject is None else "WHERE subject = :subject"
    sql = f"{_CHANGES} {where} ORDER BY id DESC LIMIT :limit OFFSET :offset"
    return [Change(*row) for row in store.query(sql, {"subject": subject, "limit": limit, "offset": offset})]


def undo(store: Store) -> Change:
    return _reverse(store, "undo", "state = 'done' ORDER BY id DESC", "undone")


def redo(store: Store) -> Change:
    return _reverse(store, "redo", "state = 'undone' ORDER BY id", "done")


def _reverse(store: Store, verb: str, selection: str, state: str) -> Change:
    from morphdb.store import edits

    edits.prepare_recording(store)
    with edits.transaction(store) as edit:
        found = store.query(f"{_CHANGES} WHERE {selection} LIMIT 1")
        if not found:
            raise NotFoundError(f"there is nothing to {verb}")
        change = Change(*found[0])._replace(state=state)
        sql = "SELECT table_name, action, row, data FROM change_steps WHERE change_id = ? ORDER BY id DESC"
        steps = store.query(sql, (change.id,))
        store.query("DELETE FROM change_steps WHERE change_id = ?", (change.id,))
        store.query("PRAGMA defer_foreign_keys=ON")
        with edits.recording(store, change.id):
            for (table, action), group in groupby(steps, key=lambda step: step[:2]):
                rows = _rows(store, table, [step[2:] for step in group])
                if action == "delete":
                    edit.run(table, f"DELETE FROM {table} WHERE {layers.equal(rows[0])}", rows)
                else:
                    edit.put_many(table, list(rows[0]), (list(row.values()) for row in rows))
        store.query("UPDATE changes SET state = ? WHERE id = ?", (state, change.id))
    return change


def _rows(store: Store, table: str, steps: list[tuple[str, bytes | None]]) -> list[dict[str, Any]]:
    """Decodes steps. Their names go into SQL and the file may be a stranger's, so they are checked first."""
    from morphdb.store.schema import metadata

    try:
        rows = [json.loads(row) if data is None else json.loads(row) | {"data": data} for row, data in steps]
        definition = metadata.tables[table]
        if not set(definition.primary_key.columns.keys()) <= rows[0].keys() <= set(definition.columns.keys()):
            raise KeyError(table)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise StoreError(f"the history in {store.path} is damaged; nothing was changed") from error
    return rows

"""Inserts many new rows with one step in the history, since a step for each takes longer than the row itself."""

import json
from collections.abc import Sequence
from itertools import repeat
from typing import Any

from sqlalchemy import bindparam, func, select, true
from sqlalchemy.dialects.sqlite import insert as upsert

from morphdb.errors import StoreError
from morphdb.store import jsons, schema, sql
from morphdb.store.history import contents, triggers, units, versions
from morphdb.store.history.writing import Columns, Edit
from morphdb.store.names import USER

LEAST = 1000  # rows; for fewer, a step each costs little

Rows = Sequence[Sequence[Any]]

_STEP, _TOUCHED = schema.change_steps.c, schema.touched_words.c
_FOLDED = select(_STEP.id, _STEP.change_id, _STEP.table_name, _STEP.row).where(
    _STEP.change_id >= bindparam("first"), func.substr(_STEP.row, 1, 1) == "["
)
_TOUCH = upsert(schema.touched_words).from_select(
    list(_TOUCHED), sql.listed("keys").add_columns(bindparam("now")).where(true())
)
_NOW = _TOUCH.excluded.revision
_TOUCH = _TOUCH.on_conflict_do_update([_TOUCHED.key], set_={_TOUCHED.revision: _NOW}, where=_TOUCHED.revision != _NOW)


def insert(edit: Edit, source: str, columns: Columns, rows: Rows) -> None:
    """Inserts rows that a source does not have yet. The key's columns come first."""
    store, table = edit.store, columns[0].table
    recorded = bool(edit.uid)  # the first content of a file is no history
    opened = sql.rows(store, select(triggers.OPEN_CHANGE)) if recorded and len(rows) >= LEAST else None
    shape = contents.shapes()[table.name]
    if opened and source == USER:
        # A unit that has other rows, or had some before, needs its own steps to get its versions.
        size, known = len(units.key_columns(shape)), versions.rows_of(store, table.name)
        held = set(sql.column(store, select(columns[0]).where(table.c.source == source)))
        held |= {row[0] for row in rows if versions.row_hash(row[:size]) in known} if known else set()
        _put(edit, source, columns, [row for row in rows if row[0] in held])
        rows = [row for row in rows if row[0] not in held]
    if not opened or len(rows) < LEAST:
        return _put(edit, source, columns, rows)
    ((change, revision),) = opened
    edit.delete(triggers.OPEN_CHANGE)
    _put(edit, source, columns, rows)
    edit.put(triggers.OPEN_CHANGE, id=change, revision=revision)
    keys = [[row[place] for row in rows] for place in range(shape.key_size)]
    # Leaves an id free for each row, so that `unfold` can put their steps in the same place.
    number = (sql.value(store, select(func.max(_STEP.id))) or 0) + len(rows)
    folded = jsons.encoded([source, *keys])
    edit.put(schema.change_steps, id=number, change_id=change, table_name=table.name, action="delete", row=folded)
    if table in triggers.WORD_TABLES:
        sql.rows(store, _TOUCH, keys=jsons.array(keys[0]), now=revision)


def _put(edit: Edit, source: str, columns: Columns, rows: Rows) -> None:
    """Binding None is slow, so the columns that have their default in every row are left out."""
    if rows:
        defaults = contents.shapes()[columns[0].table.name].defaults
        said = {
            column: values
            for column, values in zip(columns, zip(*rows, strict=True), strict=True)
            if column.name not in defaults or values.count(defaults[column.name]) < len(values)
        }
        edit.put_many([*said, columns[0].table.c.source], zip(*said.values(), repeat(source)))


def unfold(edit: Edit, first: int) -> None:
    """Replaces the folded steps of the changes from one on by a step for each row, which undo and revert read."""
    for last, change, table, text in sql.rows(edit.store, _FOLDED, first=first):
        try:
            shape, (source, *columns) = contents.shapes()[table], json.loads(text)
            names = shape.columns[: shape.key_size]
            keys = [
                jsons.encoded(dict(zip(names, key, strict=True), source=source)) for key in zip(*columns, strict=True)
            ]
        except (ValueError, KeyError, TypeError) as error:
            raise StoreError(f"the history in {edit.store.path} is damaged; nothing was changed") from error
        steps = ((number, change, table, "delete", key) for number, key in enumerate(keys, last - len(keys) + 1))
        edit.put_many((_STEP.id, _STEP.change_id, _STEP.table_name, _STEP.action, _STEP.row), steps)

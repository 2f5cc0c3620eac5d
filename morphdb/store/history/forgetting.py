"""Drops the older part of the history. The versions stay, by which a merge tells who changed what."""

from sqlalchemy import delete, func, literal_column, select, update

from morphdb.store import schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history.writing import Edit
from morphdb.store.names import ANY_WORD

_CHANGE, _STEP, _REVISION = schema.changes.c, schema.change_steps.c, schema.past_revisions.c.revision
_UNDONE = _CHANGE.state == literal_column("'undone'")  # as their index spells it
_ABANDONING = (
    delete(schema.change_steps).where(_STEP.change_id.in_(select(_CHANGE.id).where(_UNDONE))),
    update(schema.changes).where(_UNDONE).values(state="abandoned"),
)


def abandon_undone(store: Store) -> None:
    """Ends the chance to redo the changes that are undone."""
    for statement in _ABANDONING:
        sql.rows(store, statement)


def forget(edit: Edit, keep: int) -> int:
    """Leaves the newest `keep` changes, and returns how many went."""
    store = edit.store
    last = sql.value(store, select(_CHANGE.id).order_by(_CHANGE.id.desc()).limit(1).offset(keep)) or 0
    if sql.value(store, select(func.count()).where(_CHANGE.id <= last, _UNDONE)):
        abandon_undone(store)  # the later ones could be redone only after these
    edit.run(delete(schema.change_steps).where(_STEP.change_id <= last))
    edit.run(delete(schema.merged_changes).where(schema.merged_changes.c.change_id <= last))
    until = sql.value(store, select(_REVISION).order_by(_REVISION.desc()).limit(1).offset(keep)) or 0
    if edit.run(delete(schema.touched_words).where(schema.touched_words.c.revision <= until)):
        edit.put(schema.touched_words, key=ANY_WORD, revision=until)
    return edit.run(delete(schema.changes).where(_CHANGE.id <= last))


def changes_kept(store: Store) -> int:
    return int(sql.value(store, select(func.count(_CHANGE.id))))

"""Queries that packing needs."""

from sqlalchemy import delete, func, select, update

from morphdb.store import schema
from morphdb.store.file.handle import Store
from morphdb.store.history.edits import Edit

_STEP = schema.change_steps.c


def drop_history(edit: Edit) -> None:
    for table in (schema.change_steps, schema.merged_changes, schema.changes, schema.touched_words):
        edit.delete(table)
    # The latest stays, so that a merge with the original knows where the two parted.
    latest = select(func.max(schema.past_revisions.c.revision)).scalar_subquery()
    edit.run(delete(schema.past_revisions).where(schema.past_revisions.c.revision < latest))


def drop_corpus(edit: Edit) -> None:
    """Deletes the sentences and the user's texts, with their copies in the history and in the review queue."""
    edit.delete(schema.sentences)
    edit.delete(schema.passages)
    for table in (schema.sentences, schema.passages, schema.candidates):
        edit.run(delete(schema.change_steps).where(_STEP.table_name == table.name))
    without = func.json_replace(schema.candidates.c.proposal, "$.examples", func.json("[]"))
    edit.run(update(schema.candidates).values(proposal=without))


def compact(store: Store) -> None:
    """Rewrites every page, so that nothing deleted stays readable."""
    store.query("VACUUM")

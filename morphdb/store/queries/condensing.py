"""Reduces a copy of a file to what segmenting needs. All that is not named here is dropped."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

from sqlalchemy import Table, delete, func, select, union, update

from morphdb.progress import Progress
from morphdb.store import jsons, schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history import edits
from morphdb.store.models import condensed
from morphdb.store.names import CONDENSED
from morphdb.store.precedence import is_edited
from morphdb.store.queries import lexemes

_TABLES = (schema.sources, schema.tagsets, schema.tags, schema.settings, schema.models)
_MODELS = ("text", "cutter", "pos", "hmm")
# The tagger reads the words of the user and of imports from these tables. Other words are left only as records.
_EDITED_TABLES = (schema.entries, schema.categories)
_RECORD_TABLES = (*_EDITED_TABLES, schema.class_members, schema.structures, schema.labelled_compounds)
_BATCH = 5000  # words


def condense(store: Store, tables: Sequence[Table], models: Sequence[str], progress: Progress) -> None:
    """Keeps these tables and models besides the tagger's. The file cannot be edited afterwards."""
    words = condensed.parts(_records(store, progress))
    e, sources = schema.entries.c, schema.sources.c
    counted = select(func.coalesce(func.sum(e.frequency), 0)).where(e.source == sources.name).scalar_subquery()
    edited = schema.entries.alias("edited_entry").c
    store.query("PRAGMA foreign_keys=OFF")  # so that a table is emptied at a stroke
    with edits.unrecorded(store) as edit:
        edit.run(update(schema.sources).where(func.coalesce(sources.size, 0) == 0).values(size=counted))
        for table in schema.CONTENT:
            if table in _EDITED_TABLES:
                edit.run(delete(table).where(table.c.key.not_in(select(edited.key).where(is_edited(edited.source)))))
            elif table not in (*_TABLES, *tables):
                edit.delete(table)
            elif table in _RECORD_TABLES:  # the records have the starter's rows
                edit.run(delete(table).where(~is_edited(table.c.source)))
        edit.run(
            delete(schema.models).where(schema.models.c.name.not_in(sql.listed("kept"))),
            [{"kept": jsons.array((*_MODELS, *models))}],
        )
        edit.save_model(condensed.MODEL.name, words)
    store.query(f"PRAGMA user_version={CONDENSED}")


def _records(store: Store, progress: Progress) -> Iterator[tuple[str, list[Any]]]:
    """Each word with the rows of its record."""
    keys = sorted(sql.column(store, union(*(select(table.c.key) for table in _RECORD_TABLES))))
    for start in range(0, len(keys), _BATCH):
        progress("Condensing the words", start, len(keys))
        rows = lexemes.rows(store, keys[start : start + _BATCH])
        for key, found in groupby(sorted(rows, key=itemgetter(0)), itemgetter(0)):  # the sort keeps their ranking
            yield key, [row[1:] for row in found]

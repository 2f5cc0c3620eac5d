"""Reads from two files the user's rows and versions in which they may differ, and no others.

Copies of a file share the revisions from before they parted, so only the tables and words that were touched since
are looked at. Files that share no revision are compared block by block, which takes longer but no more memory.
"""

from collections.abc import Iterator
from typing import Any

from sqlalchemy import Column, bindparam, select

from morphdb.store import schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history import contents, units, versions
from morphdb.store.history.contents import Shape, Tables
from morphdb.store.history.triggers import WORD_TABLES
from morphdb.store.history.versions import Id, Lineages
from morphdb.store.names import ANY_WORD, END, USER

_BLOCK = 5000  # rows
_MOST_TOUCHED = 20_000  # words
_REVISION, _TOUCHED, _VERSION = schema.past_revisions.c.revision, schema.touched_words.c, schema.versions.c


def rows(one: Store, other: Store) -> tuple[Tables, Tables]:
    """Of each file: all the user's rows of the words that differ, and those of the tables that are not about words."""
    changed = _changed_tables(one, other)
    shapes = [shape for shape in contents.shapes().values() if shape.table is not schema.passages]
    by_word = [shape for shape in shapes if shape.columns[0] == "key" and shape.layered]
    touched = _touched_words(one, other)
    words = set(touched or ())
    for shape in by_word:
        if shape.name in changed and (touched is None or shape.table not in WORD_TABLES):
            words.update(_differing_words(one, other, shape))

    def read(store: Store, shape: Shape) -> list[contents.Row]:
        if shape in by_word:
            return contents.starting_with(store, shape.name, words)
        return [] if shape.serial and shape.name not in changed else contents.rows(store, shape.name, USER)

    mine, theirs = ({shape.name: read(store, shape) for shape in shapes} for store in (one, other))
    return mine, theirs


def lineages(one: Store, other: Store, mine: units.Units, theirs: units.Units) -> tuple[Lineages, Lineages]:
    """Of each file: the versions of the units that differ, and the versions that differ themselves."""
    ids: set[Id] = {versions.id_of(name) for name in {*mine, *theirs} if mine.get(name) != theirs.get(name)}
    if schema.versions.name in _changed_tables(one, other):
        for table in (*contents.shapes(), versions.IMPORTS):
            pages = _differing(one, other, [_VERSION.row, _VERSION.fields], _VERSION.table_name == table)
            ids.update(versions.id_of_page(table, row) for row in pages)
    return versions.stored(one, ids), versions.stored(other, ids)


def _changed_tables(one: Store, other: Store) -> set[str]:
    """The open edit has not given its tables their new revisions yet."""
    mine, theirs = (dict(sql.rows(store, select(schema.revisions))) for store in (one, other))
    same = {name for name, revision in mine.items() if theirs.get(name) == revision}
    return (schema.metadata.tables.keys() - same) | set(one.connection.edit.written if one.connection.edit else ())


def _touched_words(one: Store, other: Store) -> list[str] | None:
    """The words that either file has changed since the last revision that both have had; None if unknown."""
    shared = set(sql.column(one, select(_REVISION))).intersection(sql.column(other, select(_REVISION)))
    if not shared:
        return None
    since = select(_TOUCHED.key).where(_TOUCHED.revision > max(shared))
    # After many, as when both imported one list, it is quicker to compare all rows than to look each word up.
    found = [key for store in (one, other) for key in sql.column(store, since.limit(_MOST_TOUCHED + 1))]
    if len(found) > _MOST_TOUCHED or ANY_WORD in found:
        return None
    return [key for key in found if isinstance(key, str)]


def _differing_words(one: Store, other: Store, shape: Shape) -> Iterator[str]:
    return _differing(one, other, list(shape.stored_columns), sql.unindexed(shape.table.c.source) == USER)


def _differing(one: Store, other: Store, columns: list[Column[Any]], wanted: sql.Condition) -> Iterator[str]:
    """The first column of each wanted row that only one file has. It is text, and the table is ordered by it."""
    first = columns[0]
    after = wanted, first > bindparam("after")
    next_end = select(first).where(*after).order_by(first).limit(1).offset(_BLOCK)
    block = select(*columns).where(*after, first <= bindparam("end"))
    start = ""
    while start < END:
        ends = (sql.value(store, next_end, after=start) for store in (one, other))
        end = min(each if isinstance(each, str) else END for each in ends)
        mine, theirs = (sql.rows(store, block, after=start, end=end) for store in (one, other))
        if mine != theirs:
            yield from (row[0] for row in set(mine).symmetric_difference(theirs))
        start = end

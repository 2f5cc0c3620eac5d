"""Which source's row counts, and what a removal hides. Every query takes the answers from here.

1. Of the rows for one key, that of the highest ranked source counts. The user outranks all.
2. If that row is a removal, none counts.
3. Removing a word also hides what the sources say of it in other tables.
4. Where a table merges field by field, each field comes from the highest ranked row that gives it.
"""

from functools import cache
from typing import Any

from sqlalchemy import FromClause, Table, and_, exists, or_, select, true, tuple_

from morphdb.store import schema
from morphdb.store.names import IMPORTED, USER
from morphdb.store.sql import Condition, unindexed

# The tables in which a source files rows under a word or morpheme.
KEYED = tuple(table for table in schema.CONTENT if {"key", "source"} <= set(table.primary_key.columns.keys()))
# Those whose rows stand and fall with the entry of their `key`: all but what is known of morphemes and patterns.
ABOUT_WORDS = tuple(
    table
    for table in KEYED
    if table not in (schema.affixes, schema.productivity, schema.word_lists, schema.english_forms)
)


def rank(rows: FromClause) -> Condition:
    sources = schema.sources
    return select(sources.c.rank).where(sources.c.name == rows.c.source).correlate_except(sources).scalar_subquery()


def best_first(rows: FromClause) -> tuple[Condition, Condition]:
    """An order: the highest ranked source first."""
    return rank(rows).desc(), rows.c.source.desc()


def is_edited(source: Condition) -> Condition:
    """Whether a source is the user or something that they imported."""
    sources = schema.sources.alias("edited")
    edited = source.in_(select(sources.c.name).where(or_(sources.c.kind == USER, sources.c.kind == IMPORTED)))
    # Their entries all have a form, and SQLite uses the index of entries only if it is told so.
    return edited & schema.entries.c.form.is_not(None) if source is schema.entries.c.source else edited


def is_removed(key: Condition) -> Condition:
    """Whether the user has removed a word."""
    mark = schema.entries.alias("mark")
    return exists().where(mark.c.key == key, mark.c.source == USER, mark.c.removed).correlate_except(mark)


def contested(table: Table) -> list[Any]:
    """The columns for whose values the sources compete. All of a word's tags in one set come from one source."""
    columns = [column for column in table.primary_key if column is not table.c.source]
    return [column for column in columns if column is not schema.categories.c.tag]


@cache
def is_on_top(table: Table) -> Condition:
    """Rule 1. The row may be a removal."""
    rival = table.alias("rival")
    # A member's rivals lie beside it in its table, which is nearer than the index of codes.
    rivals = {**rival.c, "code": unindexed(rival.c.code)} if table is schema.class_members else rival.c
    same = [rivals[column.name] == column for column in contested(table)]
    if table is schema.affixes:  # a removal also holds for a category that a source gives the affix later
        same = [rival.c.key == table.c.key, rival.c.position == table.c.position]
        same.append(or_(rival.c.category == table.c.category, rival.c.removed))
    higher = tuple_(rank(rival), rival.c.source) > tuple_(rank(table), table.c.source)
    return ~exists().where(*same, rival.c.source != table.c.source, higher).correlate_except(rival)


@cache
def stands(table: Table) -> Condition:
    """Rules 1 and 2."""
    return and_(~table.c.removed if "removed" in table.c else true(), is_on_top(table))


@cache
def is_visible(table: Table, removed: Condition | None = None) -> Condition:
    """Rule 3. Removing a word deletes what the user had said of it, so any row of theirs is a later word on it.

    A query that already knows whether the row's word is `removed` can say so.
    """
    if table not in ABOUT_WORDS:
        return true()
    return or_(table.c.source == USER, ~(is_removed(table.c.key) if removed is None else removed))


@cache
def in_force(table: Table) -> Condition:
    """Whether a row counts."""
    return and_(stands(table), is_visible(table))

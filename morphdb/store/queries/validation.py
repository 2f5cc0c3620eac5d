"""Queries that find rows which break a rule of the data."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from sqlalchemy import Column, Table, exists, func, or_, select

from morphdb.errors import StoreError
from morphdb.store import schema, sql
from morphdb.store.file.arrays import Model, item_type
from morphdb.store.file.handle import Store
from morphdb.store.queries import layers

# What SQLite may hold in a column of each type. It takes any value in any column.
_STORED_AS = {str: ("text",), int: ("integer",), bool: ("integer",), float: ("real", "integer"), bytes: ("blob",)}
_KINDS = {str: "text", int: "a whole number", bool: "0 or 1", float: "a number", bytes: "binary data"}
_MOST_NAMED = 20  # rows of one table
_REMEDY = "rebuild it with `morphdb train` or `morphdb upgrade`, or restore the file from a copy"


def damage(store: Store) -> list[str]:
    """What SQLite finds wrong with the file's pages and constraints."""
    return [message for (message,) in store.query("PRAGMA quick_check(10)") if message != "ok"]


def dangling(store: Store) -> list[tuple[str, str, int]]:
    """(table, the table it refers to, how many of its rows refer to nothing)."""
    pairs = sorted((table, parent) for table, _, parent, _ in store.query("PRAGMA foreign_key_check"))
    return [(*pair, len(list(rows))) for pair, rows in groupby(pairs)]


def wrong_types(store: Store) -> Iterator[tuple[str, str]]:
    """The key of each row that has a value of the wrong type, and what is wrong with it."""
    for table in schema.CONTENT:
        wrong = [(column, _has_wrong_type(column)) for column in table.c]
        suspects = select(next(iter(table.primary_key)), *(test for _, test in wrong))
        for key, *faults in sql.rows(store, suspects.where(or_(*(test for _, test in wrong))).limit(_MOST_NAMED)):
            for column in (column for (column, _), fault in zip(wrong, faults, strict=True) if fault):
                yield str(key), f"its {column.name} in {table.name} is not {_KINDS[column.type.python_type]}"


def _has_wrong_type(column: Column[Any]) -> sql.Condition:
    wrong: sql.Condition = column.is_not(None)
    for kind in _STORED_AS[column.type.python_type]:
        wrong &= func.typeof(column) != kind
    return wrong


def damaged_models(store: Store) -> Iterator[tuple[str, str]]:
    """The name of each model that fails a checksum, and the message."""
    c = schema.models.c
    for name, parts in groupby(layers.stored(store, (c.name, c.part, c.type)), key=lambda row: row[0]):
        try:
            store.read_model(Model(name, {part: item_type(code) for _, part, code in parts}, dict, _REMEDY))
        except StoreError as error:
            yield name, str(error)


def unknown_categories(store: Store) -> list[tuple[str, str, str]]:
    """(key, tag set, tag) of the lexicon's tags that their set lacks."""
    c, tags = schema.categories.c, schema.tags.c
    known = exists().where(tags.tagset == c.tagset, tags.tag == c.tag)
    return sql.rows(store, select(c.key, c.tagset, c.tag).distinct().where(~known))


def without_class(store: Store, subject: Column[Any]) -> list[tuple[str, str]]:
    """(subject, code) of the rows in force whose class is missing or removed."""
    table: Table = subject.table
    standing = select(schema.classes.c.code).where(~schema.classes.c.removed)
    return layers.in_force(store, (subject, table.c.code), table.c.code.not_in(standing))

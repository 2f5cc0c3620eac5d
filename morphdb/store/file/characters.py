"""The folding and the character classes that a file's keys and models were made with."""

from typing import NamedTuple

from morphdb.store.file.arrays import Model, Parts
from morphdb.store.kernels.numbers import largest
from morphdb.text import classes
from morphdb.text.folding import TABLE_SIZE, Folding


class Characters(NamedTuple):
    tables: Parts  # `fold` and `classes`, each by code point
    fold: Folding


def _characters(tables: Parts) -> Characters:
    if any(len(table) != TABLE_SIZE for table in tables.values()):
        raise ValueError("a table has the wrong shape")
    unknown_classes = bytes(tables["classes"]).translate(None, delete=bytes(range(classes.COUNT)))
    if unknown_classes or largest(tables["fold"]) >= TABLE_SIZE:
        raise ValueError("a table points outside its range")
    return Characters(tables, Folding(tables["fold"]))


CHARACTERS = Model("text", {"fold": "I", "classes": "B"}, _characters, remedy="restore the file from a copy")

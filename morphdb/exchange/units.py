"""A user's edits as units: what is compared, taken or left as a whole."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from morphdb.store import contents, words
from morphdb.store.contents import Row, Shape, Tables
from morphdb.store.edits import WORD_TABLES, Edit


class Name(NamedTuple):
    table: str
    key: tuple[Any, ...]

    @property
    def word(self) -> str | None:
        """The word with whose entry this unit stands or falls."""
        return self.key[0] if self.table in WORD_TABLES else None


Unit = tuple[Row, ...]  # one row, but all of a word's tags in a tag set; empty where a file says nothing
Units = dict[Name, Unit]


def key_columns(shape: Shape) -> tuple[str, ...]:
    return ("key", "tagset") if shape.name == "categories" else shape.columns[: shape.key_size]


def of(tables: Tables) -> Units:
    units: Units = {}
    for table, rows in tables.items():
        shape = contents.shapes()[table]
        size = len(key_columns(shape))
        seen: Counter[Row] = Counter()
        for row in rows:
            key = row[:size]
            if shape.serial:  # the second of two equal sentences is another sentence
                seen[key] += 1
                key = (*key, seen[key])
            name = Name(table, key)
            units[name] = tuple(sorted((*units[name], row))) if size < shape.key_size and name in units else (row,)
    return units


def is_removal(table: str, unit: Unit) -> bool:
    return bool(unit and contents.shapes()[table].get(unit[0], "removed"))


def tables(units: Iterable[tuple[Name, Unit]]) -> Tables:
    found: Tables = {table: [] for table in contents.shapes()}
    for name, unit in units:
        found[name.table] += unit
    return {table: rows for table, rows in found.items() if rows}


def write(edit: Edit, held: Mapping[Name, Unit], new: Mapping[Name, Unit]) -> None:
    """Makes the user's units the new ones."""
    entries = contents.shapes()["entries"]
    for name, unit in new.items():
        if name.table == "entries" and is_removal(name.table, unit):
            words.remove_entry(edit, entries.get(unit[0], "form"))
    stale = ((name, held.get(name, ())) for name, unit in new.items() if not unit or name.table == "categories")
    for table, rows in reversed(tables(stale).items()):
        contents.delete(edit, table, rows)
    for table, rows in tables(new.items()).items():
        contents.put(edit, table, rows)

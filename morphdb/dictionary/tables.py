"""Makes the stored rows the wanted ones, writing only the difference."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from morphdb.results.dictionary import Headword
from morphdb.store import jsons, schema
from morphdb.store.history import bulk
from morphdb.store.history.edits import Columns, Edit
from morphdb.store.rows import DefinitionRow, HeadwordRow, TieRow
from morphdb.text import pinyin

Row = tuple[Any, ...]  # its key's columns come first, and its source last

HEADWORDS = [schema.headwords.c[name] for name in HeadwordRow._fields]
SENSES = [schema.definitions.c[name] for name in DefinitionRow._fields]
TIES = [schema.ties.c[name] for name in TieRow._fields]


def sync(edit: Edit, columns: Columns, held: Iterable[Row], wanted: Iterable[Row]) -> set[str]:
    """The rows are those of one source. Returns the keys of the words whose rows changed."""
    size = len(columns[0].table.primary_key) - 1
    old = {row[:size]: row for row in held}
    added, updated = [], []
    for row in wanted:
        if (before := old.pop(row[:size], None)) is None:
            added.append(row)
        elif before != row:
            updated.append(row)
    edit.delete_many([*columns[:size], columns[-1]], [(*key, row[-1]) for key, row in old.items()])
    edit.put_many(columns, updated)
    if added:
        added.sort(key=lambda row: row[:size])  # so that the pages of the table fill up
        bulk.insert(edit, added[0][-1], columns[:-1], [row[:-1] for row in added])
    return {row[0] for rows in (added, updated, old) for row in rows}


def encoded(value: str | Sequence[Any] | Mapping[str, str]) -> str:
    """A text, a list or named texts, as a column holds it."""
    return value if isinstance(value, str) else jsons.encoded(dict(value) if isinstance(value, Mapping) else value)


def columns(said: Mapping[str, Any]) -> dict[str, Any]:
    """The fields of a sense as its row holds them."""
    return {name: " ".join(value) if name == "use" else encoded(value) for name, value in said.items()}


def sounds(headword: Headword) -> str | None:
    return " ".join(["", *map(pinyin.search_key, readings), ""]) if (readings := headword.readings) else None

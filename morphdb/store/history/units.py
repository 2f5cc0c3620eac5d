"""The user's rows as a merge sees them. A unit is one row, or all of a word's tags, and is merged field by field."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

from morphdb.store import jsons, schema
from morphdb.store.history import contents
from morphdb.store.history.contents import Row, Shape, Tables
from morphdb.store.history.writing import Edit
from morphdb.store.names import USER
from morphdb.store.precedence import ABOUT_WORDS

ENTRIES, CATEGORIES = schema.entries.name, schema.categories.name
STATE, PRESENT, REMOVED = "row", "present", "removed"  # the field that says whether there is a row, and its values
# Quiet fields never conflict: the script that a word was typed in, a place in a list, a candidate's statistics.
QUIET = FORM, RANK = "form", "rank"

# Columns that make sense only together are one field, named after the first. Any other is a field by itself.
_TOGETHER = {
    schema.entries: (("forced", "apart"),),
    schema.headwords: (("pinyin", "sounds"),),
    schema.ties: (("headword", "definition", "source_gloss"),),
    schema.structures: (("type", "segs"),),
    schema.labelled_compounds: (("parts", "relation"),),
    schema.pins: (("expected", "key", "category", "relation", "semantic_class"),),
    schema.candidates: ((FORM, "score", "frequency", "proposal"),),
    schema.profile_parameters: (("value", "probability", "seen"),),
    schema.quantities: (("expression", "tags"),),
    schema.tags: (("base", "upos", "counterpart"),),
}
_DERIVED = ("key", "sounds", "source_gloss")  # they follow from the other columns of their field
SOURCE_WORDING = ("source_gloss", "source_traditional", "source_pinyin")  # copies of what a source says, and no edits
_BY_NAME = "fields"  # a column that holds a JSON object, each of whose names is a field
_TAGS = "tags"  # the one field of a word's tags


class Name(NamedTuple):
    table: str
    key: tuple[Any, ...]

    @property
    def word(self) -> str | None:
        """The word with whose entry this unit stands or falls."""
        shape = contents.shapes()[self.table]
        return self.key[shape.columns.index("key")] if shape.table in ABOUT_WORDS else None


Unit = tuple[Row, ...]  # one row, but all of a word's tags in a tag set; empty where a file says nothing
Units = dict[Name, Unit]
Fields = dict[str, dict[str, Any]]  # each field's columns and their values


def key_columns(shape: Shape) -> tuple[str, ...]:
    return ("key", "tagset") if shape.name == CATEGORIES else shape.columns[: shape.key_size]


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


def decided(own: Tables) -> Units:
    """The units that are edits."""
    return of(without_texts(own))


def without_texts(own: Tables) -> Tables:
    """Without the user's texts, and what the review queue has of them: the words that wait, and the sentences."""
    shape = contents.shapes()[schema.candidates.name]
    queued = (row for row in own.get(shape.name, ()) if shape.get(row, "state") != "pending")
    reviewed = [shape.changed(row, proposal=without_examples(shape.get(row, "proposal"))) for row in queued]
    return {**own, shape.name: reviewed, schema.passages.name: []}


def without_examples(proposal: str) -> str:
    """A queued word's proposal, without the sentences in which it was found."""
    return json.dumps(jsons.decoded(proposal, dict) | {"examples": []}, ensure_ascii=False)


def is_removal(table: str, unit: Unit) -> bool:
    return bool(unit and contents.shapes()[table].get(unit[0], "removed"))


def state(table: str, unit: Unit) -> str | None:
    return None if not unit else REMOVED if is_removal(table, unit) else PRESENT


@cache
def _groups(table: str) -> list[tuple[str, ...]]:
    shape = contents.shapes()[table]
    together = _TOGETHER.get(shape.table, ())
    taken = {"source", "removed", *SOURCE_WORDING, *(column for group in together for column in group)}
    columns = shape.columns[shape.key_size :]
    groups = [*together, *((column,) for column in columns if column not in taken)]
    return sorted(groups, key=lambda group: columns.index(group[0]))


def fields(table: str, unit: Unit) -> Fields:
    """What a unit says beyond its key. A field that has its default value is left out."""
    if not unit:
        return {}
    shape = contents.shapes()[table]
    found: Fields = {STATE: {STATE: state(table, unit)}}
    if table == CATEGORIES:
        ordered = sorted(map(shape.view, unit), key=lambda row: -row.frequency)
        return found | {_TAGS: {row.tag: row.frequency for row in ordered}}
    named = shape.named(unit[0])
    for group in () if named.get("removed") else _groups(table):
        if group == (_BY_NAME,):
            found |= {
                f"{_BY_NAME}.{name}": {name: value} for name, value in jsons.decoded(named[_BY_NAME], dict).items()
            }
        elif any(named[column] != shape.defaults.get(column) for column in group if column not in _DERIVED):
            found[group[0]] = {c: bool(named[c]) if shape.types[c] is bool else named[c] for c in group}
    return found


def said(field: Mapping[str, Any] | None) -> dict[str, Any]:
    """The columns of a field in which two files can disagree."""
    if not field or len(field) == 1:
        return dict(field or {})
    return {c: value for c, value in field.items() if c not in _DERIVED and value is not None and value is not False}


def combined(table: str, ours: Unit, theirs: Unit, taken: Iterable[str]) -> Unit:
    """Our unit with some fields of theirs. Both are present."""
    if not (taken := set(taken)):
        return ours
    if table == CATEGORIES:
        return theirs
    shape = contents.shapes()[table]
    row, other = shape.named(ours[0]), shape.named(theirs[0])
    row |= {column: other[column] for group in _groups(table) if group[0] in taken for column in group}
    if names := {field.partition(".")[2] for field in taken if field.startswith(f"{_BY_NAME}.")}:
        mine, their = (jsons.decoded(each[_BY_NAME], dict) for each in (row, other))
        own = {name: value for name, value in mine.items() if name not in names}
        own |= {name: value for name, value in their.items() if name in names}
        text = jsons.encoded(dict(sorted(own.items()))) if own else None
        row[_BY_NAME] = other[_BY_NAME] if own == their else text
    return (tuple(row.values()),)


def tables(units: Iterable[tuple[Name, Unit]]) -> Tables:
    found: Tables = {table: [] for table in contents.shapes()}
    for name, unit in units:
        found[name.table] += unit
    return {table: rows for table, rows in found.items() if rows}


def write(edit: Edit, held: Mapping[Name, Unit], new: Mapping[Name, Unit]) -> None:
    """Makes the user's units the new ones."""
    stale = ((name, held.get(name, ())) for name, unit in new.items() if not unit or name.table == CATEGORIES)
    for table, rows in reversed(tables(stale).items()):
        contents.delete(edit, table, rows)
    for table, rows in tables(new.items()).items():
        contents.put(edit, table, rows)


def owned(shape: Shape, rows: Iterable[Row]) -> Units:
    """The user's edits among some rows of a table."""
    return decided({shape.name: [row for row in rows if shape.owner(row) == USER]})

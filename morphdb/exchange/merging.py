"""Compares the edits in two knowledge files, and carries them from one into the other."""

import os
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import cache
from typing import Any, NamedTuple

from morphdb.errors import InputError
from morphdb.exchange import dumps, importing, sources, units
from morphdb.exchange.units import Name, Unit, Units
from morphdb.formats import reading
from morphdb.progress import Progress
from morphdb.results.exchange import BadRow, Difference, Merged
from morphdb.store import contents, edits, exchange, lexicon
from morphdb.store.connection import USER, Store
from morphdb.store.contents import Row, Tables

MINE, THEIRS, CONFLICT = "mine", "theirs", "conflict"

# Differences in these columns are no disagreement: the script that a word was typed in, a place in a list,
# and the statistics behind a word under review.
_INCIDENTAL = ("form", "rank", "source", "key", "pinyin_key")
_DECIDING = {"candidates": ("state",)}


class Other(NamedTuple):
    """The other file."""

    edits: Units
    borrowed: Tables  # the classes and profiles that its edits refer to
    imported: list[str]  # the names of its imported sources
    store: Store | None  # None for a dump, which has no history


class Step(NamedTuple):
    name: Name
    state: str
    unit: Unit  # what it becomes if theirs is taken


@contextmanager
def _opened(store: Store, path: str | os.PathLike[str]) -> Iterator[Other]:
    if not os.path.exists(path):
        raise InputError(f"{os.fspath(path)} does not exist")
    if reading.is_dump(path):
        found = importing.checked_records(store, reading.read(path, "jsonl")[1])
        if BadRow in found:
            raise InputError(f"{os.fspath(path)} has bad rows; the first is {min(found[BadRow])}")
        everything = dumps.tables(found.get(dumps.Checked, ()))
        own = dumps.by_owner(everything)[USER]
        described = map(contents.shapes()["sources"].named, everything.get("sources", ()))
        imported = [row["name"] for row in described if row["kind"] == sources.IMPORTED]
        yield Other(_edits(own), contents.borrowed(own, lambda table: everything.get(table, ())), imported, None)
        return
    with closing(Store(path, readonly=True)) as other:
        with other.snapshot():
            own = contents.owned(other, USER)
            borrowed = contents.borrowed(own, lambda table: contents.rows(other, table))
            imported = [source.name for source in lexicon.sources(other) if source.kind == sources.IMPORTED]
        yield Other(_edits(own), borrowed, imported, other)


def _edits(own: Tables) -> Units:
    """A word that only waits for review is not an edit yet."""
    shape = contents.shapes()["candidates"]
    decided = [row for row in own.get("candidates", ()) if shape.get(row, "state") != "pending"]
    return units.of({**own, "candidates": decided})


def diff(store: Store, path: str | os.PathLike[str], progress: Progress) -> list[Difference]:
    progress("Comparing", 0, 0)
    with _opened(store, path) as other:
        with store.snapshot():
            mine = _edits(contents.owned(store, USER))
        return _described(_plan(store, mine, other), mine, other.edits)


def merge(store: Store, path: str | os.PathLike[str], prefer: str | None, dry_run: bool, progress: Progress) -> Merged:
    if prefer not in (None, MINE, THEIRS):
        raise InputError(f"prefer is {MINE} or {THEIRS}, not {prefer}", "prefer")
    progress("Comparing", 0, 0)
    summary = f"merge {os.path.basename(path)}"
    with _opened(store, path) as other, edits.edit(store, summary, dry_run=dry_run) as edit:
        mine = _edits(contents.owned(store, USER))
        plan = _plan(store, mine, other)
        taken = {
            step.name: step.unit for step in plan if step.state == THEIRS or (step.state, prefer) == (CONFLICT, THEIRS)
        }
        progress("Writing", 0, 0)
        contents.defer_references(edit)
        units.write(edit, mine, taken)
        contents.put_missing(edit, other.borrowed if taken else {})
        notes = [
            f"The source {name} is no edit and was not merged; `export --source {name}` writes it."
            for name in other.imported
            if not sources.find(store, name)
        ]
    described = _described([step for step in plan if step.state != MINE], mine, other.edits)
    by_state = (tuple(each for each in described if each.state == state) for state in (THEIRS, CONFLICT))
    return Merged(edit.change, next(by_state), next(by_state), tuple(notes))


def _plan(store: Store, mine: Units, other: Other) -> list[Step]:
    sole_editor = _sole_editor(store, other.store)
    steps = {}
    for name in {**mine, **other.edits}:
        ours, theirs = mine.get(name, ()), other.edits.get(name, ())
        if ours != theirs and (not ours or not theirs or _facts(name, ours) != _facts(name, theirs)):
            editor = sole_editor(name)
            steps[name] = Step(name, editor, theirs) if editor else _compare(name, ours, theirs)
    # Where one removed a word that the other has, what is said of the word goes the way of its entry.
    for name, step in list(steps.items()):
        entry = Name("entries", (name.word,))
        here, there = (units.is_removal("entries", side.get(entry, ())) for side in (mine, other.edits))
        if name != entry and here != there and not units.is_removal(name.table, step.unit):
            steps[name] = Step(name, steps[entry].state, () if there else step.unit)
    return list(steps.values())


def _sole_editor(store: Store, other: Store | None) -> Callable[[Name], str | None]:
    """For two copies of one file: which alone has changed a unit that both had when they parted."""
    parted = exchange.last_shared_change(store, other) if other else 0

    @cache
    def last_changes(table: str) -> list[dict[tuple[Any, ...], int]]:
        columns = units.key_columns(contents.shapes()[table])
        return [exchange.last_changes(each, table, columns) for each in (store, other) if each]

    def editor(name: Name) -> str | None:
        if not parted:
            return None
        ours, theirs = (changes.get(name.key, 0) for changes in last_changes(name.table))
        return THEIRS if 0 < ours <= parted < theirs else MINE if 0 < theirs <= parted < ours else None

    return editor


def _facts(name: Name, unit: Unit) -> dict[str, Any]:
    """What a unit says beyond its key, by column."""
    shape = contents.shapes()[name.table]
    if name.table == "categories":
        return {name.key[1]: ",".join(row[2] for row in sorted(unit, key=lambda row: -shape.get(row, "frequency")))}
    if units.is_removal(name.table, unit):
        return {"removed": True}
    named = shape.named(unit[0])
    columns = _DECIDING.get(name.table, shape.columns[shape.key_size :])
    said = (column for column in columns if column not in _INCIDENTAL and named[column] is not None)
    return {column: named[column] for column in said if named[column] or shape.types[column] is not bool}


def _compare(name: Name, ours: Unit, theirs: Unit) -> Step:
    """Without a common past, two units conflict where both give a column and differ in it."""
    if not ours or not theirs:
        return Step(name, MINE if ours else THEIRS, theirs)
    if name.table == "categories" or units.is_removal(name.table, ours) or units.is_removal(name.table, theirs):
        return Step(name, CONFLICT, theirs)
    ours_said, theirs_said = _facts(name, ours), _facts(name, theirs)
    shape = contents.shapes()[name.table]
    filled = theirs_said | ({"pinyin_key": shape.get(theirs[0], "pinyin_key")} if "pinyin" in theirs_said else {})
    combined: Row = tuple((shape.named(ours[0]) | filled).values())
    if any(ours_said.get(column, value) != value for column, value in theirs_said.items()):
        return Step(name, CONFLICT, (combined,))
    return Step(name, THEIRS if theirs_said.keys() - ours_said.keys() else MINE, (combined,))


def _described(plan: list[Step], mine: Units, theirs: Units) -> list[Difference]:
    found = []
    for name, state, _ in plan:
        sides = [side.get(name, ()) for side in (mine, theirs)]
        found.append(
            Difference(state, name.table, _subject(name, mine, theirs), *(_said(name, unit) for unit in sides))
        )
    return sorted(
        found,
        key=lambda each: ("" if each.table in edits.WORD_TABLES else each.table, each.subject, each.table != "entries"),
    )


def _subject(name: Name, mine: Units, theirs: Units) -> str:
    """A word as its user typed it; else the row's key."""
    if name.word is None:
        return str(name.key[0]) if contents.shapes()[name.table].serial else " ".join(filter(None, map(str, name.key)))
    entry = Name("entries", (name.word,))
    unit = mine.get(entry) or theirs.get(entry)
    return str(contents.shapes()["entries"].get(unit[0], "form")) if unit else name.word


def _said(name: Name, unit: Unit) -> str | None:
    if not unit:
        return None
    facts = _facts(name, unit)
    flags = [column for column in facts if contents.shapes()[name.table].types.get(column) is bool]
    said = [column if column in flags else f"{column} {value}" for column, value in facts.items()]
    return ", ".join([*(name.key[1:] if name.table == "class_members" else ()), *said]) or "added"

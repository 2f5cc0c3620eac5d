"""Compares the edits in two knowledge files, and carries them from one into the other."""

import os
from collections.abc import Mapping
from contextlib import closing
from typing import NamedTuple

from morphdb.errors import InputError
from morphdb.exchange import comparing, differences, dumps, importing, sources
from morphdb.exchange.comparing import MINE, THEIRS, Conflict, Copy, Pair
from morphdb.formats import reading
from morphdb.progress import Progress
from morphdb.results.exchange import BadRow, Difference, Merged
from morphdb.store import USER, Store, schema
from morphdb.store.history import contents, edits, references, tracking, units, versions
from morphdb.store.history.contents import Tables
from morphdb.store.history.edits import Edit
from morphdb.store.history.units import Units
from morphdb.store.names import DERIVED, IMPORTED
from morphdb.store.queries import class_edits, lexicon, tags


class Other(NamedTuple):
    """The other file."""

    edits: Copy
    turns: dict[str, int]  # of undoing and redoing; a dump has none
    borrowed: Tables  # the classes and profiles that its edits refer to
    imported: list[str]  # the names of its imported sources


class Comparison(NamedTuple):
    mine: Copy
    pairs: list[Pair]
    conflicts: list[tuple[Difference, Conflict]]
    uncontested: list[Difference]
    turns: dict[str, int]  # by what both files know


def _read(store: Store, path: str | os.PathLike[str]) -> Other:
    if not os.path.exists(path):
        raise InputError(f"{os.fspath(path)} does not exist")
    if reading.is_dump(path):
        found = importing.checked_records(store, reading.read(path, "jsonl")[1])
        if BadRow in found:
            raise InputError(f"{os.fspath(path)} has bad rows; the first is {min(found[BadRow])}")
        everything = dumps.tables(found.get(dumps.CheckedRow, ()))
        own = dumps.by_owner(everything)[USER]
        described = map(contents.shapes()[schema.sources.name].view, everything.get(schema.sources.name, ()))
        imported = [row.name for row in described if row.kind == IMPORTED]
        edited = Copy(units.decided(own), dict(found.get(dumps.Past, ())))
        return Other(edited, {}, contents.borrowed(own, lambda table: everything.get(table, ())), imported)
    with closing(Store(path, readonly=True)) as other, other.snapshot():
        other.require_whole("comparing or merging")
        own = contents.owned(other, USER)
        borrowed = contents.borrowed(own, lambda table: contents.rows(other, table))
        imported = [source.name for source in lexicon.sources(other) if source.kind == IMPORTED]
        return Other(Copy(units.decided(own), tracking.lineages(other)), versions.turns(other), borrowed, imported)


def _compare(store: Store, other: Other) -> Comparison:
    mine, turns = Copy(units.decided(contents.owned(store, USER)), tracking.lineages(store)), versions.turns(store)
    turns |= {stamp: count for stamp, count in other.turns.items() if count > turns.get(stamp, 0)}
    pairs, conflicts = comparing.compare(mine, other.edits, _withdrawn(turns))
    words = other.edits.units | mine.units
    described = [(differences.of_conflict(conflict, words), conflict) for conflict in conflicts]
    return Comparison(mine, pairs, described, list(differences.uncontested(pairs, words)), turns)


def _withdrawn(turns: Mapping[str, int]) -> set[str]:
    return {stamp for stamp, count in turns.items() if count % 2}


def diff(store: Store, path: str | os.PathLike[str], progress: Progress) -> list[Difference]:
    progress("Comparing", 0, 0)
    other = _read(store, path)
    with store.snapshot():
        found = _compare(store, other)
    return differences.in_order([*(each for each, _ in found.conflicts), *found.uncontested])


def merge(
    store: Store,
    path: str | os.PathLike[str],
    prefer: str | None,
    settle: Mapping[Difference, str],
    dry_run: bool,
    progress: Progress,
) -> Merged:
    progress("Comparing", 0, 0)
    other = _read(store, path)
    with edits.edit(store, f"merge {os.path.basename(path)}", dry_run=dry_run) as edit:
        with tracking.untracked(edit):
            found = _compare(store, other)
            _settle(edit, found.conflicts, prefer, settle)
            progress("Writing", 0, 0)
            held = found.mine.units
            taken = {pair.name: unit for pair in found.pairs if (unit := pair.merged()) != held.get(pair.name, ())}
            _write(edit, held, taken, other.borrowed)
            _put_pasts(edit, found, other.edits)
        _empty_removed_classes(edit, held, taken)
        notes = [
            f"The source {name} is no edit and was not merged; export it as a source of its own."
            for name in other.imported
            if not sources.find(store, name)
        ]
    theirs = differences.in_order(each for each in found.uncontested if each.state == THEIRS)
    conflicts = differences.in_order(each for each, _ in found.conflicts)
    return Merged(edit.change, tuple(theirs), tuple(conflicts), tuple(notes))


def _settle(
    edit: Edit, conflicts: list[tuple[Difference, Conflict]], prefer: str | None, settle: Mapping[Difference, str]
) -> None:
    known = {difference for difference, _ in conflicts}
    for difference, side in settle.items():
        if difference not in known:
            what = difference.subject if isinstance(difference, Difference) else repr(difference)
            raise InputError(f"`settle` names {what}, which is no conflict, or no longer; compare again", "settle")
        if side not in (MINE, THEIRS):
            raise InputError(f"{side} is not a side; choose from {MINE}, {THEIRS}", "settle")
    for difference, conflict in conflicts:
        if chosen := settle.get(difference, prefer):
            conflict.settle(chosen)
            edit.resolves_conflict = True


def _write(edit: Edit, held: Units, taken: Units, borrowed: Tables) -> None:
    edit.defer_references()
    shapes = contents.shapes()
    going = {name: held[name][0] for name, unit in taken.items() if not unit}
    units.write(edit, held, taken)
    # A class or a tag has one row for all sources, and others than the user may still need it.
    for name in sorted(going, key=lambda name: -len(str(name.key[-1]))):
        shape, row = shapes[name.table], going[name]
        if shape.table is schema.classes and (shape.get(row, "removed") or references.is_used(edit.store, name)):
            contents.put(edit, name.table, [tuple((shape.named(row) | {"source": DERIVED, "removed": False}).values())])
        elif shape.table is schema.tags:
            tags.replace(edit, shape.view(row).tag, shape.view(row).base)
    needed = {each for name, unit in taken.items() for each in references.needed(name, unit)}
    if any(name.table in borrowed for name in needed):
        contents.put_missing(edit, borrowed)


def _empty_removed_classes(edit: Edit, held: Units, taken: Units) -> None:
    """The sources of this file may list words in them that the other file did not hide."""
    near = {each for name in taken for each in (name, *references.needed(name, held.get(name, ())))}
    for name in near:
        if name.table == schema.classes.name and units.is_removal(name.table, taken.get(name, held.get(name, ()))):
            for table in class_edits.CODED_TABLES:
                edit.hide(table, code=name.key[0])


def _put_pasts(edit: Edit, found: Comparison, theirs: Copy) -> None:
    mine, withdrawn = found.mine.lineages, _withdrawn(found.turns)
    pasts = {pair.id: pair.lineage(edit.uid) for pair in found.pairs}
    # Of rows that neither file has any more: a third copy may.
    for name in theirs.lineages.keys() - pasts.keys():
        pasts[name] = past = dict(mine.get(name, {}))
        for field, seen in theirs.lineages[name].items():
            earlier, later = sorted((seen, past.get(field, [])), key=lambda each: each[-1:])
            past[field] = versions.joined(later, earlier, withdrawn)
    versions.put(
        edit, {name: past for name, past in pasts.items() if versions.worth_storing(past) != mine.get(name, {})}
    )
    versions.put_turns(edit, found.turns)

"""Compares the edits in two knowledge files, and carries them from one into the other."""

import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from typing import NamedTuple

from morphdb.dictionary import arriving
from morphdb.dictionary.writer import list_orphans
from morphdb.errors import InputError
from morphdb.exchange import (
    class_removals,
    comparing,
    declining,
    differences,
    dumps,
    importing,
    old_dumps,
    row_checks,
    sources,
)
from morphdb.exchange.comparing import MINE, THEIRS, Conflict, Copy, Pair, Place
from morphdb.formats import reading
from morphdb.formats.records import shown
from morphdb.progress import Progress
from morphdb.results.exchange import BadRow, Difference, Merged
from morphdb.store import USER, Store, schema
from morphdb.store.history import authors, contents, divergence, edits, references, tracking, units, versions
from morphdb.store.history.authors import LoggedChange
from morphdb.store.history.contents import Tables
from morphdb.store.history.edits import Edit
from morphdb.store.history.units import Units
from morphdb.store.history.versions import Lineages
from morphdb.store.names import DERIVED, IMPORTED
from morphdb.store.queries import lexicon, restricted, tags


class Sides(NamedTuple):
    """What is read of the two files. It may leave out words in which they agree."""

    mine: Copy
    theirs: Copy
    borrowed: Tables  # the classes and profiles that their edits refer to
    imported: list[str]  # the names of their imported sources
    reversals: dict[str, int]  # by what both files know
    changes: list[LoggedChange]  # theirs, which this file does not list


class Comparison(NamedTuple):
    pairs: list[Pair]
    conflicts: list[tuple[Difference, Conflict]]
    uncontested: list[tuple[Difference, set[Place]]]

    @property
    def incoming(self) -> list[tuple[Difference, set[Place]]]:
        """Their edits, contested or not."""
        theirs = [(each, places) for each, places in self.uncontested if each.state == THEIRS]
        return [*theirs, *((each, conflict.places) for each, conflict in self.conflicts)]


def _reader(store: Store, path: str | os.PathLike[str]) -> Callable[[], Sides]:
    """A dump is parsed at once, so that this file need not be locked meanwhile."""
    if not os.path.exists(path):
        raise InputError(f"{os.fspath(path)} does not exist")
    if not reading.is_dump(path):
        return lambda: _aligned(store, _read_file(store, path))
    found = importing.checked_records(store, old_dumps.current(store, reading.read(path, "jsonl")[1]))
    if BadRow in found:
        raise InputError(f"{os.fspath(path)} has bad rows; the first is {min(found[BadRow])}")
    everything = dumps.tables(found.get(dumps.CheckedRow, ()))
    return lambda: _aligned(store, _read_dump(store, everything, dict(found.get(dumps.RowVersions, ()))))


def _aligned(store: Store, sides: Sides) -> Sides:
    """Their headwords and senses under the ids that they have here."""
    theirs, left_out = class_removals.arriving(store, sides.theirs.units)
    sides = sides._replace(changes=class_removals.unlisted(sides.changes, sides.theirs.units, theirs))
    theirs, renamed = arriving.aligned(store, theirs)
    ids = {versions.id_of(old): versions.id_of(new) for old, new in renamed.items()}
    lineages = {name: each for name, each in sides.theirs.lineages.items() if name not in ids and name not in left_out}
    lineages |= {new: sides.theirs.lineages[old] for old, new in ids.items() if old in sides.theirs.lineages}
    mine = sides.mine._replace(lineages=sides.mine.lineages | versions.stored(store, ids.values()))
    return sides._replace(mine=mine, theirs=Copy(theirs, lineages))


def _read_dump(store: Store, everything: Tables, lineages: Lineages) -> Sides:
    own = dumps.by_owner(everything)[USER]
    described = map(contents.shapes()[schema.sources.name].view, everything.get(schema.sources.name, ()))
    return Sides(
        Copy(units.decided(contents.owned(store, USER)), versions.stored(store)),
        Copy(units.decided(own), lineages),
        contents.borrowed(own, lambda table: everything.get(table, ())),
        [row.name for row in described if row.kind == IMPORTED],
        versions.reversals(store),
        [],
    )


def _read_file(store: Store, path: str | os.PathLike[str]) -> Sides:
    with closing(Store(path, readonly=True)) as other, other.snapshot():
        other.require_whole("comparing or merging")
        my_rows, their_rows = divergence.rows(store, other)
        their_rows = restricted.unquoted(other, their_rows, lexicon.restricted_sources(other) - {*lexicon.kinds(store)})
        borrowed = contents.borrowed(their_rows, lambda table: contents.rows(other, table))
        _check(store, path, their_rows, my_rows)
        _check(store, path, borrowed, {})
        mine, theirs = units.decided(my_rows), units.decided(their_rows)
        my_versions, their_versions = divergence.lineages(store, other, mine, theirs)
        reversals = versions.reversals(store)
        reversals |= {uid: count for uid, count in versions.reversals(other).items() if count > reversals.get(uid, 0)}
        return Sides(
            Copy(mine, my_versions),
            Copy(theirs, their_versions),
            borrowed,
            [name for name, kind in lexicon.kinds(other).items() if kind == IMPORTED],
            reversals,
            authors.unknown_changes(store, other),
        )


def _check(store: Store, path: str | os.PathLike[str], theirs: Tables, mine: Tables) -> None:
    """Another file's rows get the checks of a dump's, unless this file has them too."""
    for table, rows in theirs.items():
        held = set(mine.get(table, ()))
        for row in (row for row in rows if row not in held):
            try:
                dumps.check_stored(store, contents.shapes()[table], row)
            except InputError as error:
                where = f"{os.fspath(path)} has a bad row in {table}, {shown(str(row[0]))}"
                raise InputError(f"{where}: {error}; nothing was changed") from None


def _pairs(sides: Sides) -> list[Pair]:
    return comparing.differing(sides.mine, sides.theirs, versions.undone(sides.reversals))


def _compare(sides: Sides, pairs: list[Pair]) -> Comparison:
    conflicts, words = comparing.conflicts_among(pairs), sides.theirs.units | sides.mine.units
    described = [(differences.of_conflict(conflict, words), conflict) for conflict in conflicts]
    return Comparison(pairs, described, list(differences.uncontested(pairs, words)))


def diff(store: Store, path: str | os.PathLike[str], progress: Progress) -> list[Difference]:
    progress("Comparing", 0, 0)
    read = _reader(store, path)
    with store.snapshot():
        found = _compare(sides := read(), _pairs(sides))
    return differences.in_order(each for each, _ in (*found.conflicts, *found.uncontested))


def merge(
    store: Store,
    path: str | os.PathLike[str],
    prefer: str | None,
    settle: Mapping[Difference, str],
    skip: Sequence[str | Difference],
    dry_run: bool,
    progress: Progress,
) -> Merged:
    progress("Comparing", 0, 0)
    read = _reader(store, path)
    with edits.edit(store, f"merge {os.path.basename(path)}", dry_run=dry_run) as edit:
        edit.is_merge = True
        with tracking.untracked(edit):
            found = _compare(sides := read(), _pairs(sides))
            found, declined = _decline(edit, sides, found, skip) if skip else (found, [])
            _settle(edit, found.conflicts, prefer, settle, declined)
            progress("Writing", 0, 0)
            held = sides.mine.units
            taken = {pair.name: unit for pair in found.pairs if (unit := pair.merged()) != held.get(pair.name, ())}
            _write(edit, held, taken, sides.borrowed)
            _put_versions(edit, sides, found.pairs)
            _put_authors(edit, sides, [pair for pair in found.pairs if pair.name in taken])
        class_removals.empty(edit, held, taken)
        row_checks.check_together(edit)
        list_orphans(edit, {name.word for name in taken if name.word})
        notes = [
            f"The source {name} is no edit and was not merged; export it as a source of its own."
            for name in sides.imported
            if not sources.find(store, name)
        ]
    theirs = differences.in_order(each for each, _ in found.uncontested if each.state == THEIRS)
    conflicts = differences.in_order(each for each, _ in found.conflicts)
    return Merged(edit.change, tuple(theirs), tuple(conflicts), tuple(notes), tuple(differences.in_order(declined)))


def _decline(
    edit: Edit, sides: Sides, offered: Comparison, skip: Sequence[str | Difference]
) -> tuple[Comparison, list[Difference]]:
    """What is left to merge, and the declined edits.

    Each becomes a conflict that stays open, and takes along all that would dangle without it.
    """
    pairs = _pairs(sides)  # afresh: in `offered`, those that hang on a conflict no longer tell who edited them
    named = declining.named(skip, pairs, offered.incoming, edit.store.fold)
    for pair in pairs:
        edit.resolves_conflict |= pair.decline([field for field in pair.sides if (pair.name, field) in named], edit.uid)
    found = _compare(sides, pairs)
    kept = {place for _, each in found.conflicts if not named.isdisjoint(each.places) for place in each.places}
    others = [(difference, each) for difference, each in found.conflicts if kept.isdisjoint(each.places)]
    return found._replace(conflicts=others), [each for each, places in offered.incoming if not kept.isdisjoint(places)]


def _settle(
    edit: Edit,
    conflicts: list[tuple[Difference, Conflict]],
    prefer: str | None,
    settle: Mapping[Difference, str],
    declined: list[Difference],
) -> None:
    known = {difference for difference, _ in conflicts}.union(declined)
    for difference, side in settle.items():
        if side == THEIRS and difference in declined:
            raise InputError(
                f"their edit of {difference.subject} cannot be taken without one that is declined", "settle"
            )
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


def _put_versions(edit: Edit, sides: Sides, pairs: list[Pair]) -> None:
    mine, undone = sides.mine.lineages, versions.undone(sides.reversals)
    merged = {pair.id: pair.lineage(edit.uid) for pair in pairs}
    # Where the files agree, or neither has the row any more, the versions still matter to a third copy.
    for name in sides.theirs.lineages.keys() - merged.keys():
        merged[name] = comparing.joined(mine.get(name, {}), sides.theirs.lineages[name], undone)
    changed = {name: each for name, each in merged.items() if versions.worth_storing(each) != mine.get(name, {})}
    versions.put(edit, changed)
    versions.put_reversals(edit, sides.reversals)


def _put_authors(edit: Edit, sides: Sides, taken: list[Pair]) -> None:
    lineages = (sides.theirs.lineages.get(pair.id, {}) for pair in taken)
    uids = {version.change for lineage in lineages for seen in lineage.values() for version in seen}
    authors.put_merged(edit, sides.changes, uids, {pair.name.word for pair in taken})

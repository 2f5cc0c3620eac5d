"""Decides, field by field, which of two files is right about each unit, and finds where neither is."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from morphdb.store.history import references, units, versions
from morphdb.store.history.units import ENTRIES, FORM, PRESENT, QUIET, REMOVED, STATE, Name, Unit, Units
from morphdb.store.history.versions import EMPTY, Lineage, Lineages, Version

MINE, THEIRS, CONFLICT = "mine", "theirs", "conflict"

Place = tuple[Name, str]  # one field of a unit


class Copy(NamedTuple):
    """The edits in one file."""

    units: Units
    lineages: Lineages


class Pair:
    """A unit as two files have it, with the side that is right about each field in which they differ."""

    def __init__(self, name: Name, mine: Copy, theirs: Copy, undone: Collection[str]) -> None:
        self.name, self.id, self._undone = name, versions.id_of(name), undone
        copies = {MINE: mine, THEIRS: theirs}
        self.units = {side: copy.units.get(name, ()) for side, copy in copies.items()}
        self._values = {side: versions.value_hashes(name.table, unit) for side, unit in self.units.items()}
        self._seen = {
            s: versions.current(copy.lineages.get(self.id, {}), self._values[s]) for s, copy in copies.items()
        }
        self._fields = list({**self._seen[MINE], **self._seen[THEIRS]})
        differing = [f for f in self._fields if self._values[MINE].get(f) != self._values[THEIRS].get(f)]
        self.sides: dict[str, str] = {}
        self._resolved: set[str] = set()
        # Where one side has no row, or a removal, there are no fields to combine.
        self.whole = STATE in differing
        if self.whole:
            self.sides = dict.fromkeys(differing, self._ahead([f for f in self._fields if f not in QUIET]))
        for field in () if self.whole else differing:
            side = self._ahead([field])
            is_quiet = field in QUIET and not any(self.has_declined(each, [field]) for each in copies)
            self.sides[field] = self._without_conflict(field) if side == CONFLICT and is_quiet else side
            if side != self.sides[field]:
                self._resolved.add(field)

    def _ahead(self, fields: Collection[str]) -> str:
        mine, theirs = self._seen.values()
        if versions.ahead(mine, theirs, fields, self._undone):
            return MINE
        return THEIRS if versions.ahead(theirs, mine, fields, self._undone) else CONFLICT

    def _without_conflict(self, field: str) -> str:
        """The side for a quiet field, alike in both files: the lower form, mostly the Simplified, or the later rank."""
        if field == FORM:
            return min(self.units, key=lambda side: repr(units.fields(self.name.table, self.units[side]).get(FORM)))
        return max(self.units, key=lambda side: self._seen[side].get(field, [])[-1:])

    def state(self, side: str) -> str | None:
        return units.state(self.name.table, self.units[side])

    def has_declined(self, side: str, fields: Iterable[str]) -> bool:
        return versions.has_declined(self._seen[side], fields, self._undone)

    def outcomes(self) -> set[str]:
        """The sides whose state, or whose value of some field, the merged unit may have."""
        found = set(self.sides.values())
        return {MINE, THEIRS} if CONFLICT in found else found

    def join_conflict(self) -> None:
        """Makes it part of a conflict in which all units are taken from one side."""
        self.whole, self.sides = True, dict.fromkeys(self.sides, CONFLICT)
        self._resolved.clear()

    def settle(self, fields: Iterable[str], side: str) -> None:
        for field in list(fields):
            self.sides[field] = side
            self._resolved.add(field)

    def decline(self, fields: Iterable[str], uid: str) -> bool:
        """Makes their edits of these fields conflicts, in this merge and in later ones. False if there are none."""
        incoming = [field for field in fields if self.sides[field] == THEIRS]
        for field in incoming:
            seen, value = self._seen[MINE].get(field, ()), self._values[MINE].get(field, EMPTY)
            self._seen[MINE][field] = versions.declining(seen, uid, value)
            self.sides[field] = CONFLICT
        return bool(incoming)

    def merged(self) -> Unit:
        mine, theirs = self.units.values()
        taken = [field for field, side in self.sides.items() if side == THEIRS]
        if self.state(MINE) == self.state(THEIRS) == REMOVED:
            return min(mine, theirs, key=repr)
        return (theirs if taken else mine) if self.whole else units.combined(self.name.table, mine, theirs, taken)

    def lineage(self, uid: str) -> Lineage:
        """This file's versions after the merge. An open conflict takes none of theirs, so that it comes up again."""
        if self.whole and CONFLICT in self.sides.values():
            return self._seen[MINE]
        found = {}
        for field in self._fields:
            side = self.sides.get(field) or self._ahead([field])
            if field not in self.sides and side == CONFLICT:  # the same value, given twice
                side = max(self.units, key=lambda each: self._seen[each].get(field, [])[-1:])
            seen = self._seen[MINE if side == CONFLICT else side].get(field, [])
            if side != CONFLICT:
                other = self._seen[THEIRS if side == MINE else MINE].get(field, [])
                seen, value = versions.joined(seen, other, self._undone), self._values[side].get(field, EMPTY)
                if field in self._resolved or (seen and seen[-1].value != value):
                    seen = [*seen, Version(uid, value, False)]
            found[field] = seen
        return found


class Conflict(NamedTuple):
    """One field, or some units that stand and fall together: the first is the one that the others need."""

    pairs: list[Pair]
    field: str | None = None

    def fields(self, pair: Pair) -> list[str]:
        return [self.field] if self.field else list(pair.sides)

    @property
    def places(self) -> set[Place]:
        return {(pair.name, field) for pair in self.pairs for field in self.fields(pair)}

    def settle(self, side: str) -> None:
        for pair in self.pairs:
            pair.settle(self.fields(pair), side)


def differing(mine: Copy, theirs: Copy, undone: Collection[str]) -> list[Pair]:
    return [
        Pair(name, mine, theirs, undone)
        for name in {**mine.units, **theirs.units}
        if mine.units.get(name) != theirs.units.get(name)
    ]


def conflicts_among(pairs: list[Pair]) -> list[Conflict]:
    """A pair that hangs on a conflict becomes part of it."""
    conflicts = [Conflict(group) for group in _groups({pair.name: pair for pair in pairs if pair.sides})]
    for pair in (pair for pair in pairs if not pair.whole):
        conflicts += [Conflict([pair], field) for field, side in pair.sides.items() if side == CONFLICT]
    return conflicts


def joined(mine: Lineage, theirs: Lineage, undone: Collection[str]) -> Lineage:
    """All that two files have seen of a unit on which they agree."""
    found = {}
    for field in {**mine, **theirs}:
        # The later of two versions of the same value is kept, unless the other file is ahead.
        earlier, later = sorted((mine, theirs), key=lambda each: each.get(field, [])[-1:])
        other, kept = (later, earlier) if versions.ahead(earlier, later, [field], undone) else (earlier, later)
        found[field] = versions.joined(kept.get(field, []), other.get(field, []), undone)
    return found


def _groups(pairs: dict[Name, Pair]) -> list[list[Pair]]:
    """Where one side takes away what the other's edit needs, all that hangs on it is one conflict."""
    parents, children = {}, defaultdict(list)
    for name, pair in pairs.items():
        needed = {each for unit in pair.units.values() for each in references.needed(name, unit)}
        parents[name] = [pairs[each] for each in needed if each in pairs and pairs[each].whole]
        for parent in parents[name]:
            children[parent.name].append(pair)
    groups: dict[Name, list[Pair]] = {}  # by each of their members
    roots = [pair for pair in pairs.values() if pair.whole and CONFLICT in pair.sides.values()]
    opened: set[Name] = set()
    while True:
        for root in roots:
            members = {each.name: each for each in _descendants(root, children)}
            for name in list(members):
                members |= {each.name: each for each in groups.get(name, ())}
            group = list(members.values())
            for member in group:
                groups[member.name] = group
                member.join_conflict()
            opened.add(root.name)
        roots = [
            parent
            for name, pair in pairs.items()
            for parent in parents[name]
            if parent.name not in opened and _may_lose_parent(pair, parent, name in groups)
        ]
        if not (roots := list(dict.fromkeys(roots))):
            return list({id(group): group for group in groups.values()}.values())


def _descendants(root: Pair, children: dict[Name, list[Pair]]) -> Iterator[Pair]:
    seen, waiting = {root.name}, [root]
    while waiting:
        yield (pair := waiting.pop(0))
        waiting += [child for child in children[pair.name] if child.name not in seen]
        seen.update(child.name for child in children[pair.name])


def _may_lose_parent(child: Pair, parent: Pair, in_conflict: bool) -> bool:
    """Whether the merge may keep one side's edit, and lose what that needs by the other's."""
    for side in parent.outcomes():
        other = THEIRS if side == MINE else MINE
        gone = parent.state(side) == REMOVED or (parent.state(side) is None and parent.state(other) == PRESENT)
        if not gone or other not in child.outcomes():
            continue
        needs = {each: parent.name in references.needed(child.name, child.units[each]) for each in (side, other)}
        # The side that keeps a class has no row for it to name its parent by, but needs the parent all the same.
        if in_conflict and child.state(other) is None and child.name.table == parent.name.table:
            return True
        matters = child.state(other) == PRESENT or (parent.state(side) is None and parent.name.table != ENTRIES)
        if needs[other] and matters and not (needs[side] and child.state(side) == child.state(other)):
            return True
    return False

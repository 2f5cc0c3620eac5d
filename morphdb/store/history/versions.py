"""The versions of each field of the user's rows, by which a merge tells who changed what.

A field has a list of the versions that this file has seen, the current one last. Of two files, the one that has seen
all the other's versions is ahead; if neither has, both changed the field. A version holds no text: only a hash of the
value, and the uid of the change that gave it. A value without a list, such as a newly imported one, counts as a first
version without a uid.
"""

import json
import os
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from hashlib import blake2b
from itertools import count
from typing import Any, NamedTuple

from sqlalchemy import bindparam, func, select

from morphdb.store import jsons, schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history import units
from morphdb.store.history.units import Name, Unit
from morphdb.store.history.writing import Edit

EMPTY = "0"  # the hash of a field that says nothing
# Before the uid of what an import wrote, and of a value that no recorded change gave, as in a dump edited by hand.
IMPORTED, UNRECORDED = "i", "u"
DECLINED = "n"  # before the uid of a version that keeps a value against another file's edit
IMPORTS = "imports"  # in place of a table: when a file of some name was first imported

# A step of the history copies the row that it changes. So a long list goes on in further rows, `HASH/000001` and so
# on, and one more version changes only the last of them.
_PAGE = 8  # versions of each field in one row

_V, _UNDONE = schema.versions.c, schema.undone.c
_SPELLING = re.compile(r"([0-9a-f]+)([+>])([inu]?[0-9a-f]*)")
_ROW_HASH = re.compile(r"[0-9a-f]{16}")
_WANTED = func.json_each(bindparam("rows")).table_valued("value")
_ALL = select(_V.table_name, _V.row, _V.fields)
_PAGES_OF_WANTED = (_V.table_name == bindparam("table")) & _V.row.between(_WANTED.c.value, _WANTED.c.value.concat("/~"))
# An outer join, since SQLite would begin an inner one by reading all of the table's versions.
_SOME = _ALL.select_from(_WANTED.outerjoin(schema.versions, _PAGES_OF_WANTED))


class Version(NamedTuple):
    uid: str  # of the change; it starts with the time, so that uids of one kind sort by it
    value: str  # a hash
    first: bool  # it replaced no other

    @property
    def by_hand(self) -> bool:
        return self.uid[:1] not in ("", IMPORTED, UNRECORDED)

    @property
    def change(self) -> str:
        """The uid as the log has it."""
        return self.uid.removeprefix(IMPORTED).removeprefix(DECLINED)

    @property
    def declines(self) -> bool:
        return self.uid.startswith(DECLINED)

    def __str__(self) -> str:
        return f"{self.value}{'+' if self.first else '>'}{self.uid}"


Id = tuple[str, str]  # a table, and the hash of a unit's key
Lineage = dict[str, list[Version]]  # by field
Lineages = dict[Id, Lineage]
Pages = dict[tuple[str, str], str]  # rows of the table `versions`, by their key


def new_uid(revision: int) -> str:
    return first_uid_at(revision) + os.urandom(2).hex()


def first_uid_at(revision: int) -> str:
    """Sorts before the uids of that revision and all later ones."""
    return f"{revision:013x}"


def _hash(text: str, size: int = 4) -> str:
    return blake2b(text.encode(errors="replace"), digest_size=size).hexdigest()


def id_of(name: Name) -> Id:
    return name.table, row_hash(name.key)


def row_hash(key: Iterable[Any]) -> str:
    return _hash("\t".join(map(str, key)), 8)


def is_row_hash(text: object) -> bool:
    return isinstance(text, str) and bool(_ROW_HASH.fullmatch(text))


def value_hashes(table: str, unit: Unit) -> dict[str, str]:
    return {field: _hash(repr(units.said(value))) for field, value in units.fields(table, unit).items()}


def current(stored: Lineage, values: Mapping[str, str]) -> Lineage:
    """The stored lists, each ending in a version of the value that its field has now."""
    found = {}
    for field in {**stored, **values}:
        seen, value = stored.get(field, []), values.get(field, EMPTY)
        if not seen:
            seen = [Version("", value, True)]
        elif seen[-1].value != value:
            seen = [*seen, Version(UNRECORDED + _hash(str(seen[-1])), value, False)]
        found[field] = seen
    return found


def declining(seen: Iterable[Version], uid: str, value: str) -> list[Version]:
    """A field's list when this file keeps a value against another file's edit.

    It gets none of that edit's versions. Else this file would be ahead of the other, and merging the other way would
    delete its owner's work without a conflict.
    """
    return [*seen, Version(DECLINED + uid, value, False)]


def has_declined(lineage: Lineage, fields: Iterable[str], undone: Collection[str]) -> bool:
    return any(last.declines and last.change not in undone for field in fields for last in lineage.get(field, [])[-1:])


def _has_seen(seen: Collection[Version], others: Iterable[Version], undone: Collection[str]) -> bool:
    """A first version without a uid stands for any first version of its value."""
    return all(
        other.change in undone
        or (other.first and any(v.first and v.value == other.value and not (v.uid and other.uid) for v in seen))
        for other in set(others).difference(seen)
    )


def ahead(one: Lineage, other: Lineage, fields: Collection[str], undone: Collection[str]) -> bool:
    """Whether one file has seen all the other's versions of these fields, and more; or only the other's is undone."""

    def has_seen(seen: Lineage, those: Lineage) -> bool:
        return all(_has_seen(seen.get(field, ()), those.get(field, ()), undone) for field in fields)

    def is_undone(lineage: Lineage) -> bool:
        return any(lineage[field][-1].change in undone for field in fields if field in lineage)

    def leads(lineage: Lineage) -> bool:
        return not has_seen(other, lineage) or (is_undone(other) and not is_undone(lineage))

    if has_declined(one, fields, undone):
        # An undo brings no version, so declining one would be enough to get ahead of it.
        edited = {field: kept for field in fields if (kept := [v for v in one.get(field, ()) if not v.declines])}
        return has_seen(one, other) and leads(edited)
    return has_seen(one, other) and leads(one)


def joined(kept: list[Version], other: Iterable[Version], undone: Collection[str]) -> list[Version]:
    """All that two files have seen of a field, ending in the version that is kept."""
    earlier = {*kept, *(each for each in other if each.change not in undone)} - {*kept[-1:]}
    return [*sorted(earlier), *kept[-1:]]


def worth_storing(lineage: Lineage) -> Lineage:
    return {field: seen for field, seen in lineage.items() if len(seen) > 1 or (seen and seen[0].uid)}


def written(lineage: Lineage) -> dict[str, str]:
    return {field: " ".join(map(str, seen)) for field, seen in sorted(lineage.items())}


def parsed(fields: Any) -> Lineage | None:
    """None if it is not what `written` gives."""
    if not isinstance(fields, dict) or not all(isinstance(text, str) and text.split() for text in fields.values()):
        return None
    found = {field: [_SPELLING.fullmatch(each) for each in text.split()] for field, text in fields.items()}
    if not all(map(all, found.values())):
        return None
    return {field: [Version(m[3], m[1], m[2] == "+") for m in seen if m] for field, seen in found.items()}


def stored(store: Store, ids: Iterable[Id] | None = None) -> Lineages:
    """All lineages, or those of some units."""
    return from_pages(pages(store, ids))


def pages(store: Store, ids: Iterable[Id] | None) -> Pages:
    by_table = defaultdict(list)
    for table, row in ids or ():
        by_table[table].append(row)
    rows = sql.rows(store, _ALL) if ids is None else []
    for table, hashes in by_table.items():
        rows += sql.rows(store, _SOME, table=table, rows=jsons.array(hashes))
    return {(table, row): text for table, row, text in rows if isinstance(table, str) and isinstance(row, str)}


def id_of_page(table: str, row: str) -> Id:
    return table, row.partition("/")[0]


def from_pages(found: Pages) -> Lineages:
    """A damaged page counts as empty."""
    lineages: Lineages = {}
    for key, text in sorted(found.items()):
        lineage = lineages.setdefault(id_of_page(*key), {})
        with suppress(ValueError, TypeError, RecursionError):
            for field, seen in (parsed(json.loads(text)) or {}).items():
                lineage.setdefault(field, []).extend(seen)
    return lineages


def _to_pages(lineages: Mapping[Id, Lineage]) -> Iterator[tuple[tuple[str, str], str]]:
    for (table, row), lineage in sorted(lineages.items()):
        kept = worth_storing(lineage)
        for number, start in enumerate(count(0, _PAGE)):
            if not (page := {field: seen[start : start + _PAGE] for field, seen in kept.items() if len(seen) > start}):
                break
            yield (table, f"{row}/{number:06}" if number else row), json.dumps(written(page), ensure_ascii=False)


def put(edit: Edit, lineages: Mapping[Id, Lineage]) -> None:
    held, wanted = pages(edit.store, lineages), dict(_to_pages(lineages))
    if gone := sorted(held.keys() - wanted.keys()):
        edit.delete_many((_V.table_name, _V.row), gone)
    edit.put_many(list(_V), [(*key, text) for key, text in wanted.items() if text != held.get(key)])


def rows_of(store: Store, table: str) -> set[str]:
    """The hashes of the table's units that have versions."""
    return set(sql.column(store, select(_V.row).where(_V.table_name == table)))


def to_dump(lineages: Lineages) -> Lineages:
    """Without what a dump's rows imply, so that a word that was only added takes no further line."""
    changed = {
        name: kept
        for name, lineage in lineages.items()
        if (kept := {field: seen for field, seen in lineage.items() if not all(each.first for each in seen)})
    }
    by_hand = any(seen[-1].by_hand for lineage in changed.values() for seen in lineage.values())
    return changed | {name: lineage for name, lineage in lineages.items() if by_hand and name[0] == IMPORTS}


def reversals(store: Store) -> dict[str, int]:
    """By uid, how often a change has been undone or redone. Of two files, that with the higher count is up to date."""
    return {uid: number for uid, number in sql.rows(store, select(schema.undone)) if isinstance(number, int)}


def put_reversals(edit: Edit, counts: Mapping[str, int]) -> None:
    edit.put_many((_UNDONE.uid, _UNDONE.reversals), counts.items())


def undone(counts: Mapping[str, int]) -> set[str]:
    """Undo and redo alternate, so a change with an odd number of reversals is undone."""
    return {uid for uid, number in counts.items() if number % 2}

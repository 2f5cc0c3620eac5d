"""The versions of each field of the user's rows, by which a merge tells who changed what.

A field has a list of the versions that this file has seen, the current one last. Of two files, the one that has seen
all the other's versions is ahead; if neither has, both changed the field. A version holds no text: a digest of the
value, and the stamp of the change that gave it. A value without a list, as imports and older files have, is a first
version that nobody stamped.
"""

import json
import os
import re
import time
from collections.abc import Collection, Iterable, Mapping
from hashlib import blake2b
from typing import Any, NamedTuple

from sqlalchemy import bindparam, select

from morphdb.store import jsons, schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history import units
from morphdb.store.history.units import Name, Unit
from morphdb.store.history.writing import Edit

EMPTY = "0"  # the digest of a field that says nothing
# Before the stamp of what an import wrote, and of what was changed behind morphdb's back, as in a dump by hand.
IMPORTED, UNRECORDED = "i", "u"
IMPORTS = "imports"  # in place of a table: when a file of some name was first imported

_V, _UNDONE = schema.versions.c, schema.undone.c
_WRITTEN = re.compile(r"([0-9a-f]+)([+>])([iu]?[0-9a-f]*)")
_ALL = select(_V.table_name, _V.row, _V.fields)
_SOME = _ALL.where(_V.table_name == bindparam("table"), _V.row.in_(sql.listed("rows")))


class Version(NamedTuple):
    stamp: str  # starts with the time, so that stamps of one kind sort by it
    digest: str
    first: bool  # it replaced no other

    @property
    def by_hand(self) -> bool:
        return self.stamp[:1] not in ("", IMPORTED, UNRECORDED)

    def __str__(self) -> str:
        return f"{self.digest}{'+' if self.first else '>'}{self.stamp}"


Id = tuple[str, str]  # a table, and the digest of a unit's key
Lineage = dict[str, list[Version]]  # by field
Lineages = dict[Id, Lineage]


def new_stamp() -> str:
    return stamp_at(time.time(), os.urandom(2).hex())


def stamp_at(seconds: float, ending: str) -> str:
    return f"{int(seconds * 1e6):013x}{ending}"


def digest(text: str, size: int = 4) -> str:
    return blake2b(text.encode(errors="replace"), digest_size=size).hexdigest()


def id_of(name: Name) -> Id:
    return name.table, row_digest(name.key)


def row_digest(key: Iterable[Any]) -> str:
    return digest("\t".join(map(str, key)), 8)


def digests(table: str, unit: Unit) -> dict[str, str]:
    return {field: digest(repr(units.said(value))) for field, value in units.fields(table, unit).items()}


def current(stored: Lineage, values: Mapping[str, str]) -> Lineage:
    """The stored lists, each ending in a version of the value that its field has now."""
    found = {}
    for field in {**stored, **values}:
        seen, value = stored.get(field, []), values.get(field, EMPTY)
        if not seen:
            seen = [Version("", value, True)]
        elif seen[-1].digest != value:
            seen = [*seen, Version(UNRECORDED + digest(str(seen[-1])), value, False)]
        found[field] = seen
    return found


def _has(seen: Collection[Version], version: Version) -> bool:
    """A first version without a stamp is any first version of its value."""
    alike = (each for each in seen if each.first and each.digest == version.digest)
    return version in seen or (version.first and any(not (each.stamp and version.stamp) for each in alike))


def _is_withdrawn(version: Version, withdrawn: Collection[str]) -> bool:
    return version.stamp.removeprefix(IMPORTED) in withdrawn


def ahead(one: Lineage, other: Lineage, fields: Collection[str], withdrawn: Collection[str]) -> bool:
    """Whether one file knows better than the other what these fields say."""

    def has_seen(seen: Lineage, those: Lineage) -> bool:
        wanted = ((field, version) for field in fields for version in those.get(field, ()))
        return all(_has(seen.get(field, ()), each) or _is_withdrawn(each, withdrawn) for field, each in wanted)

    def is_stale(lineage: Lineage) -> bool:
        return any(_is_withdrawn(lineage[field][-1], withdrawn) for field in fields if field in lineage)

    return has_seen(one, other) and (not has_seen(other, one) or (is_stale(other) and not is_stale(one)))


def joined(kept: list[Version], other: Iterable[Version], withdrawn: Collection[str]) -> list[Version]:
    """All that two files have seen of a field, ending in the version that is kept."""
    if not kept:
        return sorted(each for each in other if not _is_withdrawn(each, withdrawn))
    earlier = {*kept, *(each for each in other if not _is_withdrawn(each, withdrawn))} - {kept[-1]}
    return [*sorted(earlier), kept[-1]]


def worth_storing(lineage: Lineage) -> Lineage:
    return {field: seen for field, seen in lineage.items() if len(seen) > 1 or (seen and seen[0].stamp)}


def written(lineage: Lineage) -> dict[str, str]:
    return {field: " ".join(map(str, seen)) for field, seen in sorted(lineage.items())}


def parsed(fields: Any) -> Lineage | None:
    """None if it is not what `written` gives."""
    if not isinstance(fields, dict) or not all(isinstance(text, str) and text.split() for text in fields.values()):
        return None
    found = {field: [_WRITTEN.fullmatch(each) for each in text.split()] for field, text in fields.items()}
    if not all(map(all, found.values())):
        return None
    return {field: [Version(m[3], m[1], m[2] == "+") for m in seen if m] for field, seen in found.items()}


def stored(store: Store, table: str | None = None, rows: Iterable[str] = ()) -> Lineages:
    """All lineages, or those of some rows of a table. A damaged one counts as none."""
    found = {}
    for of, row, text in (
        sql.rows(store, _SOME, table=table, rows=jsons.array(rows)) if table else sql.rows(store, _ALL)
    ):
        try:
            found[of, row] = parsed(json.loads(text)) or {}
        except (ValueError, TypeError):
            continue
    return found


def rows_of(store: Store, table: str) -> set[str]:
    """The digests of the table's rows that have versions."""
    return set(sql.column(store, select(_V.row).where(_V.table_name == table)))


def put(edit: Edit, lineages: Mapping[Id, Lineage]) -> None:
    kept = {name: worth_storing(lineage) for name, lineage in sorted(lineages.items())}
    if gone := [name for name, lineage in kept.items() if not lineage]:
        edit.delete_many((_V.table_name, _V.row), gone)
    rows = [(*name, json.dumps(written(lineage), ensure_ascii=False)) for name, lineage in kept.items() if lineage]
    edit.put_many(list(_V), rows)


def to_dump(lineages: Lineages) -> Lineages:
    """Without what a dump's rows imply, so that a word that was only added takes no further line."""
    changed = {
        name: kept
        for name, lineage in lineages.items()
        if (kept := {field: seen for field, seen in lineage.items() if not all(each.first for each in seen)})
    }
    by_hand = any(seen[-1].by_hand for lineage in changed.values() for seen in lineage.values())
    return changed | {name: lineage for name, lineage in lineages.items() if by_hand and name[0] == IMPORTS}


def turns(store: Store) -> dict[str, int]:
    """How often each change has been undone or redone. After an odd number it is withdrawn."""
    return {stamp: count for stamp, count in sql.rows(store, select(schema.undone)) if isinstance(count, int)}


def put_turns(edit: Edit, counts: Mapping[str, int]) -> None:
    edit.put_many((_UNDONE.stamp, _UNDONE.turns), counts.items())

"""Queries on the thesaurus and on the senses of heads."""

import json
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from morphdb.store import layers
from morphdb.store.connection import USER, Store

if TYPE_CHECKING:
    from morphdb.store.edits import Edit

CODED_TABLES = ("class_members", "head_senses", "sense_examples")

_RANK = "(SELECT rank FROM sources WHERE name = t.source)"
# Codes are ASCII, and those below a class start with its own.
_BELOW = "code >= :code AND code < :code || '~'"


class ClassRow(NamedTuple):
    code: str
    label: str | None
    source: str
    removed: bool


class MemberRow(NamedTuple):
    key: str
    code: str
    form: str
    rank: int
    source: str


class SenseRow(NamedTuple):
    head: str
    code: str
    form: str
    source: str


class ExampleRow(NamedTuple):
    code: str
    key: str
    form: str
    frequency: int
    source: str


def classes(store: Store, codes: Iterable[str]) -> dict[str, ClassRow]:
    """Those of the codes that have a row, removed or not."""
    sql = "SELECT code, label, source, removed FROM classes WHERE code IN (SELECT value FROM json_each(?))"
    return {row[0]: ClassRow(*row) for row in store.query(sql, (json.dumps(list(codes)),))}


def codes(store: Store, longest: int) -> list[str]:
    """The codes of the upper levels."""
    return [
        code for (code,) in store.query("SELECT code FROM classes WHERE length(code) <= ? AND NOT removed", (longest,))
    ]


def children(store: Store, parent: str | None) -> list[ClassRow]:
    sql = "SELECT code, label, source, removed FROM classes WHERE parent IS ? AND NOT removed ORDER BY code"
    return [ClassRow(*row) for row in store.query(sql, (parent,))]


def matching(store: Store, containing: str, limit: int, offset: int) -> list[ClassRow]:
    """The classes whose label holds a text, whose code starts with it, or which list it; the widest first."""
    listing = f"SELECT code FROM class_members t WHERE key = :text AND {layers.in_force(store, 'class_members')}"
    sql = f"""SELECT code, label, source, removed FROM classes
        WHERE NOT removed AND (instr(label, :text) OR instr(lower(code), :text) = 1 OR code IN ({listing}))
        ORDER BY length(code), code LIMIT :limit OFFSET :offset"""
    return [ClassRow(*row) for row in store.query(sql, {"text": containing, "limit": limit, "offset": offset})]


def sizes(store: Store, code: str) -> tuple[int, int]:
    """How many classes lie directly below a class, and how many members in and below it."""
    sql = f"""SELECT (SELECT count(*) FROM classes WHERE parent = :code AND NOT removed),
        (SELECT count(*) FROM class_members t WHERE {_BELOW} AND {layers.in_force(store, "class_members")})"""
    found: tuple[int, int] = store.query(sql, {"code": code})[0]
    return found


def members(store: Store, code: str = "", containing: str = "", limit: int = -1, offset: int = 0) -> list[MemberRow]:
    """The words in and below a class, in the order of the thesaurus."""
    sql = f"""SELECT key, code, form, rank, source FROM class_members t
        WHERE {_BELOW} AND instr(key, :text) AND {layers.in_force(store, "class_members")}
        ORDER BY code, rank, key LIMIT :limit OFFSET :offset"""
    rows = store.query(sql, {"code": code, "text": containing, "limit": limit, "offset": offset})
    return [MemberRow(*row) for row in rows]


def memberships(store: Store, keys: Iterable[str]) -> list[MemberRow]:
    """The classes of these words: those of the highest source first, then by the word's place in each."""
    sql = f"""SELECT key, code, form, rank, source FROM class_members t WHERE key IN (SELECT value FROM json_each(?))
        AND {layers.in_force(store, "class_members")} ORDER BY {_RANK} DESC, rank, code"""
    return [MemberRow(*row) for row in store.query(sql, (json.dumps(list(keys)),))]


def senses(store: Store, head: str) -> list[SenseRow]:
    """The senses of a head, the main one first."""
    sql = f"""SELECT head, code, coalesce(form, head), source FROM head_senses t
        WHERE head = ? AND {layers.in_force(store, "head_senses")} ORDER BY {_RANK} DESC, rank, code"""
    return [SenseRow(*row) for row in store.query(sql, (head,))]


def sense_page(store: Store, containing: str, limit: int, offset: int) -> list[SenseRow]:
    """The senses whose head holds a text, or whose code starts with it."""
    sql = f"""SELECT head, code, coalesce(form, head), source FROM head_senses t
        WHERE (instr(head, :text) OR instr(lower(code), :text) = 1) AND {layers.in_force(store, "head_senses")}
        ORDER BY head != :text, head, {_RANK} DESC, rank, code LIMIT :limit OFFSET :offset"""
    return [SenseRow(*row) for row in store.query(sql, {"text": containing, "limit": limit, "offset": offset})]


def examples(store: Store, head: str) -> list[ExampleRow]:
    """The examples of all the senses of a head, those of the highest source first."""
    sql = f"""SELECT code, key, coalesce(form, key), frequency, source FROM sense_examples t
        WHERE head = ? AND {layers.in_force(store, "sense_examples")} ORDER BY {_RANK} DESC, code, key"""
    return [ExampleRow(*row) for row in store.query(sql, (head,))]


def hide_class(edit: "Edit", code: str) -> None:
    """Removes a class for good, with the classes, members, senses and examples below it."""
    for table in CODED_TABLES:
        sql = f"SELECT * FROM {table} t WHERE {_BELOW} AND {layers.in_force(edit.store, table)}"
        if rows := [row | {"source": USER, "removed": True} for row in edit.store.records(sql, {"code": code})]:
            edit.put_many(table, list(rows[0]), (list(row.values()) for row in rows))
    sql = f"UPDATE classes SET source = '{USER}', removed = true WHERE {_BELOW} AND NOT removed"
    edit.run("classes", sql, [{"code": code}])


def release_classes(edit: "Edit", source: str) -> None:
    """Hands the classes of a source that others still use over to them, so that the source can be dropped."""
    store = edit.store
    owned = {code for (code,) in store.query("SELECT code FROM classes WHERE source = ?", (source,))}
    if not owned:
        return
    heirs: dict[str, str] = {}
    for table in ("classes", *CODED_TABLES):
        for code, other in store.query(f"SELECT DISTINCT code, source FROM {table} WHERE source != ?", (source,)):
            heirs |= {code[:end]: other for end in range(1, len(code) + 1) if code[:end] in owned}
    edit.run("classes", "UPDATE classes SET source = ? WHERE code = ?", [(heirs[code], code) for code in sorted(heirs)])

"""Who edited which words: in this file, and in the files that were merged into it."""

import getpass
import json
import os
from collections.abc import Collection, Set
from typing import NamedTuple

from sqlalchemy import bindparam, func, literal, select, union_all

from morphdb.store import jsons, precedence, schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history import contents, units, versions
from morphdb.store.history.units import Name
from morphdb.store.history.writing import Edit
from morphdb.store.names import USER

YOU = "you"

_CHANGE, _MERGED, _STEP = schema.changes.c, schema.merged_changes.c, schema.change_steps.c
_WORD_STEPS = select(_STEP.row).where(
    _STEP.change_id == bindparam("change"),
    _STEP.table_name.in_([literal(table.name) for table in precedence.ABOUT_WORDS]),
)
_IS_BULK = func.substr(_STEP.row, 1, 1) == "["
_WORDS = _WORD_STEPS.with_only_columns(func.json_extract(_STEP.row, "$.key")).where(
    ~_IS_BULK, sql.holds(_STEP.row, f'"source":"{USER}"')
)
_BULK_STEPS = _WORD_STEPS.where(_STEP.row.startswith(f'["{USER}",'))
_STANDING = union_all(
    select(_CHANGE.uid, _CHANGE.time, _CHANGE.summary, _CHANGE.author, _CHANGE.words).where(_CHANGE.state == "done"),
    select(_MERGED.uid, _MERGED.time, _MERGED.summary, _MERGED.author, _MERGED.words)
    .join(schema.changes)
    .where(_CHANGE.state == "done"),
).subquery()
_AUTHORS = union_all(
    select(_MERGED.author, literal(True)).where(_MERGED.uid == bindparam("uid")),
    select(_CHANGE.author, literal(False)).where(_CHANGE.uid == bindparam("uid"), ~_CHANGE.is_merge),
)


class LoggedChange(NamedTuple):
    uid: str
    time: str
    summary: str
    author: str | None
    words: str | None


def current_author() -> str | None:
    try:
        name = os.environ.get("MORPHDB_AUTHOR", "").strip() or getpass.getuser()
    except (OSError, KeyError, ImportError):  # an account without a name, as in many containers
        return None
    return " ".join(name.encode(errors="replace").decode().split())


def edited_words(store: Store, change: int) -> str | None:
    """The value of a change's column `words`."""
    keys = dict.fromkeys(sql.column(store, _WORDS, change=change))
    for step in sql.column(store, _BULK_STEPS, change=change):
        keys |= dict.fromkeys(json.loads(step)[1])
    return "\n".join(["", *keys, ""]) if keys else None


def unknown_changes(store: Store, other: Store) -> list[LoggedChange]:
    """The standing changes of another file that this one does not list."""
    theirs, mine = ({*sql.column(each, select(_STANDING.c.uid))} for each in (other, store))
    unknown = jsons.array(uid for uid in theirs - mine if isinstance(uid, str))
    rows = sql.rows(other, select(_STANDING).where(_STANDING.c.uid.in_(sql.listed("uids"))), uids=unknown)
    return [LoggedChange(*row) for row in rows if all(isinstance(value, str | None) for value in row)]


def put_merged(edit: Edit, changes: Collection[LoggedChange], uids: Set[str], words: Set[str | None]) -> None:
    """Lists under the open merge those changes of which it took something: a version, or an edit of a word."""
    taken = [each for each in changes if each.uid in uids or not words.isdisjoint((each.words or "").split("\n"))]
    columns = [_MERGED[name] for name in (*LoggedChange._fields, "change_id")]
    edit.put_many(columns, [(*each, edit.change_id) for each in taken])


def of_field(store: Store, name: Name, field: str) -> str | None:
    """Who gave a field of the user's its value: `YOU`, another's name, or None if the history does not say."""
    shape, unit_id = contents.shapes()[name.table], versions.id_of(name)
    unit = units.owned(shape, contents.starting_with(store, name.table, name.key[:1])).get(name, ())
    value = versions.value_hashes(name.table, unit).get(field)
    for version in reversed(versions.stored(store, [unit_id]).get(unit_id, {}).get(field, [])):
        if version.value != value:
            continue
        for author, is_merged in sql.rows(store, _AUTHORS, uid=version.change):
            return YOU if not is_merged and author in (None, current_author()) else str(author or "") or None
    return None

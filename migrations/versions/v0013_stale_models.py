"""Gives each model that stores readings of tables a state that lists the tables' edits, and drops the stored labels.

The old state was a count and a checksum for each table. A model that was computed from edited tables cannot say from
which edits, and is dropped: its tables are read instead, until `train`.
"""

import json
import sqlite3
import zlib
from array import array
from itertools import accumulate, pairwise
from sys import byteorder
from typing import Any, cast

from alembic import op

revision = "0013"
down_revision = "0012"

_THESAURUS = ("classes", "class_members", "head_senses", "sense_examples")
# By model: the tables of its old state, and those of its new one.
_PRECOMPUTED = {
    "compound affixes": (("affixes",), ("affixes",)),
    "compound productivity": (("productivity",), ("productivity",)),
    "compound associations": (("associations",), ("associations",)),
    "thesaurus senses": (_THESAURUS, _THESAURUS[1:]),
    "thesaurus groups": (_THESAURUS, ("class_members",)),
}
_CUTS, _CUT_TABLES = "structure cuts", ("affixes", "word_lists", "quantities", "reduplications")
_STEPS = "FROM change_steps WHERE table_name = 'models' AND json_valid(row) AND json_extract(row, '$.name') = ?"
_LARGEST = 1 << 28  # bytes of a part, once unpacked


def upgrade() -> None:
    db = cast(sqlite3.Connection, op.get_bind().connection.driver_connection)
    _drop(db, "thesaurus labels")
    for name, (old, new) in _PRECOMPUTED.items():
        try:
            _convert(db, name, old)
            _put_state(db, name, new)
        except (ValueError, TypeError, LookupError, zlib.error):
            _drop(db, name)
    if db.execute("SELECT 1 FROM models WHERE name = ?", (_CUTS,)).fetchone():
        _put_state(db, _CUTS, _CUT_TABLES)  # it never had the words that held an edit


def _convert(db: sqlite3.Connection, name: str, tables: tuple[str, ...]) -> None:
    """Raises if the model is missing or damaged, or if it or an earlier one in the history may rest on edits."""
    stored = db.execute("SELECT part, data, checksum FROM models WHERE name = ?", (name,))
    parts = {part: data for part, data, checksum in stored if zlib.crc32(data) == checksum}
    fields = parts["state"].split(b" ")
    unedited = len(fields) == 2 * len(tables) and set(fields[1::2]) == {b"0"}
    counts = zip(tables, fields[::2], strict=False)
    same_rows = all(table == "classes" or int(count) == _starter_rows(db, table) for table, count in counts)
    text = zlib.decompressobj().decompress(parts["values"], _LARGEST)
    if not (unedited and same_rows) or b"[null]" in text or db.execute(f"SELECT 1 {_STEPS}", (name,)).fetchone():
        raise ValueError(name)
    if name == "thesaurus senses":
        values = [
            _without_sums(text[start:end]) for start, end in pairwise(_little_endian(array("I", parts["starts"])))
        ]
        starts = _little_endian(array("I", accumulate(map(len, values), initial=0)))
        _put(db, name, "starts", "I", starts.tobytes())
        _put(db, name, "values", "B", zlib.compress(b"".join(values)))


def _without_sums(value: bytes) -> bytes:
    """The largest sum of a sense's examples depends on the whole hierarchy, and is no longer stored."""
    return _json([[code, source, keys, lines[:3], own] for code, source, keys, lines, own in json.loads(value)])


def _little_endian(items: "array[int]") -> "array[int]":
    if byteorder != "little":
        items.byteswap()
    return items


def _starter_rows(db: sqlite3.Connection, table: str) -> int:
    edited = "SELECT name FROM sources WHERE kind IN ('user', 'imported')"
    return int(db.execute(f"SELECT count(*) FROM {table} WHERE source NOT IN ({edited})").fetchone()[0])


def _put_state(db: sqlite3.Connection, name: str, tables: tuple[str, ...]) -> None:
    _put(db, name, "state", "B", _json({table: [_starter_rows(db, table), ""] for table in tables}))


def _put(db: sqlite3.Connection, name: str, part: str, code: str, data: bytes) -> None:
    db.execute("REPLACE INTO models VALUES (?, ?, ?, ?, ?)", (name, part, code, zlib.crc32(data), data))


def _drop(db: sqlite3.Connection, name: str) -> None:
    db.execute("DELETE FROM models WHERE name = ?", (name,))
    db.execute(f"DELETE {_STEPS}", (name,))


def _json(value: Any) -> bytes:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode()

"""Queries on pins and on the words that wait for review."""

import json
from collections.abc import Iterable
from typing import Any

from morphdb.store.connection import Store

_CANDIDATES = "SELECT form, state, score, frequency, proposal FROM candidates"


def pins(store: Store, containing: str, limit: int, offset: int) -> list[Any]:
    """Rows with the fields of `Pin`."""
    sql = """SELECT text, kind, nullif(profile, ''), expected, category, relation, semantic_class FROM pins
        WHERE instr(key, ?) ORDER BY text, kind, profile LIMIT ? OFFSET ?"""
    return store.query(sql, (containing, limit, offset))


def candidates(store: Store, state: str | None, containing: str, limit: int, offset: int) -> list[Any]:
    """(form, state, score, frequency, proposal), the highest score first."""
    sql = f"{_CANDIDATES} WHERE state = coalesce(?, state) AND instr(key, ?) ORDER BY score DESC, form LIMIT ? OFFSET ?"
    return store.query(sql, (state, containing, limit, offset))


def candidate(store: Store, key: str) -> Any:
    return next(iter(store.query(f"{_CANDIDATES} WHERE key = ?", (key,))), None)


def settled(store: Store, keys: Iterable[str]) -> set[str]:
    """The keys that are not to be proposed: a source lists them, or the user removed or rejected them."""
    sql = """SELECT value FROM json_each(?) WHERE EXISTS (SELECT 1 FROM entries WHERE key = value)
        OR EXISTS (SELECT 1 FROM candidates WHERE key = value AND state = 'rejected')"""
    return {key for (key,) in store.query(sql, (json.dumps(list(keys)),))}

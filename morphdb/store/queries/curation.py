"""Queries on pins and on the words that wait for review."""

from collections.abc import Iterable
from typing import Any

from sqlalchemy import bindparam, func, select

from morphdb.results.pins import Pin
from morphdb.store import schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.queries import layers, lexicon

_PIN, _WORD = schema.pins.c, schema.candidates.c
CANDIDATE = (_WORD.form, _WORD.state, _WORD.score, _WORD.frequency, _WORD.proposal)
_PINS = (
    select(*(_PIN[name] for name in Pin._fields))
    .where(sql.holds(_PIN.key, bindparam("text")), _PIN.kind == func.coalesce(bindparam("kind"), _PIN.kind))
    .order_by(*schema.pins.primary_key)
    .limit(bindparam("limit"))
    .offset(bindparam("offset"))
)


def pins(store: Store, containing: str, limit: int, offset: int, kind: str | None) -> list[Pin]:
    rows = sql.rows(store, _PINS, text=containing, kind=kind, limit=limit, offset=offset)
    return [Pin(text, kind, profile or None, *rest) for text, kind, profile, *rest in rows]


def candidates(store: Store, state: str | None, containing: str, limit: int, offset: int) -> list[Any]:
    """Rows of `CANDIDATE`, the highest score first."""
    wanted = [sql.holds(_WORD.key, containing), *([_WORD.state == state] if state else [])]
    return layers.stored(store, CANDIDATE, *wanted, order=(_WORD.score.desc(), _WORD.form), limit=limit, offset=offset)


def settled(store: Store, keys: Iterable[str]) -> set[str]:
    """The keys that are not to be proposed: a source lists them, or the user removed or rejected them."""
    keys = list(keys)
    return lexicon.keys_in(store, schema.entries, keys) | rejected(store).intersection(keys)


def rejected(store: Store) -> set[str]:
    return set(sql.column(store, select(_WORD.key).where(_WORD.state == "rejected")))

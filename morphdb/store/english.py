"""Queries on English words and affixes."""

import json
from collections.abc import Sequence
from typing import Any

from morphdb.store import layers, lexicon
from morphdb.store.connection import DERIVED, Store

_AFTER_LATIN = "\u0250"


def frequencies(store: Store, source: str | None = None) -> dict[str, int]:
    """The words of one source, or of all. Sources count on scales of their own, so the largest count stands."""
    where = "FROM english_words WHERE coalesce(source = ?, true)"
    # As two arrays the list loads three times as fast as it does row by row.
    sql = f"SELECT json_group_array(key), json_group_array(frequency), max(removed) {where}"
    [(keys, counts, any_removed)] = store.query(sql, (source,))
    keys = json.loads(keys)
    words = dict(zip(keys, json.loads(counts), strict=True))
    if len(words) == len(keys) and not any_removed:
        return words
    return dict(store.query(f"SELECT key, max(frequency) {where} GROUP BY key HAVING NOT max(removed)", (source,)))


def edited_words(store: Store) -> list[lexicon.OverlayWord]:
    """The entries in Latin letters that the user or an import added or removed."""
    keys = store.query("SELECT DISTINCT key FROM entries WHERE key >= 'a' AND key < ?", (_AFTER_LATIN,))
    return lexicon.overlay(store, [key for (key,) in keys])


def affix_counts(store: Store, position: str) -> dict[str, int]:
    """How many words each learned affix forms."""
    sql = "SELECT json_group_object(form, count) FROM english_affixes WHERE position = ? AND count > 0"
    counts: dict[str, int] = json.loads(store.value(sql, (position,)))
    return counts


def affixes(store: Store, columns: Sequence[str], everything: bool) -> list[tuple[Any, ...]]:
    """`removed` and these columns of each affix, from the highest ranked source that has them.

    Unless `everything` is wanted, learned rows without a weight are left out: they are nine in ten.
    """
    sql = f"""SELECT form, position, removed, {layers.quoted(columns)} FROM english_affixes
        WHERE ? OR source != ? OR weight IS NOT NULL ORDER BY (SELECT rank FROM sources WHERE name = source), source"""
    merged: dict[tuple[str, str], tuple[Any, ...]] = {}
    for row in store.query(sql, (everything, DERIVED)):
        key, values = row[:2], row[2:]
        if key in merged:
            values = tuple(old if new is None else new for old, new in zip(merged[key], values, strict=True))
        merged[key] = values
    return list(merged.values())

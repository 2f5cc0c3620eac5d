"""Queries on English words and affixes."""

from typing import Any

from morphdb.store import lexicon
from morphdb.store.connection import Store

_AFTER_LATIN = "\u0250"


def frequencies(store: Store, source: str | None = None) -> dict[str, int]:
    """The words of one source, or of all. Sources count on scales of their own, so the largest count stands."""
    sql = "SELECT key, max(frequency) FROM english_words WHERE coalesce(source = ?, true) GROUP BY key"
    return dict(store.query(f"{sql} HAVING NOT max(removed)", (source,)))


def edited_words(store: Store) -> list[lexicon.OverlayWord]:
    """The entries in Latin letters that the user or an import added or removed."""
    keys = store.query("SELECT DISTINCT key FROM entries WHERE key >= 'a' AND key < ?", (_AFTER_LATIN,))
    return lexicon.overlay(store, [key for (key,) in keys])


def affixes(store: Store) -> list[dict[str, Any]]:
    """All affixes, rejected ones too, each field from the highest ranked source that has it."""
    sql = "SELECT a.* FROM english_affixes a CROSS JOIN sources s ON s.name = a.source ORDER BY s.rank, s.name"
    merged: dict[tuple[str, str], dict[str, Any]] = {}
    for row in store.records(sql):
        held = merged.setdefault((row["form"], row["position"]), row)
        held.update({name: value for name, value in row.items() if value is not None})
    return list(merged.values())

"""Queries on entries, their categories and the tag sets."""

import json
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from morphdb.results.lexicon import Entry, Source, Tag
from morphdb.store.connection import Store

PKU, CKIP = "pku", "ckip"

_EDITED = "SELECT name FROM sources WHERE kind IN ('user', 'imported')"
_KEYS = "SELECT value FROM json_each(?)"


class OverlayWord(NamedTuple):
    """What the user or an imported source says of a word; compiled indexes know nothing of it."""

    key: str
    forced: bool
    removed: bool
    tag: str | None


def sources(store: Store) -> list[Source]:
    """The highest ranked first."""
    sql = """SELECT name, kind, version, credit, terms,
        (SELECT count(*) FROM entries WHERE source = name AND (kind != 'user' OR NOT removed))
        FROM sources ORDER BY rank DESC, name DESC"""
    return [Source(*row) for row in store.query(sql)]


def tags(store: Store, tagset: str) -> dict[str, Tag]:
    def load() -> dict[str, Tag]:
        sql = "SELECT tag, description, upos, counterpart FROM tags WHERE tagset = ? ORDER BY lower(tag)"
        return {row[0]: Tag(*row) for row in store.query(sql, (tagset,))}

    return store.cached(f"{tagset} tags", ("tags",), load)


def entries(store: Store, keys: Iterable[str]) -> dict[str, Entry]:
    """The entries of these keys, each field from the highest ranked source that has it. Removed ones are absent."""
    wanted = (json.dumps(list(keys), ensure_ascii=False),)
    layers = defaultdict(list)
    sql = f"""SELECT e.* FROM entries e CROSS JOIN sources s ON s.name = e.source WHERE key IN ({_KEYS})
        ORDER BY s.rank DESC, s.name DESC"""
    for row in store.records(sql, wanted):
        layers[row["key"]].append(row)
    pku, ckip = (_categories(store, tagset, f"key IN ({_KEYS})", wanted) for tagset in (PKU, CKIP))
    return {
        key: _merged(rows, pku.get(key, {}), ckip.get(key, {}))
        for key, rows in layers.items()
        if not rows[0]["removed"]
    }


def _merged(rows: list[dict[str, Any]], pku: dict[str, int], ckip: dict[str, int]) -> Entry:
    def first(column: str) -> Any:
        return next((row[column] for row in rows if row[column] is not None), None)

    return Entry(
        form=rows[0]["form"],
        key=rows[0]["key"],
        variant=first("variant"),
        # An empty string is the user's way to clear what a source says.
        pinyin=first("pinyin") or None,
        gloss=first("gloss") or None,
        frequency=first("frequency"),
        tags=tuple(pku),
        categories=tuple(ckip),
        forced=bool(rows[0]["forced"]),
        sources=tuple(row["source"] for row in rows),
    )


def categories(store: Store, tagset: str, key: str | None = None) -> dict[str, dict[str, int]]:
    """Word -> tag -> frequency, the commonest first, from the highest ranked source; of one word or of all."""
    return _categories(store, tagset, *(("true", ()) if key is None else ("key = ?", (key,))))


def _categories(store: Store, tagset: str, condition: str, values: tuple[str, ...]) -> dict[str, dict[str, int]]:
    sql = f"""SELECT key, source, tag, frequency FROM categories c CROSS JOIN sources s ON s.name = c.source
        WHERE {condition} AND tagset = ? ORDER BY key, s.rank DESC, s.name DESC, frequency DESC, tag"""
    found: dict[str, dict[str, int]] = {}
    best = None
    for key, source, tag, frequency in store.query(sql, (*values, tagset)):
        if key not in found:
            found[key], best = {}, source
        if source == best:
            found[key][tag] = frequency
    return found


def source_categories(store: Store, tagset: str, source: str) -> list[tuple[str, str, int]]:
    """(key, tag, frequency) as one source has them."""
    return store.query("SELECT key, tag, frequency FROM categories WHERE tagset = ? AND source = ?", (tagset, source))


def source_frequencies(store: Store, source: str) -> dict[str, int]:
    """The keys of one source with their frequencies, 0 where it gives none."""
    return dict(store.query("SELECT key, coalesce(frequency, 0) FROM entries WHERE source = ?", (source,)))


def touched_since(store: Store, revision: int) -> list[str]:
    """The keys whose entry, categories, structure or classes changed after a revision."""
    return [key for (key,) in store.query("SELECT key FROM touched_words WHERE revision > ?", (revision,))]


def overlay(store: Store, keys: list[str] | None = None) -> list[OverlayWord]:
    """The words of the user and of imported sources: all, or those among `keys`."""
    # The unary plus keeps SQLite from scanning a whole source for a few keys.
    where = f"e.source IN ({_EDITED})" if keys is None else f"+e.source IN ({_EDITED}) AND e.key IN ({_KEYS})"
    sql = f"""SELECT e.key, e.forced, e.removed, (SELECT tag FROM categories c WHERE c.key = e.key
            AND c.tagset = '{PKU}' AND c.source = e.source ORDER BY frequency DESC, tag LIMIT 1)
        FROM entries e CROSS JOIN sources s ON s.name = e.source WHERE {where} ORDER BY s.rank, s.name"""
    words: dict[str, OverlayWord] = {}
    for key, forced, removed, tag in store.query(sql, () if keys is None else (json.dumps(keys, ensure_ascii=False),)):
        words[key] = OverlayWord(key, bool(forced), bool(removed), tag or (words[key].tag if key in words else None))
    return list(words.values())

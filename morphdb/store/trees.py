"""What the word-formation rules ask of the lexicon, one word at a time."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from morphdb.store.connection import DERIVED, Store
from morphdb.store.lexicon import PKU

Ranks = dict[str, tuple[int, str]]  # by source; the greater wins


class Facts(NamedTuple):
    """A word as all sources together have it. An unlisted or removed word has no sources."""

    sources: int
    frequency: int
    tags: tuple[str, ...]  # PKU, the commonest first


UNLISTED = Facts(0, 0, ())

_ROWS = f"""SELECT key, source, coalesce(frequency, 0), removed, NULL FROM entries WHERE {{0}}
    UNION ALL SELECT key, source, frequency, 0, tag FROM categories WHERE {{0}} AND tagset = '{PKU}'"""
_OF_WORD = _ROWS.format("key = ?1")


def ranks(store: Store) -> Ranks:
    return {name: (rank, name) for name, rank in store.query("SELECT name, rank FROM sources")}


def facts(store: Store, ranks: Ranks, key: str) -> Facts:
    return _facts(store.query(_OF_WORD, (key,)), ranks)


def all_facts(store: Store, longest: int) -> dict[str, Facts]:
    """The facts of every word of up to `longest` characters that starts with an ideograph."""
    rows = store.query(_ROWS.format("key > char(11903) AND length(key) <= ?1") + " ORDER BY key", (longest,))
    order = ranks(store)
    return {key: _facts(group, order) for key, group in groupby(rows, itemgetter(0))}


def _facts(rows: Iterable[tuple[str, str, int, bool, str | None]], ranks: Ranks) -> Facts:
    sources = total = 0
    tagged = []
    for _, source, frequency, removed, tag in rows:
        if removed:
            return UNLISTED
        if tag is None:
            sources, total = sources + 1, total + frequency
        else:
            tagged.append((ranks.get(source, (0, source)), frequency, tag))
    tagged.sort(reverse=True)
    return Facts(sources, total, tuple([tag for rank, _, tag in tagged if rank == tagged[0][0]]))


def structure(store: Store, ranks: Ranks, key: str) -> tuple[str, str, str, bool] | None:
    """Type, Segs, source and the removal mark of the highest ranked row for a word."""
    rows = store.query("SELECT type, segs, source, removed FROM structures WHERE key = ?", (key,))
    return max(rows, key=lambda row: ranks.get(row[2], (0, ""))) if rows else None


def stated_pairs(store: Store) -> frozenset[str]:
    """The words of two characters whose structure somebody has stated, as opposed to derived."""
    sql = "SELECT key FROM structures WHERE source != ? AND length(key) = 2"
    return store.cached("stated pairs", ("structures",), lambda: frozenset(k for (k,) in store.query(sql, (DERIVED,))))


def frequencies(store: Store, keys: Iterable[str]) -> dict[str, dict[str, int]]:
    """Source -> word -> frequency, for the sources that count these words."""
    found: dict[str, dict[str, int]] = defaultdict(dict)
    for key in keys:
        for source, count in store.query("SELECT source, frequency FROM entries WHERE key = ? AND frequency", (key,)):
            found[source][key] = count
    return found


def source_size(store: Store, source: str) -> float:
    """The running words behind a source's frequencies."""
    sql = "SELECT total(frequency) FROM entries WHERE source = ?"
    return store.cached(f"size of {source}", ("sources",), lambda: float(store.value(sql, (source,))))

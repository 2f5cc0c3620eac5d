"""What the word-formation rules ask of the lexicon, one word at a time."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from morphdb.store.connection import Store
from morphdb.store.lexicon import PKU

_RANK = "(SELECT rank FROM sources WHERE name = source)"


class Facts(NamedTuple):
    """A word as all sources together have it. An unlisted or removed word has no sources."""

    sources: int
    frequency: int
    tags: tuple[str, ...]  # PKU, the commonest first


UNLISTED = Facts(0, 0, ())

_FACTS = f"""SELECT key, count(*), total(frequency), (SELECT group_concat(source || char(9) || tag, char(10)) FROM
        (SELECT source, tag FROM categories c WHERE c.key = e.key AND tagset = '{PKU}'
        ORDER BY {_RANK} DESC, source DESC, frequency DESC, tag))
    FROM entries e WHERE {{}} GROUP BY key HAVING NOT max(removed)"""
_ONE_WORD = _FACTS.format("key = ?")


def facts(store: Store, key: str) -> Facts:
    rows = store.query(_ONE_WORD, (key,))
    return _facts(*rows[0][1:]) if rows else UNLISTED


def all_facts(store: Store, longest: int) -> dict[str, Facts]:
    """The facts of every word of up to `longest` characters that does not start with a Latin letter."""
    rows = store.query(_FACTS.format("key > char(11903) AND length(key) <= ?"), (longest,))
    return {key: _facts(sources, frequency, tags) for key, sources, frequency, tags in rows}


def _facts(sources: int, frequency: float, tags: str | None) -> Facts:
    pairs = [row.rpartition("\t") for row in tags.split("\n")] if tags else []
    return Facts(sources, int(frequency), tuple([tag for source, _, tag in pairs if source == pairs[0][0]]))


def structure(store: Store, key: str) -> tuple[str, str, str, bool] | None:
    """Type, Segs, source and the removal mark of the highest ranked row for a word."""
    sql = f"SELECT type, segs, source, removed FROM structures WHERE key = ? ORDER BY {_RANK} DESC, source DESC LIMIT 1"
    rows = store.query(sql, (key,))
    return rows[0] if rows else None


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

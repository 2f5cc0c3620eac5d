"""The orders of a search's results: sorting a few keys, and reading the whole lexicon in order."""

import heapq
import math
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, groupby, islice
from typing import Any, TypeVar

from morphdb.results.choices import SearchOrder
from morphdb.store import compiled, jsons
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store
from morphdb.store.names import USER
from morphdb.store.queries import headwords, lexemes
from morphdb.store.queries.lexemes import Lexeme
from morphdb.store.queries.search.criteria import FEW, Criterion, column
from morphdb.text import pinyin

Range = tuple[float, float]
Keep = Callable[[list[str]], list[str]]
T = TypeVar("T")

ANY: Range = (0, math.inf)
_FIRST_BATCH, _LARGEST_BATCH = 64, 2048  # keys that are tested together

# What a word shows in a column. Words that show nothing come last, in either direction.
_VALUES: dict[str, Callable[[Lexeme], str]] = {
    "pinyin": lambda word: pinyin.search_key(word.pinyin or ""),
    "tag": lambda word: word.stated_tags[0] if word.stated_tags else "",
    "gloss": lambda word: word.gloss or "",
}


@cached
def source_names(store: Store) -> list[str]:
    """The highest ranked first."""
    return column(store, compiled.SOURCE_NAMES)


def batches(items: Iterable[T]) -> Iterator[list[T]]:
    """Small at first, since the first page of results may need no more."""
    remaining, size = iter(items), _FIRST_BATCH
    while batch := list(islice(remaining, size)):
        yield batch
        size = min(2 * size, _LARGEST_BATCH)


def kept(keys: Iterable[str], keep: Keep) -> Iterator[str]:
    return chain.from_iterable(map(keep, batches(keys)))


def _counts(store: Store, keys: Iterable[str]) -> dict[str, tuple[bool, float | None]]:
    """Of each listed word: whether it is the user's, and its frequency per million."""
    places, sizes = {name: place for place, name in enumerate(source_names(store))}, lexemes.current(store).sizes
    found: dict[str, tuple[bool, float | None]] = {}
    for key, source, count in sorted(
        store.query(compiled.COUNTS, {"keys": jsons.array(sorted(keys))}), key=lambda r: places.get(r[1], 0)
    ):
        mine, share = found.get(key) or (source == USER, None)
        found[key] = mine, 1e6 * count / sizes[source] if share is None and isinstance(count, int) else share
    return found


def within(store: Store, limits: Range) -> Criterion:
    """Words with a frequency per million in a range."""

    def candidates() -> list[str] | None:
        keys = list(islice(_by_frequency(store, limits, False, list), FEW + 1))
        return keys if len(keys) <= FEW else None

    def keep(keys: list[str]) -> list[str]:
        shares = {key: share for key, (_, share) in _counts(store, keys).items() if share is not None}
        return [key for key in keys if key in shares and limits[0] <= shares[key] <= limits[1]]

    return Criterion(candidates, keep)


def in_order(store: Store, keys: Iterable[str], sort: SearchOrder, reverse: bool) -> list[str]:
    """Sorts a few keys, and leaves out those that are not listed."""
    counts = _counts(store, set(keys))
    if sort in ("word", "length"):
        return sorted(counts, key=lambda key: (sort == "length" and len(key), key), reverse=reverse)
    if sort in _VALUES:
        words = lexemes.many(store, counts).values()
        shown = sorted((_place(word, sort) for word in words if _VALUES[sort](word)), reverse=reverse)
        return [place[-1] for place in shown] + sorted(word.key for word in words if not _VALUES[sort](word))
    sign = 1 if reverse else -1

    def commonness(key: str) -> tuple[object, ...]:
        mine, share = counts[key]
        return sort == "closeness" and not mine, share is None, sign * (share or 0), len(key), key

    return sorted(counts, key=commonness)


def _place(word: Lexeme, sort: str) -> tuple[str, str, str]:
    value = _VALUES[sort](word)
    tones = pinyin.with_numbers((word.pinyin or "").partition(";")[0]).lower() if sort == "pinyin" else ""
    return value.lower() if sort == "gloss" else value, tones, word.key


def everything(store: Store, sort: SearchOrder, reverse: bool, limits: Range, keep: Keep) -> Iterator[str]:
    """The keys of the whole lexicon that are kept, in order. One may come again later."""
    if sort in ("word", "length"):
        yield from kept((key for key, _ in _sorted_rows(store, sort, reverse)), keep)
    elif sort in _VALUES:
        yield from _by_value(store, sort, reverse, keep)
        yield from everything(store, "word", False, limits, keep)
    else:
        mine = _rows(store, compiled.OF_SOURCE, source=USER) if sort == "closeness" else ()
        yield from kept((key for key, _ in mine), keep)
        yield from _by_frequency(store, limits, reverse, keep)
        for source in source_names(store) if limits == ANY else ():
            uncounted = (key for key, count in _rows(store, compiled.OF_SOURCE, source=source) if count is None)
            yield from kept(uncounted, keep)


def _rows(store: Store, statement: str, first: int = 256, **values: object) -> Iterator[Any]:
    """In ever larger pages. No statement stays open between them, which would keep writers waiting."""
    skip, most = 0, first
    while True:
        yield from (page := store.query(statement, {"skip": skip, "most": most, **values}))
        if len(page) < most:
            return
        skip, most = skip + most, most + skip // 2


def _sorted_rows(store: Store, sort: str, reverse: bool) -> Iterator[Any]:
    return _rows(store, getattr(compiled, f"BY_{sort.upper()}" + "_REVERSED" * reverse), 2048)


def _by_frequency(store: Store, limits: Range, reverse: bool, keep: Keep) -> Iterator[str]:
    """Merges the sources' counts. A word takes its place by that of its highest source."""
    statement = compiled.BY_FREQUENCY_REVERSED if reverse else compiled.BY_FREQUENCY

    def counted_by(source: str) -> Iterator[tuple[float, str]]:
        if next(_rows(store, statement, 1, source=source, low=0, high=math.inf), None):
            size = lexemes.current(store).sizes[source]
            low, high = (limit * size / 1e6 for limit in limits)
            rows = _rows(store, statement, source=source, low=low - 1e-6, high=high + 1e-6)
            yield from ((1e6 * count / size, key) for key, count in rows if isinstance(count, int))

    for batch in batches(heapq.merge(*map(counted_by, source_names(store)), reverse=not reverse)):
        counts = _counts(store, keep([key for _, key in batch]))
        yield from (key for share, key in batch if key in counts and counts[key][1] == share)


def _by_value(store: Store, sort: str, reverse: bool, keep: Keep) -> Iterator[str]:
    """A source's row stands for a word only if it has the value that the word shows."""
    own = lexemes.many(store, keep(sorted(headwords.defined_by_user(store))))

    def shown() -> Iterator[tuple[str, str, str]]:
        for rows in batches(_sorted_rows(store, sort, reverse)):
            words = lexemes.many(store, keep([key for key, _ in rows if key not in own]))
            yield from (
                _place(words[key], sort) for key, value in rows if key in words and _VALUES[sort](words[key]) == value
            )

    places = shown()
    if sort == "pinyin":  # the rows know only the letters
        places = (place for _, alike in groupby(places, lambda p: p[0]) for place in sorted(alike, reverse=reverse))
    mine = sorted((_place(word, sort) for word in own.values() if _VALUES[sort](word)), reverse=reverse)
    return (place[-1] for place in heapq.merge(places, mine, reverse=reverse))

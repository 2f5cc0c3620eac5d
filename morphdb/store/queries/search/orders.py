"""The orders of a search's results: sorting a few keys, and reading the whole lexicon in order."""

import heapq
import math
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, groupby, islice
from typing import Any, NamedTuple, TypeVar

from morphdb.results.choices import SearchOrder
from morphdb.store import compiled, jsons
from morphdb.store.file.handle import Store
from morphdb.store.names import END, RARE, USER
from morphdb.store.queries import headwords, lexemes
from morphdb.store.queries.search.criteria import FEW, Criterion
from morphdb.text import accents, pinyin

Range = tuple[float, float]
Keep = Callable[[list[str]], list[str]]
T = TypeVar("T")

ANY: Range = (0, math.inf)
_FIRST_BATCH, _LARGEST_BATCH = 64, 2048  # keys that are tested together

_SHOWN = ("pinyin", "tag", "gloss")  # the orders by what a word shows; one that shows nothing comes last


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
    places, sizes = headwords.source_places(store), lexemes.current(store).sizes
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
        return sorted(counts, key=lambda key: (sort == "length" and len(key), _alphabetical(key)), reverse=reverse)
    if sort in _SHOWN:
        shown = _shown(store, list(counts), sort)
        return sorted(shown, key=lambda key: shown[key].place, reverse=reverse) + sorted(counts.keys() - shown.keys())
    sign = 1 if reverse else -1

    def commonness(key: str) -> tuple[object, ...]:
        mine, share = counts[key]
        return sort == "closeness" and not mine, share is None, sign * (share or 0), len(key), key

    return sorted(counts, key=commonness)


def _alphabetical(key: str) -> tuple[str, str]:
    """étude stands among the words with e."""
    return accents.without(key) if key < accents.LATIN_END else key, key


def _by_spelling(store: Store, sort: str, reverse: bool) -> Iterator[str]:
    """The rows come by code point, so each run of words that begin with a letter is sorted again."""
    keys = (key for key, _ in _sorted_rows(store, sort, reverse))
    for (_, latin), run in groupby(keys, lambda key: (sort == "length" and len(key), key < accents.LATIN_END)):
        if latin:
            yield from sorted(run, key=_alphabetical, reverse=reverse)
        else:
            yield from run


class _Shown(NamedTuple):
    value: str  # as the rows of the sorting statements have it
    place: tuple[str, ...]


def _shown(store: Store, keys: list[str], sort: str) -> dict[str, _Shown]:
    """The main tag, or the reading or first gloss of the usual headword, of those words that have one."""
    if sort == "tag":
        tags = {key: word.stated_tags[0] for key, word in lexemes.many(store, keys).items() if word.stated_tags}
        return {key: _Shown(tag, (tag, key)) for key, tag in tags.items()}
    found = {}
    for key, listed in headwords.many(store, keys).items():
        readings = (each.pinyin for each in listed if each.pinyin)
        glosses = (sense.gloss for each in listed for sense in each.definitions if sense.gloss)
        if sort == "gloss" and (gloss := next(glosses, None)):
            found[key] = _Shown(gloss, (gloss.lower(), key))
        elif sort == "pinyin" and (letters := pinyin.search_key(reading := next(readings, ""))):
            found[key] = _Shown(letters, (letters, pinyin.with_numbers(reading).lower(), key))
    return found


def everything(store: Store, sort: SearchOrder, reverse: bool, limits: Range, keep: Keep) -> Iterator[str]:
    """The keys of the whole lexicon that are kept, in order. One may come again later."""
    if sort in ("word", "length"):
        yield from kept(_by_spelling(store, sort, reverse), keep)
    elif sort in _SHOWN:
        yield from _by_value(store, sort, reverse, keep)
        yield from everything(store, "word", False, limits, keep)
    else:
        mine = _rows(store, compiled.OF_SOURCE, source=USER) if sort == "closeness" else ()
        yield from kept((key for key, _ in mine), keep)
        yield from _by_frequency(store, limits, reverse, keep)
        for source in headwords.source_places(store) if limits == ANY else ():
            yield from kept((key for key, _ in _rows(store, compiled.UNCOUNTED, 2048, source=source)), keep)


def _rows(store: Store, statement: str, first: int = 256, **values: object) -> Iterator[Any]:
    """In ever larger pages. No statement stays open between them, which would keep writers waiting."""
    skip, most = 0, first
    while True:
        yield from (page := store.query(statement, {"skip": skip, "most": most, **values}))
        if len(page) < most:
            return
        skip, most = skip + most, 2 * (skip + most)


def _sorted_rows(store: Store, sort: str, reverse: bool) -> Iterator[Any]:
    return _rows(store, getattr(compiled, f"BY_{sort.upper()}" + "_REVERSED" * reverse), 2048)


def _by_frequency(store: Store, limits: Range, reverse: bool, keep: Keep) -> Iterator[str]:
    """Merges the sources' counts. A word takes its place by that of its highest source."""
    sizes, streams = lexemes.current(store).sizes, []

    def counted(order: str, source: str, first: int) -> Iterator[tuple[float, str]]:
        low, high = (limit * sizes[source] / 1e6 for limit in limits)
        statement = getattr(compiled, f"BY_{order}" + "_REVERSED" * reverse)
        rows = _rows(store, statement, first, source=source, low=low - 1e-6, high=high + 1e-6)
        yield from ((1e6 * count / sizes[source], key) for key, count in rows if isinstance(count, int))

    for source in headwords.source_places(store):
        streams.append(counted("FREQUENCY", source, 256))
        if lexemes.has_rare_words(store, source) and (most := 1e6 * RARE / sizes[source]) >= limits[0]:
            # Reading them takes a scan. A place holder puts that off until the commoner words are used up.
            streams.append(chain([] if reverse else [(most, END)], counted("RARITY", source, 8192)))
    for batch in batches(each for each in heapq.merge(*streams, reverse=not reverse) if each[1] != END):
        counts = _counts(store, keep([key for _, key in batch]))
        yield from (key for share, key in batch if key in counts and counts[key][1] == share)


def _by_value(store: Store, sort: str, reverse: bool, keep: Keep) -> Iterator[str]:
    """A source's row stands for a word only if it has the value that the word shows."""

    def shown() -> Iterator[tuple[str, ...]]:
        for rows in batches(_sorted_rows(store, sort, reverse)):
            words = _shown(store, keep([key for key, _ in rows]), sort)
            yield from (words[key].place for key, value in rows if key in words and words[key].value == value)

    places = shown()
    if sort == "pinyin":  # the rows know only the letters
        places = (place for _, alike in groupby(places, lambda p: p[0]) for place in sorted(alike, reverse=reverse))
    return (place[-1] for place in places)

"""Finding words by form, wildcard, pinyin or gloss, narrowed by filters and in any order."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, islice

from morphdb.errors import InputError
from morphdb.results.choices import SearchOrder
from morphdb.results.entries import Entry
from morphdb.store.edited import removed_keys
from morphdb.store.file.handle import Store
from morphdb.store.queries import lexemes
from morphdb.store.queries.search import orders, patterns
from morphdb.store.queries.search.criteria import Criterion
from morphdb.store.queries.search.listing import save as save_listing

__all__ = ["keys", "save_listing", "search"]

_MOST = 10**9


def search(
    store: Store,
    pattern: str,
    limit: int,
    offset: int = 0,
    sort: SearchOrder = "closeness",
    reverse: bool = False,
    related: patterns.Related | None = None,
) -> list[Entry]:
    """By closeness, the best matches come first, and among equals the user's own and then the commonest."""
    if not (0 <= limit <= _MOST and 0 <= offset <= _MOST):
        raise InputError(f"a search's limit and offset must be from 0 to {_MOST:,}", "limit")
    found = list(islice(keys(store, pattern, sort, reverse, related), offset, offset + limit))
    (words := lexemes.current(store)).fetch(found)  # callers go on to ask for their frequencies
    return [entry for key in found if (entry := words[key].entry())]


def keys(
    store: Store,
    pattern: str,
    sort: SearchOrder = "closeness",
    reverse: bool = False,
    related: patterns.Related | None = None,
) -> Iterator[str]:
    """The keys of all the matches, found only as they are taken."""
    query, seen = patterns.parse(store, pattern, related), set(removed_keys(store))
    few: list[list[str] | None] = []  # the filters' candidates, once they are needed

    def candidates(meaning: list[Criterion]) -> list[str] | None:
        if (found := _first_few(meaning)) is None:
            few[:] = few or [_first_few(query.filters)]
            return few[0]
        return found

    def keep(meanings: list[list[Criterion]], batch: list[str]) -> list[str]:
        batch = [key for key in batch if key not in seen]
        meant = {key for meaning in meanings for key in _meeting(meaning, batch)}
        return _meeting(query.filters, [key for key in batch if key in meant])

    for meanings in ([each] for each in query.meanings) if sort == "closeness" else [list(query.meanings)]:
        found, test = [candidates(each) for each in meanings], partial(keep, meanings)
        if None in found:
            matches = orders.everything(store, sort, reverse, query.frequencies, test)
        else:
            ordered = orders.in_order(store, chain.from_iterable(filter(None, found)), sort, reverse)
            matches = orders.kept(ordered, test)
        for key in matches:
            if key not in seen:
                seen.add(key)
                yield key


def _first_few(criteria: list[Criterion]) -> list[str] | None:
    return next((found for each in criteria if (found := each.candidates()) is not None), None)


def _meeting(criteria: list[Criterion], batch: list[str]) -> list[str]:
    for each in criteria:
        batch = each.keep(batch) if batch else batch
    return batch

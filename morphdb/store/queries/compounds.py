"""Queries for the compound analyzer."""

from collections.abc import Callable
from typing import Any

from morphdb.store import compiled
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store
from morphdb.store.models import staleness
from morphdb.store.models.precomputed import Precomputed
from morphdb.store.queries import glosses


def _keys(statement: str) -> Callable[[Store], list[str]]:
    return lambda store: [key for (key,) in store.query(statement)]


def _affixes(store: Store, key: str) -> list[Any]:
    """(position, form, categories, makes, source) for each place of a morpheme. A removed affix has no categories."""
    uses: dict[str, tuple[str, str, list[str], str | None, str]] = {}
    for position, form, category, makes, source, counts in store.query(compiled.AFFIX_ROWS, {"key": key}):
        _, form, categories, made, source = uses.setdefault(position, (position, form, [], None, source))
        if counts:
            uses[position] = position, form, [*categories, category], made or makes, source
    return list(uses.values())


def productivity(store: Store, key: str) -> list[Any]:
    """(position, words in the corpus, words in the lexicon)."""
    return store.query(compiled.PRODUCTIVITY, {"key": key})


def _associations(store: Store, key: str) -> list[Any]:
    """(position, strength by category)."""
    found: dict[str, dict[str, float]] = {}
    for position, category, strength in store.query(compiled.ASSOCIATIONS, {"key": key}):
        found.setdefault(position, {})[category] = strength
    return list(found.items())


AFFIXES = Precomputed("compound affixes", [staleness.AFFIXES], _keys(compiled.AFFIX_KEYS), _affixes)
PRODUCTIVITY = Precomputed(
    "compound productivity", [staleness.PRODUCTIVITY], _keys(compiled.PRODUCTIVITY_KEYS), productivity
)
ASSOCIATIONS = Precomputed(
    "compound associations", [staleness.ASSOCIATIONS], _keys(compiled.ASSOCIATION_KEYS), _associations
)
PRECOMPUTED = (AFFIXES, PRODUCTIVITY, ASSOCIATIONS, glosses.CHARACTERS)


@cached
def long_affixes(store: Store) -> frozenset[str]:
    return frozenset(key for (key,) in store.query(compiled.LONG_AFFIXES))


@cached
def own_affixes(store: Store) -> frozenset[str]:
    return frozenset(key for (key,) in store.query(compiled.OWN_AFFIXES))


def categorical_rules(store: Store) -> list[Any]:
    """(parts, category, probability, source, removed) of the top rows."""
    return store.query(compiled.CATEGORICAL_RULES)


def relations(store: Store) -> list[Any]:
    """(name, head, first, last, endings), in the order in which they are tried."""
    return store.query(compiled.RELATIONS)


def tag_categories(store: Store) -> list[tuple[str, str]]:
    return store.query(compiled.TAG_CATEGORIES)


def affix_page(store: Store, containing: str, position: str | None, limit: int, offset: int) -> list[Any]:
    """(key, position, words in the corpus), the most productive first. Roots come only when asked for."""
    wanted = {"text": containing, "position": position or None, "limit": limit, "offset": offset}
    return store.query(compiled.AFFIX_PAGE, wanted)

"""Queries for compiling the lexicon of word structure. They read the starter's rows, whatever the user has said."""

from collections import defaultdict
from operator import itemgetter
from typing import Any

from sqlalchemy import select

from morphdb.store import schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.names import PKU
from morphdb.store.precedence import best_first, is_edited
from morphdb.store.queries import layers

_ENTRY, _TAG, _SOURCE = schema.entries.c, schema.categories.c, schema.sources.c


def starter_sources(store: Store) -> list[str]:
    """Those that list words, the lowest ranked first."""
    lists = select(_ENTRY.key).where(_ENTRY.source == _SOURCE.name).exists()
    names = select(_SOURCE.name).where(~is_edited(_SOURCE.name), lists)
    return sql.column(store, names.order_by(_SOURCE.rank, _SOURCE.name))


def counts(store: Store, source: str) -> list[Any]:
    """(key, frequency) of each of a source's words."""
    return sql.rows(store, select(_ENTRY.key, _ENTRY.frequency).where(_ENTRY.source == source))


def tags(store: Store) -> dict[str, dict[str, tuple[str, ...]]]:
    """By source, each word's PKU tags, the main one first."""
    rows = select(_TAG.source, _TAG.key, _TAG.tag, _TAG.frequency).where(sql.unindexed(_TAG.tagset) == PKU)
    found: dict[str, dict[str, tuple[str, ...]]] = defaultdict(dict)
    for source, key, tag, _ in sorted(sql.rows(store, rows), key=itemgetter(3), reverse=True):
        words = found[source]
        words[key] = (*words[key], tag) if key in words else (tag,)
    return found


def labels(store: Store) -> list[Any]:
    """(key, parts, relation), the highest ranked last."""
    c = schema.labelled_compounds.c
    rows = select(c.key, c.parts, c.relation).where(~is_edited(c.source), ~c.removed)
    return sql.rows(store, rows.order_by(*best_first(schema.labelled_compounds), c.key))[::-1]


def productivity(store: Store) -> list[Any]:
    """(morpheme, position, words of the corpus, words of the lexicon) that it forms."""
    c = schema.productivity.c
    return layers.in_force(store, (c.key, c.position, c.in_corpus, c.in_lexicon))

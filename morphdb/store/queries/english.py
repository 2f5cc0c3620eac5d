"""Queries on English words and affixes."""

import json

from sqlalchemy import func, or_, select

from morphdb.results.english import EnglishAffix
from morphdb.store import schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.names import DERIVED, USER
from morphdb.store.precedence import best_first, stands
from morphdb.store.queries import layers

_WORD, _AFFIX = schema.english_words.c, schema.english_affixes.c


def frequencies(store: Store, source: str | None = None) -> dict[str, int]:
    """The words of one source, or of all. Sources count on scales of their own, so the largest count stands."""
    wanted = [] if source is None else [_WORD.source == source]
    # As two arrays the list loads three times as fast as it does row by row.
    arrays = select(func.json_group_array(_WORD.key), func.json_group_array(_WORD.frequency), func.max(_WORD.removed))
    [(keys, counts, any_removed)] = sql.rows(store, arrays.where(*wanted))
    keys = json.loads(keys)
    words = dict(zip(keys, json.loads(counts), strict=True))
    if len(words) == len(keys) and not any_removed:
        return words
    largest = select(_WORD.key, func.max(_WORD.frequency)).where(*wanted).group_by(_WORD.key)
    return dict(sql.rows(store, largest if source else largest.having(func.max(stands(schema.english_words)))))


def affix_counts(store: Store, position: str) -> dict[str, int]:
    """How many words each learned affix forms."""
    counted = _AFFIX["count"]
    pairs = select(func.json_group_object(_AFFIX.form, counted)).where(_AFFIX.position == position, counted > 0)
    counts: dict[str, int] = json.loads(sql.value(store, pairs))
    return counts


def affixes(store: Store, everything: bool, own: bool = True) -> list[tuple[bool, EnglishAffix]]:
    """Each affix, merged field by field, after whether it is removed.

    Unless `everything` is wanted, learned rows without a weight are left out: they are nine in ten.
    Without `own`, so are the user's rows.
    """
    wanted = [] if everything else [or_(_AFFIX.source != DERIVED, _AFFIX.weight.is_not(None))]
    wanted += [] if own else [_AFFIX.source != USER]
    columns = [*(_AFFIX[name] for name in EnglishAffix._fields), _AFFIX.removed]
    merged: dict[tuple[str, str], list[object]] = {}
    for row in layers.stored(store, columns, *wanted, order=best_first(schema.english_affixes)):
        higher = merged.get(row[:2], row)
        merged[row[:2]] = [low if high is None else high for high, low in zip(higher, row, strict=True)]
    return [(bool(removed), EnglishAffix._make(fields)) for *fields, removed in merged.values()]

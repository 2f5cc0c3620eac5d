"""Which of the starter's words have an English word in a gloss, or a tag, so that a search need not scan for them.

An SQL index would take ten times the room. Here a term is hashed to a bucket, which holds places in the `listing`.
"""

import re
from array import array
from collections import defaultdict
from itertools import accumulate
from typing import TYPE_CHECKING
from zlib import crc32

from morphdb.store import compiled
from morphdb.store.file.arrays import TEXT, Model, Parts
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store
from morphdb.store.names import PKU, SEARCH_TERMS
from morphdb.store.queries import headwords
from morphdb.store.queries.search import listing

if TYPE_CHECKING:
    from morphdb.store.history.edits import Edit

_BUCKETS = 1 << 14
_WIDTH = 3  # bytes of a place
# With more rows than these, a scan is as quick.
_MOST_GLOSSED, _MOST_TAGGED, _MOST_OTHERS = 1000, 12_000, 2000
_WORD = re.compile("[a-z]+")
_WHOLE_WORD = re.compile("(?<![a-z*])[a-z]+(?![a-z*])")


def lowered(text: str) -> str:
    """A to Z only, as in SQLite."""
    return text.encode().lower().decode()


def _bucket(term: str) -> int:
    return crc32(term.encode()) % _BUCKETS


def save(edit: "Edit") -> None:
    from sqlalchemy import func, select

    from morphdb.store import schema, sql

    places, store = listing.save(edit), edit.store
    d, t = schema.definitions.c, schema.categories.c
    having: dict[str, list[str]] = defaultdict(list)
    for key, gloss in sql.rows(store, select(d.key, d.gloss).where(d.gloss > "")):
        for word in _WORD.findall(lowered(gloss)):
            having[word].append(key)
    by_tag = select(t.tag, func.group_concat(t.key, "\n")).where(t.tagset == PKU).group_by(t.tag)
    having |= {f":{tag}": keys.split("\n") for tag, keys in sql.rows(store, by_tag)}
    common = {term for term, found in having.items() if len(found) > (_MOST_TAGGED if ":" in term else _MOST_GLOSSED)}
    buckets: list[set[int]] = [set() for _ in range(_BUCKETS)]
    for term in having.keys() - common:
        buckets[_bucket(term)].update([places[key] for key in having[term] if key in places])
    data = b"".join([place.to_bytes(_WIDTH) for bucket in buckets for place in sorted(bucket)])
    ends = array("I", accumulate((_WIDTH * len(bucket) for bucket in buckets), initial=0))
    edit.save_model(SEARCH_TERMS, {"places": data, "ends": ends, "common": " ".join(sorted(common))})


def _index(parts: Parts) -> tuple[memoryview, memoryview, set[str]]:
    if len(parts["ends"]) != _BUCKETS + 1:
        raise ValueError("it has the wrong shape")
    return parts["places"], parts["ends"], set(parts["common"].split())


_MODEL = Model(SEARCH_TERMS, {"places": "B", "ends": "I", "common": TEXT}, _index, "rebuild it with `morphdb upgrade`")


@cached
def _others(store: Store) -> set[str] | None:
    """The words that the user or an import lists or defines, if they are few."""
    rows = store.query(compiled.OTHER_KEYS_HOLDING, {"value": "", "most": _MOST_OTHERS + 1})
    keys = {key for (key,) in rows} | headwords.defined_by_user(store)
    return keys if len(keys) <= _MOST_OTHERS else None


@cached
def _touched(store: Store) -> set[str] | None:
    rows = store.query(f"{compiled.TOUCHED_WORDS} LIMIT {_MOST_OTHERS + 1}", {"revision": 0})
    return {key for (key,) in rows} if len(rows) <= _MOST_OTHERS else None


def _having(store: Store, terms: list[str]) -> set[str] | None:
    if (model := store.optional_model(_MODEL)) is None or (others := _others(store)) is None:
        return None
    places, ends, common = model
    if not (buckets := [_bucket(term) for term in terms if term not in common]):
        return None
    data = bytes(min((places[ends[each] : ends[each + 1]] for each in buckets), key=len))
    found = [int.from_bytes(data[start : start + _WIDTH]) for start in range(0, len(data), _WIDTH)]
    return others.union(listing.keys_at(store, found))


def glossed(store: Store, text: str) -> set[str] | None:
    """Keys among which are all with this text in a gloss, where `*` is part of a word. None if only a scan can tell."""
    return _having(store, _WHOLE_WORD.findall(lowered(text)))


def tagged(store: Store, tag: str) -> set[str] | None:
    """The same for a PKU tag. A corpus can tag a word without listing it, so every word that was ever changed may."""
    found, touched = _having(store, [f":{tag}"]), _touched(store)
    return None if found is None or touched is None else found | touched

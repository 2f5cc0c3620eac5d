"""The one rule for models that store what the tables say: an edit overrides the keys that it touches.

An *edit* is a row of the user's or of an import, or a row that is hidden since the user removed its word. A model keeps
a *state*: the edits that its tables had when it was computed. A key is stale if an edit that bears on it has come or
gone since, and is then read from the tables. Only rows are compared, so it does not matter whether an undo, a merge or
an import made the difference.

The user may have a million words, so the models of words hold the starter's alone, and need no state for them.
"""

import json
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from morphdb.store import compiled, jsons
from morphdb.store.edited import edited_keys, removed_keys, stated_keys, touched_since
from morphdb.store.file.arrays import DAMAGE
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store


class Input(NamedTuple):
    """A table that a model is computed from."""

    table: str

    def read(self, store: Store) -> tuple[int, str]:
        """The number of the starter's rows, and a line of JSON for each edit."""
        return _edits(store, self.table, removed_keys(store))


AFFIXES, PRODUCTIVITY, ASSOCIATIONS = map(Input, ("affixes", "productivity", "associations"))
MEMBERS, HEAD_SENSES, EXAMPLES = map(Input, ("class_members", "head_senses", "sense_examples"))
WORD_LISTS, QUANTITIES, REDUPLICATIONS = map(Input, ("word_lists", "quantities", "reduplications"))
CHARACTER_SENSES = Input("character_senses")  # the headwords and senses of single characters

Changes = Mapping[Input, frozenset[tuple[str, str]]]  # the first two columns of each edit that has come or gone


def state(store: Store, inputs: Iterable[Input]) -> str:
    """What a model keeps of its tables."""
    return jsons.encoded({each.table: each.read(store) for each in inputs})


def changes(store: Store, kept: str, inputs: Iterable[Input]) -> Changes | None:
    """The edits since a state. None if no key can be trusted: it is damaged, or the starter had other rows then."""
    if (lines := _then_and_now(store, kept, inputs)) is None:
        return None
    try:
        return {each: _difference(store, *pair) for each, pair in lines.items()}
    except DAMAGE:
        return None


def holds_withdrawn_edits(store: Store, kept: str, inputs: Iterable[Input]) -> bool:
    """Whether a model may show something that the tables no longer have."""
    lines = _then_and_now(store, kept, inputs)
    return lines is None or any(_lines(then) - _lines(now) for then, now in lines.values())


def _then_and_now(store: Store, kept: str, inputs: Iterable[Input]) -> dict[Input, tuple[str, str]] | None:
    tables, found = _decoded(store, kept), {}
    for each in inputs:
        count, now = each.read(store)
        match tables.get(each.table):
            case [int(rows), str(then)] if rows == count:
                found[each] = then, now
            case _:
                return None
    return found


@cached
def _decoded(store: Store, kept: str) -> Any:
    return jsons.decoded(kept, dict)


@cached
def _edits(store: Store, table: str, removed: frozenset[str]) -> tuple[int, str]:
    ((count, lines),) = store.query(getattr(compiled, f"EDITS_OF_{table.upper()}"), {"removed": jsons.array(removed)})
    return count, lines or ""


@cached
def _difference(store: Store, then: str, now: str) -> frozenset[tuple[str, str]]:
    lines = () if then == now else _lines(then) ^ _lines(now)
    return frozenset([(str(row[0]), str(row[1])) for row in json.loads(f"[{','.join(lines)}]")])


def _lines(text: str) -> set[str]:
    return set(text.split("\n")) - {""}


def edited_words(store: Store) -> set[str]:
    """The words that the models of words no longer speak for."""
    return _edited_words(store)[0]


@cached
def _edited_words(store: Store) -> tuple[set[str], int]:
    """With the revision. After an edit, only its words are looked at."""
    revision, old = store.revision, store.outdated()
    touched = touched_since(store, old[1]) if old else None
    found = edited_keys(store, touched) | stated_keys(store)
    keys = found if touched is None else old[0]
    keys.difference_update(set(touched or ()) - found)
    keys.update(found)
    return keys, revision

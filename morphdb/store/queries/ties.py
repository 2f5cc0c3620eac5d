"""The stored ties of words' parts to senses."""

from collections.abc import Iterable
from typing import Any

from morphdb.store import compiled, jsons
from morphdb.store.edited import removed_keys
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store
from morphdb.store.queries import headwords
from morphdb.store.rows import TieRow

Place = tuple[str, int, str]  # the word, where the part starts, and the part


def of_words(store: Store, keys: Iterable[str]) -> dict[Place, TieRow]:
    return _on_top(store, store.query(compiled.TIES_OF_WORDS, {"keys": jsons.array(sorted(keys))}))


def of_part(store: Store, part: str) -> dict[Place, TieRow]:
    return _on_top(store, store.query(compiled.TIES_OF_PART, {"part": part}))


def _on_top(store: Store, rows: list[Any]) -> dict[Place, TieRow]:
    """The highest source's row for each place, removals too. A tie to a merged sense leads to the one that has it."""
    places, gone, merged = headwords.source_places(store), removed_keys(store), _merged(store)
    found = {}
    for row in sorted(map(TieRow._make, rows), key=lambda row: -places.get(row.source, 0)):
        for _ in merged if merged and (row.part, row.headword, row.definition) in merged else ():
            row = row._replace(definition=merged.get((row.part, row.headword, row.definition), row.definition))
        if row.key not in gone:
            found[row[:3]] = row
    return found


@cached
def _merged(store: Store) -> dict[tuple[str, int, int | None], int]:
    return {row[:3]: row[3] for row in store.query(compiled.MERGED_SENSES)}


def own_examples(store: Store, head: str) -> list[tuple[str, str]]:
    """Word and class of the examples that the user has given a head's classes."""
    return [(key, code) for key, _, code in store.query(compiled.OWN_EXAMPLES, {"part": head})]

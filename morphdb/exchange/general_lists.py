"""Tells a general word list from a list of terms.

Importing a term asks for it to be cut whole. A list that mostly repeats the starter asks no such thing: the starter's
lists hold many phrases and whole names, and preferring them all would wreck the cut.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from morphdb.exchange.destination import Destination
from morphdb.store import USER, precedence, schema
from morphdb.store.queries import layers, lexicon

LEAST_REPEATED = 1000  # words of the starter's, which must also be most of those that the list adds

_ENTRY = schema.entries.c


@contextmanager
def marking(destination: Destination) -> Iterator[None]:
    """Goes around the writing of a file's words. If they are a general list, marks those that repeat the starter."""
    store = destination.store
    before = _own_keys(destination)
    yield
    added = _own_keys(destination) - before
    if len(added) < LEAST_REPEATED:
        return
    repeated = lexicon.keys_in(store, schema.entries, sorted(added), ~precedence.is_edited(_ENTRY.source))
    if len(repeated) >= LEAST_REPEATED and 2 * len(repeated) > len(added):
        lexicon.mark_in_bulk(destination.edit, sorted(repeated))
        destination.notes.append(
            f"This is a general word list: the starter has {len(repeated):,} of its {len(added):,} words. "
            "Those are cut and tagged as before; `morphdb add WORD` makes one of them count as added."
        )


def _own_keys(destination: Destination) -> set[str]:
    rows = layers.of_source(destination.store, USER, [_ENTRY.key]) if destination.mine else []
    return {key for (key,) in rows}

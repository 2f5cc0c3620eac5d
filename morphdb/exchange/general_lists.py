"""Tells a general word list from a list of terms.

Importing a term asks for it to be cut whole. A list that mostly repeats the starter asks no such thing: the starter's
lists hold many phrases and whole names, and preferring them all would wreck the cut. Nor are its categories
and classes corrections.
"""

from morphdb.exchange.destination import Destination
from morphdb.results.fields import WordFields
from morphdb.store import USER, precedence, schema
from morphdb.store.queries import layers, lexicon

LEAST_REPEATED = 1000  # words of the starter's, which must also be most of those that the list adds

_ENTRY = schema.entries.c


def mark(destination: Destination, found: dict[str, WordFields]) -> None:
    """If a file's words, given by key, are a general list, marks those that it adds."""
    store = destination.store
    if not destination.mine or len(found) < LEAST_REPEATED:
        return
    added = found.keys() - {key for (key,) in layers.of_source(store, USER, [_ENTRY.key])}
    repeated = lexicon.keys_in(store, schema.entries, sorted(added), ~precedence.is_edited(_ENTRY.source))
    if len(repeated) >= LEAST_REPEATED and 2 * len(repeated) > len(added):
        found |= {key: found[key]._replace(in_bulk=True) for key in added}
        destination.notes.append(
            f"This is a general word list: the starter has {len(repeated):,} of its {len(added):,} words. "
            "Those are cut and tagged as before; `morphdb add WORD` makes one of them count as added."
        )

"""The grammar tables of the file, compiled: relations and the categories of tags."""

from typing import NamedTuple

from morphdb.store import PKU, Store, cached
from morphdb.store.queries import compounds, lexemes


class Relation(NamedTuple):
    head_first: bool = False
    first: tuple[str, ...] = ()  # the kinds that the first morpheme may be; empty for any
    last: tuple[str, ...] = ()
    endings: tuple[str, ...] = ()

    def admits(self, first: str, last: str) -> bool:
        """Whether morphemes of these kinds can stand in the relation."""
        if self.first == ("same",):
            return first == last
        return (not self.first or first in self.first) and (not self.last or last in self.last)


@cached
def relations(store: Store) -> dict[str, Relation]:
    rows = compounds.relations(store)
    return {
        name: Relation(head == "first", *(tuple((each or "").split()) for each in rest)) for name, head, *rest in rows
    }


@cached
def tag_categories(store: Store) -> dict[str, tuple[str, ...]]:
    """The categories that a word with a PKU tag may have, the likeliest first."""
    nearest = {name: (tag.counterpart,) for name, tag in lexemes.tagset(store, PKU).items() if tag.counterpart}
    return nearest | {tag: tuple(names.split()) for tag, names in compounds.tag_categories(store)}


@cached
def word_list(store: Store, name: str) -> frozenset[str]:
    return frozenset(key for each, key, _ in lexemes.word_lists(store) if each == name)

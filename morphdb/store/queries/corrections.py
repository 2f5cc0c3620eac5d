"""The words that the user has analysed. Those of a general word list are not among them."""

from typing import NamedTuple

from morphdb.store import compiled, jsons
from morphdb.store.edited import touched_since
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store


class AnalysedWord(NamedTuple):
    key: str
    form: str
    category: str | None  # the main one, as is the class
    relation: str | None
    code: str | None


def analysed(store: Store) -> dict[str, AnalysedWord]:
    """By key, those with a category, a relation or a class."""
    return _analysed(store)[0]


@cached
def _analysed(store: Store) -> tuple[dict[str, AnalysedWord], int]:
    """With the revision. After an edit, only its words are looked at."""
    revision, old = store.revision, store.outdated()
    # The file does not record whose relation changed.
    patch = old and store.revisions().get("labelled_compounds", 0) <= old[1]
    if (touched := touched_since(store, old[1]) if patch else None) is None:
        found, rows = {}, store.query(compiled.ANALYSED_WORDS)
    else:
        found, rows = dict(old[0]), store.query(compiled.SOME_ANALYSED_WORDS, {"keys": jsons.array(touched)})
        for key in touched:
            found.pop(key, None)
    return found | {row[0]: AnalysedWord(*row) for row in rows if any(row[2:])}, revision


@cached
def segs(store: Store) -> dict[str, str]:
    """The Segs that the user has stated, by key."""
    return dict(store.query(compiled.OWN_SEGS))

"""Which words the user and imports have changed: at all, or since a revision."""

from morphdb.store import compiled, jsons
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store
from morphdb.store.names import ANY_WORD


def touched_since(store: Store, revision: int) -> list[str] | None:
    """The keys of the words that changed after a revision. None if any may have, as when the sources did."""
    if store.revisions().get("sources", 0) > revision:
        return None
    return touched_after(store, revision)


def touched_after(store: Store, revision: int) -> list[str] | None:
    """The keys of the words whose own rows changed after a revision. None if the file has forgotten them."""
    keys = [key for (key,) in store.query(compiled.TOUCHED_WORDS, {"revision": revision})]
    return None if ANY_WORD in keys else keys


def edited_keys(store: Store, keys: list[str] | None = None) -> set[str]:
    """The words that the user or an import has added, changed or removed, and not just listed again: all, or some."""
    if keys is None:
        return {key for (key,) in store.query(compiled.EDITED_KEYS)}
    return {key for (key,) in store.query(compiled.SOME_EDITED_KEYS, {"keys": jsons.array(keys)})}


def removed_keys(store: Store) -> frozenset[str]:
    """The words that the user has removed."""
    return _removals(store)[0]


@cached
def _removals(store: Store) -> tuple[frozenset[str], int]:
    """With the revision. The user may have a million entries, so after an edit only its words are looked at."""
    revision, old = store.revision, store.outdated()
    if (touched := touched_since(store, old[1]) if old else None) is None:
        return frozenset(key for (key,) in store.query(compiled.REMOVED_KEYS)), revision
    rows = store.query(compiled.SOME_REMOVED_KEYS, {"keys": jsons.array(touched)})
    return old[0].difference(touched).union(key for (key,) in rows), revision


@cached
def stated_keys(store: Store) -> frozenset[str]:
    """The words whose parts they have stated."""
    return frozenset(key for (key,) in store.query(compiled.STATED_KEYS))

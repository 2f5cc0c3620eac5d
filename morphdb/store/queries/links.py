"""The user's links, from the end that they point to."""

from collections import defaultdict

from morphdb.results.dictionary import Backlink
from morphdb.store import compiled
from morphdb.store.edited import removed_keys
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store
from morphdb.store.queries import headwords


@cached
def linking(store: Store) -> dict[str, set[str]]:
    """By the key that a link points to, the keys of the words that have one."""
    found = defaultdict(set)
    for key, text in store.query(compiled.OWN_LINKS):
        for link in headwords.decoded_links(text):
            found[store.fold(link.simplified or "")].add(key)
    return dict(found)


def to(store: Store, key: str) -> list[Backlink]:
    words = headwords.many(store, linking(store).get(key, set()) - removed_keys(store))
    return [
        Backlink(link.kind, each.simplified, number)
        for _, listed in sorted(words.items())
        for each in listed
        for number, links in ((None, each.links), *((sense.number, sense.links) for sense in each.definitions))
        for link in links
        if store.fold(link.simplified or "") == key
    ]

"""Links from the end that they point to."""

from collections.abc import Iterator, Sequence

from morphdb.dictionary import draft, tables
from morphdb.results.dictionary import Backlink, Link
from morphdb.store import Store, schema, sql
from morphdb.store.history.edits import Edit
from morphdb.store.queries import headwords, layers, lexemes


def to(store: Store, key: str) -> list[Backlink]:
    linking = headwords.many(store, set(headwords.own_link_sources(store).get(key, ())) - lexemes.removed_keys(store))
    return [
        Backlink(link.kind, each.simplified, number)
        for _, listed in sorted(linking.items())
        for each in listed
        for number, links in ((None, each.links), *((sense.number, sense.links) for sense in each.definitions))
        for link in links
        if store.fold(link.simplified or "") == key
    ]


def follow_rename(edit: Edit, old: str, new: str) -> None:
    """Makes the links to a word point to its new spelling."""
    store, key = edit.store, edit.store.fold(old)

    def moved(links: Sequence[Link]) -> Iterator[Link]:
        return (Link(link.kind, new) if store.fold(link.simplified or "") == key else link for link in links)

    linking = set(headwords.own_link_sources(store).get(key, ()))
    for table in (schema.headwords, schema.definitions):
        linking.update(row[0] for row in layers.stored(store, [table.c.key], sql.holds(table.c.links, f'"{key}"')))
    with draft.editing(edit, sorted(linking)) as drafts:
        for word in drafts.values():
            for each in word.headwords:
                if (links := tuple(moved(each.links))) != each.links:
                    word.set_headword(each.id, links=tables.encoded(links))
                for sense in each.definitions:
                    if (links := tuple(moved(sense.links))) != sense.links:
                        word.change(each.id, sense.id, {"links": links})

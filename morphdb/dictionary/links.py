"""Keeps the links to a word when it is renamed."""

from collections.abc import Iterator, Sequence

from morphdb.dictionary import draft, tables
from morphdb.results.dictionary import Link
from morphdb.store import schema, sql
from morphdb.store.history.edits import Edit
from morphdb.store.queries import layers
from morphdb.store.queries import links as stored_links


def follow_rename(edit: Edit, old: str, new: str) -> None:
    """Makes the links to a word point to its new spelling."""
    store, key = edit.store, edit.store.fold(old)

    def moved(links: Sequence[Link]) -> Iterator[Link]:
        return (Link(link.kind, new) if store.fold(link.simplified or "") == key else link for link in links)

    linking = set(stored_links.linking(store).get(key, ()))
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

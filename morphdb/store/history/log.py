"""Reads the log of changes."""

from morphdb.results.entries import Change
from morphdb.store import compiled
from morphdb.store.file.handle import Store


def changes(store: Store, limit: int, offset: int, word: str | None, author: str | None) -> list[Change]:
    """The newest first. Those of a word or an author include the changes that were merged from other files."""
    wanted = {"word": word, "author": author, "limit": limit, "offset": offset}
    rows = store.query(compiled.LOG if word is None and author is None else compiled.FILTERED_LOG, wanted)
    return [Change(*fields)._replace(merged=bool(merged)) for *fields, merged in rows]

"""Reads the log of changes."""

from morphdb.results.lexicon import Change
from morphdb.store import compiled
from morphdb.store.file.handle import Store


def changes(store: Store, limit: int, offset: int, subject: str | None, author: str | None) -> list[Change]:
    """The newest first."""
    wanted = {"subject": subject, "author": author, "limit": limit, "offset": offset}
    rows = store.query(compiled.CHANGES if subject is None else compiled.CHANGES_OF_SUBJECT, wanted)
    return [Change(*fields) for fields in rows]

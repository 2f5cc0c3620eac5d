"""Lists and writes the user's own texts."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from sqlalchemy import func, select

from morphdb.results.texts import Corpus
from morphdb.store import schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history.edits import Edit
from morphdb.store.queries.passages import Passage

_P = schema.passages.c


def listed(store: Store) -> list[Corpus]:
    files = select(_P.corpus, _P.file, func.sum(_P.size)).group_by(_P.corpus, _P.file).order_by(_P.corpus, _P.file)
    found: dict[str, Corpus] = {}
    for name, file, size in sql.rows(store, files):
        held = found.get(name, Corpus(name, (), 0))
        found[name] = Corpus(name, (*held.files, file), held.characters + size)
    return list(found.values())


def replace(edit: Edit, corpus: str, file: str, found: Iterable[Passage]) -> None:
    """Makes these all the passages of a file, writing only those that differ."""
    stale = set(sql.column(edit.store, select(_P.start).filter_by(corpus=corpus, file=file)))
    for passage in found:  # one at a time, since SQLite would keep a copy of a batch in memory
        edit.put(schema.passages, **passage._asdict())
        stale.discard(passage.start)
    edit.delete_many((_P.corpus, _P.file, _P.start), [(corpus, file, start) for start in sorted(stale)])


@contextmanager
def spilling(store: Store) -> Iterator[None]:
    """Around an edit: it goes to the file as it is made, so that it need not fit in memory. Readers wait for it."""
    connection = store.connection
    connection.run("PRAGMA cache_spill=ON")
    try:
        yield
    finally:
        connection.run("PRAGMA cache_spill=OFF")

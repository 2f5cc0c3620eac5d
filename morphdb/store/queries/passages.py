"""Reads the user's own texts. Like `segment`, a concordance starts without importing SQLAlchemy."""

from collections.abc import Iterator
from typing import NamedTuple

from morphdb.errors import NotFoundError
from morphdb.store import compiled
from morphdb.store.file.handle import Store

_BATCH = 64  # passages in one query; no lock is held between two
_LAST = "\U0010ffff"  # sorts after any name


class Passage(NamedTuple):
    corpus: str
    file: str
    start: int
    line: int
    size: int
    folded: str
    text: str


def exists(store: Store, corpus: str | None = None) -> bool:
    """Whether there is a corpus of this name, or any at all."""
    [(found,)] = store.query(compiled.FIRST_CORPUS, {"first": corpus or ""})
    return found is not None and corpus in (None, found)


def existing(store: Store, corpus: str | None) -> str | None:
    """A corpus's name as it is stored. None stands for all of them."""
    corpus = corpus if corpus is None else corpus.strip()
    if not exists(store):
        raise NotFoundError("there is no corpus yet; `morphdb corpus add FILE --name NAME` stores one")
    if not exists(store, corpus):
        raise NotFoundError(f"there is no corpus {corpus}; `morphdb corpus list` shows them")
    return corpus


def read(store: Store, corpus: str | None, holding: str = "") -> Iterator[Passage]:
    """In order, the passages of one corpus or of all, whose folded text holds a string."""
    wanted = dict(corpus=corpus or "", file="", start=-1, last=corpus or _LAST, part=holding, limit=_BATCH)
    while True:
        found = list(map(Passage._make, store.query(compiled.PASSAGES, wanted)))
        yield from found
        if len(found) < _BATCH:
            return
        wanted.update(corpus=found[-1].corpus, file=found[-1].file, start=found[-1].start)

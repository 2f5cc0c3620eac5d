"""Where an import's rows go, and the count of what became of them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from morphdb.progress import Progress
from morphdb.results.exchange import listed
from morphdb.store import USER, Store
from morphdb.store.history import versions
from morphdb.store.history.edits import Columns, Edit
from morphdb.store.queries import layers

T = TypeVar("T")

_STEP = 5000  # rows between two reports of progress


@dataclass
class Destination:
    """The user's own layer, which an import adds to, or a named source, which it replaces."""

    edit: Edit
    source: str
    progress: Progress
    protected: frozenset[str]  # the keys that the user removed, and that the file must not bring back
    overwrite: bool
    added: int = 0
    updated: int = 0
    unchanged: int = 0
    dropped: int = 0
    sentences: int = 0
    kept: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    updates: set[object] = field(default_factory=set)  # the names of what was counted as updated
    left_out: set[versions.Id] = field(default_factory=set)  # rows of a dump that were not taken
    tables: set[str] = field(default_factory=set)  # those that the file has rows for

    @property
    def store(self) -> Store:
        return self.edit.store

    @property
    def mine(self) -> bool:
        return self.source == USER

    def put(self, columns: Columns, rows: Sequence[Sequence[Any]]) -> None:
        """The user's removal marks stay, unless `removed` is among the columns."""
        self.tables.add(columns[0].table.name)
        self.progress("Writing", 0, 0)
        if self.mine:
            marked = ((*row, self.source) for row in counted(rows, "Writing", len(rows), self.progress))
            self.edit.put_many((*columns, columns[0].table.c.source), marked)
        else:
            self.edit.replace_source(self.source, columns, rows)

    def put_counting(self, columns: Columns, rows: Sequence[Sequence[Any]]) -> None:
        """Like `put`, for the table whose rows the summary counts. The key's columns come first."""
        size = len(columns[0].table.primary_key) - 1
        held = {row[:size]: row for row in layers.of_source(self.store, self.source, columns)}
        for new in rows:
            self.count(held.pop(tuple(new[:size]), None), tuple(new))
        self.dropped += 0 if self.mine else len(held)
        self.put(columns, rows)

    def count(self, before: object, after: object, name: object = None) -> None:
        if before is None:
            self.added += 1
        elif before == after:
            self.unchanged += 1
        else:
            self.updated += 1
            self.updates.add(name)

    def uncount(self, name: object) -> None:
        """For what was counted as added or updated, and then left as the user had it."""
        if name in self.updates:
            self.updated -= 1
        else:
            self.added = max(self.added - 1, 0)

    def note(self, what: str, names: Sequence[str]) -> None:
        """Tells of some things by their first few names, if there are any."""
        if names:
            self.notes.append(f"{what}: {listed(names)}.")


def counted(items: Iterable[T], stage: str, total: int, progress: Progress) -> Iterator[T]:
    """The items, reporting progress as they are taken."""
    for done, item in enumerate(items):
        if done % _STEP == 0:
            progress(stage, min(done, total), total)
        yield item

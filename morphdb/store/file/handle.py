"""`Store`, through which everything reads a knowledge file."""

import os
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import closing, contextmanager
from copy import copy
from pathlib import Path
from typing import Any

from morphdb.errors import StoreError
from morphdb.store.file.caching import Held, Reads, Revisions, Shelves
from morphdb.store.file.connection import Connection, Parameters, is_writable
from morphdb.store.file.open_file import OpenFile
from morphdb.store.history.watching import Unwatched, Watch
from morphdb.store.models import arrays
from morphdb.text.folding import Folding

_MOST_HELD = 32  # values of one function; a caller may try arguments without end


class Store:
    """Safe to share between threads: each gets its own connection, and all share the caches."""

    def __init__(self, path: str | os.PathLike[str], readonly: bool = False) -> None:
        self.path = Path(path).absolute()
        self.readonly = readonly or not is_writable(self.path)
        self.replaced = False  # it has moved to another file of the same name
        self.file = OpenFile(self.path, self.readonly)
        self.readonly |= self.file.condensed
        self.new_watch: Callable[[Store], Watch] = Unwatched
        # Only in the copies that fill caches:
        self._reads: Reads | None = None
        self._outdated: Held | None = None

    @property
    def connection(self) -> Connection:
        return self.file.connection

    @property
    def fold(self) -> Folding:
        """Maps text to its lookup key."""
        return arrays.folding(self)

    @property
    def condensed(self) -> bool:
        """Whether the file was packed only for segmenting."""
        self.revisions()
        return self.file.condensed

    def require_whole(self, job: str) -> None:
        if self.condensed:
            raise StoreError(
                f"{job} needs a whole knowledge file, and {self.path} was packed only to segment text; "
                f"use the file that it was packed from"
            )

    def close(self) -> None:
        self.file.close()

    def closed_copy(self) -> "Store":
        """For a handle that is closed while others go on using this store."""
        closed = copy(self)
        closed.file = copy(self.file)
        closed.file.start_afresh()
        closed.file.caches, closed.file.closed = {}, True
        return closed

    def is_in_place(self) -> bool:
        """Whether the path still leads to the file that was first opened."""
        self.file.renew()
        return not self.replaced and self.file.is_in_place()

    def query(self, sql: str, parameters: Parameters = ()) -> list[Any]:
        if self._reads is None:
            self.revisions()
            return self.file.connection.run(sql, parameters)
        connection = self.file.connection
        self._reads.tables |= connection.tables_read(sql, parameters)
        return connection.run(sql, parameters)

    def revisions(self) -> Revisions:
        """The revision of each table. Asking is also what moves the store to a file that has replaced its own."""
        file = self.file
        expires, known = file.lease
        if time.perf_counter() < expires:
            return known
        known = file.renew()
        if not file.replaced or self._reads is not None or file.connection.in_transaction:
            return known
        with file.loading:
            if self.file is file:
                self.file, self.replaced = OpenFile(self.path, readonly=True), True
                file.caches.clear()
        return self.file.renew()

    @contextmanager
    def snapshot(self) -> Iterator[None]:
        """Makes several queries see one state of the file. Writers wait for it, so keep it short."""
        self.revisions()
        connection = self.connection
        if connection.in_transaction:
            yield
            return
        connection.run("BEGIN")
        try:
            yield
        finally:
            connection.end()

    @contextmanager
    def frozen(self) -> Iterator["Store"]:
        """One state of the file, to read at length: a temporary copy, so that nobody waits for the reader."""
        from morphdb.store.file import files

        self.revisions()
        if self.connection.in_transaction:
            yield self
            return
        with files.scratch_file(self.path.name) as path:
            self.connection.copy_to(path)
            with closing(Store(path, readonly=True)) as frozen:
                frozen.path = frozen.connection.path = self.path  # for messages
                yield frozen

    def cached(self, load: Callable[..., Any], arguments: tuple[Hashable, ...]) -> Any:
        """See `caching.cached`."""
        revisions, file = self.revisions(), self.file
        held = _held(file.caches, load, arguments)
        if held is None or held.checked is not revisions or file.editing:
            connection = file.connection
            if connection.written is not None:
                held = self._in_edit(load, arguments, revisions, connection)
            elif connection.in_transaction:
                # Never wait for the loading lock with the file locked: its holder may be waiting for the file.
                held = self._shared(file, load, arguments, revisions)
            else:
                with file.loading:
                    held = self._shared(file, load, arguments, file.renew())
        if self._reads is not None:
            self._reads.parts.add(held.reads)
        return held.value

    def outdated(self) -> Any:
        """For a cached function that can patch its last value: that value, or None. Its tables still count."""
        if self._reads is None or self._outdated is None:
            return None
        self._reads.tables |= self._outdated.reads.tables
        return self._outdated.value

    def _shared(
        self, file: OpenFile, load: Callable[..., Any], arguments: tuple[Hashable, ...], now: Revisions
    ) -> Held:
        held = _held(file.caches, load, arguments)
        if held is None or not held.reads.are_current(now):
            held = self._load(file, load, arguments, now, held)
        return _shelve(file.caches, load, arguments, held._replace(checked=now))

    def _in_edit(
        self, load: Callable[..., Any], arguments: tuple[Hashable, ...], saved: Revisions, connection: Connection
    ) -> Held:
        """Shares with other threads only the values that the edit has not touched, and never can."""
        file, now = self.file, {**saved, **(connection.written or {})}
        if (held := _held(connection.drafts, load, arguments)) and held.reads.are_current(now):
            return held
        if (held := _held(file.caches, load, arguments)) and held.reads.are_complete() and held.reads.are_current(now):
            return held
        held = self._load(file, load, arguments, now, None)
        untouched = held.reads.are_complete() and held.reads.are_current(saved)
        return _shelve(file.caches if untouched else connection.drafts, load, arguments, held)

    def _load(
        self,
        file: OpenFile,
        load: Callable[..., Any],
        arguments: tuple[Hashable, ...],
        now: Revisions,
        old: Held | None,
    ) -> Held:
        reader = object.__new__(Store)
        reads = Reads(reader, now)
        vars(reader).update(vars(self), file=file, _reads=reads, _outdated=old)
        value = load(reader, *arguments)
        reader._outdated = None
        return Held(value, reads, now)


def _held(shelves: Shelves, load: Callable[..., Any], arguments: tuple[Hashable, ...]) -> Held | None:
    return shelf.get(arguments) if (shelf := shelves.get(load)) else None


def _shelve(shelves: Shelves, load: Callable[..., Any], arguments: tuple[Hashable, ...], held: Held) -> Held:
    shelf = shelves.setdefault(load, {})
    if len(shelf) >= _MOST_HELD and arguments not in shelf:
        shelf.clear()
    shelf[arguments] = held
    return held

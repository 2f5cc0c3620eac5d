"""`Store`, through which everything reads a knowledge file."""

import os
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import closing, contextmanager
from copy import copy
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar

from morphdb.errors import StoreError
from morphdb.store import compiled
from morphdb.store.file import arrays
from morphdb.store.file.arrays import Model
from morphdb.store.file.characters import CHARACTERS
from morphdb.store.file.connection import Connection, OpenEdit, Parameters, is_writable
from morphdb.store.file.dependencies import Cache, CacheEntry, Dependencies, Revisions
from morphdb.store.file.open_file import OpenFile
from morphdb.store.watching import Unwatched, Watch
from morphdb.text.folding import Folding

T = TypeVar("T")

_MOST_CACHED = 32  # values of one function; a caller may try arguments without end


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
        self._dependencies: Dependencies | None = None
        self._outdated: CacheEntry | None = None

    @property
    def connection(self) -> Connection:
        return self.file.connection

    @property
    def fold(self) -> Folding:
        """Maps text to its lookup key."""
        return self.model(CHARACTERS).fold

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
        if self._dependencies is None:
            self.revisions()
            return self.file.connection.run(sql, parameters)
        connection = self.file.connection
        self._dependencies.tables |= connection.tables_read(sql, parameters)
        return connection.run(sql, parameters)

    def revisions(self) -> Revisions:
        """The revision of each table. Asking is also what moves the store to a file that has replaced its own."""
        file = self.file
        expires, known = file.lease
        if time.perf_counter() < expires:
            return known
        known = file.renew()
        if not file.replaced or self._dependencies is not None or file.connection.in_transaction:
            return known
        with file.loading:
            if self.file is file:
                self.file, self.replaced = OpenFile(self.path, readonly=True), True
                file.caches.clear()
        return self.file.renew()

    @property
    def revision(self) -> int:
        """That of the latest change to any table."""
        return max(self.revisions().values(), default=0)

    def has_had(self, revision: int) -> bool:
        """Whether this file, or the one that it was copied from, once was at a revision."""
        return revision > 0 and bool(self.query(compiled.HAS_REVISION, {"revision": revision}))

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

    def model(self, model: Model[T]) -> T:
        """A model that the file must have. It is built once, and kept until the models change."""
        if (built := self.optional_model(model)) is None:
            raise self.damaged(model, "it is missing")
        return built

    def optional_model(self, model: Model[T]) -> T | None:
        """The same, or None if it has not been trained."""
        built: T | None = self.cached(_loader(model), ())
        return built

    def read_model(self, model: Model[T]) -> T | None:
        """The same, past the cache."""
        try:
            with self.snapshot():
                if not (rows := self.query(compiled.MODEL, {"name": model.name})):
                    return None
                parts = arrays.decoded(self.connection, rows, model.types, model.optional)
            return model.build(parts)
        except arrays.DAMAGE as error:
            raise self.damaged(model, str(error)) from error

    def damaged(self, model: Model[Any], problem: str) -> StoreError:
        remedy = "pack the file again" if self.file.condensed else model.remedy
        return StoreError(f"the {model.name} model in {self.path} is damaged: {problem}; {remedy}")

    def cached(self, load: Callable[..., Any], arguments: tuple[Hashable, ...]) -> Any:
        """See `caching.cached`."""
        revisions, file = self.revisions(), self.file
        entry = _look_up(file.caches, load, arguments)
        if entry is None or entry.checked is not revisions or file.editing:
            connection = file.connection
            if connection.edit is not None:
                entry = self._in_edit(load, arguments, revisions, connection.edit)
            elif connection.in_transaction:
                # Never wait for the loading lock with the file locked: its holder may be waiting for the file.
                entry = self._shared(file, load, arguments, revisions)
            else:
                with file.loading:
                    entry = self._shared(file, load, arguments, file.renew())
        if self._dependencies is not None:
            self._dependencies.parts.add(entry.dependencies)
        return entry.value

    def outdated(self) -> Any:
        """For a cached function that can patch its last value: that value, or None. Its tables still count."""
        if self._dependencies is None or self._outdated is None:
            return None
        self._dependencies.tables |= self._outdated.dependencies.tables
        return self._outdated.value

    def _shared(
        self, file: OpenFile, load: Callable[..., Any], arguments: tuple[Hashable, ...], now: Revisions
    ) -> CacheEntry:
        entry = _look_up(file.caches, load, arguments)
        if entry is None or not entry.dependencies.are_current(now):
            entry = self._load(file, load, arguments, now, entry)
        return _keep(file.caches, load, arguments, entry._replace(checked=now))

    def _in_edit(
        self, load: Callable[..., Any], arguments: tuple[Hashable, ...], saved: Revisions, edit: OpenEdit
    ) -> CacheEntry:
        """Shares with other threads only the values that the edit has not touched, and never can."""
        file, now = self.file, {**saved, **edit.written}
        if (entry := _look_up(edit.drafts, load, arguments)) and entry.dependencies.are_current(now):
            return entry
        if (
            (entry := _look_up(file.caches, load, arguments))
            and entry.dependencies.are_complete()
            and entry.dependencies.are_current(now)
        ):
            return entry
        entry = self._load(file, load, arguments, now, None)
        untouched = entry.dependencies.are_complete() and entry.dependencies.are_current(saved)
        return _keep(file.caches if untouched else edit.drafts, load, arguments, entry)

    def _load(
        self,
        file: OpenFile,
        load: Callable[..., Any],
        arguments: tuple[Hashable, ...],
        now: Revisions,
        old: CacheEntry | None,
    ) -> CacheEntry:
        reader = object.__new__(Store)
        dependencies = Dependencies(reader, now)
        vars(reader).update(vars(self), file=file, _dependencies=dependencies, _outdated=old)
        value = load(reader, *arguments)
        reader._outdated = None
        return CacheEntry(value, dependencies, now)


@cache
def _loader(model: Model[Any]) -> Callable[[Store], Any]:
    """A function for each model, since the cache keeps only so many values of one function."""
    return partial(Store.read_model, model=model)


def _look_up(kept: Cache, load: Callable[..., Any], arguments: tuple[Hashable, ...]) -> CacheEntry | None:
    return entries.get(arguments) if (entries := kept.get(load)) else None


def _keep(kept: Cache, load: Callable[..., Any], arguments: tuple[Hashable, ...], entry: CacheEntry) -> CacheEntry:
    entries = kept.setdefault(load, {})
    if len(entries) >= _MOST_CACHED and arguments not in entries:
        entries.clear()
    entries[arguments] = entry
    return entry

"""One connection to a file, and what its failures mean."""

import os
import sqlite3
import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import Any, Protocol
from urllib.parse import quote
from weakref import WeakSet

from morphdb.errors import Error, InputError, ReadOnlyError, StoreError

OLDEST_SQLITE = (3, 35)  # the first with RETURNING
LOCK_TIMEOUT = 120  # seconds to wait for another writer
FAILURES = (sqlite3.Error, UnicodeEncodeError, OverflowError)

_COPY_STEP = 16_000  # pages, some 64 MB; between two steps a writer can have its turn
_COPY_RESTARTS = 3
_CACHE = 48_000  # kilobytes, taken only as they are needed
WIDE_CACHE = 1_000_000  # for writing many pages: once they fill the cache, each other one is read again and again
NARROW_CACHE = 1_000  # for reading a model, whose pages would only take room beside their copy

Parameters = Sequence[Any] | Mapping[str, Any]

# Every connection of the process, for `forking`.
connections: "WeakSet[Connection]" = WeakSet()
connecting = threading.RLock()

_tables_read: dict[str, frozenset[str]] = {}


class OpenEdit(Protocol):
    """What the caches need of an `Edit`."""

    written: dict[str, int]
    drafts: dict[Any, Any]


class Connection(sqlite3.Connection):
    """One thread's connection."""

    path: Path
    busy: "threading.RLock"  # held while SQLite runs, so that a fork can wait until it does not
    _closed = True  # until `connect` has opened it
    records_steps = False  # the history triggers exist
    edit: OpenEdit | None = None

    def run(self, sql: str, parameters: Parameters = ()) -> list[Any]:
        try:
            with self.busy:
                return self.execute(sql, parameters).fetchall()
        except FAILURES as error:
            raise explained(error, self.path) from error

    def run_many(self, sql: str, rows: Iterable[Parameters]) -> int:
        """Returns how many rows changed."""
        with self.guarded():
            return self.executemany(sql, rows).rowcount

    def value(self, sql: str) -> Any:
        return self.run(sql)[0][0]

    def end(self) -> None:
        """Rolls back what is not committed. In a forked child there is nothing to roll back: it has been closed."""
        if self in connections:
            with self.guarded():
                self.rollback()

    @contextmanager
    def guarded(self) -> Iterator[None]:
        try:
            with self.busy:
                yield
        except FAILURES as error:
            raise explained(error, self.path) from error

    @contextmanager
    def cache_of(self, kilobytes: int) -> Iterator[None]:
        """Gives SQLite's cache of pages another size for a while."""
        (usual,) = self.run("PRAGMA cache_size")[0]
        self.run(f"PRAGMA cache_size=-{kilobytes}")
        try:
            yield
        finally:
            self.run(f"PRAGMA cache_size={usual}")

    def tables_read(self, sql: str, parameters: Parameters) -> frozenset[str]:
        """Asks SQLite, which names each table to an authorizer as it prepares a statement."""
        if (tables := _tables_read.get(sql)) is None:
            found = set()

            def note(action: int, table: str | None, *_: object) -> int:
                if action == sqlite3.SQLITE_READ and table:
                    found.add(table)
                return sqlite3.SQLITE_OK

            with self.guarded():
                self.set_authorizer(note)
                try:
                    self.execute(f"EXPLAIN {sql}", parameters).fetchall()
                finally:
                    self.set_authorizer(None)
            tables = _tables_read[sql] = frozenset(found)
        return tables

    def copy_to(self, path: Path) -> None:
        """Copies one state of the file, page by page. SQLite starts again if an edit comes between two steps."""
        restarts, left = 0, 0

        def count_restarts(status: int, remaining: int, total: int) -> None:
            nonlocal restarts, left
            restarts, left = restarts + (status == sqlite3.SQLITE_OK and 0 < left <= remaining), remaining
            if restarts > _COPY_RESTARTS:
                raise InterruptedError

        target = connect(path, "rwc")
        try:
            for pragma in ("journal_mode=OFF", "synchronous=OFF", "cache_spill=ON", "cache_size=-2000"):
                target.run(f"PRAGMA {pragma}")
            with self.guarded(), target.guarded():
                try:
                    self.backup(target, pages=_COPY_STEP, progress=count_restarts)
                except InterruptedError:
                    self.backup(target)
        finally:
            target.close()

    def close(self) -> None:
        with self.busy:  # closing takes SQLite's global mutexes, which a forked child would find locked for ever
            super().close()
        self._closed = True

    def __del__(self) -> None:
        """Its thread has ended, or its file was replaced."""
        if not self._closed:
            with connecting:  # the collector may have taken it out of `connections`, where a fork looks for it
                self.close()


def uri(path: PurePath, mode: str) -> str:
    """SQLite takes no host in a URI, so a Windows share stays part of the path: file:////server/share."""
    name = path.as_posix()
    return f"file://{'' if name.startswith('/') else '/'}{quote(os.fsencode(name), safe='/:')}?mode={mode}"


def connect(path: Path, mode: str = "rw", timeout: float = LOCK_TIMEOUT) -> Connection:
    if sqlite3.sqlite_version_info < OLDEST_SQLITE:
        wanted = ".".join(map(str, OLDEST_SQLITE))
        raise StoreError(f"morphdb needs SQLite {wanted} or later, and this Python has {sqlite3.sqlite_version}")
    try:
        with connecting:
            connection = sqlite3.connect(
                uri(path.absolute(), mode),
                uri=True,
                timeout=timeout,
                isolation_level=None,
                check_same_thread=False,
                factory=Connection,
            )
            connection.path, connection.busy = path, threading.RLock()
            connection._closed = False
            connections.add(connection)
    except sqlite3.Error as error:
        raise explained(error, path) from error
    try:
        # Without spilling, a long edit keeps readers out only while it commits.
        for pragma in ("trusted_schema=OFF", "foreign_keys=ON", "cache_spill=OFF", f"cache_size=-{_CACHE}"):
            connection.run(f"PRAGMA {pragma}")
    except Error:
        connection.close()
        raise
    return connection


def journal_of(path: Path) -> Path:
    return Path(f"{os.path.realpath(path)}-journal")


def is_writable(path: Path) -> bool:
    """An edit needs the folder too, for its journal."""
    return os.access(path, os.W_OK) and os.access(journal_of(path).parent, os.W_OK)


def is_locked_out(error: Error) -> bool:
    return getattr(error.__cause__, "sqlite_errorname", "").startswith(("SQLITE_BUSY", "SQLITE_LOCKED"))


def explained(error: Exception, path: Path) -> Error:
    """The morphdb error for what SQLite, or binding a value for it, raised."""
    if isinstance(error, UnicodeEncodeError):
        return InputError("the text is not valid Unicode: it holds a lone surrogate or undecodable bytes")
    if isinstance(error, OverflowError):
        return InputError("a number is too large to store")
    name = getattr(error, "sqlite_errorname", "")
    if name.startswith("SQLITE_NOTADB"):
        return StoreError(f"{path} is not a morphdb knowledge base")
    if name.startswith("SQLITE_CORRUPT"):
        return StoreError(f"{path} is damaged or truncated; restore it from a copy")
    if name.startswith(("SQLITE_BUSY", "SQLITE_LOCKED")):
        return StoreError(f"{path} is locked by another program; try again when that has finished")
    if name.startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_IOERR")):
        if not path.exists():
            return StoreError(f"{path} has been moved or deleted; nothing was changed")
        if (journal := journal_of(path)).exists() and not is_writable(path):
            return StoreError(
                f"a program stopped while writing {path}, and repairing that needs leave to write the file and its "
                f"folder; open it once with that leave, or copy it together with {journal.name} to a folder of yours"
            )
    if name.startswith("SQLITE_READONLY"):
        return ReadOnlyError(f"{path} or its folder is read-only; nothing was changed")
    if name.startswith(("SQLITE_FULL", "SQLITE_IOERR")):
        return StoreError(f"cannot write {path}: the disk is full or failing; nothing was changed")
    if name.startswith("SQLITE_CONSTRAINT"):
        return InputError(f"the change would leave the data inconsistent ({error}); nothing was changed")
    return StoreError(f"cannot use {path}: {error}")

"""An open knowledge file: connections, error translation, and caches that follow its changes."""

import math
import os
import sqlite3
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from morphdb.errors import Error, InputError, ReadOnlyError, StoreError

APPLICATION_ID = 0x4D525048  # "MRPH"
FORMAT_VERSION = "0001"  # the newest migration
LOCK_TIMEOUT = 120  # seconds to wait for another writer
LEASE = 0.004  # seconds; see `Store.revisions`

USER = "user"  # the source of the user's own rows
DERIVED = "derived"  # the source of what training computes
SEEDS = "seeds"  # the source of morphdb's own tables

T = TypeVar("T")
Parameters = Sequence[Any] | Mapping[str, Any]


class _Cached(NamedTuple):
    checked: object  # the revisions that it was last found current for
    state: tuple[int, ...]  # those of its own tables
    value: Any


class Connection(sqlite3.Connection):
    """One thread's connection, with the state of its open edit."""

    records_steps = False  # the history triggers exist
    written: set[str] | None = None  # the tables changed so far, while an edit is open
    drafts: dict[str, tuple[int, Any]]  # caches of uncommitted content, which other threads must not see


def connect(path: Path, mode: str = "rw") -> Connection:
    connection = sqlite3.connect(
        f"{path.absolute().as_uri()}?mode={mode}",
        uri=True,
        timeout=LOCK_TIMEOUT,
        isolation_level=None,
        check_same_thread=False,
        factory=Connection,
    )
    try:
        # Without spilling, a long edit keeps readers out only while it commits.
        for pragma in ("trusted_schema=OFF", "foreign_keys=ON", "cache_spill=OFF", "cache_size=-48000"):
            connection.execute(f"PRAGMA {pragma}")
    except sqlite3.Error:
        connection.close()
        raise
    return connection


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
    if name.startswith("SQLITE_READONLY"):
        return ReadOnlyError(f"{path} or its folder is read-only; nothing was changed")
    if name.startswith(("SQLITE_FULL", "SQLITE_IOERR")):
        return StoreError(f"cannot write {path}: the disk is full or failing; nothing was changed")
    if name.startswith("SQLITE_CONSTRAINT"):
        return InputError(f"the change would leave the data inconsistent ({error}); nothing was changed")
    return StoreError(f"cannot use {path}: {error}")


FAILURES = (sqlite3.Error, UnicodeEncodeError, OverflowError)


class Store:
    """Safe to share between threads: each gets its own connection, and all share the caches."""

    def __init__(self, path: str | os.PathLike[str], readonly: bool = False) -> None:
        self.path = Path(path).absolute()
        if not self.path.is_file():
            problem = "is not a file" if self.path.exists() else "does not exist"
            raise StoreError(f"{path} {problem}; create a knowledge base with `morphdb init FILE`")
        self.readonly = readonly or not os.access(self.path, os.W_OK)
        self.editing = False  # some thread has an edit open
        self._connections: dict[tuple[int, int], Connection] = {}
        self._closed = False
        self._caches: dict[str, _Cached] = {}
        self._loading = threading.RLock()
        self._known: tuple[float, dict[str, int]] = (-math.inf, {})
        try:
            self._check_format()
        except BaseException:
            self.close()
            raise

    def _check_format(self) -> None:
        if self.value("PRAGMA application_id") != APPLICATION_ID:
            raise StoreError(f"{self.path} is not a morphdb knowledge base")
        if self.path.stat().st_size < self.value("PRAGMA page_count") * self.value("PRAGMA page_size"):
            raise StoreError(f"{self.path} is damaged or truncated; restore it from a copy")
        if self.query("SELECT 1 FROM sqlite_master WHERE type = 'trigger'"):
            raise StoreError(f"{self.path} holds SQL triggers, which morphdb never stores and will not run")
        if self.value("SELECT version_num FROM alembic_version") != FORMAT_VERSION:
            from morphdb.store.migrate import upgrade

            upgrade(self.path, readonly=self.readonly)

    @property
    def connection(self) -> Connection:
        # A forked child must not use its parent's connection.
        owner = (os.getpid(), threading.get_ident())
        connection = self._connections.get(owner)
        if connection is None:
            if self._closed:
                raise StoreError(f"{self.path} has been closed")
            with self.guarded():
                # Opened for writing where allowed, so that even a reader can roll back what a crash left.
                connection = self._connections[owner] = connect(self.path)
                connection.execute(f"PRAGMA query_only={int(self.readonly)}")
        return connection

    def close(self) -> None:
        self._closed = True
        self._known = (-math.inf, {})
        self._caches.clear()
        while self._connections:
            self._connections.popitem()[1].close()

    @contextmanager
    def guarded(self) -> Iterator[None]:
        try:
            yield
        except FAILURES as error:
            raise explained(error, self.path) from error

    @contextmanager
    def snapshot(self) -> Iterator[None]:
        """Makes several queries see one state of the file. Writers wait for it, so keep it short."""
        connection = self.connection
        if connection.in_transaction:
            yield
            return
        self.query("BEGIN")
        try:
            yield
        finally:
            connection.rollback()

    def query(self, sql: str, parameters: Parameters = ()) -> list[Any]:
        try:
            return self.connection.execute(sql, parameters).fetchall()
        except FAILURES as error:
            raise explained(error, self.path) from error

    def records(self, sql: str, parameters: Parameters = ()) -> list[dict[str, Any]]:
        with self.guarded():
            cursor = self.connection.execute(sql, parameters)
            names = [column[0] for column in cursor.description]
            return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]

    def value(self, sql: str, parameters: Parameters = ()) -> Any:
        rows = self.query(sql, parameters)
        return rows[0][0] if rows else None

    def revisions(self) -> dict[str, int]:
        """The revision of each table; the very same object for as long as none changes.

        Asking SQLite costs as much as cutting a sentence, so an answer is good for `LEASE` seconds.
        Writers wait that long after committing: no analysis that starts after an edit has returned misses it.
        """
        expires, known = self._known
        now = time.perf_counter()
        if now < expires:
            return known
        fresh = dict(self.query("SELECT table_name, revision FROM revisions"))
        known = known if fresh == known else fresh
        self._known = (now + LEASE, known)
        return known

    def cached(self, name: str, tables: Sequence[str], load: Callable[[], T]) -> T:
        """What `load` returns, computed again only after one of the tables has changed."""
        value: T
        if (held := self._caches.get(name)) and held.checked is self.revisions() and not self.editing:
            value = held.value
            return value
        connection = self.connection
        if connection.written and not connection.written.isdisjoint(tables):
            if connection.drafts.get(name, (None,))[0] != connection.total_changes:
                connection.drafts[name] = (connection.total_changes, load())
            value = connection.drafts[name][1]
            return value
        if connection.in_transaction:
            # Never wait for the loading lock with the file locked: its holder may be waiting for the file.
            return self._current(name, tables, load)
        with self._loading:
            return self._current(name, tables, load)

    def _current(self, name: str, tables: Sequence[str], load: Callable[[], T]) -> T:
        revisions = self.revisions()
        state = tuple([revisions.get(table, 0) for table in tables])
        held = self._caches.get(name)
        value: T = load() if held is None or held.state != state else held.value
        self._caches[name] = _Cached(revisions, state, value)
        return value

    @cached_property
    def fold(self) -> Callable[[str], str]:
        """Maps text to its lookup key."""
        from morphdb.store.models import load_folding

        return load_folding(self)

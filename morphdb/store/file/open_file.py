"""One file on disk as this process has it open: a connection for each thread, its revisions and its caches."""

import math
import os
import threading
import time
from contextlib import closing
from pathlib import Path
from weakref import WeakSet

from morphdb.errors import StoreError
from morphdb.store import compiled
from morphdb.store.file import forking
from morphdb.store.file.connection import Connection, connect, is_locked_out
from morphdb.store.file.dependencies import Cache, Revisions
from morphdb.store.names import APPLICATION_ID, CONDENSED, FORMAT_VERSION

# Asking SQLite for the revisions costs as much as cutting a sentence, so an answer is good for this many seconds.
# Writers wait as long after committing: no analysis that starts after an edit has returned misses it.
LEASE = 0.004

Signature = tuple[int, int, int, int]  # device, inode, size and time of change


def signature(path: Path) -> Signature | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns


class OpenFile:
    def __init__(self, path: Path, readonly: bool) -> None:
        if (found := signature(path)) is None or not path.is_file():
            problem = "is not a file" if path.exists() else "does not exist"
            raise StoreError(f"{path} {problem}; create a knowledge base with `morphdb init FILE`")
        self.path, self.readonly, self._signature = path, readonly, found
        self._location = path  # what is read: the file, or a migrated copy of it
        self.replaced = False  # another file has taken its place
        self.closed = False
        self.caches: Cache = {}
        self.start_afresh()
        forking.watch(self)
        try:
            self._check_format()
            self.condensed: bool = self.connection.value("PRAGMA user_version") == CONDENSED
            self._revision: int = self.connection.value(
                compiled.LATEST_REVISION
            )  # the latest revision seen under the signature
        except BaseException:
            self.close()
            raise

    def start_afresh(self) -> None:
        """Starts with no connections and fresh locks: when new, and in a forked child."""
        self.loading = threading.RLock()
        self.editing = False  # some thread has an edit open
        self.lease: tuple[float, Revisions] = (-math.inf, {})
        self._local = threading.local()
        self._connections: WeakSet[Connection] = WeakSet()

    def _check_format(self) -> None:
        connection = self.connection
        if connection.value("PRAGMA application_id") != APPLICATION_ID:
            raise StoreError(f"{self.path} is not a morphdb knowledge base")
        size = connection.value("PRAGMA page_count") * connection.value("PRAGMA page_size")
        if self.path.stat().st_size < size:
            raise StoreError(f"{self.path} is damaged or truncated; restore it from a copy")
        if connection.run(compiled.TRIGGERS):
            raise StoreError(f"{self.path} holds SQL triggers, which morphdb never stores and will not run")
        if connection.value(compiled.FORMAT) == FORMAT_VERSION:
            return
        from morphdb.store.file import older

        if self.readonly:
            self._location = older.migrated_copy(self.path, connection)
            connection.close()
            self.start_afresh()
        else:
            older.migrate_in_place(self.path)

    @property
    def connection(self) -> Connection:
        connection: Connection | None = getattr(self._local, "connection", None)
        if connection is None:
            if self.closed:
                raise StoreError(f"{self.path} has been closed")
            # Opened for writing where allowed, so that even a reader can roll back what a crash left.
            connection = connect(self._location)
            connection.run(f"PRAGMA query_only={int(self.readonly)}")
            connection.path = self.path
            self._connections.add(connection)
            self._local.connection = connection
        return connection

    def close(self) -> None:
        opened, self.closed = list(self._connections), True
        self.start_afresh()
        self.caches.clear()
        for connection in opened:
            connection.close()

    def renew(self) -> Revisions:
        """The revision of each table: the very same object for as long as none changes."""
        now, known, found = time.perf_counter(), self.lease[1], signature(self.path) or self._signature
        # A second connection could wait for a writer that waits for this thread's transaction.
        if found != self._signature and not self.connection.in_transaction:
            self._verify(found)
        if self.replaced:
            self.lease = (-math.inf, known)
            return known
        if self.connection.value(compiled.LATEST_REVISION) != max(known.values(), default=None):
            fresh = dict(self.connection.run(compiled.REVISIONS))
            known = known if fresh == known else fresh
        self.lease = (now + LEASE * (found == self._signature), known)
        return known

    def commit(self) -> None:
        revision = self.connection.value(compiled.LATEST_REVISION)
        self.connection.run("COMMIT")
        self._revision = revision
        time.sleep(LEASE)

    def is_in_place(self) -> bool:
        """Whether the path still leads to the file that was opened."""
        found = signature(self.path)
        return not self.replaced and found is not None and found[:2] == self._signature[:2]

    def _verify(self, found: Signature) -> None:
        """Tells an edit from a replacement. An edited file still lists the revision that it had before."""
        if found[:2] == self._signature[:2] and self._location == self.path:
            try:
                # A connection of its own, since the others' pages may be those of an overwritten file.
                with closing(connect(self.path)) as probe:
                    if probe.run(compiled.HAS_REVISION, {"revision": self._revision}):
                        self._signature, self._revision = found, probe.value(compiled.LATEST_REVISION)
                        return
            except StoreError as error:
                if is_locked_out(error):
                    raise
        self.replaced = True

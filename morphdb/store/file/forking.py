"""Lets a forked child start with locks and connections of its own.

SQLite keeps a process's file locks in memory, so a child must close the connections that it inherits before its own
can lock the file. A fork therefore waits until no other thread is inside SQLite or loading a cache.
"""

import os
import threading
import time
from contextlib import suppress
from typing import Protocol
from weakref import WeakSet

from morphdb.store.file.connection import Connection, connecting, connections, journal_of

_PATIENCE = 10  # seconds; a thread may be waiting for the very edit that forks


class Forkable(Protocol):
    loading: "threading.RLock"

    def start_afresh(self) -> None: ...


class _Pause(threading.local):
    locks: "list[threading.RLock]"
    quiet: list[Connection]
    unsafe: list[Connection]
    journals: set[int]  # the descriptors of open edits' journals


_files: WeakSet[Forkable] = WeakSet()
_pause = _Pause()


def watch(file: Forkable) -> None:
    with connecting:
        _files.add(file)


def _before() -> None:
    deadline, _pause.locks = time.monotonic() + _PATIENCE, []

    def hold(lock: "threading.RLock") -> bool:
        if held := lock.acquire(timeout=max(deadline - time.monotonic(), 0)):
            _pause.locks.append(lock)
        return held

    with connecting:
        files = list(_files)
    for file in files:
        hold(file.loading)
    connecting.acquire()
    _pause.locks.append(connecting)
    _pause.quiet, _pause.unsafe, _pause.journals = [], [], set()
    for connection in list(connections):
        journal = _journal_descriptors(connection) if hold(connection.busy) else None
        (_pause.unsafe if journal is None else _pause.quiet).append(connection)
        _pause.journals.update(journal or ())


def _journal_descriptors(connection: Connection) -> list[int] | None:
    """None if there may be some that cannot be found."""
    found = []
    try:
        with suppress(FileNotFoundError, connection.ProgrammingError):  # no journal, or closed
            journal = journal_of(connection.path).stat() if connection.in_transaction else None
            if journal and not os.path.isdir("/dev/fd"):
                return None
            for number in map(int, os.listdir("/dev/fd") if journal else ()):
                with suppress(OSError):
                    found += [number] if journal and os.path.samestat(os.fstat(number), journal) else []
    except OSError:
        return None
    return found


def _resume() -> None:
    for lock in reversed(_pause.locks):
        lock.release()
    _pause.locks, _pause.quiet, _pause.unsafe = [], [], []


def _in_child() -> None:
    # Closing rolls an open edit back, which would delete the parent's journal. A rollback that cannot read the
    # journal leaves it alone, and only gives up the locks.
    for number in _pause.journals:
        os.close(number)
    for connection in _pause.quiet:
        connection.close()
    for connection in _pause.unsafe:
        import ctypes

        ctypes.pythonapi.Py_IncRef(ctypes.py_object(connection))  # never to be closed, not even on exit
    connections.clear()
    for file in list(_files):
        file.start_afresh()
    _resume()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before, after_in_parent=_resume, after_in_child=_in_child)

"""Making files so that an interrupted or simultaneous run leaves nothing broken."""

import os
import re
import stat
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from morphdb.errors import Error, StoreError
from morphdb.store.file.connection import connect, is_locked_out

_SIDE_FILES = ("-journal", "-wal", "-shm")  # SQLite applies these to whatever database has their name
_LOCK = "-lock"
_TIME_TO_LOCK = 600  # seconds; a younger lock without its file may be one that its job is about to take
_PARTIAL = re.compile(r"(\.(.+)\.[0-9a-f]{8}\.partial)(-journal|-lock)?")


@contextmanager
def new_file(
    path: Path, overwrite: bool = False, database: bool = True, source: Path | None = None, dry_run: bool = False
) -> Iterator[Path]:
    """Yields an empty temporary file beside `path`, and gives the finished file its real name.

    From the start, it is open to nobody who cannot open the `source` of its content, or the file that it replaces.
    A dry run gets a scratch file instead, and nothing is written beside `path`.
    """
    taken = StoreError(f"{path} exists already; it was left as it is")
    if path.exists() and not overwrite:
        raise taken
    if dry_run:
        _check_folder(path)
        with scratch_file(path.name) as scratch:
            yield scratch
        return
    with _partial(path) as temporary:
        _create(temporary, [each.stat() for each in (source, path) if each and each.exists()])
        yield temporary
        with temporary.open("rb+") as finished:
            os.fsync(finished.fileno())
        if path.exists() and not overwrite:
            raise taken
        with _vacated(path) if database else ExitStack():
            if not overwrite:
                with suppress(OSError):  # a link cannot overwrite, but not every file system has links
                    os.link(temporary, path)
                    return
                if path.exists():
                    raise taken
            temporary.replace(path)


def _create(temporary: Path, limits: list[os.stat_result]) -> None:
    usual = Path(f"{temporary}{_LOCK}").stat()  # has the permissions and the group that a new file gets here
    mode = usual.st_mode & 0o666
    for limit in limits:
        # To a file of another group, the members of this one are just others.
        group = limit.st_mode if limit.st_gid == usual.st_gid else limit.st_mode << 3
        mode &= stat.S_IRWXU | (group & stat.S_IRWXG) | (limit.st_mode & stat.S_IRWXO)
    temporary.touch(mode, exist_ok=False)


@contextmanager
def scratch_file(name: str) -> Iterator[Path]:
    """A private file in the system's temporary folder, which is deleted afterwards."""
    with _partial(Path(tempfile.gettempdir(), name)) as temporary:
        temporary.touch(mode=0o600, exist_ok=False)
        yield temporary


def _check_folder(path: Path) -> None:
    if not path.parent.is_dir():
        raise StoreError(f"cannot write {path}: its folder does not exist")
    if not os.access(path.parent, os.W_OK):
        raise StoreError(f"cannot write {path}: its folder is read-only; choose another folder")


@contextmanager
def _partial(path: Path) -> Iterator[Path]:
    """A temporary name. A lock beside it says that the job is alive: the system releases that if it is killed."""
    _check_folder(path)
    temporary = path.with_name(f".{path.name[:50]}.{os.urandom(4).hex()}.partial")
    lock, process = Path(f"{temporary}{_LOCK}"), os.getpid()
    try:
        _clear_leftovers(path)
        lock.touch(exist_ok=False)
        with _locked(lock):
            yield temporary
    except OSError as error:
        raise StoreError(f"cannot write {path}: {error.strerror}") from error
    finally:
        if os.getpid() == process:  # a forked child leaves its parent's files alone
            _delete(temporary)


@contextmanager
def _locked(lock: Path) -> Iterator[None]:
    """SQLite's own lock, which works wherever SQLite does, and between threads too."""
    with closing(connect(lock, timeout=0)) as connection:
        connection.run("PRAGMA journal_mode=OFF")
        connection.run("BEGIN EXCLUSIVE")
        yield


def _clear_leftovers(path: Path) -> None:
    """Deletes what killed jobs left in the folder. Without a lock, only a file made for this very name is ours."""
    with suppress(OSError):
        for found in filter(None, map(_PARTIAL.fullmatch, os.listdir(path.parent))):
            lock = path.with_name(found[1] + _LOCK)
            with suppress(Error, OSError):
                if found[3] == _LOCK and time.time() - lock.stat().st_mtime < _TIME_TO_LOCK:
                    continue
                if lock.exists():
                    with _locked(lock):
                        pass
                elif found[2] != path.name[:50]:
                    continue
                _delete(path.with_name(found[1]))


def _delete(temporary: Path) -> None:
    for ending in ("", *_SIDE_FILES, _LOCK):
        with suppress(OSError):
            os.unlink(f"{temporary}{ending}")


@contextmanager
def _vacated(path: Path) -> Iterator[None]:
    """Makes a name safe for a new database: nobody is writing to it, and no journal waits to be rolled into it."""
    with ExitStack() as stack:
        try:
            # Taking the lock also rolls the old file back, so it is sound until the moment that it is replaced.
            if path.exists():
                stack.enter_context(closing(connect(path))).run("BEGIN EXCLUSIVE")
        except Error as error:
            if is_locked_out(error):
                raise
        if os.name == "nt":  # which cannot replace an open file
            stack.close()
        for ending in _SIDE_FILES:
            Path(f"{path}{ending}").unlink(missing_ok=True)
        yield

"""Making a new knowledge file so that an interrupted or simultaneous run leaves nothing broken."""

import glob
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from morphdb.errors import StoreError
from morphdb.store.connection import Store


@contextmanager
def new_file(path: Path, overwrite: bool = False) -> Iterator[Path]:
    """Yields a temporary name beside `path`, and gives the finished file its real name."""
    taken = StoreError(f"{path} exists already; it was left as it is")
    if path.exists() and not overwrite:
        raise taken
    if not path.parent.is_dir():
        raise StoreError(f"cannot write {path}: its folder does not exist")
    temporary = path.with_name(f".{path.name}.{os.urandom(4).hex()}.partial")
    try:
        _clear_leftovers(path)
        yield temporary
        if not overwrite:
            with suppress(OSError):  # a link cannot overwrite, but not every file system has links
                os.link(temporary, path)
                return
            if path.exists():
                raise taken
        temporary.replace(path)
    except OSError as error:
        raise StoreError(f"cannot write {path}: {error.strerror}") from error
    finally:
        for leftover in (temporary, Path(f"{temporary}-journal")):
            with suppress(OSError):
                leftover.unlink()


def _clear_leftovers(path: Path) -> None:
    """Deletes what a killed run left a day ago or more. A newer file may belong to a run that is still going."""
    for leftover in path.parent.glob(f".{glob.escape(path.name)}.????????.partial*"):
        with suppress(OSError):
            if time.time() - leftover.stat().st_mtime > 86_400:
                leftover.unlink()


def compact(store: Store) -> None:
    store.query("VACUUM")

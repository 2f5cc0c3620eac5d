"""Where an export goes. A file gets its name only once it is whole, and some files are never replaced."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import BinaryIO, cast, get_args

from morphdb.errors import InputError
from morphdb.formats import decoding
from morphdb.results.choices import SheetFormat
from morphdb.store import Store
from morphdb.store.file import files


@contextmanager
def opened(store: Store, file: decoding.Source, format: str, force: bool, dry_run: bool = False) -> Iterator[BinaryIO]:
    if not isinstance(file, str | os.PathLike):
        yield BytesIO() if dry_run else cast(BinaryIO, file)
        return
    path = target(store, file)
    if _is_database(path):
        raise InputError(f"{os.fspath(file)} is a database; it was left as it is", "file")
    # People work in spreadsheets, so one may hold the only copy of their edits.
    overwrite = force or not {format, path.suffix.lower()[1:]} & set(get_args(SheetFormat))
    if path.exists() and not overwrite:
        raise InputError(f"{os.fspath(file)} exists already; choose another name, or replace it with `force`", "file")
    with (
        files.new_file(path, overwrite, database=False, source=store.path, dry_run=dry_run) as temporary,
        temporary.open("wb") as stream,
    ):
        yield stream


def target(store: Store, file: str | os.PathLike[str]) -> Path:
    """The file that a name stands for, which must be an ordinary one and not the open knowledge file."""
    path = Path(os.path.realpath(file))
    if path.exists() and not path.is_file():
        raise InputError(f"{os.fspath(file)} is not an ordinary file", "file")
    own = os.path.realpath(store.path)
    if str(path) in (own, f"{own}-journal") or (path.exists() and os.path.exists(own) and path.samefile(own)):
        raise InputError(f"{os.fspath(file)} is the knowledge file itself; choose another name", "file")
    return path


def _is_database(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            return stream.read(len(decoding.DATABASE_START)) == decoding.DATABASE_START
    except OSError:
        return False

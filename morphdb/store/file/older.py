"""Opening a file of an older format."""

import atexit
import os
import shutil
import tempfile
import time
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from platformdirs import user_cache_path

from morphdb.store.file import files
from morphdb.store.file.connection import Connection
from morphdb.store.names import FORMAT_VERSION

_KEPT = 7 * 86_400  # seconds for which a copy stays after its last use


def migrate_in_place(path: Path) -> None:
    from morphdb.store.file import migrate

    migrate.upgrade(path)


def migrated_copy(path: Path, connection: Connection) -> Path:
    """A file that is opened read-only must not change, so a copy is migrated, once, in the user's cache."""
    folder, status = _cache_folder(), path.stat()
    state = (FORMAT_VERSION, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    name, version = (sha256(os.fsencode(str(part))).hexdigest()[:16] for part in (path.resolve(), state))
    copy = folder / f"{name}-{version}.sqlite"
    if not copy.exists():
        from morphdb.store.file import migrate

        migrate.check_known(path, connection)
        for old in folder.glob("*.sqlite"):
            with suppress(OSError):
                if old != copy and (old.name.startswith(name) or time.time() - old.stat().st_mtime > _KEPT):
                    old.unlink()
        with files.new_file(copy, overwrite=True, source=path) as temporary:
            connection.copy_to(temporary)
            migrate.upgrade(temporary, backup=False)
    with suppress(OSError):
        copy.touch()
    return copy


def _cache_folder() -> Path:
    folder = user_cache_path("morphdb", appauthor=False)
    with suppress(OSError):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if os.access(folder, os.W_OK):
        return folder
    folder, owner = Path(tempfile.mkdtemp(prefix="morphdb-")), os.getpid()

    @atexit.register
    def delete() -> None:
        if os.getpid() == owner:
            shutil.rmtree(folder, ignore_errors=True)

    return folder

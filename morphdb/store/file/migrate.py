"""Creating the schema, and bringing an older file's up to date."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from importlib import resources
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import create_engine
from sqlalchemy.exc import DBAPIError
from sqlalchemy.pool import StaticPool

from morphdb.errors import StoreError
from morphdb.store import compiled
from morphdb.store.file import files
from morphdb.store.file.connection import Connection, connect, explained
from morphdb.store.names import APPLICATION_ID


def configuration(scripts: Path | None = None) -> Config:
    config = Config()
    location = scripts or resources.files("morphdb.migrations")
    config.set_main_option("script_location", str(location).replace("%", "%%"))
    return config


def create_schema(path: Path) -> None:
    with _transaction(path, "rwc") as (connection, config):
        connection.run(f"PRAGMA application_id={APPLICATION_ID}")
        command.upgrade(config, "head")


def upgrade(path: Path, backup: bool = True, scripts: Path | None = None) -> None:
    """Migrates in one transaction, after copying the file to `NAME.vVERSION.bak`."""
    with _transaction(path, "rw", scripts) as (connection, config):
        version = check_known(path, connection, config)
        if version == ScriptDirectory.from_config(config).get_current_head():
            return  # another process has just done it
        if backup:
            name = path.with_name(f"{path.name}.v{version}.bak")
            with closing(connect(path, "ro")) as original, files.new_file(name, overwrite=True, source=path) as copy:
                original.copy_to(copy)
        broken = len(connection.run("PRAGMA foreign_key_check"))  # a flaw that it has must not keep it from opening
        command.upgrade(config, "head")
        if len(connection.run("PRAGMA foreign_key_check")) > broken:
            raise StoreError(f"upgrading {path} would break its references; it was left as it is")


def check_known(path: Path, connection: Connection, config: Config | None = None) -> str:
    """The file's format, if it is one that can be migrated."""
    version: str = connection.value(compiled.FORMAT)
    if all(
        version != each.revision for each in ScriptDirectory.from_config(config or configuration()).walk_revisions()
    ):
        raise StoreError(f"{path} has format {version}, from a newer morphdb; upgrade morphdb to open it")
    return version


@contextmanager
def _transaction(path: Path, mode: str, scripts: Path | None = None) -> Iterator[tuple[Connection, Config]]:
    config = configuration(scripts)
    try:
        with (
            closing(connect(path, mode)) as connection,
            connection.busy,
            create_engine("sqlite://", creator=lambda: connection, poolclass=StaticPool).begin() as bound,
        ):
            # With foreign keys on, a batch migration that rebuilds a table would delete its children.
            connection.run("PRAGMA foreign_keys=OFF")
            # The driver begins no transaction before a schema change, so this one is begun for it.
            connection.run("BEGIN IMMEDIATE")
            config.attributes["connection"] = bound
            yield connection, config
    except DBAPIError as error:
        raise explained(error.orig if isinstance(error.orig, Exception) else error, path) from error
    except (sqlite3.Error, OSError) as error:
        raise explained(error, path) from error

"""Creating the schema, and bringing an older file up to date."""

import sqlite3
from contextlib import closing
from importlib import resources
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import create_engine
from sqlalchemy.exc import DBAPIError
from sqlalchemy.pool import StaticPool

from morphdb.errors import ReadOnlyError, StoreError
from morphdb.store.connection import APPLICATION_ID, Connection, connect, explained


def configuration(scripts: Path | None = None) -> Config:
    config = Config()
    location = scripts or resources.files("morphdb.migrations")
    config.set_main_option("script_location", str(location).replace("%", "%%"))
    return config


def create_schema(path: Path) -> None:
    _migrate(path, configuration(), "rwc")


def upgrade(path: Path, readonly: bool = False, scripts: Path | None = None) -> None:
    """Migrates in one transaction, after copying the file to `NAME.vVERSION.bak`."""
    _migrate(path, configuration(scripts), "ro" if readonly else "rw")


def _migrate(path: Path, config: Config, mode: str) -> None:
    try:
        with (
            closing(connect(path, mode)) as connection,
            create_engine("sqlite://", creator=lambda: connection, poolclass=StaticPool).begin() as bound,
        ):
            # With foreign keys on, a batch migration that rebuilds a table would delete its children.
            connection.execute("PRAGMA foreign_keys=OFF")
            # The driver begins no transaction before a schema change, so this one is begun for it.
            connection.execute("BEGIN" if mode == "ro" else "BEGIN IMMEDIATE")
            if mode == "rwc":
                connection.execute(f"PRAGMA application_id={APPLICATION_ID}")
            elif not _prepare_upgrade(path, connection, config, readonly=mode == "ro"):
                return
            config.attributes["connection"] = bound
            command.upgrade(config, "head")
            if connection.execute("PRAGMA foreign_key_check").fetchone():
                raise StoreError(f"upgrading {path} would break its references; it was left as it is")
    except DBAPIError as error:
        raise explained(error.orig if isinstance(error.orig, Exception) else error, path) from error
    except (sqlite3.Error, OSError) as error:
        raise explained(error, path) from error


def _prepare_upgrade(path: Path, connection: Connection, config: Config, readonly: bool) -> bool:
    """Backs the file up. False if there is nothing to do, as when another process has just upgraded it."""
    scripts = ScriptDirectory.from_config(config)
    (version,) = connection.execute("SELECT max(version_num) FROM alembic_version").fetchone()
    if version not in {script.revision for script in scripts.walk_revisions()}:
        raise StoreError(f"{path} has format {version}, from a newer morphdb; upgrade morphdb to open it")
    if version == scripts.get_current_head():
        return False
    if readonly:
        raise ReadOnlyError(f"{path} has the older format {version}; open it once for writing to upgrade it")
    partial = path.with_name(f"{path.name}.v{version}.partial")
    partial.unlink(missing_ok=True)
    with closing(connect(path, "ro")) as original, closing(connect(partial, "rwc")) as copy:
        original.backup(copy)
    partial.replace(partial.with_suffix(".bak"))
    return True

"""Brings a database to the revision that this version of the code expects."""

import logging
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

import sqlalchemy as sa

from shoalwatch.shipped import shipped_folder
from shoalwatch.store import schema
from shoalwatch.store.database import Database, StorageError

if TYPE_CHECKING:
    from alembic.config import Config

log = logging.getLogger(__name__)


def open_database(url: str | sa.URL) -> Database:
    """Creates or migrates it if need be. A newer one is refused, untouched."""
    database = Database(url)
    try:
        with database.read() as connection:
            found = revision(connection)
        if found != schema.REVISION:
            migrate(database, shipped_folder("migrations"))
    except Exception:
        database.close()  # Windows lets nobody move or delete a file that is open.
        raise
    return database


def revision(connection: sa.Connection) -> str | None:
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    return connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()


def migrate(database: Database, scripts: Path) -> None:
    from alembic import command  # Slow to import, and seldom needed.
    from alembic.script import ScriptDirectory

    with migration_transaction(database) as connection:
        config, found = _config(scripts, connection), revision(connection)
        known = [script.revision for script in ScriptDirectory.from_config(config).walk_revisions()]
        if found and found not in known:
            raise StorageError(
                f"The database {database} was written by a newer Shoalwatch (format {found}; this "
                f"one knows up to {known[0]}). Nothing was changed. Upgrade Shoalwatch to open it."
            )
        if found and found != known[0] and database.is_sqlite:
            _back_up(Path(str(database)), found)
        command.upgrade(config, "head")


@contextmanager
def migration_transaction(database: Database) -> Iterator[sa.Connection]:
    """All the way or not at all, and by one process at a time."""
    with database.connect() as connection:
        connection.detach()  # So that it does not return to the pool with foreign keys off.
        if database.is_sqlite:
            # Rebuilding a table with foreign keys on would delete the rows that refer to it.
            connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
        database.lock(connection)
        with _losing_nothing(database, connection) if database.is_sqlite else nullcontext():
            yield connection
        connection.commit()


@contextmanager
def _losing_nothing(database: Database, connection: sa.Connection) -> Iterator[None]:
    """SQLite alters a table by rebuilding it, which drops the triggers that keep it append-only."""
    query = sa.text("SELECT name FROM sqlite_master WHERE type = 'trigger'")
    before = set(connection.scalars(query))
    yield
    lost = ", ".join(sorted(before - set(connection.scalars(query))))
    if lost or connection.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise StorageError(
            f"Migrating {database} would lose {lost or 'rows'}, so it was left as it was."
        )


def _config(scripts: Path, connection: sa.Connection) -> "Config":
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(scripts).replace("%", "%%"))
    return config


def _back_up(path: Path, found: str) -> None:
    copy = path.with_name(f"{path.name}.format-{found}.bak")
    try:
        with closing(sqlite3.connect(path)) as source, closing(sqlite3.connect(copy)) as target:
            source.backup(target)
    except sqlite3.Error as error:
        raise StorageError(f"Cannot back up to {copy} before migrating: {error}.") from None
    log.warning("Migrating the database from format %s. The old one is kept as %s.", found, copy)

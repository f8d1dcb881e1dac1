"""Copies one database into another, which is both how to back up and how to restore."""

import sqlalchemy as sa

from shoalwatch.store import schema
from shoalwatch.store.database import Database, StorageError
from shoalwatch.store.queries import insert


def copy(source: Database, target: Database) -> None:
    """From one snapshot, so the service may keep running; into an empty database only."""
    with source.read() as reading, target.write() as writing:
        tables = schema.metadata.sorted_tables
        if any(writing.execute(sa.select(1).select_from(t).limit(1)).first() for t in tables):
            raise StorageError(f"The database {target} is not empty. Restore into a new one.")
        for table in tables:
            rows = reading.execute(table.select().execution_options(yield_per=500))
            insert(writing, table, (row._asdict() for row in rows))

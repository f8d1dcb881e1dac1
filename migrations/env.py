"""Runs migrations on the connection that Shoalwatch passes in, or on one of Alembic's own."""

import os

import sqlalchemy as sa
from alembic import context

from shoalwatch.store.database import Database
from shoalwatch.store.migrating import migration_transaction
from shoalwatch.store.schema import metadata


def run(connection: sa.Connection) -> None:
    context.configure(connection=connection, target_metadata=metadata, render_as_batch=True)
    context.run_migrations()


if given := context.config.attributes.get("connection"):
    run(given)
else:
    url = os.environ.get("SHOALWATCH_DATABASE_URL", "sqlite:///shoalwatch.db")
    with migration_transaction(Database(url)) as opened:
        run(opened)

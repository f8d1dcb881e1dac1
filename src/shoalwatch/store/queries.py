"""Small pieces of SQL that several tables need."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, TypeVar

import sqlalchemy as sa

T = TypeVar("T")

LARGEST_ID = 2**31 - 1


def next_id(connection: sa.Connection, table: sa.Table) -> int:
    """Only for a connection from `Database.write`, which no other writer shares."""
    return int(connection.scalar(sa.select(sa.func.max(table.c.id))) or 0) + 1


def insert(connection: sa.Connection, table: sa.Table, rows: Iterable[Mapping[str, Any]]) -> None:
    for batch in batches(rows, 2000):
        connection.execute(table.insert(), batch)


def put(connection: sa.Connection, table: sa.Table, rows: Sequence[Mapping[str, Any]]) -> None:
    """Inserts the rows in place of any that have the same primary key."""
    (key,) = table.primary_key.columns
    for keys in batches(row[key.name] for row in rows):
        connection.execute(table.delete().where(key.in_(keys)))
    insert(connection, table, rows)


def batches(items: Iterable[T], size: int = 500) -> Iterator[list[T]]:
    """The default size keeps an IN list well under any database's limit on parameters."""
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch

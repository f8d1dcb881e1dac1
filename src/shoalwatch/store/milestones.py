"""When things last happened, such as the end of a cycle."""

from datetime import datetime
from typing import Literal

import sqlalchemy as sa

from shoalwatch.store.queries import put
from shoalwatch.store.schema import milestones

Milestone = Literal["cycle"]


def mark(connection: sa.Connection, name: Milestone, now: datetime) -> None:
    put(connection, milestones, [{"name": name, "at": now}])


def last(connection: sa.Connection, name: Milestone) -> datetime | None:
    at: datetime | None = connection.scalar(sa.select(milestones.c.at).filter_by(name=name))
    return at

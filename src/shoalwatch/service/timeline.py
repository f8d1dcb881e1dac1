"""The history across stocks, a page at a time."""

from datetime import date, datetime, time, timedelta

from shoalwatch.engine.events import Event
from shoalwatch.rulebook.book import RuleBook
from shoalwatch.service.workspace import Workspace
from shoalwatch.store import events, standings


def wanted(
    workspace: Workspace,
    book: RuleBook,
    stock: str,
    rule: str,
    kind: str,
    days: tuple[date | None, date | None],
) -> events.Filter:
    """`days` are the first and the last on which it was recorded, in the workspace's zone."""
    if stock:
        with workspace.database.read() as connection:  # It may have left the rule book.
            stock = stock if stock in standings.stamps(connection) else book.plan(stock).id
    first, last = (day and datetime.combine(day, time(), workspace.settings.zone) for day in days)
    since, before = first, last and last + timedelta(days=1)
    return events.Filter(stock or None, rule or None, [kind] if kind else [], since, before)


def count(workspace: Workspace, chosen: events.Filter) -> int:
    with workspace.database.read() as connection:
        return events.count(connection, chosen)


def page(workspace: Workspace, chosen: events.Filter, offset: int, limit: int) -> list[Event]:
    """Newest first."""
    with workspace.database.read() as connection:
        return events.page(connection, chosen, offset, limit)


def whole(workspace: Workspace, chosen: events.Filter) -> list[Event]:
    """Oldest first."""
    with workspace.database.read() as connection:
        return events.listed(connection, chosen)

"""The summaries that are due."""

from collections.abc import Iterator
from datetime import datetime, timedelta

import sqlalchemy as sa

from shoalwatch.rulebook.book import RuleBook
from shoalwatch.store import events, outbox, standings
from shoalwatch.views import words
from shoalwatch.views.digest import digest
from shoalwatch.views.news import News

_LEEWAY = 0.02  # A weekly summary must not slip by a day because a daily cycle ran a second early.


def due(connection: sa.Connection, book: RuleBook, now: datetime) -> Iterator[tuple[str, News]]:
    every: dict[str, timedelta] = {}
    for name, contact in book.contacts.items():
        for address in book.addresses([name]) if contact.digest else ():
            every[address] = min(filter(None, [contact.digest, every.get(address)]))
    last = outbox.last_digests(connection) if every else {}
    for address, interval in every.items():
        if address not in last or abs(now - last[address]) >= interval * (1 - _LEEWAY):
            yield address, _digest(connection, book, address)


def _digest(connection: sa.Connection, book: RuleBook, address: str) -> News:
    stamps, answered = (
        standings.stamps(connection),
        events.episodes_with(connection, "acknowledged"),
    )
    names = {
        stock: words.stock_title(stock, plan.stock)
        for stock, plan in book.plans.items()
        if address in book.recipients(stock, "critical")
    }
    measures = events.open_episodes(connection, ["triggered"])
    awaiting = [names[m.stock] for m in measures if m.stock in names and m.episode not in answered]
    states = [(name, stamps[s].state if s in stamps else "unknown") for s, name in names.items()]
    return digest(states, awaiting)

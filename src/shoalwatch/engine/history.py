"""From a stock's last standing and its new evaluation to the events that lie between them."""

from collections.abc import Iterator
from datetime import timedelta

from shoalwatch.engine.differences import Differences
from shoalwatch.engine.episodes import Episodes
from shoalwatch.engine.evaluation import Evaluation
from shoalwatch.engine.events import Event, Kind
from shoalwatch.engine.findings import find, finding_to_json
from shoalwatch.engine.revisions import changed_rules, revisions
from shoalwatch.engine.standing import Standing
from shoalwatch.periods import Cadence, Period


def advance(before: Standing, now: Evaluation) -> tuple[Standing, list[Event]]:
    """With nothing changed there are no events, so running twice changes nothing."""
    differences, plan = Differences(before, now), now.plan
    rules = {
        name: Episodes(differences, name, _seen(before, name, plan.stock.period), episode)
        for name in now.verdicts
        for episode in [before.episodes.get(name)]
    }
    for episodes in rules.values():
        episodes.catch_up()
    turns = [event for episodes in rules.values() for event in episodes.events]
    gone = [name for name in before.episodes if name not in rules]
    events = [
        *changed_rules(differences),
        *revisions(differences),
        *_withdraw(plan.id, before, gone),
    ]
    counted = {n: v.period for n, verdicts in now.verdicts.items() for v in verdicts if v.decided}
    standing = Standing(
        revision=before.revision + 1,
        terms=plan.terms,
        verdicts=now.verdicts,
        data=differences.data,
        seen=before.seen | counted,
        episodes={name: each.episode for name, each in rules.items() if each.episode},
        held=tuple(name for name, each in rules.items() if each.held),
    )
    return standing, events + _in_order(turns, before)


def retire(stock_id: str, before: Standing) -> tuple[Standing, list[Event]]:
    """For a stock that has left the rule book: its warnings end, and not by recovery."""
    events = list(_withdraw(stock_id, before, list(before.episodes)))
    return Standing(before.revision + 1, data=before.data, seen=before.seen), events


def _withdraw(stock_id: str, before: Standing, names: list[str]) -> Iterator[Event]:
    for name in names:
        plan = before.plan(stock_id)
        finding = find(plan, before.verdicts, name)
        kind: Kind = "lifted" if name in plan.triggers else "withdrawn"
        yield Event(
            kind,
            stock_id,
            name,
            str(finding.verdict.period),
            finding.terms.severity,
            episode=before.episodes[name],
            cause="rule_book",
            details={"finding": finding_to_json(plan, finding), "removed": True},
        )


def _seen(before: Standing, name: str, cadence: Cadence) -> Period | None:
    """In the stock's present kind of period, which the rule book may have changed."""
    seen = before.seen.get(name)
    return seen and Period.containing(seen.end - timedelta(days=1), cadence)


def _in_order(turns: list[Event], before: Standing) -> list[Event]:
    """A first history reads by period. Later ones keep each rule's own order of events."""
    return turns if before.seen else sorted(turns, key=lambda event: event.period or "")

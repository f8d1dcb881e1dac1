"""Reminders and escalation for a measure that nobody has acknowledged."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from shoalwatch.engine.events import Event, Kind
from shoalwatch.rulebook.triggers import Trigger


def deadline(trigger: Trigger, fired_at: datetime) -> datetime | None:
    return fired_at + trigger.respond_within if trigger.respond_within else None


def follow_up(trigger: Trigger, episode: Sequence[Event], now: datetime) -> Event | None:
    """The one event now due, if any: after a week of downtime people get one, not seven."""
    fired, kinds = episode[0], {event.kind for event in episode}
    amendments = [event.details for event in episode if event.kind == "amended"]
    fired = replace(fired, details=amendments[-1]) if amendments else fired
    due = deadline(trigger, fired.recorded_at)
    if due and now >= due and "escalated" not in kinds:
        return _next("escalated", fired)
    every = trigger.remind_every or (trigger.respond_within and trigger.respond_within / 2)
    if every and now >= episode[-1].recorded_at + every:
        return _next("reminded", fired)
    return None


def _next(kind: Kind, fired: Event) -> Event:
    opened = {"opened_by": fired.id, "opened_at": fired.recorded_at.isoformat()}
    return replace(fired, kind=kind, cause=None, details=fired.details | opened)

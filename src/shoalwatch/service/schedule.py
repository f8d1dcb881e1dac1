"""A schedule: an interval such as `15m`, or five cron fields that mean what cron means."""

from datetime import UTC, tzinfo
from typing import TYPE_CHECKING

from shoalwatch.rulebook.fields import parse_duration

if TYPE_CHECKING:
    from apscheduler.triggers.base import BaseTrigger

_DAYS = ("sun", "mon", "tue", "wed", "thu", "fri", "sat")
_NAMED = {
    "@hourly": "0 * * * *",
    "@daily": "0 0 * * *",
    "@weekly": "0 0 * * 0",
    "@monthly": "0 0 1 * *",
}


def check(written: str) -> None:
    try:
        timer(written, UTC)
    except ValueError:
        raise ValueError(
            f"{written!r} is not a schedule; write an interval such as 15m or 6h, "
            "or five cron fields such as 0 6 * * 1-5"
        ) from None


def timer(written: str, zone: tzinfo) -> "BaseTrigger":
    from apscheduler.triggers.combining import OrTrigger
    from apscheduler.triggers.cron import CronTrigger
    from apscheduler.triggers.interval import IntervalTrigger

    fields = _NAMED.get(written, written).lower().split()
    if len(fields) != 5:
        return IntervalTrigger(seconds=parse_duration(written).total_seconds(), timezone=UTC)
    minute, hour, day, month, weekday = fields
    times = {"minute": minute, "hour": hour, "month": month, "timezone": zone}
    weekdays = ",".join(_DAYS[each % 7] for part in weekday.split(",") for each in _weekdays(part))
    if day.startswith("*") or weekday.startswith("*"):
        return CronTrigger(day=day, day_of_week=weekdays, **times)
    # With both day fields set, cron runs when either matches. APScheduler would want both.
    return OrTrigger([CronTrigger(day=day, **times), CronTrigger(day_of_week=weekdays, **times)])


def _weekdays(part: str) -> range:
    """Cron counts Sunday as 0 or 7, where APScheduler's 0 is Monday."""
    span, _, step = part.partition("/")
    ends = [
        _DAYS.index(end) if end in _DAYS else int(end)
        for end in span.replace("*", "0-6").split("-")
    ]
    first, last = ends[0], 7 if ends[-1] == 0 < ends[0] else ends[-1]
    if len(ends) > 2 or not 0 <= first <= last <= 7:
        raise ValueError(part)
    return range(first, last + 1, int(step or 1))

"""Tells a recovery from a limit that has moved to meet the stock."""

from collections.abc import Iterable, Sequence

from shoalwatch.engine.events import Cause
from shoalwatch.engine.history.differences import Differences
from shoalwatch.engine.verdicts import Verdict
from shoalwatch.periods import Period
from shoalwatch.rulebook.rules import Rule

End = tuple[Period, Cause]
"""When and why a warning ended, where that was not by recovery."""


def limit_warned_under(differences: Differences, name: str) -> float | None:
    """For a warning that stands while the rule book is edited: its limit before the first edit."""
    before = differences.before
    if (
        name in before.episodes
        and name not in before.warned_under
        and differences.terms_moved(name)
    ):
        return next((v.threshold for v in reversed(before.verdicts[name]) if v.decided), None)
    return before.warned_under.get(name)


def why_cleared(
    rule: Rule, verdicts: Sequence[Verdict], warned_under: float | None
) -> Cause | None:
    """`verdicts` ends with the one that clears. None where the stock has really recovered."""
    *earlier, last = verdicts
    if rule.missing_for or last.value is None:
        return None
    if warned_under is not None and rule.is_beyond(last.value, warned_under):
        return "rule_book"
    first = next((v for v in reversed(earlier) if not v.open), None)
    raised = earlier[earlier.index(first) + 1 if first else 0]
    return "drift" if rule.is_beyond(last.value, raised.threshold or 0.0) else None


def why_lifted(verdicts: Sequence[Verdict], ends: Iterable[End]) -> Cause | None:
    """A measure ends as the warnings did that have ended since its condition last held."""
    held = (v.period for v in reversed(verdicts) if (v.value or 0) >= (v.threshold or 0))
    since, until = next(held, verdicts[0].period).end, verdicts[-1].period.end
    return next((cause for period, cause in ends if since < period.end <= until), None)

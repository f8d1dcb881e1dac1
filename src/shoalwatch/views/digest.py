"""The periodic summary, which also shows that the service is alive."""

from collections import Counter
from collections.abc import Sequence

from shoalwatch.engine.verdicts import State
from shoalwatch.views import words
from shoalwatch.views.news import News

_MOST_NAMED = 40


def digest(states: Sequence[tuple[str, State]], awaiting: Sequence[str]) -> News:
    """`states` is of stocks by name; `awaiting` names those whose measures lack a response."""
    tally = Counter(state for _, state in states)
    counts = [
        f"{tally[state]:,} {word.lower()}" for state, word in words.STATES.items() if tally[state]
    ]
    lines = [f"{name}: a measure awaits a response." for name in awaiting]
    for state in ("warning", "watch", "unknown"):
        lines += [f"{name}: {state}." for name, each in states if each == state]
    unnamed = [f"And {len(lines) - _MOST_NAMED:,} more."] if len(lines) > _MOST_NAMED else []
    return News(
        tone="info",
        label="Summary",
        about=words.counted(len(states), "stock"),
        headline=f"Shoalwatch is running. By state: {', '.join(counts) or 'no verdicts yet'}.",
        action="Respond to the measures below." if awaiting else "Nothing new is asked of you.",
        details=(*lines[:_MOST_NAMED], *unnamed),
    )

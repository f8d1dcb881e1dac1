"""Calendar periods, written `2019`, `2019-Q3`, `2019-07` or `2019-07-14`."""

import re
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Literal

Cadence = Literal["year", "quarter", "month"]
"""How often a stock is evaluated."""

Span = Cadence | Literal["day"]
"""How finely an observation is dated."""

PER_YEAR: dict[Span, int] = {"year": 1, "quarter": 4, "month": 12, "day": 365}

_WRITTEN = re.compile(r"(\d{4})(?:-Q([1-4])|-(\d\d)(?:-(\d\d))?)?")


@dataclass(frozen=True, order=True, slots=True)
class Period:
    """A year, quarter, month or day. Consecutive periods of one span differ by 1 in `index`."""

    span: Span
    index: int

    @staticmethod
    def containing(day: date, span: Span) -> "Period":
        if span == "day":
            return Period(span, day.toordinal())
        return Period(span, (day.year * 12 + day.month - 1) * PER_YEAR[span] // 12)

    @staticmethod
    @lru_cache(maxsize=65_536)
    def parse(text: str) -> "Period":
        """The inverse of `str`. Raises `ValueError` for any other spelling."""
        match = _WRITTEN.fullmatch(text)
        if not match:
            raise ValueError(f"{text!r} is not a period such as 2019, 2019-Q3 or 2019-07")
        year, quarter, month, day = match.groups()
        if quarter:
            return Period.containing(date(int(year), 3 * int(quarter), 1), "quarter")
        span: Span = "day" if day else "month" if month else "year"
        return Period.containing(date(int(year), int(month or 1), int(day or 1)), span)

    @property
    def start(self) -> date:
        if self.span == "day":
            return date.fromordinal(self.index)
        year, month = divmod(self.index * 12 // PER_YEAR[self.span], 12)
        return date(year, month + 1, 1)

    @property
    def end(self) -> date:
        """The first day after the period."""
        return (self + 1).start

    @property
    def year(self) -> int:
        return self.start.year

    def within(self, span: Span) -> "Period | None":
        """The period of that span which holds this one; None if this one is too long for it."""
        if span == self.span:
            return self
        if PER_YEAR[span] > PER_YEAR[self.span]:
            return None
        return Period.containing(self.start, span)

    def __add__(self, periods: int) -> "Period":
        return Period(self.span, self.index + periods)

    def __str__(self) -> str:
        return _write(self.span, self.index)


@lru_cache(maxsize=65_536)
def _write(span: Span, index: int) -> str:
    if span == "quarter":
        return f"{index // 4:04}-Q{index % 4 + 1}"
    return Period(span, index).start.isoformat()[: {"year": 4, "month": 7, "day": 10}[span]]

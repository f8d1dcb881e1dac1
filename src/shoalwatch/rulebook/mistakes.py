"""Mistakes in a rule book, each with its place and a suggestion."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

from shoalwatch.errors import ShoalwatchError

Path = tuple[str | int, ...]
"""The keys that lead to a value."""

_MOST_CHOICES = 40


class Mistake(NamedTuple):
    file: str
    line: int
    message: str
    path: Path = ()

    def __str__(self) -> str:
        keys = ".".join(key for key in self.path if isinstance(key, str))
        return f"{self.file}:{self.line}: {f'{keys}: ' if keys else ''}{self.message}"


class RuleBookError(ShoalwatchError):
    """Every mistake found, at once."""

    def __init__(self, mistakes: Iterable[Mistake]) -> None:
        self.mistakes = sorted(dict.fromkeys(mistakes), key=lambda m: (m.file, m.line))
        count = len(self.mistakes)
        heading = f"The rule book has {count} mistake{'s' if count > 1 else ''}:"
        super().__init__("\n".join([heading, *(f"  {mistake}" for mistake in self.mistakes)]))


def no_such(kind: str, name: str, known: Iterable[str]) -> str:
    """Says that there is no such thing, and offers the nearest or else the choices."""
    choices = sorted(known)
    by_folded = {choice.casefold(): choice for choice in choices}
    if nearest := get_close_matches(name.casefold(), by_folded, n=1):
        return f"there is no {kind} {name!r}; did you mean {by_folded[nearest[0]]!r}?"
    if not choices:
        return f"there is no {kind} {name!r}; none is defined yet"
    more = ", …" if len(choices) > _MOST_CHOICES else ""
    return f"there is no {kind} {name!r}; choose from: {', '.join(choices[:_MOST_CHOICES])}{more}"

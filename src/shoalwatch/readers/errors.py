"""Why a file was refused."""

from collections.abc import Iterable

from shoalwatch.errors import ShoalwatchError


class ReadError(ShoalwatchError):
    """A refusal. `option` is the `ReadOptions` field that would settle it, with its `choices`.

    For `column` and `where` a choice is written as on the command line: `length=Talla`.
    """

    def __init__(self, message: str, option: str | None = None, choices: Iterable[str] = ()):
        super().__init__(message)
        self.option = option
        self.choices = tuple(choices)


class NoStockError(ReadError):
    """The table is about other stocks, which is no fault in one sheet among several."""


def quoted(text: str) -> str:
    """Text from a file, short and printable enough for a message."""
    return repr(text if len(text) <= 60 else text[:59] + "…")


def listed(names: Iterable[str], most: int = 12) -> str:
    every = [name if len(name) <= 80 else name[:79] + "…" for name in names]
    more = f" and {len(every) - most:,} more" if len(every) > most else ""
    return ", ".join(every[:most]) + more

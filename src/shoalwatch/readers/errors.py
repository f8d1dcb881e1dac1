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

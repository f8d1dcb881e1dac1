"""How the library refuses input outside a method's domain."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]


class DomainError(ValueError):
    """The input lies outside what a method can answer; the message says why in plain words.

    `outside` marks the offending elements of a vectorised call and broadcasts against its
    result. It is None where the input is refused as a whole.
    """

    def __init__(self, reason: str, outside: Mask | None = None) -> None:
        super().__init__(reason)
        self.outside = outside


def floats(*values: ArrayLike) -> tuple[Floats, ...]:
    """The values as float arrays of one broadcast shape."""
    arrays = tuple(np.asarray(value, dtype=float) for value in values)
    alike = len({array.shape for array in arrays}) == 1
    return arrays if alike else tuple(np.broadcast_arrays(*arrays))


def require(holds: ArrayLike, reason: str) -> None:
    """Refuse the elements for which the condition does not hold."""
    inside = np.asarray(holds, dtype=bool)
    if not inside.all():
        raise DomainError(reason, np.asarray(~inside))


def require_all(holds: ArrayLike, reason: str) -> None:
    """Refuse the whole input unless the condition holds everywhere."""
    if not np.all(holds):
        raise DomainError(reason)


def positive(**values: Floats) -> None:
    """Refuse anything but finite numbers above zero."""
    for name, value in values.items():
        require((value > 0) & (value < np.inf), f"{name} must be a number above zero")


def not_negative(**values: Floats) -> None:
    """Refuse anything but finite numbers from zero up."""
    for name, value in values.items():
        require((value >= 0) & (value < np.inf), f"{name} must be a number, zero or more")


def fraction(**values: Floats) -> None:
    """Refuse anything not strictly between zero and one."""
    for name, value in values.items():
        require((value > 0) & (value < 1), f"{name} must lie between 0 and 1")


def check_growth(linf: Floats, k: Floats, lc: Floats) -> None:
    """Refuse growth parameters under which no fish grows into the catch."""
    positive(linf=linf, k=k)
    not_negative(lc=lc)
    require(lc < linf, "the length at first capture is not below L∞")


def check_classes(lengths: Floats, counts: Floats) -> None:
    """Refuse a length frequency that is out of order or holds no fish."""
    require_all(lengths.ndim == 1 and counts.shape[-1:] == lengths.shape, "give a count per length")
    require_all(np.isfinite(lengths) & (lengths >= 0), "lengths must be numbers, zero or more")
    require_all(np.diff(lengths) > 0, "lengths must be in rising order")
    require_all(np.isfinite(counts) & (counts >= 0), "counts must be numbers, zero or more")
    require(counts.sum(axis=-1) > 0, "there are no fish")


@contextmanager
def along_last_axis() -> Iterator[None]:
    """Make a refused class or point refuse the whole series that it belongs to."""
    try:
        yield
    except DomainError as error:
        if error.outside is not None and error.outside.ndim:
            error.outside = np.asarray(error.outside.any(axis=-1))
        raise

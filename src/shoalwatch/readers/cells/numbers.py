"""Numbers with either decimal mark, and any usual grouping of thousands."""

import math
import re
from collections.abc import Iterable

from shoalwatch.readers.cells.text import Cell, label, text
from shoalwatch.readers.options import Decimal

UNREADABLE = math.inf
"""Stands for a cell that holds something other than a finite number. NaN is an empty one."""

_LARGEST = 1e100  # Sums and squares of anything below this stay finite.
_SIMPLE = re.compile(r"\d+(\.\d+)?", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_NUMBER = r"[+-]?(([1-9]\d{0,2}([G '’]\d{3})+|\d+)([P]\d*)?|[P]\d+)([eE][+-]?\d{1,3})?"
_SPELLINGS: dict[Decimal, re.Pattern[str]] = {
    "point": re.compile(_NUMBER.replace("P", ".").replace("G", ",")),
    "comma": re.compile(_NUMBER.replace("P", ",").replace("G", ".")),
}


def parse_number(cell: Cell, decimal: Decimal = "point") -> float:
    """`decimal` decides only what could be read either way, such as 1,234."""
    if not isinstance(cell, str) or (decimal == "point" and _SIMPLE.fullmatch(cell)):
        number = float(cell)
    elif not (written := label(cell).replace("−", "-")):
        return math.nan
    elif written.endswith("%"):
        number = _spelt(written[:-1].strip(), decimal) / 100
    else:
        number = _spelt(written, decimal)
    return number + 0.0 if abs(number) < _LARGEST else UNREADABLE


def _spelt(written: str, decimal: Decimal) -> float:
    marks = _marks_fitting(written)
    if not marks:
        return UNREADABLE
    if (decimal if decimal in marks else marks[0]) == "comma":
        return float(re.sub(r"[. '’]", "", written).replace(",", "."))
    return float(re.sub(r"[, '’]", "", written))


def _marks_fitting(written: str) -> list[Decimal]:
    return [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(written)]


def is_number(cell: Cell) -> bool:
    return math.isfinite(parse_number(cell))


def reads_either_way(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) > 4 and bool(_EITHER.fullmatch(cell.strip()))


def marks_shown(cells: Iterable[Cell]) -> set[Decimal]:
    """The decimal marks proved by cells that can be read only one way."""
    fitting = (_marks_fitting(text(cell)) for cell in cells if isinstance(cell, str))
    return {marks[0] for marks in fitting if len(marks) == 1}

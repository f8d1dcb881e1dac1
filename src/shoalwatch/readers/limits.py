"""Bounds far above real use, so that a wrong file is refused instead of filling the memory."""

from shoalwatch.readers.errors import ReadError

LIMITS = {
    "bytes": 500_000_000,
    "bytes when unpacked": 1_000_000_000,
    "files in one archive": 2_000,
    "rows": 10_000_000,
    "columns": 5_000,
    "characters in a line": 1_000_000,
    "cells": 200_000_000,
    "cells in a sheet or wide table": 30_000_000,
}
_SPARSE_FROM, _CELLS_PER_FILLED = 2_000_000, 50


def check_limit(place: str, amount: int, what: str) -> None:
    if amount > LIMITS[what]:
        raise ReadError(
            f"{place}: has more than {LIMITS[what]:,} {what}, which is the limit. "
            "Delete what is not data, or split it into smaller files."
        )


def check_extent(place: str, rows: int, columns: int, filled: int) -> None:
    """A sheet takes the memory of its whole rectangle, however little of that is filled."""
    if rows * columns > max(_SPARSE_FROM, _CELLS_PER_FILLED * filled):
        raise ReadError(
            f"{place}: a sheet reaches to row {rows:,} and column {columns:,}, but is nearly "
            "empty. Delete the stray cells far from the table, or save the table as CSV."
        )
    check_limit(place, columns, "columns")
    check_limit(place, rows * columns, "cells in a sheet or wide table")

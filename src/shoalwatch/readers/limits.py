"""Bounds far above real use, so that a wrong file is refused instead of filling the memory."""

from shoalwatch.readers.errors import ReadError

LIMITS = {
    "bytes": 500_000_000,
    "bytes when unpacked": 1_000_000_000,
    "files in one archive": 2_000,
    "rows": 10_000_000,
    "columns": 5_000,
    "cells": 200_000_000,
    "cells in a sheet or wide table": 30_000_000,
}


def check_limit(place: str, amount: int, what: str) -> None:
    if amount > LIMITS[what]:
        raise ReadError(
            f"{place}: has more than {LIMITS[what]:,} {what}, which is the limit. "
            "Delete what is not data, or split it into smaller files."
        )

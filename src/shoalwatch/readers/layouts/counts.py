"""Which column counts the fish, if any does."""

from dataclasses import replace

import numpy as np

from shoalwatch.observations import Basis, Floats
from shoalwatch.readers.cells.text import Kind, plain
from shoalwatch.readers.coded import Coded, Mask, group_ids
from shoalwatch.readers.errors import listed, quoted
from shoalwatch.readers.layouts.keys import Origin
from shoalwatch.readers.layouts.widths import spacing
from shoalwatch.readers.tables.roles import CHOSEN
from shoalwatch.readers.tables.table import Column, Table

_ENOUGH_ROWS = 50_000  # To see whether lengths run through classes.


def count_columns(table: Table, origins: Coded[Origin]) -> list[Column]:
    """The columns to add up; none for one row per fish."""
    chosen = [column for column in table.having("count") if column.traits.rank == CHOSEN]
    if "count" in table.job.options.column:
        _refuse_weights(table, chosen)
        return chosen
    for column in table.having("count", "n"):
        if _is_serial_number(table, column):
            table.job.note("Assumed", f"{quoted(column.heading)} numbers the rows, and is no count")
            column.meaning = None
    plain_n = [column for column in table.having("n") if column.traits.rank != CHOSEN]
    counts = table.having("count")
    if counts and (counts[0].traits.basis != "proportion" or not plain_n or counts[0].origins):
        return [table.column("count") or counts[0]]
    for column in plain_n[:1] + table.having("total")[:1]:
        if _counts_each_row(table, origins, column):
            return [_as_count(column)]
    if counts or table.having("count_by_sex"):
        return counts[:1] or table.having("count_by_sex")
    rates = [c for c in table.having("catch_rate") if _varies(table, origins, c)]
    _refuse_weights(table, rates)
    return [_as_count(column, "rate") for column in rates[:1]]


def _as_count(column: Column, basis: Basis | None = None) -> Column:
    column.meaning = replace(column.traits, role="count", basis=basis)
    return column


def _refuse_weights(table: Table, columns: list[Column]) -> None:
    for column in columns:
        if column.traits.unit == "weight":
            raise table.error(
                f"{quoted(column.heading)} is a weight, and lengths need numbers of fish. "
                "Convert it to numbers, or name another column with --column count=HEADER.",
                "column",
            )


def _is_serial_number(table: Table, column: Column) -> bool:
    """Under "No" or "Number", people also number their fish 1, 2, 3."""
    may_be = plain(column.heading).startswith(("n", "#", "individu")) and not table.is_export
    if not may_be or column.traits.rank == CHOSEN:
        return False
    numbers = table.parse(column)[column.given]
    if len(numbers) < 5 or not np.isfinite(numbers).all():
        return False
    is_next = np.diff(numbers) == 1
    is_in_order = (is_next | (numbers[1:] == 1)).all() and is_next.mean() >= 0.75
    return bool(is_in_order or (len(numbers) >= 10 and (np.diff(np.sort(numbers)) == 1).all()))


def _varies(table: Table, origins: Coded[Origin], column: Column) -> bool:
    return bool(origins.varies(table.parse(column), table.live).any())


def _counts_each_row(table: Table, origins: Coded[Origin], column: Column) -> bool:
    """`n` and `total` may count a class, or repeat the size of the whole sample on each row."""
    if _varies(table, origins, column):
        return True
    if table.having("count", "count_by_sex") or not (column.given & table.live).any():
        return False
    sizes = origins.total(table.live, table.live)[origins.codes][table.live]
    numbers = table.parse(column)[table.live]
    if (numbers == sizes).all() and sizes.max() > 2:
        return False
    if sizes.max() > 2 and not (numbers == 1).all():
        cause = f"{quoted(column.heading)} could count each length or the whole sample"
        also = ", or say that each row is one fish with --column count="
        raise table.column_error(cause, "count", [column.heading, ""], also)
    return True


def refuse_uncounted_classes(table: Table, origins: Coded[Origin], lengths: Floats) -> None:
    """A table of classes whose counts went unrecognised must not pass for one fish a class."""
    options, rows = table.job.options, table.live & ~np.isnan(lengths)
    if "count" in options.column or options.lengths_are == "measured":
        return
    if not _steps_through_classes(table, origins, lengths, rows & (rows.cumsum() <= _ENOUGH_ROWS)):
        return
    if spare := [c.heading for c in table.spare_numbers() if _varies(table, origins, c)]:
        cause = (
            "the lengths run through classes, but no column is clearly the number of fish "
            f"(weights will not do); there are figures under {listed(map(quoted, spare))}"
        )
        also = ", or say that each row is one fish with --lengths-are measured"
        raise table.column_error(cause, "count", spare, also)


def _steps_through_classes(
    table: Table, origins: Coded[Origin], lengths: Floats, rows: Mask
) -> bool:
    rises = np.diff(lengths[rows])[np.diff(origins.codes[rows]) == 0]
    if rises.size >= 3 and (rises > 0).all() and not (rises % 0.5).any():
        return True
    step = spacing(lengths[rows], must_have_one=False)
    if not step:
        return False
    if np.isclose(np.abs(np.diff(lengths[rows])), step).mean() >= 0.6:
        return True
    named = [c.cells.codes[rows] for c in table.columns if (c.kinds[rows] == Kind.WORDS).any()]
    groups = group_ids([origins.codes[rows], *named])[1]
    order = np.lexsort((lengths[rows], groups))
    gaps = np.diff(lengths[rows][order])[np.diff(groups[order]) == 0]
    return bool(2 * gaps.size > rows.sum() and gaps.all() and np.isclose(gaps, step).mean() >= 0.6)

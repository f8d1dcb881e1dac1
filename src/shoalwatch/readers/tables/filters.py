"""Rows that are not wanted, and rows that may be there twice."""

from collections.abc import Sequence

import numpy as np

from shoalwatch.readers.cells.text import name_key, text
from shoalwatch.readers.coded import rank_within
from shoalwatch.readers.errors import listed, quoted
from shoalwatch.readers.tables.table import Column, Table

_BOTH_SEXES = {"all", "both", "combined", "pooled", "ambos", "todos", "tous", "gabungan", "m+f"}


def apply_where(tables: Sequence[Table]) -> None:
    """Each condition applies to those of the tables that have its column."""
    for heading, values in tables[0].job.options.where.items():
        found = [
            (t, c) for t in tables for c in t.columns if name_key(c.heading) == name_key(heading)
        ]
        if not found:
            headings = dict.fromkeys(c.heading for t in tables for c in t.columns if c.heading)
            raise tables[0].error(
                f"--where names the column {quoted(heading)}, but the headings are "
                f"{listed(headings, 40)}. Use one of those.",
                "where",
            )
        for table, column in found:
            _keep(table, column, values)


def _keep(table: Table, column: Column, values: str) -> None:
    wanted = {name_key(value) for value in (values, *values.split(","))}
    kept = column.cells.test(lambda cell: name_key(cell) in wanted)
    if table.live.any() and not (kept & table.live).any():
        present = sorted({text(cell) for cell in column.cells.seen(table.live)})
        raise table.error(
            f"no row has {quoted(values)} under {quoted(column.heading)}, which holds "
            f"{listed(present)}. Give one of those to --where.",
            "where",
            (f"{column.heading}={value}" for value in present[:50]),
        )
    table.leave_out(~kept, f"{column.heading} is not {values}")


def is_filtered(table: Table, column: Column) -> bool:
    return name_key(column.heading) in map(name_key, table.job.options.where)


def leave_out_invalid_hauls(table: Table) -> None:
    for column in table.having("validity"):
        codes = column.cells.map(name_key)
        if "v" in codes.values and not is_filtered(table, column):
            table.leave_out(codes.test("i".__eq__), f"invalid hauls ({column.heading} is I)")


def refuse_sexes_combined(table: Table) -> None:
    """Rows for both sexes may be the sum of those for each, or other fish, not sexed."""
    for column in table.having("sex"):
        sexes = sorted({text(cell) for cell in column.cells.seen(table.live & column.given)})
        both = [sex for sex in sexes if name_key(sex) in _BOTH_SEXES]
        if both and len(sexes) > len(both) + 1 and not is_filtered(table, column):
            each = ",".join(sex for sex in sexes if sex not in both)
            choices = [f"{column.heading}={kept}" for kept in (both[0], each, ",".join(sexes))]
            raise table.error(
                f"the rows with {quoted(both[0])} under {quoted(column.heading)} may repeat the "
                f'fish of the others. Choose the rows to read, as in --where "{choices[0]}".',
                "where",
                choices,
            )


def settle_duplicates(table: Table, least_rows: int) -> None:
    """Acts when every row is repeated, and there are too many of them for that to be chance."""
    rows = np.flatnonzero(table.live)
    times = np.unique(table.hashes[rows], return_counts=True)[1]
    copies, choice = int(np.gcd.reduce(times)), table.job.options.duplicates
    if copies < 2 or choice == "keep" or (len(times) < least_rows and not choice):
        return
    groups = np.unique(table.hashes[rows], return_inverse=True)[1]
    if not choice:
        first, second = table.lines[rows[groups == groups[0]][:2]]
        raise table.error(
            f"every row appears {'twice' if copies == 2 else f'{copies} times'} (row {first} is "
            f"repeated in row {second}), which would multiply the fish. Count each once with "
            "--duplicates drop, or all of them with --duplicates keep.",
            "duplicates",
            ("drop", "keep"),
        )
    extra = np.zeros(len(table), dtype=bool)
    extra[rows] = rank_within(groups, np.argsort(groups, kind="stable")) % copies > 0
    table.leave_out(extra, "copies of other rows")

"""Turns a table with periods or lengths across the top into one with a cell in each row."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shoalwatch.readers.cells.classes import split_class
from shoalwatch.readers.cells.dates import part_named, split_label
from shoalwatch.readers.cells.headings import Meaning
from shoalwatch.readers.cells.text import Cell, Kind, is_statistic, kind_of, label, name_key, text
from shoalwatch.readers.cells.vocabulary import meaning_of, unit_in
from shoalwatch.readers.coded import Coded, rank_within, zipped
from shoalwatch.readers.errors import listed, quoted
from shoalwatch.readers.limits import check_limit
from shoalwatch.readers.tables.header import Header
from shoalwatch.readers.tables.roles import CHOSEN
from shoalwatch.readers.tables.table import DATING, Column, Table

_CORNERS = ("", "x", "unnamed:0", "row.names", "class", "classes", "bin", "bins", "clase", "classe")
_SEXES = ("m", "f", "h", "u", "i", "j")


def periods_down(table: Table, header: Header) -> tuple[Table, str]:
    across = [table.columns[position] for position in header.across]
    _check_block(table, header, "period")
    across = _without_summaries(table, across)
    labels = [split_label(column.heading) or (column.heading, "") for column in across]
    _refuse_repeats(table, across, [(name_key(when), name_key(rest)) for when, rest in labels])
    dating = Meaning(part_named(across[0].heading) or "date", CHOSEN)
    added = [("the headings", dating, [when for when, _ in labels])]
    if any(sources := [_source_in(rest) for _, rest in labels]):
        added.append(("the headings", Meaning("source", CHOSEN), sources))
    if table.having("indicator"):
        return _melt(table, across, Meaning("value", CHOSEN), added), "series, periods across"
    if len(header.across) == sum(bool(c.heading or c.given.any()) for c in table.columns):
        _refuse_unheaded_classes(table, across[0])
        lengths = Meaning("length", CHOSEN, header.unit)
        return _melt(table, across, lengths, added), "one fish per cell, periods across"
    _drop_unlabelled_total(table, _length_column(table, header), across)
    basis = next((m.basis for _, rest in labels if (m := meaning_of(rest))), None)
    long = _melt(table, across, Meaning("count", CHOSEN, basis=basis), added)
    return long, "lengths down, periods across"


def lengths_down(table: Table, header: Header) -> tuple[Table, str]:
    across = [table.columns[position] for position in header.across]
    _check_block(table, header, "length class")
    labels = [split_class(column.heading) or ("", "") for column in across]
    _refuse_repeats(table, across, [name_key(name.replace("-", "~")) for name, _ in labels])
    corner = _date_corner(table, header)
    said = meaning_of(labels[0][1]) or corner or Meaning("length")
    unit = said.unit or unit_in(labels[0][1]) or header.unit
    lengths = Meaning("length", CHOSEN, unit, said.edge)
    if not table.having("sample", "sex"):
        table.columns.append(_row_numbers(table, across))
    added = [("the headings", lengths, [name for name, _ in labels])]
    return _melt(
        table, across, Meaning("count", CHOSEN), added
    ), "one sample per row, lengths across"


def _check_block(table: Table, header: Header, what: str) -> None:
    """A column of figures whose heading cannot be read must not just vanish."""
    for position, column in enumerate(table.columns):
        is_free = position not in header.across and not column.meaning
        if not is_free or is_statistic(column.heading) or not (column.given & table.live).any():
            continue
        is_inside = header.across[0] < position < header.across[-1]
        if is_inside or kind_of(column.heading) == Kind.FIGURE:
            raise table.error(
                f"the heading {quoted(column.heading)} of column {position + 1} is not a {what} "
                "like its neighbours; a spreadsheet may have changed it. Correct it."
            )


def _refuse_repeats(table: Table, across: list[Column], labels: Sequence[object]) -> None:
    seen = set()
    for column, each in zip(across, labels, strict=True):
        if each in seen:
            raise table.error(
                f"two columns are headed {quoted(column.heading)}. Delete one, or tell them apart."
            )
        seen.add(each)


def _without_summaries(table: Table, across: list[Column]) -> list[Column]:
    """Under one year there may be numbers, and beside them their total, share or weight."""

    def kind(column: Column) -> int:
        rest = (split_label(column.heading) or ("", ""))[1]
        meaning = meaning_of(rest)
        if unit_in(rest) == "weight" or name_key(rest) in ("weight", "peso", "poids", "berat"):
            return 3
        if meaning and meaning.basis == "proportion":
            return 2
        return int(is_statistic(rest) and name_key(rest) not in ("n", "count"))

    least = min(map(kind, across))
    if least == 3:
        raise table.error(
            "the columns hold weights, and lengths need numbers of fish. Convert them."
        )
    return [column for column in across if kind(column) == least]


def _source_in(rest: str) -> str:
    meaning = meaning_of(rest)
    is_count = meaning and meaning.role in ("count", "n", "total", "count_by_sex")
    return "" if is_count or name_key(rest) in _SEXES else rest


def _length_column(table: Table, header: Header) -> Column:
    found = table.having("length") or table.having("mean_length")
    first = table.columns[0]
    corner = meaning_of(first.heading.replace("\\", "/").split("/")[0])
    if not found and (name_key(first.heading) in _CORNERS or (corner and corner.role == "length")):
        first.meaning, found = corner or Meaning("length", unit=header.unit), [first]
    if not found:
        others = [c.heading for i, c in enumerate(table.columns) if i not in header.across]
        cause = "periods run across the top, but no column is clearly the length"
        also = ", or for series in rows --column indicator=HEADER"
        raise table.column_error(cause, "length", others, also)
    found[0].meaning = replace(found[0].traits, role="length")
    return found[0]


def _refuse_unheaded_classes(table: Table, first: Column) -> None:
    steps = np.diff(np.nan_to_num(table.parse(first)[table.live], posinf=0))
    if len(steps) > 3 and steps[0] > 0 and np.allclose(steps, steps[0]):
        raise table.error(
            f"the first column runs through length classes but is headed {quoted(first.heading)}. "
            "Head it `length`, and put each period over its own column."
        )


def _drop_unlabelled_total(table: Table, lengths: Column, across: list[Column]) -> None:
    rows = np.flatnonzero(table.live)
    if len(rows) < 3 or lengths.given[rows[-1]]:
        return
    numbers = np.nan_to_num([table.parse(column)[rows] for column in across], posinf=0)
    if np.allclose(numbers[:, :-1].sum(axis=1), numbers[:, -1], rtol=1e-3):
        table.leave_out(np.arange(len(table)) == rows[-1], "totals and other summaries")


def _date_corner(table: Table, header: Header) -> Meaning | None:
    """The first column may hold the periods under no heading, or under that of the lengths."""
    first = table.columns[0]
    corner = first.meaning if first.role == "length" else None
    cells = first.cells.seen(table.live)
    is_free = 0 not in header.across and (corner or not first.meaning)
    if (
        is_free
        and not table.having(*DATING)
        and all(split_label(text(c)) == (text(c), "") for c in cells)
    ):
        first.meaning = Meaning("date")
    for column in table.having("length"):
        if (column.kinds[table.live] == Kind.FIGURE).any():
            numbers = listed((table.columns[position].heading for position in header.across), 3)
            raise table.error(
                f"lengths run down {quoted(column.heading)}, but the headings {numbers} are not "
                "periods. Head the columns with years or dates, such as 2019 or 2019-07."
            )
    return corner


def _row_numbers(table: Table, across: list[Column]) -> Column:
    """Tells apart the samples of one date, in an order that does not depend on that of the rows."""
    named = table.having("stock", "species", *DATING) + table.having("source")[:1]
    parts = [column.cells.map(lambda cell: name_key(label(cell))) for column in named]
    groups = zipped(Coded([False, True], table.live.astype(np.int32)), *parts).codes
    counts = [np.nan_to_num(table.parse(column)) for column in across]
    ranks = rank_within(groups, np.lexsort((*counts, groups)))
    numbers = ["", *map(str, range(2, int(ranks.max(initial=0)) + 2))]
    return Column("", Coded(numbers, ranks), Meaning("sample"))


def _melt(
    table: Table,
    across: list[Column],
    meaning: Meaning,
    added: Sequence[tuple[str, Meaning, Sequence[Cell]]],
) -> Table:
    """`added` gives, for each new column, its value under each of the old headings."""
    live = np.flatnonzero(table.live)
    check_limit(table.sheet.place, len(live) * len(across), "cells in a sheet or wide table")
    rows, under = np.tile(live, len(across)), np.repeat(np.arange(len(across)), len(live))
    starts = np.cumsum([0, *(len(column.cells.values) for column in across)])
    values = [cell for column in across for cell in column.cells.values]
    codes = np.concatenate([c.cells.codes[live] + s for c, s in zip(across, starts, strict=False)])
    is_count = meaning.role == "count"
    cells = Coded(values, codes).map(lambda cell: 0.0 if is_count and not label(cell) else cell)
    headings: Coded[Cell] = Coded([column.heading for column in across], under)
    title = f"{across[0].heading} to {across[-1].heading}" if across[1:] else across[0].heading
    new_roles = {meaning.role, *(each.role for _, each, _ in added)}
    columns = [
        Column(c.heading, c.cells.take(rows), None if c.role in new_roles else c.meaning)
        for c in table.columns
        if c not in across
    ]
    columns += [Column(name, Coded(each, under), role, headings) for name, role, each in added]
    columns.append(Column(title, cells, meaning, headings))
    return Table(table.job, table.sheet, columns, table.lines[rows], np.arange(len(rows)))

"""Centimetres or millimetres, checked against the size of the fish."""

import numpy as np

from shoalwatch.observations import Floats, to_cm
from shoalwatch.readers.cells.text import label, plain
from shoalwatch.readers.cells.vocabulary import UNSUPPORTED_UNIT, unit_in
from shoalwatch.readers.coded import Coded, Mask
from shoalwatch.readers.errors import ReadError, quoted
from shoalwatch.readers.layouts.keys import Origin
from shoalwatch.readers.options import Unit
from shoalwatch.readers.tables.table import Column, Table
from shoalwatch.rulebook.parameters import best
from shoalwatch.rulebook.stock import Stock

# As multiples of L∞. Real samples reach from about 0.2 to nearly 2, and a wrong unit moves them
# tenfold.
_HIGHEST_MEDIAN, _HIGHEST_TOP, _LOWEST_TOP, _LONGEST_FISH = 1.5, 2.2, 0.16, 3.0
_LINF_PER_LM = 1.8
_ANY_FISH_CM = 100.0  # Stands in for L∞ when the rule book gives no length at all.


def in_mm(table: Table, column: Column, origins: Coded[Origin], rows: Mask) -> tuple[Mask, Mask]:
    """The rows whose lengths are in millimetres, and those for which the file says the unit."""
    job = table.job
    named_mm, named_cm = _named(table, column, rows)
    if unit := job.options.unit:
        contrary = (named_cm if unit == "mm" else named_mm) & rows
        job.note(
            "Unit", f"{unit}, as told" + (", though the file says otherwise" * bool(contrary.any()))
        )
        return np.full(len(table), unit == "mm"), np.ones(len(table), dtype=bool)
    named = named_mm | named_cm
    by_stock = origins.test(lambda o: o.stock and job.stocks[o.stock].length_unit == "mm")
    mm = np.where(named, named_mm, by_stock)
    for name, where in (("mm", mm & rows), ("cm", ~mm & rows)):
        if (where & named).any():
            job.note("Unit", f"{name}, as the file says")
        if (where & ~named).any():
            job.note("Unit", f"{name}, the stock's unit, since the file names none")
    return mm, named


def _named(table: Table, column: Column, rows: Mask) -> tuple[Mask, Mask]:
    heading = column.traits.unit
    if heading in (UNSUPPORTED_UNIT, "weight") and not table.job.options.unit:
        raise table.error(
            f"{quoted(column.heading)} is not in cm or mm. Convert it to one of them."
        )
    mm, cm = np.full(len(table), heading == "mm"), np.full(len(table), heading == "cm")
    stated = []
    if units := table.column("unit"):
        stated.append(units.cells.map(lambda cell: unit_in(f" {label(cell)}")))
        other = stated[0].test(lambda unit: unit == UNSUPPORTED_UNIT)
        table.reject(other & rows, units, "is not cm or mm", "Convert the length")
    stated.append(
        column.cells.map(lambda c: unit_in(plain(c)[-2:]) if str(c)[-1:] in "mM" else None)
    )
    for each in stated:
        says_mm, says_cm = each.test(lambda u: u == "mm"), each.test(lambda u: u == "cm")
        mm, cm = says_mm | (mm & ~says_cm), says_cm | (cm & ~says_mm)
    return mm, cm


def converted(lengths: Floats, mm: Mask) -> Floats:
    return np.where(mm, to_cm(lengths, "mm"), to_cm(lengths, "cm"))


def check_size(
    table: Table,
    column: Column,
    origins: Coded[Origin],
    lengths: Floats,
    counts: Floats,
    units: tuple[Mask, Mask],
) -> None:
    """`lengths` are in centimetres already; `units` is what `in_mm` gave."""
    if table.is_export:
        return
    stocks = origins.map(lambda origin: origin.stock)
    years = origins.map(lambda origin: origin.when and origin.when.year)
    for stock_id in stocks.seen(table.live & (counts > 0)):
        rows = table.live & (counts > 0) & stocks.test(stock_id.__eq__)
        scale, is_known = _scale(table.job.stocks[stock_id])
        median, top = np.quantile(
            lengths[rows], (0.5, 0.98), weights=counts[rows], method="inverted_cdf"
        )
        is_large = median > _HIGHEST_MEDIAN * scale or top > _HIGHEST_TOP * scale
        is_small = is_known and lengths[rows].max() < _LOWEST_TOP * scale
        if median <= _HIGHEST_MEDIAN * scale and is_known:
            why = f"is more than {_LONGEST_FISH:g} times the size that {stock_id} grows to"
            table.reject(
                rows & (lengths > _LONGEST_FISH * scale), column, why, "Correct it or its unit"
            )
            is_large = is_large and bool(table.live[rows].all())
        if is_large or (is_small and not units[1][rows].all()):
            _wrong_unit(table, stock_id, float(median), "mm" if units[0][rows].any() else "cm")
        elif is_known and not units[1][rows].all():
            _check_years(table, years, lengths, rows, scale)


def _scale(stock: Stock) -> tuple[float, bool]:
    if stock.linf is None and stock.lm is None:
        return _ANY_FISH_CM, False
    linf = best(stock.linf) if stock.linf else _LINF_PER_LM * best(stock.lm or 0)
    return float(to_cm(linf, stock.length_unit)), True


def _wrong_unit(table: Table, stock_id: str, median: float, unit: Unit) -> None:
    stock = table.job.stocks[stock_id]
    size = next(
        (
            f", whose {name} is {best(value):g} {stock.length_unit}"
            for name, value in (("linf", stock.linf), ("lm", stock.lm))
            if value
        ),
        "",
    )
    typical = median * (10 if unit == "mm" else 1)
    cause = f"a typical length of {typical:g} {unit} is not plausible for {stock_id}{size}"
    if table.job.options.unit:
        return table.job.note("Unit", f"check it: {cause}")
    other = "cm" if unit == "mm" else "mm"
    raise table.error(
        f"{cause}. Say what the unit is with --unit {other} or --unit {unit}, or correct the rule book.",
        "unit",
        (other, unit),
    )


def _check_years(
    table: Table, years: Coded[int], lengths: Floats, rows: Mask, scale: float
) -> None:
    """Catches a file in millimetres that changes to centimetres part of the way through."""
    longest = years.extremes(lengths, rows)[1]
    odd = (longest < _LOWEST_TOP * scale) & (6 * longest < np.nanmax(longest))
    if odd.any():
        raise ReadError(
            f"{table.sheet.place}: the lengths of {years.values[int(odd.argmax())]} are about a "
            "tenth of those in other years, as if in another unit. Correct them, or confirm that "
            "the whole file is in one unit with --unit cm or --unit mm.",
            "unit",
            ("cm", "mm"),
        )

"""xlsx, xls and ods."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from functools import partial
from typing import IO, Any

from shoalwatch.readers.cells.text import Cell
from shoalwatch.readers.containers.sheet import Progress, Row, Sheet
from shoalwatch.readers.errors import ReadError
from shoalwatch.readers.limits import check_limit

_FILLED_CELL = re.compile(rb'[<:]c [^>]*?\br="([A-Z]{1,7})(\d{1,10})"[^>]*(?<!/)>')


def workbook_sheets(place: str, content: bytes) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with _refusing_damage(place):
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    found = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    places = [f"{place}, sheet {sheet.name!r}" if len(found) > 1 else place for sheet in found]
    return [
        Sheet(
            where,
            sheet.name,
            partial(_rows, where, workbook, sheet.name),
            f"sheet {sheet.name!r} of a workbook",
            in_workbook=True,
            hidden=sheet.visible != SheetVisibleEnum.Visible,
        )
        for where, sheet in zip(places, found, strict=True)
    ]


@contextmanager
def _refusing_damage(place: str) -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in calamine's Rust is not an Exception.
        raise ReadError(
            f"{place}: the workbook is damaged or has a password ({error}). "
            "Open it in a spreadsheet and save it again, without a password."
        ) from error


def _rows(place: str, workbook: Any, name: str, progress: Progress) -> Iterator[Row]:
    with _refusing_damage(place):
        sheet = workbook.get_sheet_by_name(name)
        merged = sheet.merged_cell_ranges or ()
    if sheet.start is None:
        return
    # Rows are padded from the top of the sheet, but columns start at the first one in use.
    tall = {
        (top, left - sheet.start[1]): bottom for (top, left), (bottom, _) in merged if bottom > top
    }
    rows = ([c if type(c) in (str, float) else _cell(c) for c in row] for row in sheet.iter_rows())
    for number, row in enumerate(_fill_down(rows, tall) if tall else rows):
        yield row
        if number % 500 == 0:
            progress(number / (sheet.end[0] + 1))


def _cell(value: object) -> Cell:
    if isinstance(value, date):
        return value.isoformat()[:10]
    return float(value) if type(value) is int else str(value)


def _fill_down(rows: Iterator[list[Cell]], tall: dict[tuple[int, int], int]) -> Iterator[Row]:
    """A cell merged over several rows belongs to each of them."""
    running: dict[int, tuple[int, Cell]] = {}
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            if (number, column) in tall:
                running[column] = tall[number, column], cell
            elif column in running and number <= running[column][0]:
                row[column] = running[column][1]
        yield row


def check_extent(place: str, archive: zipfile.ZipFile) -> None:
    """Calamine allocates the whole rectangle, so one stray far cell could exhaust the memory."""
    for member in archive.namelist():
        if re.fullmatch(r"xl/worksheets/[^/]+\.xml", member):
            with archive.open(member) as stream:
                rows, columns = _extent(stream)
            check_limit(place, columns, "columns")
            check_limit(place, rows * columns, "cells in a sheet or wide table")


def _extent(stream: IO[bytes]) -> tuple[int, int]:
    rows, letters, tail = 0, {b"A"}, b""
    while block := stream.read(1 << 20):
        if cells := _FILLED_CELL.findall(tail + block):
            columns, numbers = zip(*cells, strict=True)
            letters.update(columns)
            rows = max(rows, *map(int, set(numbers)))
        tail = block[-200:]
    last = max(letters, key=lambda name: (len(name), name))
    return rows, sum((letter - 64) * 26**place for place, letter in enumerate(reversed(last)))

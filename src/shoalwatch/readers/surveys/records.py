"""The tables of DATRAS and MEDITS, under the names their fields have had."""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice

import numpy as np

from shoalwatch.observations import Floats
from shoalwatch.readers.cells.numbers import parse_number
from shoalwatch.readers.cells.text import Cell, label, name_key, text
from shoalwatch.readers.coded import Coded, constant
from shoalwatch.readers.containers.sheet import Progress, Row, Sheet, no_progress
from shoalwatch.readers.job import Job
from shoalwatch.readers.tables.loading import load
from shoalwatch.readers.tables.table import Column, Table

DATRAS, MEDITS = ("HH", "HL", "CA"), ("TA", "TC", "TB")
"""The kinds of table in each format: hauls, lengths, and one that is not needed."""

_SYNONYMS = {
    "recordheader": "recordtype",
    "platform": "ship",
    "stationname": "stno",
    "haulnumber": "haulno",
    "haulduration": "hauldur",
    "haulingduration": "hauldur",
    "haulvalidity": "haulval",
    "validity": "haulval",
    "standardspeciescode": "stdspecreccode",
    "speciescodetype": "speccodetype",
    "speciescode": "speccode",
    "speciesvalidity": "specval",
    "aphiaid": "validaphiaid",
    "validaphia": "validaphiaid",
    "aphia": "validaphiaid",
    "scientificnameworms": "scientificname",
    "speciessex": "sex",
    "totalnumber": "totalno",
    "speciescategory": "catidentifier",
    "subsamplednumber": "nomeas",
    "subsamplingfactor": "subfactor",
    "lengthcode": "lngtcode",
    "lengthclass": "lngtclass",
    "lngtclas": "lngtclass",
    "numberatlength": "hlnoatlngt",
    "lengthclassescode": "codlon",
    "weightofthefraction": "pfrac",
    "pfraz": "pfrac",
    "weightofthesamplemeasured": "pechan",
    "numberofindividualsinthelengthclassandmaturitystage": "nblon",
    "noofindividualsinthelengthclassandmaturitystage": "nblon",
    "totalnumberinthehaul": "nbtot",
}
_SIGNS = {
    "CA": {"recordtype", "lngtcode", "areatype"},
    "HL": {"haulno", "lngtcode", "hlnoatlngt", "speccode"},
    "HH": {"haulno", "hauldur", "haulval", "datatype", "stno"},
    "TC": {"haulno", "genus", "lngtclass", "nblon"},
    "TB": {"haulno", "genus", "nbtot"},
    "TA": {"haulno", "hauldur", "vessel", "area", "shootingtime"},
}
_HEAD_ROWS = 10


def _field(heading: Cell) -> str:
    key = name_key(heading)
    return _SYNONYMS.get(key, key)


def _kind(row: Row) -> str | None:
    fields = set(map(_field, row[:200]))
    return next((kind for kind, signs in _SIGNS.items() if signs <= fields), None)


def is_survey(sheet: Sheet) -> bool:
    return any(map(_kind, islice(sheet.rows(no_progress), _HEAD_ROWS)))


def _blocks(sheet: Sheet, progress: Progress) -> Iterator[tuple[int, Row, Iterator[Row]]]:
    """Each header in the sheet, with its row number and the rows under it."""
    header_row = 0

    def latest_header(numbered: tuple[int, Row]) -> int:
        nonlocal header_row
        number, row = numbered
        may_be = number <= _HEAD_ROWS or str(row[:2]).lower().find("record") >= 0
        header_row = number if may_be and _kind(row) else header_row
        return header_row

    for number, block in groupby(enumerate(sheet.rows(progress), 1), latest_header):
        rows = (row for _, row in block)
        if number:
            yield number, next(rows), rows


def kinds_in(sheet: Sheet) -> set[str]:
    if not is_survey(sheet):
        return set()
    return {kind for _, header, _ in _blocks(sheet, no_progress) if (kind := _kind(header))}


def survey_tables(job: Job, sheet: Sheet, progress: Progress) -> Iterator[tuple[str, Table]]:
    for number, header, rows in _blocks(sheet, progress):
        kind = _kind(header)
        if kind == "CA":
            job.left_out["CA records, whose fish are not picked at random"] += sum(1 for _ in rows)
        elif kind:
            table = load(job, sheet, list(map(text, header)), [True] * len(header), rows)
            table.lines += number + 1
            table.live = np.any([column.given for column in table.columns], axis=0)
            beyond = [column.given for column in table.columns[len(header) :]]
            table.reject(np.any(beyond, axis=0), None, "there are more cells than headings")
            yield kind, table


def field(table: Table, name: str) -> Column | None:
    return next((column for column in table.columns if _field(column.heading) == name), None)


def require(table: Table, names: Sequence[str]) -> None:
    if missing := [name for name in names if not field(table, name)]:
        raise table.error(f"the survey's column {missing[0]} is missing. Export the file again.")


def codes(table: Table, name: str) -> Coded[str]:
    """A field as text in capitals; empty where it is missing or -9."""
    column = field(table, name)
    return column.cells.map(_code) if column else constant("", len(table))


def _code(cell: Cell) -> str:
    written = text(cell).upper()
    if written == ".":
        return written
    return "" if parse_number(cell) == -9 else label(written).removesuffix(".0")


def figures(table: Table, name: str) -> Floats:
    """A field as numbers; NaN where it is missing or -9."""
    column = field(table, name)
    return table.numbers(column, table.parse(column) != -9 if column else None)

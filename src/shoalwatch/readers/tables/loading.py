"""Streams rows into columns."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import count, islice, zip_longest

import numpy as np

from shoalwatch.readers.cells.text import Cell
from shoalwatch.readers.coded import Coded, Codes
from shoalwatch.readers.containers.sheet import Row, Sheet
from shoalwatch.readers.job import Job
from shoalwatch.readers.limits import check_limit
from shoalwatch.readers.tables.table import Column, Table

_BATCH = 500
_MOST_DISTINCT = 100_000


class _Gatherer:
    """One column. One that is not needed stops remembering new values when they become many,
    since serial numbers and remarks would otherwise take most of the memory."""

    def __init__(self, rows_so_far: int, needed: bool) -> None:
        self.needed = needed
        self.index: dict[Cell, int] = defaultdict(count(1).__next__, {"": 0})
        self.parts: list[Codes] = [np.zeros(rows_so_far, dtype=np.int32)]

    def add(self, cells: Sequence[Cell]) -> None:
        if self.needed or len(self.index) < _MOST_DISTINCT:
            codes = list(map(self.index.__getitem__, cells))
        else:
            codes = [self.index.get(cell, _MOST_DISTINCT - 1) for cell in cells]
        self.parts.append(np.array(codes, dtype=np.int32))

    def finish(self) -> Coded[Cell]:
        cells = Coded(list(self.index), np.concatenate(self.parts))
        self.index, self.parts = {}, []
        return cells


def load(
    job: Job, sheet: Sheet, headings: Sequence[str], needed: Sequence[bool], rows: Iterable[Row]
) -> Table:
    """Rows are numbered from 0. Cells beyond the last heading get columns without one."""
    gatherers = [_Gatherer(0, is_needed) for is_needed in needed]
    hashes, size, stream = [np.zeros(0, dtype=np.int64)], 0, iter(rows)
    while batch := list(islice(stream, _BATCH)):
        width = max(len(gatherers), *map(len, batch))
        check_limit(sheet.place, width, "columns")
        check_limit(sheet.place, size + len(batch), "rows")
        check_limit(sheet.place, (size + len(batch)) * width, "cells")
        gatherers += [_Gatherer(size, False) for _ in range(width - len(gatherers))]
        columns = zip_longest(*batch, fillvalue="")
        for gatherer in gatherers:
            gatherer.add(next(columns, ()) or [""] * len(batch))
        hashes.append(np.array(list(map(hash, map(tuple, batch))), dtype=np.int64))
        size += len(batch)
    names = [*headings, *[""] * (len(gatherers) - len(headings))]
    found = [Column(name, part.finish()) for name, part in zip(names, gatherers, strict=True)]
    return Table(job, sheet, found, np.arange(size, dtype=np.int32), np.concatenate(hashes))

"""Reads the sheets of one survey together."""

from collections import defaultdict
from collections.abc import Sequence

from shoalwatch.observations import Sample
from shoalwatch.readers.containers.sheet import Progress, Sheet
from shoalwatch.readers.errors import ReadError
from shoalwatch.readers.job import Job
from shoalwatch.readers.surveys.datras import read_datras
from shoalwatch.readers.surveys.medits import read_medits
from shoalwatch.readers.surveys.records import DATRAS, MEDITS, survey_tables
from shoalwatch.readers.tables.filters import apply_where
from shoalwatch.readers.tables.table import Table


def read_survey(job: Job, place: str, sheets: Sequence[tuple[Sheet, Progress]]) -> list[Sample]:
    tables: dict[str, list[Table]] = defaultdict(list)
    for sheet, progress in sheets:
        job.note("File", sheet.description)
        for kind, table in survey_tables(job, sheet, progress):
            tables[kind] += [table] if table.live.any() else []
    is_medits = any(kind in tables for kind in MEDITS)
    if is_medits and any(kind in tables for kind in DATRAS):
        raise ReadError(f"{place}: holds both DATRAS and MEDITS tables. Import them separately.")
    name, (hauls, lengths, _) = ("MEDITS", MEDITS) if is_medits else ("DATRAS exchange", DATRAS)
    for kind, what in ((hauls, "hauls"), (lengths, "lengths")):
        if not tables[kind]:
            raise ReadError(
                f"{place}: this is {name} data without the {kind} records, which give the {what}. "
                f"Import the {hauls} and {lengths} files together, in one command or one zip."
            )
    _refuse_copies(tables[lengths])
    apply_where(tables[hauls] + tables[lengths])
    job.note("Layout", name)
    job.note("Assumed", "each haul is a sample, and its effort is the hours towed")
    if is_medits:
        return read_medits(tables["TA"], tables["TC"], tables["TB"])
    return read_datras(tables["HH"], tables["HL"])


def _refuse_copies(tables: Sequence[Table]) -> None:
    seen: set[int] = set()
    for table in tables:
        rows = set(table.hashes[table.live].tolist())
        if rows & seen:
            raise table.error(
                "repeats length records from another of the files, which would count their fish "
                "twice. Import the files one survey at a time."
            )
        seen |= rows

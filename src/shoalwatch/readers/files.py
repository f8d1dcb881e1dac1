"""Which files are data, and which belong together."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from shoalwatch.readers.containers.opening import open_sheets
from shoalwatch.readers.surveys.records import DATRAS, MEDITS, kinds_in

_UNFINISHED = {".part", ".partial", ".filepart", ".crdownload", ".download", ".tmp", ".swp"}
_CLUTTER = {"thumbs.db", "desktop.ini"}


def is_data_file(path: Path) -> bool:
    """False for Office lock files, hidden files and downloads still under way."""
    name = path.name.lower()
    if name.startswith((".", "~")) or name.endswith("~") or name in _CLUTTER:
        return False
    return path.suffix.lower() not in _UNFINISHED


def group_files(paths: Sequence[Path]) -> list[tuple[Path, ...]]:
    """The separate tables of a survey form one group, and every other file its own."""
    kinds = {path: _kinds(path) if len(paths) > 1 else set() for path in paths}
    groups: list[list[Path]] = []
    for survey in (DATRAS, MEDITS):
        needed = set(survey[:2])
        parts = [path for path, held in kinds.items() if held & set(survey) and not held >= needed]
        alike = defaultdict(list)
        for path in parts:
            alike[path.parent, re.sub("|".join(survey), "", path.stem.upper())].append(path)
        whole = [
            each for each in alike.values() if set().union(*map(kinds.__getitem__, each)) >= needed
        ]
        groups += [*whole, [path for path in parts if not any(path in each for each in whole)]]
    group_of = {path: tuple(sorted(group)) for group in groups for path in group}
    return list(dict.fromkeys(group_of.get(path, (path,)) for path in paths))


def _kinds(path: Path) -> set[str]:
    # Whatever is wrong with the file, reading it will say so.
    with suppress(Exception), ExitStack() as stack:
        return set().union(*map(kinds_in, open_sheets(path, stack)))
    return set()

"""Which files are data, and which belong together."""

from collections.abc import Sequence
from pathlib import Path

_UNFINISHED = {".part", ".partial", ".filepart", ".crdownload", ".download", ".tmp", ".swp"}
_CLUTTER = {"thumbs.db", "desktop.ini"}


def is_data_file(path: Path) -> bool:
    """False for Office lock files, hidden files and downloads still under way."""
    name = path.name.lower()
    if name.startswith((".", "~")) or name.endswith("~") or name in _CLUTTER:
        return False
    return path.suffix.lower() not in _UNFINISHED


def group_files(paths: Sequence[Path]) -> list[tuple[Path, ...]]:
    return [(path,) for path in paths]

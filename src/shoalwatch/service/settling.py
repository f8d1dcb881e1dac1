"""Tells a finished file from one that is still being written."""

import time
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

QUIET_SECONDS = 2.0


class Signature(NamedTuple):
    modified_ns: int
    size: int


def signatures(paths: Iterable[Path]) -> dict[Path, Signature]:
    """Leaves out what has gone, or cannot be opened: Windows locks a file while it is copied."""
    found = {}
    for path in paths:
        try:
            with path.open("rb"):
                status = path.stat()
        except OSError:
            continue
        found[path] = Signature(status.st_mtime_ns, status.st_size)
    return found


def settled(paths: Iterable[Path]) -> dict[Path, Signature]:
    """Those that have not changed for a moment. Waits out that moment for any that are new."""
    before = signatures(paths)
    newest = max((each.modified_ns / 1e9 for each in before.values()), default=0)
    time.sleep(min(max(newest + QUIET_SECONDS - time.time(), 0), QUIET_SECONDS))
    return {path: each for path, each in signatures(before).items() if each == before[path]}

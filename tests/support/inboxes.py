"""Files that arrive while the service runs, and waiting for it to act."""

import os
import time


def drop(path, text):
    """Whole, and written a minute ago, so that nobody waits for it to settle."""
    path.parent.mkdir(exist_ok=True)
    partial = path.with_suffix(".part")
    partial.write_text(text, encoding="utf-8")
    os.utime(partial, (time.time() - 60,) * 2)
    partial.replace(path)
    return path


def eventually(found, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := found()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.01)
    return result

"""Where the migrations and the shipped rule sets lie."""

from pathlib import Path
from typing import Literal


def shipped_folder(name: Literal["migrations", "rules"]) -> Path:
    """A wheel carries the folder inside the package; a checkout has it at its top level."""
    package = Path(__file__).resolve().parent
    in_wheel = package / "_shipped" / name
    return in_wheel if in_wheel.is_dir() else package.parents[1] / name

"""What a reference point assumes is assumed too by each that is derived from it."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from shoalwatch.engine.estimates import Estimate, derive


def carrying_notes(function: Callable[..., Any], *inputs: Estimate, method: str) -> Estimate:
    """As `derive`, with each sentence of the inputs' notes once."""
    found = derive(function, *inputs, method=method)
    notes = [text for each in inputs if each.note for text in re.split(r"(?<=\.) ", each.note)]
    return replace(found, note=" ".join(dict.fromkeys(notes))) if notes else found

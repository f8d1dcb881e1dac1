"""Reads tidy CSV."""

import csv
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np

from shoalwatch.observations import QUANTITIES, Observation, Sample, Value, to_cm
from shoalwatch.periods import Period
from shoalwatch.readers.errors import ReadError
from shoalwatch.readers.options import ReadOptions
from shoalwatch.rulebook.stock import Stock


@dataclass(frozen=True)
class Reading:
    observations: list[Observation]
    layout: str
    summary: list[tuple[str, str]]


def read(
    paths: tuple[Path, ...],
    stocks: Mapping[str, Stock],
    options: ReadOptions,
    today: date,
    progress: Callable[[float], None] | None = None,
) -> Reading:
    found: list[Observation] = []
    fish: dict[tuple[str, Period, str, str], Counter[float]] = defaultdict(Counter)
    try:
        for row in csv.DictReader(paths[0].read_text(encoding="utf-8-sig").splitlines()):
            stock = row.get("stock") or options.stock or next(iter(stocks))
            unit = options.unit or stocks[stock].length_unit
            when = Period.parse(row.get("date") or row.get("period") or row["year"])
            source, sample = row.get("source", ""), row.get("sample", "")
            if row.get("length"):
                length = float(to_cm(float(row["length"]), unit))
                fish[stock, when, source, sample][length] += float(row.get("count", 1))
            for name in (name for name in QUANTITIES if row.get(name)):
                value = float(row[name])
                value = float(to_cm(value, unit)) if name == "mean_length" else value
                n = float(row["n"]) if row.get("n") else None
                found.append(
                    Value(
                        stock=stock,
                        when=when,
                        source=source,
                        sample=sample,
                        quantity=name,
                        value=value,
                        n=n,
                    )
                )
    except (OSError, ValueError, KeyError, csv.Error) as error:
        raise ReadError(f"{paths[0].name}: cannot be read as tidy CSV: {error!r}") from error
    for (stock, when, source, sample), tally in fish.items():
        lengths, counts = np.array(sorted((+tally).items()), dtype=float).reshape(-1, 2).T
        found.append(
            Sample(
                stock=stock,
                when=when,
                source=source,
                sample=sample,
                lengths=lengths,
                widths=0 * lengths,
                counts=counts,
            )
        )
    return Reading(found, "tidy", [("Layout", "tidy")])

"""A stock's own sampling effort, read from its recent data."""

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from shoalwatch.engine.fishery import Fishery
from shoalwatch.engine.indicators import indicator
from shoalwatch.periods import PER_YEAR
from shoalwatch.rulebook.rules import Rule
from shoalwatch.simulation.sampling import CATCH_RATE_CV, RECRUITMENT_CV, Sampling

_RECENT_YEARS = 5


def sampling_of(real: Fishery, rules: Iterable[Rule]) -> tuple[Sampling, list[str]]:
    """With a note of what had to be assumed. A stock with no data gets what its rules need."""
    recent = _RECENT_YEARS * PER_YEAR[real.stock.period]
    if real.periods:
        rates, recruits = (
            any(indicator(real, name).present[-recent:]) for name in ("catch_rate", "recruitment")
        )
    else:
        used = {f"z_{real.stock.z_method}", *(rule.indicator for rule in rules)}
        rates, recruits = bool(used & {"catch_rate", "z_survival"}), "recruitment" in used
    lengths, notes = _length_sampling(real, recent)
    if "z" in real.values:
        notes.append("The stock's Z is supplied; here it is estimated from simulated lengths.")
    return replace(
        lengths,
        catch_rate_cv=CATCH_RATE_CV if rates else None,
        recruitment_cv=RECRUITMENT_CV if recruits else None,
    ), notes


def _length_sampling(real: Fishery, recent: int) -> tuple[Sampling, list[str]]:
    table, cap = real.lengths, real.stock.max_effective_n
    sampled = (table.totals > 0) & real.finished[table.sample_period]
    if not sampled.any():
        return Sampling(), ["No length samples are stored, so the sampling effort is assumed."]
    periods = np.unique(table.sample_period[sampled])[-recent:]
    trips = round(float(np.median(table.per_period(sampled.astype(np.float64))[periods])))
    fish = table.per_period(np.where(sampled, np.nan_to_num(table.measured, nan=cap), 0))
    per_trip = float(np.median(fish[periods])) / trips
    if trips == 1:
        note = f"With one sample a period, it is taken to be worth at most {cap:g} fish."
        alone = Sampling(trips=1, fish_per_trip=math.ceil(min(per_trip, cap)), trip_correlation=0)
        return alone, [note]
    return Sampling(trips=trips, fish_per_trip=max(round(per_trip), 1)), []

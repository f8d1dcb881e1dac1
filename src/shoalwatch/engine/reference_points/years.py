"""The years of a stock's own data to which the rule book ties a fitted limit."""

import numpy as np

from shoalwatch.engine.estimates import Series
from shoalwatch.engine.fishery import Fishery
from shoalwatch.observations import Floats


def yearly_means(fishery: Fishery, found: Series, years: tuple[int, int]) -> Floats:
    """One for each of those years, from its finished periods; NaN where there are none."""
    used = found.present & found.final & fishery.between(years)
    places = np.array([period.year for period in fishery.periods], dtype=np.intp)[used] - years[0]
    size = years[1] - years[0] + 1
    periods = np.bincount(places, minlength=size)
    return np.bincount(places, found.values[used], size) / np.where(periods > 0, periods, np.nan)


def fitted_to(fishery: Fishery, points: str, years: tuple[int, int]) -> str:
    """A note on what a limit rests on."""
    note = f"The limit is fitted to {points} in {years[0]}–{years[1]}."
    if years[1] >= fishery.current.year:
        return f"{note} It will move until those years are over."
    return note

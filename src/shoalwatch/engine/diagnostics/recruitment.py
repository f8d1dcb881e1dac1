"""Year classes that move the mean length as much as fishing does."""

import bisect
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from shoalwatch.engine.diagnostics.diagnostic import Diagnostic, check
from shoalwatch.engine.estimates import Flags
from shoalwatch.engine.fishery import Fishery
from shoalwatch.engine.indicators.abundance import catch_rate, recruitment
from shoalwatch.engine.indicators.lengths import mean_length
from shoalwatch.observations import Floats
from shoalwatch.periods import PER_YEAR
from shoalwatch.rulebook.parameters import best
from shoalwatch.science.sampling import part_above
from shoalwatch.science.survival import length_after

_ABOUT = frozenset({"mean_length", "proportion_mature"})
_STRONG, _VANISHED = 2.0, 0.35  # Times the median of earlier periods.
_MARKED_FALL = 0.8  # Of the usual excess over Lc, which raises Z by a quarter or more.
_LEAST_HISTORY = 3  # Years.


class _Sign(NamedTuple):
    """One way of telling how many young fish there are."""

    young: Floats
    strong: str
    vanished: str


@check
def year_classes(fishery: Fishery) -> Iterator[Diagnostic]:
    """Each period is judged by the most direct sign of young fish that it has."""
    per_year = PER_YEAR[fishery.stock.period]
    lengths = mean_length(fishery).values
    undecided = ~np.isnan(lengths)
    if not undecided.any():
        return
    usual = _against_usual(lengths - best(fishery.stock.lc or 0.0), per_year)
    shrunk = usual < 1
    alarming = (usual < _MARKED_FALL) | (shrunk & (lengths < best(fishery.stock.lm or 0.0)))
    for sign in _signs(fishery):
        young = _against_usual(sign.young, per_year)
        judged = undecided & ~np.isnan(young)
        strong, vanished = _extremes(young, per_year)
        for position in np.flatnonzero(judged & strong & alarming).tolist():
            yield Diagnostic(
                f"{sign.strong} A strong year class may explain the small sizes: "
                "many young fish lower the average length just as overfishing does.",
                _ABOUT,
                position,
            )
        for position in np.flatnonzero(judged & vanished & ~shrunk).tolist():
            yield Diagnostic(
                f"{sign.vanished} Lengths may look fine only because recruits have vanished.",
                _ABOUT,
                position,
                watch=True,
            )
        undecided &= ~judged


def _signs(fishery: Fishery) -> Iterator[_Sign]:
    if "recruitment" in fishery.values or fishery.stock.recruit_length:
        yield _Sign(
            recruitment(fishery).values,
            "Recruitment has been over twice its usual level.",
            "Recruitment is far below its usual level.",
        )
    share, weight = _young_share_and_mean_weight(fishery)
    if fishery.values.keys() & {"catch_rate", "effort"} or (fishery.lengths.efforts > 0).any():
        rate = catch_rate(fishery).values
        yield _Sign(
            rate * share / (weight if fishery.stock.catch_rate_in == "weight" else 1),
            "Small fish have been caught at over twice their usual rate.",
            "Small fish are being caught at far below their usual rate.",
        )
        yield _Sign(
            rate,
            "The catch rate has been over twice its usual level.",
            "The catch rate is far below its usual level.",
        )
    yield _Sign(
        share,
        "The share of small fish has more than doubled; catch rates would tell why.",
        "Small fish have all but gone from the samples.",
    )


def _young_share_and_mean_weight(fishery: Fishery) -> tuple[Floats, Floats]:
    """Young fish are those that had not reached Lc a year ago."""
    table, stock = fishery.lengths, fishery.stock
    if not (stock.lc and stock.linf and stock.k):
        return np.full(table.periods, np.nan), np.full(table.periods, np.nan)
    cut = length_after(best(stock.lc), 1, best(stock.linf), best(stock.k))
    young = 1 - part_above(table.lengths, table.widths, cut)[0]
    weights = (table.lengths / best(stock.linf)) ** stock.weight_exponent
    totals = table.per_period(table.totals)
    share, weight = (
        table.per_period(table.per_sample(table.counts * each)) / np.where(totals, totals, np.nan)
        for each in (young, weights)
    )
    return share, np.where(weight > 0, weight, np.nan)


def _against_usual(values: Floats, per_year: int) -> Floats:
    """Each value over the median of the same season in earlier years."""
    seasons: list[list[float]] = [[] for _ in range(per_year)]
    ratios = np.full(len(values), np.nan)
    for position in np.flatnonzero(~np.isnan(values)).tolist():
        earlier, value = seasons[position % per_year], float(values[position])
        if len(earlier) >= _LEAST_HISTORY:
            usual = (earlier[len(earlier) // 2] + earlier[(len(earlier) - 1) // 2]) / 2
            ratios[position] = round(value / usual, 9) if usual > 0 else np.nan
        bisect.insort(earlier, value)
    return ratios


def _extremes(young: Floats, per_year: int) -> tuple[Flags, Flags]:
    """Strong in any of the last three years, for a year class takes time to pass; vanished now
    and over two years together, for one poor year is common."""
    last_year = _trailing_mean(young, per_year)
    strong = _trailing_mean((last_year > _STRONG).astype(np.float64), 3 * per_year) > 0
    two_years = np.exp(_trailing_mean(np.log(np.maximum(young, 0.01)), 2 * per_year))
    return strong, (two_years < _VANISHED) & (last_year < _VANISHED)


def _trailing_mean(values: Floats, periods: int) -> Floats:
    present, window = ~np.isnan(values), np.ones(periods)
    total, count = (
        np.convolve(each, window)[: len(values)] for each in (np.nan_to_num(values), present)
    )
    return total / np.where(count > 0, count, np.nan)

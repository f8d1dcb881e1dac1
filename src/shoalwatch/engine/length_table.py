"""All of a stock's length samples as one table, so that every period is computed at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shoalwatch.observations import Floats, Sample, from_cm
from shoalwatch.rulebook.stock import Stock
from shoalwatch.science.sampling import ClusteredMean, clustered_mean

Indices = NDArray[np.intp]


@dataclass(frozen=True)
class LengthTable:
    """One row per length class of each sample, in the stock's own unit."""

    lengths: Floats
    widths: Floats
    counts: Floats
    """What each row weighs in its period's mean. Proportions are scaled to their sample size."""
    row_sample: Indices
    row_period: Indices

    # One element per sample from here on.
    sample_period: Indices
    totals: Floats
    n: Floats
    """Fish that the file gave; NaN for proportions and rates without a sample size."""
    measured: Floats
    """NaN where the file does not say."""
    efforts: Floats
    """1 for a rate, NaN where there is none."""
    periods: int
    max_effective_n: float

    def per_sample(self, rows: Floats) -> Floats:
        return np.bincount(self.row_sample, rows, len(self.totals)).astype(np.float64)

    def per_period(self, samples: Floats) -> Floats:
        return np.bincount(self.sample_period, samples, self.periods).astype(np.float64)

    def rows(self, period: int) -> slice:
        first, last = np.searchsorted(self.row_period, [period, period + 1])
        return slice(first, last)

    def part(self, per_sample: Floats, share: Floats | float) -> Floats:
        """That part of a number of fish per sample which `share` keeps of each row."""
        kept = self.per_sample(self.counts * share)
        return np.where(kept > 0, per_sample * kept / np.where(kept > 0, self.totals, 1), 0)

    def mean_per_fish(self, values: Floats | NDArray[np.bool_]) -> Floats:
        """`mean` without its error, which is much quicker. NaN where a period has no fish."""
        totals = self.per_period(self.totals)
        sums = np.bincount(self.row_period, self.counts * values, self.periods)
        return sums / np.where(totals > 0, totals, np.nan)

    def mean(self, values: Floats, share: Floats | float = 1.0) -> ClusteredMean:
        """The mean per period of a value per row, over `share` of each row's fish."""
        independent = np.fmin(self.part(self.measured, share), self.max_effective_n)
        counts = self.counts * share
        return clustered_mean(
            values, counts, self.row_sample, self.sample_period, independent, self.periods
        )


def length_table(
    stock: Stock, samples: Sequence[Sample], sample_period: Sequence[int], periods: int
) -> LengthTable:
    """The samples must be in order of period."""
    row_sample = np.repeat(np.arange(len(samples)), [len(sample.counts) for sample in samples])
    lengths, widths, counts = (
        np.concatenate([np.empty(0), *(getattr(sample, name) for sample in samples)])
        for name in ("lengths", "widths", "counts")
    )
    totals = np.bincount(row_sample, counts, len(samples)).astype(np.float64)
    basis = np.array([sample.basis for sample in samples], dtype=object)
    stated = np.array([sample.n for sample in samples], dtype=np.float64)
    efforts = np.array([sample.effort for sample in samples], dtype=np.float64)
    are_shares = (basis == "proportion") & (totals > 0)
    scaled = np.where(are_shares, np.where(stated > 0, stated, stock.max_effective_n), totals)
    in_period = np.array(sample_period, dtype=np.intp)
    return LengthTable(
        lengths=from_cm(lengths, stock.length_unit),
        widths=from_cm(widths, stock.length_unit),
        counts=counts * (scaled / np.where(totals > 0, totals, 1))[row_sample],
        row_sample=row_sample,
        row_period=in_period[row_sample],
        sample_period=in_period,
        totals=scaled,
        n=np.where((basis == "fish") | (basis == "raised"), totals, stated),
        measured=np.where(np.isnan(stated) & (basis == "fish"), totals, stated),
        efforts=np.where(basis == "rate", 1.0, np.where(are_shares, np.nan, efforts)),
        periods=periods,
        max_effective_n=stock.max_effective_n,
    )

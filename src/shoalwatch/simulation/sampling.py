"""What people see of a simulated stock: lengths from a few trips, and noisy indices."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from shoalwatch.observations import Floats, Quantity
from shoalwatch.simulation.population import Truth

CATCH_RATE_CV = 0.25
RECRUITMENT_CV = 0.3
MOST_SAMPLES = 20
"""More trips than this are drawn in as many batches, which hold the same information."""


@dataclass(frozen=True, kw_only=True)
class Sampling:
    """The sampling in each period. The defaults make 300 fish worth about 100 independent ones."""

    trips: int = 10
    fish_per_trip: int = 30
    trip_correlation: float = 0.08
    """How alike in size the fish of one trip are."""
    catch_rate_cv: float | None = None
    """None where no catch rates are collected."""
    recruitment_cv: float | None = None
    """None where there is no recruitment survey."""

    @property
    def samples(self) -> int:
        return min(self.trips, MOST_SAMPLES)


def measure_trips(available: Floats, sampling: Sampling, random: np.random.Generator) -> Floats:
    """Fish counted by sample (row) and length class (column).

    Each trip leans towards small or large fish through a Gaussian copula, which leaves the
    expected length distribution exactly that of the stock.
    """
    total, pooled = available.sum(), sampling.trips / sampling.samples
    if total <= 0:
        return np.zeros((sampling.samples, len(available)))
    rho, fish = sampling.trip_correlation / pooled, round(sampling.fish_per_trip * pooled)
    edges = scipy.special.ndtri(np.clip(np.cumsum(available) / total, 0, 1))
    lean = random.normal(0, math.sqrt(rho), (sampling.samples, 1))
    shares = np.diff(scipy.special.ndtr((edges - lean) / math.sqrt(1 - rho)), prepend=0)
    return random.multinomial(fish, np.maximum(shares, 0)).astype(np.float64)


def measure_indices(
    truth: Truth, sampling: Sampling, by_weight: bool, random: np.random.Generator
) -> dict[Quantity, float]:
    """Catch rate and recruitment, where collected, in arbitrary units and with log-normal error."""
    abundance = truth.biomass if by_weight else float(truth.available.sum())
    wanted: dict[Quantity, tuple[float, float | None]] = {
        "catch_rate": (1000 * abundance * truth.conditions.catchability, sampling.catch_rate_cv),
        "recruitment": (100 * truth.recruits, sampling.recruitment_cv),
    }
    errors = random.standard_normal(len(wanted))
    return {
        quantity: value * _log_normal(cv, error)
        for (quantity, (value, cv)), error in zip(wanted.items(), errors, strict=True)
        if cv is not None
    }


def _log_normal(cv: float, standard_normal: float) -> float:
    variance = math.log1p(cv**2)
    return math.exp(standard_normal * math.sqrt(variance) - variance / 2)

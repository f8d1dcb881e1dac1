"""Total mortality from the mean length of a stock in equilibrium."""

from numpy.typing import ArrayLike

from shoalwatch.science.domain import Floats, check_growth, floats, require


def z_beverton_holt(mean_length: ArrayLike, linf: ArrayLike, k: ArrayLike, lc: ArrayLike) -> Floats:
    """Z per year, K (L∞ - mean) / (mean - Lc), from the mean length of fish at or above Lc.

    Lengths share any one unit and K is per year. Needs Lc < mean length < L∞.
    Beverton and Holt (1956).
    """
    mean_length, linf, k, lc = floats(mean_length, linf, k, lc)
    check_growth(linf, k, lc)
    require(mean_length > lc, "the mean length is not above the length at first capture")
    require(mean_length < linf, "the mean length is not below L∞")
    return k * (linf - mean_length) / (mean_length - lc)

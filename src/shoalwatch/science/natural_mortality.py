"""Empirical natural mortality, M, per year."""

from numpy.typing import ArrayLike

from shoalwatch.science.domain import Floats, floats, positive


def m_pauly(linf: ArrayLike, k: ArrayLike, temperature: ArrayLike) -> Floats:
    """M per year from L∞ in cm, K per year and mean water temperature in °C, all above zero.

    Pauly (1980). Die and Caddy take 0.66 to 2.04 times this value as its range.
    """
    linf, k, temperature = floats(linf, k, temperature)
    positive(linf=linf, k=k, temperature=temperature)
    return linf**-0.279 * k**0.6543 * temperature**0.4634 / 10**0.0066


def m_then_growth(linf: ArrayLike, k: ArrayLike) -> Floats:
    """M per year from L∞ in cm and K per year, both above zero. Then et al. (2015)."""
    linf, k = floats(linf, k)
    positive(linf=linf, k=k)
    return 4.118 * k**0.73 * linf**-0.33


def m_then_age(tmax: ArrayLike) -> Floats:
    """M per year from the greatest age in years, above zero. Then et al. (2015)."""
    (tmax,) = floats(tmax)
    positive(tmax=tmax)
    return 4.899 * tmax**-0.916


def m_hoenig(tmax: ArrayLike) -> Floats:
    """M per year from the greatest age in years, above zero. Hoenig (1983), all taxa."""
    (tmax,) = floats(tmax)
    positive(tmax=tmax)
    return 4.22 * tmax**-0.982


def m_jensen(k: ArrayLike) -> Floats:
    """M per year as 1.5 K, for K per year above zero. Jensen (1996)."""
    (k,) = floats(k)
    positive(k=k)
    return 1.5 * k

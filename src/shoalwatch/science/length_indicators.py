"""The ICES and Froese indicators of a length frequency, and the lengths they are judged by.

`lengths` are rising class midpoints in any one unit. `counts` has the classes along its last
axis, and any axes before it are separate samples.
"""

import numpy as np
from numpy.typing import ArrayLike

from shoalwatch.science.domain import Floats, check_classes, floats, positive
from shoalwatch.science.total_mortality import equilibrium_mean_length

_SLACK = 1e-9  # So that rounding, or a change of unit, never moves a class across a limit.


def l_opt(linf: ArrayLike, k: ArrayLike, m: ArrayLike) -> Floats:
    """The length at which an unfished cohort weighs most, 3 L∞ / (3 + M/K), in the unit of L∞.

    K and M are per year and above zero. Beddington and Kirkwood (2005), eq. 2.5.
    """
    linf, k, m = floats(linf, k, m)
    positive(linf=linf, k=k, m=m)
    return 3 * linf / (3 + m / k)


def l_f_equals_m(linf: ArrayLike, k: ArrayLike, m: ArrayLike, lc: ArrayLike) -> Floats:
    """The mean length above Lc expected at F = M, (K L∞ + 2 M Lc) / (K + 2 M).

    Lengths share any one unit, with Lc below L∞; K and M are per year. ICES's L(F=M).
    """
    linf, k, m, lc = floats(linf, k, m, lc)
    positive(m=m)
    return equilibrium_mean_length(2 * m, linf, k, lc)


def l25(lengths: ArrayLike, counts: ArrayLike) -> Floats:
    """The first length at which the running share of fish reaches a quarter. ICES's L25%."""
    lengths, shares = _shares(lengths, counts)
    length: Floats = lengths.take(np.argmax(shares.cumsum(axis=-1) >= 0.25 - _SLACK, axis=-1))
    return length


def l_max5(lengths: ArrayLike, counts: ArrayLike) -> Floats:
    """The mean length of the largest 5% of fish, with part of the class at the edge.

    ICES's Lmax5%.
    """
    lengths, shares = _shares(lengths, counts)
    among_largest = np.clip(shares.cumsum(axis=-1) - 0.95, 0.0, shares)
    mean: Floats = among_largest @ lengths / among_largest.sum(axis=-1)
    return mean


def lc_observed(lengths: ArrayLike, counts: ArrayLike) -> Floats:
    """The first length with at least half as many fish as the fullest class. ICES's Lc."""
    lengths, shares = _shares(lengths, counts)
    half = shares.max(axis=-1, keepdims=True) * (0.5 - _SLACK)
    length: Floats = lengths.take(np.argmax(shares >= half, axis=-1))
    return length


def p_mega(lengths: ArrayLike, counts: ArrayLike, l_opt: ArrayLike) -> Floats:
    """The share of fish at least 10% longer than L_opt: the mega-spawners. Froese (2004)."""
    return _share_between(lengths, counts, l_opt, 1.1, np.inf)


def p_opt(lengths: ArrayLike, counts: ArrayLike, l_opt: ArrayLike) -> Floats:
    """The share of fish within 10% of L_opt, and so not yet mega-spawners. Froese (2004)."""
    return _share_between(lengths, counts, l_opt, 0.9, 1.1)


def _share_between(
    lengths: ArrayLike, counts: ArrayLike, l_opt: ArrayLike, low: float, high: float
) -> Floats:
    lengths, shares = _shares(lengths, counts)
    (l_opt,) = floats(l_opt)
    positive(l_opt=l_opt)
    relative = lengths / l_opt[..., None] + _SLACK
    inside: Floats = np.vecdot(shares, (relative >= low) & (relative < high))
    return np.minimum(inside, 1.0)


def _shares(lengths: ArrayLike, counts: ArrayLike) -> tuple[Floats, Floats]:
    (lengths,), (counts,) = floats(lengths), floats(counts)
    check_classes(lengths, counts)
    return lengths, counts / counts.sum(axis=-1, keepdims=True)

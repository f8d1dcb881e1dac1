"""Caddy and Csirke's logistic production model, with natural deaths counted as production."""

from numpy.typing import ArrayLike

from shoalwatch.science.domain import Floats, floats, positive


def z_mbp(r: ArrayLike, m: ArrayLike) -> Floats:
    """Z per year at maximum biological production, (r + M) / 2. Caddy and Csirke, table I.

    r and M are per year and above zero. With M at or above r it is no more than M.
    """
    r, m = floats(r, m)
    positive(r=r, m=m)
    return (r + m) / 2

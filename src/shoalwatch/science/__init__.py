"""Indicators, reference points and yield models for fisheries with few data."""

from shoalwatch.science.domain import DomainError
from shoalwatch.science.maturity_limits import lc_min, maturity, z_star
from shoalwatch.science.natural_mortality import (
    m_hoenig,
    m_jensen,
    m_pauly,
    m_then_age,
    m_then_growth,
)
from shoalwatch.science.production import z_mbp
from shoalwatch.science.total_mortality import z_beverton_holt

__all__ = [
    "DomainError",
    "lc_min",
    "m_hoenig",
    "m_jensen",
    "m_pauly",
    "m_then_age",
    "m_then_growth",
    "maturity",
    "z_beverton_holt",
    "z_mbp",
    "z_star",
]

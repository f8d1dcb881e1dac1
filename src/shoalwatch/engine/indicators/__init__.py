"""Indicators by name. Importing a module registers those it defines."""

from shoalwatch.engine.estimates import Series
from shoalwatch.engine.fishery import Fishery
from shoalwatch.engine.indicators import (
    abundance,
    fishing,
    length_shape,
    lengths,
    mortality,
    spawning_potential,
    survival,
    z_estimators,
)
from shoalwatch.engine.registry import INDICATORS

__all__ = [
    "abundance",
    "fishing",
    "indicator",
    "length_shape",
    "lengths",
    "mortality",
    "spawning_potential",
    "survival",
    "z_estimators",
]


def indicator(fishery: Fishery, name: str) -> Series:
    return INDICATORS[name](fishery)

"""Indicators by name. Importing a module registers those it defines."""

from shoalwatch.engine.estimates import Series
from shoalwatch.engine.fishery import Fishery
from shoalwatch.engine.indicators import abundance, lengths, mortality, survival
from shoalwatch.engine.registry import INDICATORS

__all__ = ["abundance", "indicator", "lengths", "mortality", "survival"]


def indicator(fishery: Fishery, name: str) -> Series:
    return INDICATORS[name](fishery)

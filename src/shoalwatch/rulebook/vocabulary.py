"""The indicators and reference points a rule may name, and what each means in plain words."""

from typing import Literal, NamedTuple

Dimension = Literal[
    "rate", "length", "share", "recruitment", "catch", "effort", "catch rate", "biomass"
]


class Term(NamedTuple):
    dimension: Dimension
    words: str
    """Fits into a sentence for a manager, with no symbols."""
    symbol: str = ""
    """What a scientist calls it."""


INDICATORS: dict[str, Term] = {
    "mean_length": Term("length", "average length"),
    "z": Term("rate", "total mortality", "Z"),
    "z_beverton_holt": Term("rate", "total mortality from average length", "Z"),
    "f": Term("rate", "fishing mortality", "F"),
    "exploitation_rate": Term("share", "the share of deaths due to fishing", "F/Z"),
    "proportion_mature": Term("share", "the share of mature fish in the catch"),
    "recruitment": Term("recruitment", "the number of young fish"),
    "catch": Term("catch", "the catch"),
    "effort": Term("effort", "fishing effort"),
    "catch_rate": Term("catch rate", "the catch rate"),
    "biomass": Term("biomass", "the weight of the stock"),
    "ssb": Term("biomass", "the weight of the spawning stock", "SSB"),
    "z_survival": Term("rate", "total mortality from catch rates", "Z"),
}

PARAMETERS: dict[str, Term] = {
    "linf": Term("length", "the length that old fish approach", "L∞"),
    "k": Term("rate", "the growth coefficient", "K"),
    "lm": Term("length", "the length at which half the fish are mature", "Lm"),
    "lm95": Term("length", "the length at which nearly all fish are mature", "Lm95"),
    "lc": Term("length", "the length at which fish are first caught", "Lc"),
}

REFERENCE_POINTS: dict[str, Term] = {
    "m": Term("rate", "natural mortality", "M"),
    "r": Term("rate", "the fastest rate at which the stock can grow", "r"),
    "z_star": Term("rate", "the level at which the average fish is caught before it spawns", "Z*"),
    "f_star": Term(
        "rate", "the fishing at which the average fish is caught before it spawns", "F*"
    ),
    "lc_min": Term("length", "the smallest safe length at first capture"),
    "f_msy": Term("rate", "the fishing that gives the greatest lasting catch", "F_MSY"),
    "z_mbp": Term("rate", "the level at which the stock is most productive", "Z_MBP"),
}

LIMITS: dict[str, Term] = PARAMETERS | REFERENCE_POINTS
"""Everything that a threshold may name."""

"""Short ways to write a stock and its observations."""

import json
from datetime import date

import numpy as np

from shoalwatch.engine.evaluation import evaluate
from shoalwatch.engine.fishery import Fishery
from shoalwatch.observations import Sample, Value
from shoalwatch.periods import Period
from shoalwatch.rulebook.loading import load
from shoalwatch.rulebook.stock import Stock

TODAY = date(2026, 6, 15)
SARDINE = {"linf": 30, "k": 0.4, "lm": 12, "lc": 9, "m": 0.88, "r": 2.0}


def rule_book(stock=SARDINE, rules=None, triggers=None, **sections):
    """The text of a rule book with the one stock `sardine`. JSON is YAML too."""
    if rules is not None:
        stock, sections["rule_sets"] = stock | {"rules": ["agreed"]}, {"agreed": rules}
    return json.dumps(
        {"stocks": {"sardine": stock}, "triggers": triggers or {}} | sections, indent=1
    )


def plan(*arguments, **keywords):
    return load({"book.yaml": rule_book(*arguments, **keywords)}).plan("sardine")


def fishery(observations=(), today=TODAY, **stock):
    return Fishery(Stock.model_validate(stock), observations, today)


def value(when, quantity, number, **more):
    when = Period.parse(str(when))
    return Value(stock="sardine", when=when, quantity=quantity, value=float(number), **more)


def yearly(quantity, numbers, first=2000, **more):
    """One value a year, with a gap for each None."""
    given = enumerate(numbers, first)
    return [value(year, quantity, number, **more) for year, number in given if number is not None]


def sample(when, counts, width=0.0, **more):
    """A sample from {length in cm: count}."""
    lengths = sorted(counts)
    return Sample(
        stock="sardine",
        when=Period.parse(str(when)),
        lengths=np.array(lengths, dtype=float),
        widths=np.full(len(lengths), float(width)),
        counts=np.array([counts[length] for length in lengths], dtype=float),
        **more,
    )


def verdicts(rule, observations, stock=SARDINE, today=TODAY):
    return evaluate(plan(stock, {"rule": rule}), observations, today).verdicts["rule"]


def states(*arguments, **keywords):
    return " ".join(verdict.state for verdict in verdicts(*arguments, **keywords))

"""Test cases for rule authors: a series in, expected states out."""

import datetime as dt
import json
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import AfterValidator, Field, Tag, field_validator, model_validator

from shoalwatch.engine.evaluation import evaluate
from shoalwatch.engine.verdicts import State, Verdict
from shoalwatch.errors import ShoalwatchError
from shoalwatch.observations import QUANTITIES, Observation, Sample, Value, to_cm
from shoalwatch.periods import Period
from shoalwatch.rulebook import yaml_text
from shoalwatch.rulebook.book import Plan, as_written
from shoalwatch.rulebook.fields import Model, Positive, Text, forms
from shoalwatch.rulebook.loading import load
from shoalwatch.rulebook.mistakes import no_such
from shoalwatch.rulebook.stock import Stock
from shoalwatch.rulebook.validation import validate

_COLUMNS = (*QUANTITIES, *(f"{quantity}_se" for quantity in QUANTITIES), "n")
_OWN_STOCK = "stock-under-test"


def _is_a_period(written: str) -> str:
    return str(Period.parse(written))


def _form(written: Any) -> str:
    return "<keys>" if isinstance(written, dict) else "<plain>"


_When = Annotated[str, AfterValidator(_is_a_period)]
_States = Annotated[
    Annotated[tuple[State, ...], Field(min_length=1), Tag("<plain>")]
    | Annotated[dict[_When, State], Field(min_length=1), Tag("<keys>")],
    forms(_form),
]


class Case(Model):
    name: Text
    stock: Annotated[Annotated[str, Tag("<plain>")] | Annotated[Stock, Tag("<keys>")], forms(_form)]
    """A stock of the rule book, or one written out here."""
    start: _When
    series: dict[str, tuple[Annotated[float, Field(ge=0)] | None, ...]] = Field(
        default_factory=dict
    )
    """Supplied values, one for each period; `null` is a gap."""
    lengths: tuple[dict[Positive, Positive] | None, ...] = ()
    """One sample for each period, as the number of fish at each length."""
    today: dt.date | None = None
    """By default, the day after the last period."""
    expect: Annotated[dict[str, _States], Field(min_length=1)]
    """By rule or trigger: its state in every period, or in those named."""

    @field_validator("series")
    @classmethod
    def _names_quantities(cls, series: dict[str, Any]) -> dict[str, Any]:
        for name in series:
            if name not in _COLUMNS:
                raise ValueError(no_such("series", name, _COLUMNS))
            if name.endswith("_se") and name.removesuffix("_se") not in series:
                raise ValueError(f"{name} is the error of a series that is not given")
        return series

    @model_validator(mode="after")
    def _has_lists_of_one_length(self) -> Self:
        listed = [states for states in self.expect.values() if isinstance(states, tuple)]
        if not self.periods:
            raise ValueError("give `series` or `lengths`, with an entry for each period")
        lists = (*self.series.values(), *listed, *([self.lengths] if self.lengths else []))
        if any(len(each) != len(self.periods) for each in lists):
            raise ValueError(
                f"every list needs one entry for each of the {len(self.periods)} periods; "
                "write null for a gap in the data"
            )
        return self

    @property
    def periods(self) -> list[Period]:
        count = max(map(len, (self.lengths, *self.series.values())))
        return [Period.parse(self.start) + offset for offset in range(count)]


class _File(Model):
    tests: Annotated[tuple[Case, ...], Field(min_length=1)]


class Result(NamedTuple):
    file: str
    test: str
    passed: bool
    note: str


def run_cases(file: str, text: str, rule_book: Mapping[str, str]) -> list[Result]:
    """Each case in the text, judged by the engine under the rule book in those files."""
    document = yaml_text.parse(file, text)
    parsed = validate(_File, document.data, document, ())
    if parsed is None or document.mistakes:
        listed = "\n".join(f"  {mistake}" for mistake in document.mistakes)
        raise ShoalwatchError(f"These test cases cannot be read:\n{listed}")
    results = []
    for case in parsed.tests:
        try:
            failures = list(_failures(case, _plan(case, rule_book)))
        except ShoalwatchError as error:
            failures = [str(error)]
        results.append(Result(file, case.name, not failures, " ".join(failures)))
    return results


def _plan(case: Case, rule_book: Mapping[str, str]) -> Plan:
    if isinstance(case.stock, str):
        return load(rule_book).plan(case.stock)
    own = json.dumps({"stocks": {_OWN_STOCK: as_written(case.stock)}}, ensure_ascii=False)
    return load({**rule_book, "this test's stock": own}).plan(_OWN_STOCK)


def _failures(case: Case, plan: Plan) -> Iterator[str]:
    if case.periods[0].span != plan.stock.period:
        raise ShoalwatchError(f"The stock is judged by {plan.stock.period}; write `start` as one.")
    today = case.today or case.periods[-1].end
    verdicts = evaluate(plan, _observations(case, plan), today).verdicts
    for name, states in case.expect.items():
        if name not in verdicts:
            raise ShoalwatchError(f"For this stock {no_such('rule or trigger', name, verdicts)}")
        found = {verdict.period: verdict for verdict in verdicts[name]}
        for period, expected in _by_period(case, states).items():
            if period not in found and period not in case.periods:
                yield f"{name} has no verdict for {period}, which is outside the series."
            elif (verdict := found.get(period, Verdict(period, "unknown"))).state != expected:
                yield _mismatch(name, expected, verdict)


def _by_period(case: Case, states: tuple[State, ...] | dict[str, State]) -> dict[Period, State]:
    if isinstance(states, dict):
        return {Period.parse(when): state for when, state in states.items()}
    return dict(zip(case.periods, states, strict=True))


def _mismatch(name: str, expected: State, verdict: Verdict) -> str:
    text = f"{name} in {verdict.period} is {verdict.state}, not {expected}"
    if verdict.value is not None and verdict.threshold is not None:
        text += f" ({verdict.value:.3g} against {verdict.threshold:.3g})"
    return f"{text}. {verdict.note}".strip()


def _observations(case: Case, plan: Plan) -> Iterator[Observation]:
    unit = plan.stock.length_unit
    for when, fish in zip(case.periods, case.lengths, strict=False):
        if fish:
            sizes, counts = np.array(sorted(fish.items())).T
            sizes, widths = to_cm(sizes, unit), np.zeros(len(sizes))
            yield Sample(stock=plan.id, when=when, lengths=sizes, widths=widths, counts=counts)
    for position, when in enumerate(case.periods):
        row = {name: values[position] for name, values in case.series.items()}
        for quantity in QUANTITIES:
            scale = float(to_cm(1, unit)) if quantity == "mean_length" else 1.0
            if (value := row.get(quantity)) is not None:
                se = row.get(f"{quantity}_se")
                yield Value(
                    stock=plan.id,
                    when=when,
                    quantity=quantity,
                    value=round(value * scale, 9),
                    se=se and se * scale,
                    n=row.get("n"),
                )

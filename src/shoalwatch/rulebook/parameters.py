"""The forms a stock's parameters take: a number, a number with a range, or a method."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, Tag, model_validator

from shoalwatch.rulebook.fields import Model, Positive, Years, forms


class Ranged(Model):
    """A best value with its 95% range."""

    best: Positive
    low: Positive
    high: Positive

    @model_validator(mode="after")
    def _is_ordered(self) -> Self:
        if not self.low <= self.best <= self.high:
            raise ValueError(
                f"best ({self.best:g}) must lie between low ({self.low:g}) and high ({self.high:g})"
            )
        return self


class EmpiricalM(Model):
    """Natural mortality estimated from growth or longevity."""

    method: Literal["pauly", "then", "hoenig", "jensen"]
    temperature: Annotated[float, Field(gt=0, le=40)] | None = None
    """Mean water temperature in °C, for `pauly`."""
    tmax: Positive | None = None
    """Greatest age in years, for `hoenig`; `then` uses it instead of growth when given."""

    @model_validator(mode="after")
    def _has_its_inputs(self) -> Self:
        if self.method == "pauly" and self.temperature is None:
            raise ValueError("pauly needs the mean water temperature: add `temperature: 22`")
        if self.method == "hoenig" and self.tmax is None:
            raise ValueError("hoenig needs the greatest age in years: add `tmax: 12`")
        return self


class ProductionFit(Model):
    """A production curve fitted to the stock's own data."""

    fit: Years
    """First and last year of the data to fit, so that the agreed limit does not drift."""
    to: Literal["catch_rate", "catch"] | None = None
    """What to fit against Z. By default the catch rate, or catch where there is none."""
    over: Literal["years", "areas"] = "years"
    """With `areas`, each source is one point."""


def _form(written: Any) -> str:
    if not isinstance(written, dict):
        return "<number>"
    return "<range>" if written.keys() & {"best", "low", "high"} else "<other>"


def _plain_form(written: Any) -> str:
    return "<range>" if isinstance(written, dict) else "<number>"


_Number = Annotated[Positive, Tag("<number>")]
_Range = Annotated[Ranged, Tag("<range>")]

Parameter = Annotated[_Number | _Range, forms(_plain_form)]
Mortality = Annotated[_Number | _Range | Annotated[EmpiricalM, Tag("<other>")], forms(_form)]
GrowthRate = Annotated[_Number | _Range | Annotated[ProductionFit, Tag("<other>")], forms(_form)]


def best(parameter: float | Ranged) -> float:
    return parameter.best if isinstance(parameter, Ranged) else parameter

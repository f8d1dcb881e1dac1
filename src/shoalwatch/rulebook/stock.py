"""A stock: its names, its life history, and how its data are to be used."""

from typing import Annotated, Literal

from pydantic import Field, ValidationInfo, field_validator

from shoalwatch.periods import Cadence
from shoalwatch.rulebook.fields import Ids, Label, Model, OneOrMany, Positive, Text
from shoalwatch.rulebook.parameters import GrowthRate, Mortality, Parameter, Ranged, best

ZMethod = Literal["beverton_holt", "ehrhardt_ault", "catch_curve", "gedamke_hoenig", "survival"]


class Stock(Model):
    """A stock needs only the parameters that its rules use."""

    name: Text | None = None
    aliases: Annotated[tuple[Label, ...], OneOrMany] = ()
    """What data files call it."""
    simulated: bool = False
    """Says so on every page and notice."""
    period: Cadence = "year"
    """How often it is judged. Rates stay per year."""
    length_unit: Literal["cm", "mm"] = "cm"
    """For the lengths written here, and for files that name no unit."""

    linf: Parameter | None = None
    """Asymptotic length, L∞."""
    k: Parameter | None = None
    """Growth coefficient, per year."""
    lm: Parameter | None = None
    """Length at 50% maturity."""
    lm95: Parameter | None = None
    """Length at 95% maturity."""
    lc: Parameter | None = None
    """Length at first capture."""
    m: Mortality | None = None
    """Natural mortality, per year."""
    r: GrowthRate | None = None
    """Intrinsic rate of increase, per year. Gives Z_MBP."""
    f_msy: Parameter | None = None
    """Fishing mortality at maximum sustainable yield, in place of `r`."""
    steepness: Parameter | None = None
    """Steepness of Beverton–Holt recruitment, above 0.2 and at most 1, in place of `r`."""
    recruit_length: Positive | None = None
    """Fish below this length are recruits."""
    weight_exponent: Annotated[float, Field(ge=1, le=4)] = 3.0
    """Weight grows as length to this power."""
    recruitment_sd: Annotated[float, Field(ge=0, le=2)] = 0.6
    """Standard deviation of log recruitment between years."""
    recruitment_autocorrelation: Annotated[float, Field(ge=0, lt=1)] = 0.4
    """Correlation of log recruitment between one year and the next."""
    reference_points: dict[str, Parameter] = Field(default_factory=dict)
    """Values agreed outright. They win over computed ones."""

    sources: Annotated[tuple[Label, ...], OneOrMany] = ()
    """The fleets or surveys to use. By default, all."""
    catch_rate_in: Literal["numbers", "weight"] = "numbers"
    z_method: ZMethod = "beverton_holt"
    """How `z` comes from lengths when none is supplied."""
    max_effective_n: Annotated[float, Field(ge=2)] = 100
    """The most independent fish that one sample is taken to be worth."""

    rules: Ids = ("thermostat",)
    """The rule sets that apply."""
    notify: Ids | None = None
    """The contacts to tell. By default, all."""

    @field_validator("lm", "lm95", "lc", "recruit_length")
    @classmethod
    def _is_below_linf(
        cls, length: float | Ranged | None, info: ValidationInfo
    ) -> float | Ranged | None:
        linf = info.data.get("linf")
        if length and linf and best(length) >= best(linf):
            raise ValueError(
                f"{info.field_name} ({best(length):g}) must be below linf ({best(linf):g}); "
                "check both values, and that they are in the same unit"
            )
        return length

    @field_validator("lm95")
    @classmethod
    def _is_above_lm(
        cls, lm95: float | Ranged | None, info: ValidationInfo
    ) -> float | Ranged | None:
        lm = info.data.get("lm")
        if lm95 and lm and best(lm95) <= best(lm):
            raise ValueError(f"lm95 ({best(lm95):g}) must be above lm ({best(lm):g})")
        return lm95

    @field_validator("f_msy", "steepness")
    @classmethod
    def _is_the_only_productivity(
        cls, value: float | Ranged | None, info: ValidationInfo
    ) -> float | Ranged | None:
        other = next((name for name in ("r", "f_msy") if info.data.get(name)), None)
        if value and other:
            raise ValueError(f"{other} and {info.field_name} both set productivity; keep one")
        return value

    @field_validator("steepness")
    @classmethod
    def _is_a_steepness(cls, steepness: float | Ranged | None) -> float | Ranged | None:
        ends = (steepness.low, steepness.high) if isinstance(steepness, Ranged) else (steepness,)
        if not all(end is None or 0.2 < end <= 1 for end in ends):
            raise ValueError("steepness must be above 0.2 and at most 1")
        return steepness

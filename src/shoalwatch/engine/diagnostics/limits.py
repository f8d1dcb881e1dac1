"""Limits that cannot be had, that an unfished stock already breaches, or that protect little."""

from collections.abc import Iterator
from contextlib import suppress

from shoalwatch import science
from shoalwatch.engine.diagnostics.diagnostic import Diagnostic, check
from shoalwatch.engine.estimates import NoEstimateError
from shoalwatch.engine.fishery import Fishery
from shoalwatch.engine.reference_points.cohort import cohort
from shoalwatch.engine.reference_points.maturity import lc_min, z_star
from shoalwatch.engine.reference_points.natural_mortality import m
from shoalwatch.engine.reference_points.production import natural, z_mbp
from shoalwatch.engine.reference_points.production_fit import fitted_production
from shoalwatch.rulebook.parameters import ProductionFit, best

_LEAST_SPR = 0.2


@check
def caught_only_when_mature(fishery: Fishery) -> Iterator[Diagnostic]:
    """The rules concerned give this reason themselves, so it is about none of them."""
    lc, lm = fishery.stock.lc, fishery.stock.lm
    if lc and lm and best(lc) >= best(lm):
        yield Diagnostic(
            f"Fish are mature before they are first caught (lc {best(lc):g}, lm {best(lm):g}), so "
            "there is no Z* and the mean length cannot fall below lm. Rules on either never fire."
        )


@check
def no_room_under_z_star(fishery: Fishery) -> Iterator[Diagnostic]:
    with suppress(NoEstimateError):
        limit, dying = z_star(fishery).value, m(fishery).value
        if dying >= limit:
            yield Diagnostic(
                f"Natural mortality ({dying:.3g}) alone reaches Z* ({limit:.3g}), so even an "
                f"unfished stock breaches this limit.{_remedy(fishery)}",
                frozenset({"z_star", "lm"}),
            )


def _remedy(fishery: Fishery) -> str:
    with suppress(NoEstimateError):
        if "z_star" not in fishery.stock.reference_points:
            least = f"{lc_min(fishery).value:.4g} {fishery.stock.length_unit}"
            return f" Fish would have to be first caught above {least} (lc_min)."
    return ""


@check
def no_room_under_z_mbp(fishery: Fishery) -> Iterator[Diagnostic]:
    with suppress(NoEstimateError):
        limit, dying = z_mbp(fishery).value, natural(fishery).value
        if dying >= limit:
            yield Diagnostic(
                f"Natural mortality ({dying:.3g}) alone reaches Z_MBP ({limit:.3g}), so even an "
                "unfished stock breaches this limit. Check m and r.",
                frozenset({"z_mbp"}),
            )


@check
def lax_z_star(fishery: Fishery) -> Iterator[Diagnostic]:
    with suppress(NoEstimateError, science.DomainError):
        room = z_star(fishery).value - m(fishery).value
        if room > 0 and (left := cohort(fishery, "eggs").at_best.spr_at(room)) < _LEAST_SPR:
            yield Diagnostic(
                f"Z* is a lax limit here: fishing at it leaves only {left:.0%} of natural spawning "
                f"(SPR), where {_LEAST_SPR:.0%} is the usual least.",
                frozenset({"z_star", "f_star"}),
            )


@check
def failed_production_fit(fishery: Fishery) -> Iterator[Diagnostic]:
    """The rules concerned give this reason themselves, so it is about none of them."""
    if isinstance(fishery.stock.r, ProductionFit):
        try:
            fitted_production(fishery)
        except NoEstimateError as error:
            yield Diagnostic(str(error))

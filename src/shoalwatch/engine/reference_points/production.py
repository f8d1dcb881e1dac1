"""Caddy and Csirke's reference points, from the logistic production model."""

from shoalwatch import science
from shoalwatch.engine.estimates import Estimate, derive
from shoalwatch.engine.fishery import Fishery
from shoalwatch.engine.parameters import lacking, stated
from shoalwatch.engine.reference_points.natural_mortality import m
from shoalwatch.engine.registry import reference_point
from shoalwatch.rulebook.parameters import Ranged


@reference_point
def r(fishery: Fishery) -> Estimate:
    stock = fishery.stock
    if isinstance(stock.r, float | Ranged):
        return stated("r", stock.r)
    if stock.f_msy is not None:
        return derive(lambda f: 2 * f, stated("f_msy", stock.f_msy), method="twice f_msy")
    raise lacking("r (or f_msy, or steepness)")


@reference_point
def f_msy(fishery: Fishery) -> Estimate:
    return derive(lambda rate: rate / 2, r(fishery), method="caddy_csirke")


@reference_point
def z_mbp(fishery: Fishery) -> Estimate:
    return derive(science.z_mbp, r(fishery), m(fishery), method="caddy_csirke")

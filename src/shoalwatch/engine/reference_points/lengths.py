"""The lengths against which ICES judges a catch."""

from shoalwatch import science
from shoalwatch.engine.estimates import Estimate, derive
from shoalwatch.engine.fishery import Fishery
from shoalwatch.engine.parameters import parameters
from shoalwatch.engine.reference_points.natural_mortality import m
from shoalwatch.engine.registry import reference_point


@reference_point
def l_opt(fishery: Fishery) -> Estimate:
    linf, k = parameters(fishery, "linf", "k")
    return derive(science.l_opt, linf, k, m(fishery), method="beverton")


@reference_point
def l_f_equals_m(fishery: Fishery) -> Estimate:
    linf, k, lc = parameters(fishery, "linf", "k", "lc")
    return derive(science.l_f_equals_m, linf, k, m(fishery), lc, method="ices")

"""What is worth telling the person who sets a stock up, but not worth a line in every notice."""

from collections.abc import Iterator

from shoalwatch.engine.diagnostics.lengths import first_capture
from shoalwatch.engine.fishery import Fishery
from shoalwatch.engine.indicators.abundance import catch_rate
from shoalwatch.engine.indicators.mortality import z
from shoalwatch.rulebook.parameters import best


def advise(fishery: Fishery) -> list[str]:
    """Whole sentences, to stand beside those of `diagnose`."""
    sources = (_same_evidence, _latest_z, _smaller_than_lc, _catch_rates)
    return [text for source in sources for text in source(fishery)]


def _same_evidence(fishery: Fishery) -> Iterator[str]:
    stock = fishery.stock
    has_z_star = stock.lc and stock.lm and best(stock.lc) < best(stock.lm)
    if has_z_star and "beverton_holt" in z(fishery).methods[z(fishery).present]:
        yield (
            "Z comes from the mean length, so Z is above Z* exactly when that mean is below lm. "
            "The two rules are the same evidence, and a trigger counts them once."
        )


def _latest_z(fishery: Fishery) -> Iterator[str]:
    """A fitted Z can fail, or end on a bound, where the plain one would not."""
    found, method = z(fishery), fishery.stock.z_method
    if method != "beverton_holt" and fishery.periods and found.notes[-1]:
        yield f"Z by {method} in {fishery.periods[-1]}: {found.notes[-1]}"


def _smaller_than_lc(fishery: Fishery) -> Iterator[str]:
    stock = fishery.stock
    if stock.lc is None or not fishery.lengths.lengths.size:
        return
    observed, _, smaller = first_capture(fishery)
    if smaller[-1]:
        yield (
            f"Fish enter the catch at about {observed[-1]:.3g} {stock.length_unit}, well below lc "
            f"({best(stock.lc):g}). That suits the mean length, but Z* and the per-recruit limits "
            "assume that smaller fish are not caught."
        )


def _catch_rates(fishery: Fishery) -> Iterator[str]:
    stock, rates = fishery.stock, catch_rate(fishery)
    if not rates.present.any():
        return
    if (rates.methods[rates.present] != "mean of hauls").any():
        other = "weight" if stock.catch_rate_in == "numbers" else "numbers"
        yield (
            f"Catch rates are taken to be in {stock.catch_rate_in}. "
            f"If they are in {other}, write `catch_rate_in: {other}`."
        )
    if fishery.lengths.lengths.size and "survival" not in stock.rules:
        yield (
            "This stock has lengths and catch rates, so add the rule set `survival` to its "
            "`rules`. Good and poor year classes mislead it far less than they do the mean length."
        )

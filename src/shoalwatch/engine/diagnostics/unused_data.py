"""Stored observations that the stock's settings keep out of its verdicts."""

from collections.abc import Iterator

from shoalwatch.engine.diagnostics.diagnostic import Diagnostic, check
from shoalwatch.engine.fishery import Fishery


@check
def unused_data(fishery: Fishery) -> Iterator[Diagnostic]:
    stock = fishery.stock
    if coarse := [each for each in fishery.left_out if not each.when.within(stock.period)]:
        yield Diagnostic(
            f"{len(coarse)} stored observations, such as that of {coarse[0].when}, cover more than "
            f"a {stock.period} and are not used. Import them by {stock.period}, or change `period`."
        )
    if fishery.left_out and stock.sources:
        used = (each for observations in fishery.by_period.values() for each in observations)
        seen = {each.source.casefold() for each in used}
        stored = ", ".join(sorted({each.source for each in fishery.left_out}))
        for source in stock.sources:
            if source.casefold() not in seen:
                yield Diagnostic(f"No data come from the source {source!r}. Stored are: {stored}.")

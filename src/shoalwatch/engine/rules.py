"""A rule's verdict in each period."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from shoalwatch.engine.diagnostics import Diagnostic, diagnose
from shoalwatch.engine.estimates import (
    Flags,
    NoEstimateError,
    NotApplicableError,
    Series,
    known,
)
from shoalwatch.engine.fishery import Fishery
from shoalwatch.engine.indicators import indicator
from shoalwatch.engine.thresholds import Thresholds, thresholds
from shoalwatch.engine.verdicts import Latch, State, Verdict
from shoalwatch.observations import Floats
from shoalwatch.rulebook.rules import Rule

_ROUNDING = 1e-12  # A value this close to its threshold, in relative terms, is on it.


def judge(fishery: Fishery, rule: Rule, name: str) -> list[Verdict]:
    """The verdicts of a rule that compares the indicator `name` with a threshold."""
    found = indicator(fishery, name)
    usable = with_enough_fish(found, rule)
    try:
        limits = thresholds(fishery, rule, usable)
    except NoEstimateError as error:
        state: State = "not_applicable" if isinstance(error, NotApplicableError) else "unknown"
        periods = fishery.periods or [fishery.current]
        return [Verdict(period, state, note=str(error)) for period in periods]
    if not fishery.periods:
        return [Verdict(fishery.current, "unknown", note="No data yet.")]
    usable = usable.without(usable.present & np.isnan(limits.values), limits.why_none)
    return list(_verdicts(fishery, rule, found, usable, limits))


def with_enough_fish(found: Series, rule: Rule) -> Series:
    if rule.min_sample is None:
        return found
    uncounted = found.present & np.isnan(found.measured) & ~(found.n < rule.min_sample)
    return found.without(
        found.present & (np.fmin(found.measured, found.n) < rule.min_sample),
        f"Too few fish: the rule needs {rule.min_sample}.",
    ).noting(uncounted, "The number of fish measured was not given.")


def _verdicts(
    fishery: Fishery, rule: Rule, found: Series, usable: Series, limits: Thresholds
) -> Iterator[Verdict]:
    beyond = _is_beyond(rule, usable.values, limits.values)
    probability, certain = _probability(rule, usable, limits, beyond)
    breach = beyond if rule.confidence is None else probability >= rule.confidence
    numbers = np.array([found.values, *found.interval, limits.values, probability, found.n]).T
    flags = np.array([usable.present, usable.applicable, usable.final, beyond, breach, certain]).T
    doubts = doubts_about(fishery, usable, rule.indicator, rule.limit_name)
    latch = Latch(rule.for_, rule.clear_after)
    rows = zip(fishery.periods, numbers.tolist(), flags.tolist(), strict=True)
    for position, (period, figures, (present, applies, final, over, breaches, sure)) in enumerate(
        rows
    ):
        value, low, high, threshold, chance, n = map(known, figures)
        state: State = "unknown" if applies or latch.open else "not_applicable"
        notes = [usable.notes[position], *(doubt.text for doubt in doubts[position])]
        if present:
            if final:
                latch.count(breach=breaches, safe=not (over or breaches))
            doubted = over or breaches or any(doubt.watch for doubt in doubts[position])
            state = "warning" if latch.open else "watch" if doubted else "ok"
            notes = [_progress(rule, latch, final, over, breaches), *notes, limits.note]
        yield Verdict(
            period, state, latch.open, present and final, value, low, high, threshold, chance, sure,
            n, usable.methods[position], usable.evidence[position], " ".join(filter(None, notes)),
        )  # fmt: skip


def _is_beyond(rule: Rule, values: Floats, limits: Floats) -> Flags:
    if rule.side == "above":
        return values > limits * (1 + _ROUNDING)
    return values < limits * (1 - _ROUNDING)


def _probability(
    rule: Rule, usable: Series, limits: Thresholds, beyond: Flags
) -> tuple[Floats, Flags]:
    """The share of draws beyond the threshold, and whether nothing varied between them."""
    valid = np.count_nonzero(~(np.isnan(usable.draws) | np.isnan(limits.draws)), axis=1)
    crossed = np.count_nonzero(_is_beyond(rule, usable.draws, limits.draws), axis=1)
    probability = np.where(valid > 0, crossed / np.maximum(valid, 1), beyond)
    certain = np.isnan(usable.interval[0]) & (limits.draws.shape[-1] == 1)
    return np.where(usable.present, probability, np.nan), certain


def doubts_about(
    fishery: Fishery, found: Series, *names: str | None
) -> dict[int, list[Diagnostic]]:
    """By position: the diagnostics that bear on these names, or on the series' evidence."""
    doubts = defaultdict(list)
    for doubt in diagnose(fishery):
        named = not doubt.about.isdisjoint(names)
        for position in range(len(fishery.periods)) if doubt.position is None else [doubt.position]:
            if named or found.evidence[position] in doubt.about:
                doubts[position].append(doubt)
    return doubts


def _progress(rule: Rule, latch: Latch, final: bool, beyond: bool, breach: bool) -> str:
    if not final:
        return "The period is still running, so it does not count yet."
    if beyond and not breach:
        return f"Beyond the limit, but not with the {rule.confidence:.0%} confidence agreed."
    if latch.run and latch.open:
        return f"Safe for {latch.run} of the {rule.clear_after} periods needed to clear."
    if latch.run:
        return f"Beyond the limit for {latch.run} of the {rule.for_} periods needed to warn."
    return ""

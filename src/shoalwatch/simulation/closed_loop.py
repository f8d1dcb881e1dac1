"""Triggers that cut effort and lift again, beside doing nothing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from shoalwatch.engine.verdicts import Verdict
from shoalwatch.observations import Floats
from shoalwatch.rulebook.book import Plan
from shoalwatch.simulation.alarms import Tick
from shoalwatch.simulation.population import Conditions
from shoalwatch.simulation.scenarios import DECADE, LEAD_YEARS, STEADY, Scenario
from shoalwatch.simulation.trial import Trial
from shoalwatch.simulation.world import Run

MANAGED_YEARS = 2 * DECADE
DEPLETED = 0.2
"""Of unfished spawning biomass."""


@dataclass(frozen=True, eq=False)
class Outcome:
    """One policy under one scenario. Arrays are by run (row) and year (column)."""

    scenario: Scenario
    policy: str
    spawners: Floats
    """As a share of unfished."""
    catch: Floats
    """As a share of what safe fishing would have caught on average, from the same year classes."""
    restricted: Floats
    """The share of the year under a measure."""

    @property
    def risk(self) -> float:
        """The share of years in which the stock was depleted."""
        return float((self.spawners[:, LEAD_YEARS:] < DEPLETED).mean())

    @property
    def mean_yield(self) -> float:
        return float(self.catch[:, LEAD_YEARS:].mean())

    @property
    def years_restricted(self) -> float:
        return float(self.restricted[:, LEAD_YEARS:].sum(axis=1).mean())


def measures(plan: Plan) -> dict[str, float]:
    """The share of fishing mortality that each trigger leaves, where it leaves less than all."""
    efforts = {name: trigger.effort for name, trigger in plan.triggers.items()}
    return {name: effort for name, effort in efforts.items() if effort is not None and effort < 1}


def close_the_loop(
    trial: Trial, scenario: Scenario, runs: int, tick: Tick = lambda: None
) -> list[Outcome]:
    """Doing nothing; then following the triggers, if any of them cuts effort."""
    intended, steady = (
        each.conditions(trial.f_limit, trial.world.per_year, LEAD_YEARS + MANAGED_YEARS)
        for each in (scenario, STEADY)
    )
    safe, free, managed = [], [], []
    for number in range(runs):
        safe.append(_by_year(trial.run(steady, number), steady, trial))
        free.append(_by_year(trial.run(intended, number), intended, trial))
        if measures(trial.plan):
            managed.append(_by_year(manage(trial, intended, number), intended, trial))
        tick()
    policies = {"do_nothing": free, "triggers": managed}
    _, usual, _ = np.mean(safe, axis=0)
    return [_outcome(scenario, policy, found, usual) for policy, found in policies.items() if found]


def manage(trial: Trial, intended: Sequence[Conditions], number: int) -> Run:
    """After the lead years, each period's effort is set by the triggers standing after the last.

    A verdict uses no later data. So the engine need not be asked every period: it judges the run
    to its end, which is replayed only from where a measure came into force or was lifted.
    """
    needed = {name for trigger in trial.plan.triggers.values() for name in trigger.when.rules}
    rules = {name: rule for name, rule in trial.plan.rules.items() if name in needed}
    trial = replace(trial, plan=replace(trial.plan, rules=rules))
    settled, effort = trial.run(intended[: LEAD_YEARS * trial.world.per_year], number), 1.0
    while True:
        start = len(settled.truths)
        ahead = [replace(each, f=each.f * effort) for each in intended[start:]]
        run = settled.fork().advance(ahead)
        agreed = _efforts(trial.plan, trial.judge(run), len(intended))[start:]
        (changes,) = (agreed != effort).nonzero()
        if not len(changes):
            return run
        settled.advance(ahead[: changes[0]])
        effort = float(agreed[changes[0]])


def _efforts(plan: Plan, verdicts: dict[str, list[Verdict]], periods: int) -> Floats:
    """While several measures stand, the strictest applies."""
    efforts = np.ones(periods)
    for name, effort in measures(plan).items():
        standing = np.array([False, *(verdict.open for verdict in verdicts[name][:-1])])
        efforts[standing] = np.minimum(efforts[standing], effort)
    return efforts


def _by_year(run: Run, intended: Sequence[Conditions], trial: Trial) -> Floats:
    pairs = zip(run.truths, intended, strict=True)
    rows = [(truth.spawners, truth.catch, truth.conditions.f < free.f) for truth, free in pairs]
    return np.asarray(np.array(rows).T.reshape(3, -1, trial.world.per_year).mean(axis=2))


def _outcome(scenario: Scenario, policy: str, runs: Sequence[Floats], usual: Floats) -> Outcome:
    spawners, catch, restricted = np.stack(runs, axis=1)
    return Outcome(scenario, policy, spawners, catch / usual, restricted)

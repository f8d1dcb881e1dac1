"""False alarms and detection of the shipped rules, on four simulated life histories.

python -m benchmarks.alarms [--runs 500] [--part alarms|knife-edge|failures|loop]
"""

import argparse
import json
from dataclasses import replace
from datetime import date

from shoalwatch.rulebook.loading import load
from shoalwatch.simulation.alarms import Record, try_scenario
from shoalwatch.simulation.closed_loop import close_the_loop
from shoalwatch.simulation.scenarios import SCENARIOS, STEADY, SUDDEN
from shoalwatch.simulation.trial import Trial, set_up

LIFE_HISTORIES = {
    "sardine": {"linf": 30, "k": 0.4, "lc": 9, "lm": 12, "m": 0.88},
    "shrimp": {"linf": 15, "k": 1.0, "lc": 7, "lm": 9, "m": 1.28},
    "grouper": {"linf": 130, "k": 0.12, "lc": 30, "lm": 50, "m": 0.26},
    "snapper": {"linf": 80, "k": 0.2, "lc": 30, "lm": 42, "m": 0.32},
}
LITERAL = {
    "literal": {"indicator": "z", "above": "z_star"},
    "two_years_running": {"indicator": "z", "above": "z_star", "for": 2},
}
SHIPPED = ("z_above_z_star", "survival_z_above_z_star")
OTHERS = ("mean_length_below_lm", "few_mature", "poor_recruitment")


def trial_of(name: str, rules: tuple[str, ...], triggers: dict[str, object] | None = None) -> Trial:
    stock = LIFE_HISTORIES[name] | {"rules": ["thermostat", "survival", "paper"]}
    book = {"stocks": {name: stock}, "rule_sets": {"paper": LITERAL}, "triggers": triggers or {}}
    plan = load({"benchmark.yaml": json.dumps(book)}).plan(name)
    return set_up(replace(plan, rules={rule: plan.rules[rule] for rule in rules}), (), date.max)


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def caught(record: Record) -> str:
    delay = "" if record.median_delay is None else f" ({record.median_delay:g})"
    return f"{record.detected:.1%}{delay}"


def alarms(runs: int, knife_edge: bool = False) -> None:
    """Safe decades with a false alarm / overfishing caught within five years (median delay)."""
    rules, safe, sudden = (*LITERAL, *SHIPPED, *OTHERS), {}, {}
    for name in LIFE_HISTORIES:
        trial = trial_of(name, rules)
        if knife_edge:
            life = replace(trial.world.life, selection_range=0)
            trial = replace(trial, world=replace(trial.world, life=life))
        safe[name], sudden[name] = (try_scenario(trial, each, runs) for each in (STEADY, SUDDEN))
    row("Rule", *LIFE_HISTORIES, "Mean caught")
    for rule in rules:
        cells = [f"{safe[n][rule].false_alarm:.1%} / {caught(sudden[n][rule])}" for n in safe]
        mean = sum(found[rule].detected for found in sudden.values()) / len(sudden)
        row(rule, *cells, f"{mean:.1%}")


def failures(runs: int) -> None:
    """The grouper under every scenario. With no r, a wrong M moves none of these limits."""
    rules = (*SHIPPED, "poor_recruitment")
    trial = trial_of("grouper", rules)
    row("Scenario", *rules)
    for scenario in SCENARIOS:
        if not scenario.name.startswith("m_"):
            records = try_scenario(trial, scenario, runs).values()
            cells = [
                f"{each.false_alarm:.0%} / {f'{each.detected:.0%}' if scenario.harmful else '-'}"
                for each in records
            ]
            row(scenario.name, *cells)


def loop(runs: int) -> None:
    """The grouper, with a trigger that leaves a quarter of the fishing until two safe years."""
    row("Scenario", "Trigger on", "Years under 20%", "Yield", "Years restricted")
    for scenario in (SUDDEN, STEADY):
        for rule in ("literal", *SHIPPED):
            cut = {"when": {"any": [rule]}, "measure": "Cut", "effort": 0.25, "lift_after": 2}
            free, managed = close_the_loop(
                trial_of("grouper", (rule,), {"cut": cut}), scenario, runs
            )
            shown = {"nothing": free, rule: managed} if rule == "literal" else {rule: managed}
            for policy, each in shown.items():
                figures = f"{each.risk:.0%}", f"{each.mean_yield:.0%}"
                row(scenario.name, policy, *figures, f"{each.years_restricted:.1f}")


def main() -> None:
    parts = {
        "alarms": alarms,
        "knife-edge": lambda runs: alarms(runs, knife_edge=True),
        "failures": failures,
        "loop": loop,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=500)
    parser.add_argument("--part", choices=parts, default="alarms")
    arguments = parser.parse_args()
    parts[arguments.part](arguments.runs)


if __name__ == "__main__":
    main()

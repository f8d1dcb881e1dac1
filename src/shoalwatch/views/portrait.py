"""All that a stock's page and its part of a report say."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import tzinfo
from functools import cached_property
from typing import NamedTuple

from shoalwatch.engine.events import Event
from shoalwatch.engine.findings import find
from shoalwatch.engine.standing import overall
from shoalwatch.engine.verdicts import State, Verdict
from shoalwatch.rulebook.book import Plan
from shoalwatch.rulebook.vocabulary import LIMITS, PARAMETERS, Term
from shoalwatch.views import evidence, terms, verdict_news, words
from shoalwatch.views.news import News, by_urgency
from shoalwatch.views.plots import Plot, plot
from shoalwatch.views.rows import Row
from shoalwatch.views.stock_plots import CurvePlot, LengthsPlot
from shoalwatch.views.summaries import signs

Verdicts = Mapping[str, Sequence[Verdict]]


@dataclass(frozen=True)
class Background:
    """What the verdicts rest on."""

    plots: dict[str, LengthsPlot | CurvePlot] = field(default_factory=dict)
    limits: Sequence[Row] = ()
    diagnostics: Sequence[str] = ()
    advice: Sequence[str] = ()


class Limit(NamedTuple):
    name: str
    term: Term
    value: str
    interval: str
    method: str
    note: str


@dataclass(frozen=True)
class Portrait:
    plan: Plan
    verdicts: Verdicts
    episodes: Mapping[str, Sequence[Event]]
    """The events of each warning or measure that stands, by its rule or trigger."""
    silences: Sequence[Event]
    background: Background
    zone: tzinfo

    @property
    def title(self) -> str:
        return words.stock_title(self.plan.id, self.plan.stock)

    @property
    def state(self) -> State:
        return overall(self.plan, self.verdicts)

    @property
    def sentence(self) -> str:
        """How the stock stands."""
        latest = {name: self.verdicts[name][-1] for name in self.plan.rules}
        if warned := [name for name, verdict in latest.items() if verdict.open]:
            return self._warned(warned)
        if watched := [name for name, verdict in latest.items() if verdict.state == "watch"]:
            subjects = dict.fromkeys(terms.subject(self.plan.rules[name]) for name in watched)
            return f"No warning stands, but keep an eye on {words.listed(subjects)}."
        if self.state != "ok":
            return "There are not enough data to say how this stock stands."
        unjudged = sum(verdict.state == "unknown" for verdict in latest.values())
        gaps = f" {words.counted(unjudged, 'rule')} could not be judged." if unjudged else ""
        return f"No warning stands, and the latest figures are within their limits.{gaps}"

    @property
    def standing(self) -> list[News]:
        """Measures, then warnings."""
        return by_urgency(self._news(name) for name, v in self.verdicts.items() if v[-1].open)

    @cached_property
    def plots(self) -> dict[str, Plot]:
        return rule_plots(self.plan, self.verdicts)

    def responses(self, name: str) -> list[Event]:
        return [event for event in self.episodes.get(name, ()) if event.kind == "acknowledged"]

    def limits(self, *, used: bool) -> Iterator[Limit]:
        """The life history and what the rules name; or else the other reference points."""
        named = {*PARAMETERS, "m", "r", *(rule.limit_name for rule in self.plan.rules.values())}
        for row in self.background.limits:
            if row["value"] is not None and (row["name"] in named) == used:
                yield self._limit(row)

    def _warned(self, warned: list[str]) -> str:
        count = f"{words.counted(len(warned), 'warning')} stand{'s' * (len(warned) == 1)}"
        measures = sum(name in self.episodes for name in self.plan.triggers)
        verb = "applies" if measures == 1 else "apply"
        due = f" {words.counted(measures, 'agreed measure')} {verb}." if measures else ""
        return f"{count}: {signs(self.plan, warned)}.{due}"

    def _news(self, name: str) -> News:
        finding, trigger = find(self.plan, self.verdicts, name), self.plan.triggers.get(name)
        opening = next(iter(self.episodes.get(name, ())), Event("raised"))
        opened_at = opening.recorded_at.astimezone(self.zone) if opening.id else opening.recorded_at
        news = verdict_news.standing(finding, opened_at)
        update: dict[str, object] = {"event_id": opening.id or None}
        if trigger and not opening.id:
            why = "Either its data are too old to act on, or no cycle has run since they came."
            update |= {"tone": "info", "label": "Measure not fired", "wants_response": False}
            update["action"] = f"The condition for {terms.measure(trigger)} holds. {why}"
        elif trigger and self.responses(name):
            update |= {"label": "Agreed measure in force", "wants_response": False}
            update["action"] = f"{terms.measure(trigger)}."
        if not trigger:
            update["details"] = tuple(evidence.figures(finding)[:1])
        return news.model_copy(update=update)

    def _limit(self, row: Row) -> Limit:
        term = LIMITS.get(row["name"], Term("ratio", "an agreed level"))
        units = {"length": self.plan.stock.length_unit, "rate": "per year", "share": "%"}
        unit, ends = units.get(term.dimension, ""), (row["low"], row["high"])
        interval = " to ".join(words.number(words.scaled(e, unit)) for e in ends if e is not None)
        value, method = words.amount(row["value"], unit), row["method"].replace("_", " ")
        return Limit(row["name"], term, value, interval, method, row["note"] or "")


def rule_plots(plan: Plan, verdicts: Verdicts) -> dict[str, Plot]:
    plots = {name: plot(rule, plan.stock, verdicts[name]) for name, rule in plan.rules.items()}
    return {name: each for name, each in plots.items() if each}

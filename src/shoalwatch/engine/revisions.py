"""The events that record late or corrected data, and changes to what was agreed."""

from collections.abc import Iterator
from dataclasses import replace

from shoalwatch.engine.differences import Differences, differ
from shoalwatch.engine.episodes import event_about
from shoalwatch.engine.events import Event
from shoalwatch.engine.findings import verdict_to_json
from shoalwatch.engine.verdicts import Verdict
from shoalwatch.periods import Period
from shoalwatch.rulebook.fields import SEVERITY_RANK, Severity


def revisions(differences: Differences) -> list[Event]:
    """One for each past verdict that the data changed, else one for the corrected period."""
    if not (differences.before.verdicts and differences.changed_periods):
        return []
    plan = differences.now.plan
    events = [
        _revised(differences, name, old, new)
        for name in plan.rules
        for old, new in differences.revised(name)
    ]
    for period in sorted(differences.changed_periods - {event.period for event in events}):
        if quantities := differences.corrected(period):
            imports = differences.imports(Period.parse(period))
            details = {"quantities": quantities, "imports": imports}
            events.append(Event("revised", plan.id, period=period, cause="data", details=details))
    return events


def _revised(differences: Differences, name: str, old: Verdict, new: Verdict) -> Event:
    event = event_about(differences, "revised", name, old.period)
    event.details["finding"]["verdict"] = verdict_to_json(new)
    event.details["before"] = verdict_to_json(old)
    return replace(event, cause=differences.cause(name, old.period))


def changed_rules(differences: Differences) -> list[Event]:
    """What changed for this stock, and which limits moved with it."""
    if not differences.changed_terms:
        return []
    plan = differences.now.plan
    changes = [
        {"key": ".".join(path), "before": before, "after": after}
        for path, (before, after) in differences.changed_terms.items()
    ]
    limits = list(_moved_limits(differences))
    names = {path[1] for path in differences.changed_terms if path[0] != "stock"}
    names.update(str(limit["rule"]) for limit in limits)
    affected = (plan.rules.get(name) or plan.triggers.get(name) for name in names)
    severities: list[Severity] = [terms.severity if terms else "warning" for terms in affected]
    severity: Severity = max(severities, key=lambda each: SEVERITY_RANK[each], default="info")
    details = {"changes": changes, "limits": limits, "matters": bool(names)}
    return [Event("rules_changed", plan.id, severity=severity, details=details)]


def _moved_limits(differences: Differences) -> Iterator[dict[str, object]]:
    for name, rule in differences.now.plan.rules.items():
        for old in differences.before.verdicts.get(name, [])[-1:]:
            verdicts = differences.now.verdicts[name]
            new = next((v for v in verdicts if v.period == old.period), verdicts[-1])
            if differences.terms_moved(name) and differ(old.threshold, new.threshold):
                before, after = old.threshold, new.threshold
                yield {"rule": name, "indicator": rule.indicator, "before": before, "after": after}

"""News set beside how its stock stands now: the measures in force or in prospect, and a chart."""

from collections.abc import Iterator, Mapping, Sequence

from shoalwatch.engine.verdicts import Verdict
from shoalwatch.rulebook.book import Plan
from shoalwatch.views import terms, words
from shoalwatch.views.news import News
from shoalwatch.views.plots import plot


def in_context(news: News, plan: Plan, verdicts: Mapping[str, Sequence[Verdict]]) -> News:
    name = news.rule or ""
    if name not in verdicts:
        return news
    shown = name if name in plan.rules else next(iter(verdicts[name][-1].signals), None)
    return news.model_copy(
        update={
            "details": (*news.details, *_what_else_stands(name, plan, verdicts)),
            "plot": shown and plot(plan.rules[shown], plan.stock, verdicts[shown]),
        }
    )


def _what_else_stands(
    name: str, plan: Plan, verdicts: Mapping[str, Sequence[Verdict]]
) -> Iterator[str]:
    stands = verdicts[name][-1].open
    remaining = [
        terms.signal(rule) for other, rule in plan.rules.items() if verdicts[other][-1].open
    ]
    if remaining and not stands:
        yield f"A warning still stands that {words.listed(dict.fromkeys(remaining))}."
    for other, trigger in plan.triggers.items():
        measure = terms.measure(trigger)
        if other == name:
            yield from [terms.lifting(trigger, plan.stock)] if stands else []
        elif verdicts[other][-1].open:
            if name in plan.triggers or not stands:
                yield f"This measure {'also' if stands else 'still'} applies: {measure}."
        elif stands and name in trigger.when.rules:
            needed, now = trigger.when.needed, verdicts[other][-1].value or 0
            yield f"Not yet due: {measure}. It takes {needed} separate warnings, and has {now:g}."

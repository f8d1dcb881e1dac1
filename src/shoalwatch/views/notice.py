"""A notice: all of one recipient's news from one cycle, as a subject, text and HTML."""

from collections.abc import Sequence
from dataclasses import dataclass

from shoalwatch.views.news import Link, News
from shoalwatch.views.plots import Plot
from shoalwatch.views.templating import render

# Gmail clips a message at about 100 kB, so the rest is told briefly, and then in an attachment.
IN_FULL = 12
IN_BRIEF = 60
MOST_CHARTS = 4


@dataclass(frozen=True)
class Rendered:
    text: str
    html: str
    charts: dict[str, Plot]
    """By the Content-ID that the HTML refers to."""
    attachment: str | None
    """All of the news, where the body has no room for it."""


def subject(news: Sequence[News]) -> str:
    return " ".join(render("mail/subject.txt", news=news).split())


def body(news: Sequence[News], link: Link) -> Rendered:
    plots = list(dict.fromkeys(item.plot for item in news[:IN_FULL] if item.plot))[:MOST_CHARTS]
    charts = {f"chart{number}@shoalwatch": plot for number, plot in enumerate(plots, 1)}
    unshown = {plot: content_id for content_id, plot in charts.items()}
    full = [(item, item.plot and unshown.pop(item.plot, None)) for item in news[:IN_FULL]]
    left = max(len(news) - IN_FULL - IN_BRIEF, 0)
    context = {"full": full, "brief": news[IN_FULL:][:IN_BRIEF], "left": left, "link": link}
    everything = {"full": [(item, None) for item in news], "brief": [], "left": 0, "link": link}
    return Rendered(
        text=render("mail/notice.txt", **context),
        html=render("mail/notice.html", **context),
        charts=charts,
        attachment=render("mail/notice.txt", **everything) if left else None,
    )

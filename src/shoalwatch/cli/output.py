"""Rows go to standard output; messages and progress go to standard error."""

import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from enum import StrEnum
from typing import Annotated, Any, TextIO

import typer

Rows = Iterable[Mapping[str, Any]]

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_COLOURS = {
    "warning": "red",
    "failed": "red",
    "watch": "yellow",
    "waiting": "yellow",
    "ok": "green",
}
_NARROWEST_TEXT = 36


class Format(StrEnum):
    table = "table"
    json = "json"
    csv = "csv"


FormatOption = Annotated[
    Format, typer.Option("--format", case_sensitive=False, help="How to list.")
]


def printable(text: str) -> str:
    """Users' text must not steer a terminal."""
    return _CONTROL.sub(" ", text)


def say(message: str, colour: str | None = None) -> None:
    typer.secho(printable(message), err=True, fg=colour)


def show(rows: Rows, columns: Sequence[str], form: Format, table: Sequence[str] = ()) -> None:
    """`table` is the columns worth a person's screen, where that is not all of them."""
    if form is Format.table:
        _table(rows, table or columns)
    else:
        write(rows, columns, form, sys.stdout)


def write(rows: Rows, columns: Sequence[str], form: Format, stream: TextIO) -> None:
    listed = list(rows)  # So that a failure half-way prints nothing.
    if form is Format.json:
        from shoalwatch.views.rows import as_json

        stream.write(as_json(listed, columns))
    else:
        from shoalwatch.readers import write_csv

        write_csv(listed, columns, stream)


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """Yields a function that takes the share done. Shown on a terminal only."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(escape(printable(label)), total=1)
        yield lambda done: bar.update(task, completed=done)


def _table(rows: Rows, columns: Sequence[str]) -> None:
    """Plain columns, since Rich takes half a minute over the verdicts of 3,000 stocks."""
    cells = [[_cell(row[name]) for name in columns] for row in rows]
    if not cells:
        say("Nothing to list.")
        return
    widths = [max(map(len, column)) for column in zip(columns, *cells, strict=True)][:-1]
    indent = sum(widths) + 2 * len(widths)
    room = shutil.get_terminal_size().columns - indent - 1 if sys.stdout.isatty() else 0
    typer.secho("  ".join(map(str.ljust, columns, [*widths, 0])), bold=True)
    for *leading, last in cells:
        padded = (_coloured(cell, width) for cell, width in zip(leading, widths, strict=True))
        lines = textwrap.wrap(last, room) if room >= _NARROWEST_TEXT else [last]
        typer.echo("  ".join([*padded, ("\n" + " " * indent).join(lines)]).rstrip())


def _coloured(cell: str, width: int) -> str:
    padded = cell.ljust(width)
    return typer.style(padded, fg=_COLOURS[cell]) if cell in _COLOURS else padded


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
    return "" if value is None else printable(str(value)).replace("\n", " ")

"""The command line. Commands import what they need as they run, so that `--help` is quick."""

import sys

import typer

from shoalwatch.cli import data, listings, pages, running, setup, trials
from shoalwatch.cli.app import app
from shoalwatch.cli.output import say
from shoalwatch.errors import ShoalwatchError

__all__ = ["main"]

for group in (setup, data, running, listings, pages, trials):
    app.add_typer(group.commands)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # On Windows a redirected stream would otherwise take the local code page.
        stream.reconfigure(encoding="utf-8", errors="replace")  # type: ignore[union-attr]
    try:
        app(prog_name="shoalwatch")
    except ShoalwatchError as error:
        say(f"Error: {error}", typer.colors.RED)
        sys.exit(1)
    except OSError as error:
        say(
            f"Error: {error.filename or 'the system'}: {error.strerror or error}.", typer.colors.RED
        )
        sys.exit(1)

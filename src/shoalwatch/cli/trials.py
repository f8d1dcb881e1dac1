"""Commands that try rules before anyone agrees to them."""

from pathlib import Path
from typing import Annotated

import typer

from shoalwatch.cli.app import AnyStock, open_workspace
from shoalwatch.cli.output import Format, FormatOption, show

commands = typer.Typer()


@commands.command()
def backtest(
    context: typer.Context,
    stock: AnyStock = None,
    rules: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A proposal to try beside the rule book.")
    ] = None,
    form: FormatOption = Format.table,
) -> None:
    """List every period's verdicts. Records and sends nothing."""
    from shoalwatch.service import listings, proposals
    from shoalwatch.views.rows import VERDICT_COLUMNS

    workspace, table = open_workspace(context), VERDICT_COLUMNS[:9]
    if rules:
        rows = proposals.beside_the_present(
            workspace, proposals.proposed_book(workspace, rules), stock
        )
        show(rows, proposals.COLUMNS, form, (*table[:3], "present_state", *table[3:]))
    else:
        rows = listings.backtest(workspace, workspace.rule_book().select(stock))
        show(rows, VERDICT_COLUMNS, form, table)

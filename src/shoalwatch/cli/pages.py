"""Commands that show pages."""

from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from shoalwatch.service.workspace import Workspace

commands = typer.Typer()

Port = Annotated[int | None, typer.Option(min=0, max=65_535, help="By default, 8000.")]


def serve_workspace(workspace: "Workspace", *, port: int | None, sign_in: bool = False) -> None:
    raise NotImplementedError

"""The links in a notice."""

from shoalwatch.service.workspace import Workspace
from shoalwatch.views.news import Link


def for_recipient(workspace: Workspace, address: str) -> Link:
    """Made as a notice is sent, so that nothing signed is ever stored in the database."""
    base = workspace.settings.public_url
    return lambda event_id: base and f"{base.rstrip('/')}/events/{event_id}"

"""A contact: people who are told, and what about."""

from typing import Annotated

from pydantic import Field

from shoalwatch.rulebook.fields import Address, Duration, Ids, Model, OneOrMany, Severity


class Contact(Model):
    email: Annotated[tuple[Address, ...], Field(min_length=1), OneOrMany]
    min_severity: Severity = "info"
    stocks: Ids | None = None
    """Only these stocks. By default, every stock whose `notify` allows it."""
    operator: bool = False
    """Told of rejected files and other faults. Where no contact is, all are told."""
    digest: Duration | None = None
    """Also send a summary this often, such as `7d`, even when nothing has changed."""

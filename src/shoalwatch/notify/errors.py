"""The three ways an attempt can fail. No message holds a password or a webhook's URL."""

from shoalwatch.errors import ShoalwatchError


class DeliveryError(ShoalwatchError):
    """This attempt failed, and a later one may not."""


class UnreachableError(DeliveryError):
    """The mail server cannot be used just now, for any recipient."""


class RefusedError(DeliveryError):
    """The other side says that trying again is no use."""

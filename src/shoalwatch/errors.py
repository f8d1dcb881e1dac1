"""The failures a user can mend. Anything else that is raised is a bug."""


class ShoalwatchError(Exception):
    """A failure whose message names the place, the cause and the remedy."""


class NotFoundError(ShoalwatchError):
    """The stock, event or import asked for does not exist."""

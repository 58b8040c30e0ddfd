"""The one error of planning, running and reading a sweep."""


class SweepError(Exception):
    """Bad input. The message names the cause."""

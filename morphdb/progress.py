"""Progress reporting: the caller passes a handler in, and may raise `Cancelled` from it."""

from collections.abc import Callable

# (stage, units done, units in all); the total is 0 when it is not known.
Progress = Callable[[str, int, int], None]


def silent(stage: str, done: int, total: int) -> None:
    """The handler that shows nothing."""

"""A cache of bounded size whose hits cost one dictionary lookup."""

from collections.abc import Callable
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")

LIMIT = 60_000  # entries; the vocabulary of a few million words of text


class Memo(dict[K, V]):
    """Computes what it lacks, and starts afresh when full, so that memory does not grow with the input."""

    def __init__(self, compute: Callable[[K], V], limit: int = LIMIT) -> None:
        self._compute, self._limit = compute, limit

    def __missing__(self, key: K) -> V:
        if len(self) >= self._limit:
            self.clear()
        value = self[key] = self._compute(key)
        return value

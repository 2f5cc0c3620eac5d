"""A dictionary that computes what it lacks."""

from collections.abc import Callable
from typing import TypeVar

MOST_KEPT = 400_000  # items, so that a long batch does not fill the memory

K = TypeVar("K")
V = TypeVar("V")


class Memo(dict[K, V]):
    def __init__(self, compute: Callable[[K], V]) -> None:
        super().__init__()
        self._compute = compute

    def __missing__(self, key: K) -> V:
        if len(self) > MOST_KEPT:
            self.clear()
        value = self[key] = self._compute(key)
        return value

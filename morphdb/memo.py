"""A cache of bounded size whose hits cost one dictionary lookup."""

import gc
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")

# Limits, in entries. WORDS holds the vocabulary of a million or two words of text.
SMALL, WORDS, LARGE = 20_000, 80_000, 400_000


class Memo(dict[K, V]):
    """Computes what it lacks. When full it drops its newest entries, since common words are met early."""

    def __init__(self, compute: Callable[[K], V], limit: int = SMALL) -> None:
        self._compute, self._limit = compute, limit

    def make_room(self) -> None:
        if len(self) >= self._limit:
            with suppress(KeyError):  # other threads may be dropping too
                for _ in range(self._limit // 4):
                    self.popitem()

    def fill(self, keys: Iterable[K]) -> None:
        """Computes values ahead of their use: in a row, they find their code and data in the processor's caches."""
        self.make_room()
        for key in keys:
            if key not in self:
                self[key] = self._compute(key)

    def __missing__(self, key: K) -> V:
        if len(self) >= self._limit:
            self.make_room()
        value = self[key] = self._compute(key)
        return value


@contextmanager
def uncollected() -> Iterator[None]:
    """For work that keeps millions of small tuples: none is garbage in a cycle, so looking for that is time lost."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()

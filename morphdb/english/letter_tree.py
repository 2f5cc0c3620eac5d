"""The paper's lexicographic trees."""

from bisect import bisect_left
from collections.abc import Mapping
from itertools import accumulate

_LAST = "\U0010ffff"


class LetterTree:
    """A forward tree of words and their frequencies. Give it reversed words for the backward one.

    The words below a node are a run of the sorted list, so no node is ever built.
    """

    def __init__(self, frequencies: Mapping[str, int]) -> None:
        self.words = sorted(frequencies)
        self._sums = [0, *accumulate(max(frequencies[word], 1) for word in self.words)]

    def types(self, start: str) -> int:
        """How many words begin like this."""
        return bisect_left(self.words, start + _LAST) - bisect_left(self.words, start)

    def transition(self, text: str, at: int) -> float:
        """P(text[at] | text[:at]); 0 for a string that was never seen."""
        words, sums = self.words, self._sums
        parent, child = text[:at], text[: at + 1]
        low = bisect_left(words, parent)
        high = bisect_left(words, parent + _LAST, low)
        if low == high:
            return 0.0
        below = sums[bisect_left(words, child + _LAST, low, high)] - sums[bisect_left(words, child, low, high)]
        return below / (sums[high] - sums[low])


def mirrored(frequencies: Mapping[str, int]) -> dict[str, int]:
    return {word[::-1]: frequency for word, frequency in frequencies.items()}

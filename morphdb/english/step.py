"""One way in which a word may have been formed."""

from collections.abc import Sequence
from typing import NamedTuple

COMPOUND = "compound"


class Step(NamedTuple):
    score: float
    at: int  # where the word is cut
    kind: str  # PREFIX, SUFFIX or COMPOUND
    base: str  # the word that the affix was added to; of a compound, its first part
    attested: bool  # the base is known, or leads to a known word
    features: Sequence[str]

    @property
    def name(self) -> str:
        """What tells it from the other steps of its word."""
        return f"{self.kind} {self.at} {self.base}"

"""Known-right answers, and those that a change breaks."""

from typing import NamedTuple

from morphdb.results.choices import PinKind


class Pin(NamedTuple):
    """A known-right answer."""

    text: str
    kind: PinKind
    profile: str | None  # None follows the default one
    expected: str  # words between spaces, or morphemes joined by +
    category: str | None = None  # this and the next two: what an analysis must also say
    relation: str | None = None
    semantic_class: str | None = None

    @property
    def answer(self) -> str:
        """All that the pin expects, on one line."""
        return " ".join(filter(None, (self.expected, self.category, self.relation, self.semantic_class)))


class BrokenPin(NamedTuple):
    pin: Pin
    found: str  # what comes out instead of `pin.answer`

    def __str__(self) -> str:
        profile = f" (profile {self.pin.profile})" if self.pin.profile else ""
        return f"expected {self.pin.answer}, found {self.found}{profile}"

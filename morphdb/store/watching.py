"""How the one edit path learns which pins a change breaks. Running a pin takes analyzers, which lie above the store."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    from morphdb.results.pins import BrokenPin

# The words whose entries alone an edit writes: none if it cannot change an analysis, and None if it may change any.
Reach = Sequence[str] | None


class Watch(Protocol):
    """Lasts for one change, with all the edits inside it."""

    def cover(self, reach: Reach) -> None:
        """Before an edit: notes which of the pins within its reach hold."""

    def broken(self, reach: Reach = None) -> "tuple[BrokenPin, ...]":
        """Those of them that hold no longer."""


class Unwatched:
    """For a store that no knowledge base has opened."""

    def __init__(self, store: object) -> None:
        pass

    def cover(self, reach: Reach) -> None:
        pass

    def broken(self, reach: Reach = None) -> "tuple[BrokenPin, ...]":
        return ()

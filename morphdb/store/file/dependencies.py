"""What the cache keeps with each value, to tell whether the file has changed under it."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any, NamedTuple
from weakref import ref

Revisions = Mapping[str, int]  # by table


class Dependencies:
    """The tables that one cached value has read so far. A value that keeps its store can go on reading."""

    def __init__(self, reader: object, revisions: Revisions) -> None:
        self._reader, self._revisions = ref(reader), revisions
        self.tables: set[str] = set()
        self.parts: set[Dependencies] = set()  # of the cached values that it was made from

    def are_current(self, revisions: Revisions) -> bool:
        unchanged = all(self._revisions.get(table) == revisions.get(table) for table in tuple(self.tables))
        return unchanged and all(part.are_current(revisions) for part in tuple(self.parts))

    def are_complete(self) -> bool:
        """Whether the value has let go of its store, and so can read no more."""
        return self._reader() is None and all(part.are_complete() for part in tuple(self.parts))


class CacheEntry(NamedTuple):
    value: Any
    dependencies: Dependencies
    checked: Revisions  # the last for which the value was found current


Cache = dict[Callable[..., Any], dict[tuple[Hashable, ...], CacheEntry]]  # by function, then by arguments

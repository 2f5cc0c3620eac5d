"""Caches that follow the file. Each learns the tables that it depends on from the queries that fill it."""

from collections.abc import Callable, Hashable, Mapping
from functools import wraps
from typing import TYPE_CHECKING, Any, Concatenate, NamedTuple, ParamSpec, TypeVar
from weakref import ref

if TYPE_CHECKING:
    from morphdb.store.file.handle import Store

P = ParamSpec("P")
T = TypeVar("T")
Revisions = Mapping[str, int]  # by table


class Reads:
    """What one cached value has read so far. A value that keeps its store goes on adding to this."""

    def __init__(self, reader: "Store", revisions: Revisions) -> None:
        self._reader, self._revisions = ref(reader), revisions
        self.tables: set[str] = set()
        self.parts: set[Reads] = set()  # of the cached values that it was made from

    def are_current(self, revisions: Revisions) -> bool:
        unchanged = all(self._revisions.get(table) == revisions.get(table) for table in tuple(self.tables))
        return unchanged and all(part.are_current(revisions) for part in tuple(self.parts))

    def are_complete(self) -> bool:
        """Whether the value has let go of its store, and so can read no more."""
        return self._reader() is None and all(part.are_complete() for part in tuple(self.parts))


class Held(NamedTuple):
    value: Any
    reads: Reads
    checked: Revisions  # those that it was last found current for


Shelves = dict[Callable[..., Any], dict[tuple[Hashable, ...], Held]]  # by function, then by arguments


def cached(load: Callable[Concatenate["Store", P], T]) -> Callable[Concatenate["Store", P], T]:
    """Keeps what a function returns, until a table that it or its result has read changes.

    Its arguments after the store must be hashable, and given by position.
    """

    @wraps(load, updated=())
    def current(store: "Store", /, *arguments: P.args, **_: P.kwargs) -> T:
        value: T = store.cached(load, arguments)
        return value

    return current

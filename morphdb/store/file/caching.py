"""Caches that follow the file. Each learns the tables that it depends on from the queries that fill it."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from morphdb.store.file.handle import Store

P = ParamSpec("P")
T = TypeVar("T")


def cached(load: Callable[Concatenate[Store, P], T]) -> Callable[Concatenate[Store, P], T]:
    """Keeps what a function returns, until a table that it or its result has read changes.

    Its arguments after the store must be hashable, and given by position.
    """

    @wraps(load, updated=())
    def current(store: Store, /, *arguments: P.args, **_: P.kwargs) -> T:
        value: T = store.cached(load, arguments)
        return value

    return current

"""Calls of the API, kept off the thread that draws."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any, TypeVar

from textual.widget import Widget
from textual.worker import get_current_worker

import morphdb
from morphdb.text.display import printable

T = TypeVar("T")


def explanation(error: Exception) -> str:
    if isinstance(error, morphdb.Error | OSError):
        return printable(str(error))
    return printable(f"unexpected {type(error).__name__}: {error}")


def complain(widget: Widget, error: Exception) -> None:
    widget.notify(explanation(error), severity="error", markup=False)


def read(
    widget: Widget,
    group: str,
    call: Callable[[], T],
    then: Callable[[T], object],
    failed: Callable[[Exception], object] | None = None,
) -> None:
    """Runs `call` in a thread worker and hands its result to `then`, unless a later read of the group replaced it."""

    def work() -> None:
        worker = get_current_worker()
        outcome: Callable[[], object]
        try:
            outcome = partial(then, call())
        except Exception as error:
            outcome = partial(failed or partial(complain, widget), error)
        widget.call_later(lambda: None if worker.is_cancelled else outcome())

    widget.run_worker(work, group=group, exclusive=True, thread=True)


class Writer:
    """One thread for all edits, so that they reach the file in the order of their keys."""

    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(1, "morphdb-writer")
        self._pending: set[asyncio.Future[Any]] = set()

    def submit(self, call: Callable[[], T]) -> "asyncio.Future[T]":
        future = asyncio.wrap_future(self._thread.submit(call))
        self._pending.add(future)
        future.add_done_callback(self._pending.discard)
        return future

    @property
    def busy(self) -> bool:
        return not all(future.done() for future in self._pending)

    async def drain(self) -> list[Exception]:
        """Waits for the calls under way, and returns the errors of those that failed."""
        outcomes = await asyncio.gather(*self._pending, return_exceptions=True)
        return [outcome for outcome in outcomes if isinstance(outcome, Exception)]

    def close(self) -> None:
        self._thread.shutdown()

"""Runs a function over lines in worker processes, in order and in bounded memory."""

import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from morphdb import KnowledgeBase

LineFunction = Callable[[KnowledgeBase, str, Any], str]

_BATCH = 200_000  # characters
_worker: tuple[KnowledgeBase, LineFunction, Any]  # set in worker processes only


def map_lines(
    kb: KnowledgeBase, function: LineFunction, options: Any, lines: Iterable[str], jobs: int
) -> Iterator[str]:
    """`function(kb, line, options)` for each line. With several jobs, results come joined by newlines."""
    if jobs == 1:
        yield from (function(kb, line, options) for line in lines)
        return
    from concurrent.futures import Future, ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(jobs, get_context("spawn"), _start, (kb, function, options))
    pending: deque[Future[str]] = deque()
    try:
        for batch in _batches(lines):
            pending.append(pool.submit(_work, batch))
            if len(pending) > 2 * jobs:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)
    finally:
        pool.shutdown(cancel_futures=True)


def _batches(lines: Iterable[str]) -> Iterator[list[str]]:
    batch, size = [], 0
    for line in lines:
        batch.append(line)
        size += len(line) + 1
        if size >= _BATCH:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _start(kb: KnowledgeBase, function: LineFunction, options: Any) -> None:
    global _worker
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent reports Ctrl-C
    _worker = (kb, function, options)


def _work(lines: list[str]) -> str:
    kb, function, options = _worker
    return "\n".join([function(kb, line, options) for line in lines])

"""Runs a function over batches of texts on several cores, in order and in bounded memory.

Threads serve a function that releases the GIL. Any other needs processes, whose results are slow to pass back.
"""

import gc
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, TypeVar

from morphdb.errors import Error

if TYPE_CHECKING:
    from multiprocessing.connection import Connection
    from multiprocessing.process import BaseProcess

T = TypeVar("T")

_BATCH = 100_000  # characters


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_threads(task_of: Callable[[list[str]], Callable[[], T]], texts: Iterable[str], jobs: int) -> Iterator[T]:
    """The result of each batch's task. `task_of` runs in the caller's thread."""
    from concurrent.futures import Future, ThreadPoolExecutor

    busy: deque[Future[T]] = deque()
    with ThreadPoolExecutor(jobs) as pool:
        for batch in batched(texts):
            busy.append(pool.submit(task_of(batch)))
            if len(busy) > 2 * jobs:  # so that no thread waits for the reader of the results
                yield busy.popleft().result()
        while busy:
            yield busy.popleft().result()


def in_processes(function: Callable[[list[str]], T], texts: Iterable[str], jobs: int) -> Iterator[T]:
    """The result for each batch. A single batch is not worth a process, and a pool's worker may not start any."""
    import multiprocessing

    batches = batched(texts)
    first = list(islice(batches, 2))
    if jobs == 1 or len(first) < 2 or multiprocessing.current_process().daemon:
        return map(function, chain(first, batches))
    return _in_workers(function, chain(first, batches), jobs)


def _in_workers(function: Callable[[list[str]], T], batches: Iterable[list[str]], jobs: int) -> Iterator[T]:
    """The parent's share of the work limits the gain, so it only passes data on, without a pool's threads."""
    import multiprocessing

    # A forked worker starts with the models loaded. Elsewhere forking is unsafe, and `function` is pickled.
    context = multiprocessing.get_context("fork") if sys.platform == "linux" else multiprocessing.get_context("spawn")
    busy: deque[Connection] = deque()  # the worker with the earliest batch first
    workers: list[BaseProcess] = []
    try:
        for batch in batches:
            results = []
            if len(workers) < jobs:
                ours, theirs = context.Pipe()
                worker = context.Process(target=_work, args=(function, theirs, [ours, *busy]), daemon=True)
                worker.start()
                workers.append(worker)
                theirs.close()
            else:
                results.append(_receive(ours := busy.popleft()))
            with suppress(ConnectionError):  # a dead worker is reported when its result is due
                ours.send(batch)
            busy.append(ours)
            yield from results
        yield from map(_receive, busy)
    finally:
        for each in workers:
            each.kill()  # it holds nothing to save, and may have inherited a handler for a gentler signal
            each.join()


def batched(texts: Iterable[str]) -> Iterator[list[str]]:
    """Runs of texts with about equally many characters."""
    batch, size = [], 0
    for text in texts:
        batch.append(text)
        size += len(text) + 1
        if size >= _BATCH:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _receive(worker: "Connection") -> Any:
    try:
        error, result = worker.recv()
    except (EOFError, ConnectionError):
        raise Error("a worker process was stopped, perhaps for lack of memory") from None
    if error:
        raise error
    return result


def _work(function: Callable[[list[str]], object], parent: "Connection", inherited: list["Connection"]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent reports Ctrl-C
    gc.freeze()  # a collection would write to every inherited object, and so copy its page
    for connection in inherited:  # so that the parent's death closes the pipes
        connection.close()
    with suppress(EOFError, ConnectionError):
        while True:
            batch = parent.recv()
            try:
                result = function(batch)
            except Exception as error:
                parent.send((error, None))
            else:
                parent.send((None, result))

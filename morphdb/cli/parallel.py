"""Runs a function over lines in worker processes, in order and in bounded memory."""

import multiprocessing
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess

from morphdb import Error

_BATCH = 200_000  # characters
_BETWEEN = "utf-16-le"  # on the way to a worker: for Chinese text, hardly more than a copy


def map_lines(function: Callable[[str], str], lines: Iterable[str], jobs: int) -> Iterator[bytes]:
    """The results of a batch of lines at a time, joined by newlines, in UTF-8. No line may hold a newline.

    The parent's share of the work limits the gain, so it only passes text on, without a pool's threads and pickles.
    """
    # A forked worker starts with the models loaded. Elsewhere forking is unsafe, and `function` is pickled.
    context = multiprocessing.get_context("fork") if sys.platform == "linux" else multiprocessing.get_context("spawn")
    busy: deque[Connection] = deque()  # the worker with the earliest batch first
    workers: list[BaseProcess] = []
    sys.stdout.flush()  # or a forked worker would write what is buffered again
    try:
        for batch in _batches(lines):
            result = None
            if len(workers) < jobs:
                ours, theirs = context.Pipe()
                workers.append(context.Process(target=_work, args=(function, theirs, [ours, *busy]), daemon=True))
                workers[-1].start()
                theirs.close()
            else:
                result = _receive(ours := busy.popleft())
            ours.send_bytes(batch)
            busy.append(ours)
            if result is not None:
                yield result
        yield from map(_receive, busy)
    finally:
        for worker in workers:
            worker.terminate()
            worker.join()


def _batches(lines: Iterable[str]) -> Iterator[bytes]:
    batch, size = [], 0
    for line in lines:
        batch.append(line)
        size += len(line) + 1
        if size >= _BATCH:
            yield "\n".join(batch).encode(_BETWEEN)
            batch, size = [], 0
    if batch:
        yield "\n".join(batch).encode(_BETWEEN)


def _receive(worker: Connection) -> bytes:
    try:
        if error := worker.recv():
            raise error
        return worker.recv_bytes()
    except (EOFError, ConnectionError):
        raise Error("a worker process was stopped, perhaps for lack of memory") from None


def _work(function: Callable[[str], str], parent: Connection, inherited: list[Connection]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent reports Ctrl-C
    for connection in inherited:  # so that the parent's death closes the pipes
        connection.close()
    with suppress(EOFError, ConnectionError):
        while True:
            lines = parent.recv_bytes().decode(_BETWEEN).split("\n")
            try:
                result = "\n".join(map(function, lines)).encode()
            except Exception as error:
                parent.send(error)
            else:
                parent.send(None)
                parent.send_bytes(result)

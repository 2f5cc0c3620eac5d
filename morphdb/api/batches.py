"""Cutting many texts at once, on all cores."""

import time
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from typing import Any, TypeVar

from morphdb.api.arguments import strings
from morphdb.api.segmenting import Segmenting, Settings
from morphdb.errors import InputError
from morphdb.results.choices import Format

T = TypeVar("T")

_WORTH_WORKERS = 0.5  # seconds; a shorter job would lose more by starting them than it gains


class Batches(Segmenting):
    def cut_many(
        self,
        texts: Iterable[str],
        profile: str | None = None,
        *,
        settings: Settings | None = None,
        lemma: bool = False,
        jobs: int | None = None,
    ) -> Iterator[list[str]]:
        """`cut` for each text, in order, on `jobs` cores: by default on all.

        Texts are read as results are taken, so they need not fit in memory. Under `default` and `pku` threads do the
        work. Other profiles, and lemmas, need processes; without `jobs`, those start after half a second of work.
        Except on Linux, call it under `if __name__ == "__main__":` then, as with `multiprocessing`.
        """
        if not (lemma or self._pipeline("", profile, settings).needs_trees):
            return self._in_threads(texts, profile, settings, jobs, False)
        cut = partial(self.cut, profile=profile, settings=settings, lemma=lemma)
        return self._in_processes(cut, texts, jobs, "\n".join, _split)

    def render_many(
        self,
        texts: Iterable[str],
        format: Format = "words",
        profile: str | None = None,
        *,
        settings: Settings | None = None,
        lemma: bool = False,
        skip_stop_words: bool = False,
        jobs: int | None = None,
    ) -> Iterator[str]:
        """`render` for each text, as `cut_many` does `cut`. Formats other than `words` need processes."""
        if format == "words" and not (lemma or skip_stop_words or self._pipeline("", profile, settings).needs_trees):
            return self._in_threads(texts, profile, settings, jobs, True)
        options: dict[str, Any] = dict(settings=settings, lemma=lemma, skip_stop_words=skip_stop_words)
        render = partial(self.render, format=format, profile=profile, **options)
        return self._in_processes(render, texts, jobs, str, str)

    def _in_threads(
        self, texts: Iterable[str], profile: str | None, settings: Settings | None, jobs: int | None, spaced: bool
    ) -> Iterator[Any]:
        from morphdb import parallel

        def task_of(batch: list[str]) -> Callable[[], Iterable[Any]]:
            return partial(self._pipeline("", profile, settings).words_of_each, batch, spaced)

        checked, workers = strings("text", texts), _workers(jobs)
        if workers == 1:
            return map(partial(self.render if spaced else self.cut, profile=profile, settings=settings), checked)
        return chain.from_iterable(parallel.in_threads(task_of, checked, workers))

    def _in_processes(
        self,
        function: Callable[[str], T],
        texts: Iterable[str],
        jobs: int | None,
        pack: Callable[[T], str],
        unpack: Callable[[str], T],
    ) -> Iterator[T]:
        """A result travels as one string, which is several times faster than a list of them."""
        from morphdb import parallel

        function("")  # reports a wrong argument now, and loads the models for the workers to inherit
        checked, workers = strings("text", texts), _workers(jobs)
        if workers == 1 or self._store.connection.in_transaction:  # no other process sees an open edit
            return map(function, checked)

        def results() -> Iterator[T]:
            until = time.perf_counter() + _WORTH_WORKERS
            for text in () if jobs else checked:
                yield function(text)
                if time.perf_counter() > until:
                    break
            for batch in parallel.in_processes(partial(_packed, function, pack), checked, workers):
                yield from map(unpack, batch)

        return results()


def _workers(jobs: int | None) -> int:
    from morphdb import parallel

    if jobs is not None and jobs < 1:
        raise InputError("`jobs` must be at least 1", "jobs")
    return jobs or parallel.cores()


def _packed(function: Callable[[str], T], pack: Callable[[T], str], texts: list[str]) -> list[str]:
    return [pack(function(text)) for text in texts]


def _split(words: str) -> list[str]:
    """No word holds a line break."""
    return words.split("\n") if words else []

"""A log-linear classifier over named features, with a byte for each weight."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterable, Sequence
from typing import Any

import cython

from morphdb.tagging.kernels import table

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import char_at, mix, prefetch

STEPS = 24  # stored units in a weight of 1
ZERO = 128  # the byte of a weight of 0; the same for every label, so it cancels out
MOST_LABELS = 256
_FARTHEST = cython.declare(cython.int, 480)  # a label that far below the top score has no odds
# The odds by that distance, and their square roots.
_ODDS = cython.declare(cython.double[481], [*(math.exp(-gap / STEPS) for gap in range(_FARTHEST)), 0.0])
_ROOTS = cython.declare(cython.double[481], [math.pow(_ODDS[gap], 0.5) for gap in range(_FARTHEST + 1)])


class Classifier:
    def __init__(self, features: str, labels: Sequence[str], weights: bytes) -> None:
        """`features` has a line for each, and `weights` a row for each, with a column for each label."""
        count: cython.Py_ssize_t = features.count("\n") + 1
        if len(weights) != count * len(labels) or not 0 < len(labels) <= MOST_LABELS:
            raise ValueError("the weights have the wrong shape")
        self.features, self.weights, self.width = features, weights, len(labels)
        self.labels = list(map(sys.intern, labels))
        self.rows = table.empty(count)  # one more than the row of each feature
        row: cython.int = 1
        code: cython.ulonglong = 0
        for char in features:
            if char == "\n":
                self.rows.put(code, row)
                code, row = 0, row + 1
            else:
                code = mix(code, ord(char))
        self.rows.put(code, row)

    def evidence(self, features: Iterable[str] = ()) -> Evidence:
        at: cython.Py_ssize_t
        found: Evidence = Evidence.__new__(Evidence)
        found.model = self
        if cython.compiled:
            found.scores = cython.cast(cython.p_int, PyMem_Malloc(self.width * cython.sizeof(cython.int)))  # noqa: F821
            if not found.scores:
                raise MemoryError
            for at in range(self.width):
                found.scores[at] = 0
        else:
            found.scores, found.waiting, found.count = [0] * self.width, [0] * 8, 0
        for feature in features:
            found.add(feature)
        return found


@cython.no_gc
@cython.cclass
class Evidence:
    """The score of each label, summed over some features. It adds up, so decisions can share a part of it.

    One that is made without a classifier gathers the features' names instead, to train one on.
    """

    if not cython.compiled:  # else the .pxd file has declared these
        model: Any
        names: list
        scores: list
        waiting: list  # the hashes of the first `count` features that are not in the scores yet
        count: int

    def __init__(self) -> None:
        self.model, self.names = None, []

    def __dealloc__(self) -> None:
        PyMem_Free(self.scores)  # noqa: F821

    def add(
        self, name: str, a: str | None = None, b: str | None = None, c: str | None = None, d: str | None = None
    ) -> cython.int:
        """A feature is these texts with spaces between them. Joining them would take longer than all the rest."""
        if self.model is None:
            self.names.append(" ".join([text for text in (name, a, b, c, d) if text is not None]))
            return 0
        code: cython.ulonglong = _after(_after(_after(_after(_hashed(0, name), a), b), c), d)
        self.model.rows.expect(code)
        self.waiting[self.count] = code
        self.count += 1
        if self.count == 8:
            self.look_up()
        return 0

    def look_up(self) -> cython.void:
        """Adds the weights of the features that wait. Taken together, they wait for the memory only once."""
        width: cython.Py_ssize_t = self.model.width
        weights: cython.p_const_uchar = self.model.weights
        scores: cython.p_int = self.scores
        starts: cython.Py_ssize_t[8]
        if not cython.compiled:
            starts = [0] * 8
        each: cython.int
        at: cython.Py_ssize_t
        for each in range(self.count):
            starts[each] = (self.model.rows.lookup(self.waiting[each]) - 1) * width
            if cython.compiled and starts[each] >= 0:
                prefetch(weights + starts[each])
        for each in range(self.count):
            if starts[each] >= 0:
                for at in range(width):
                    scores[at] += weights[starts[each] + at]
        self.count = 0

    def join(self, other: Evidence) -> cython.int:
        at: cython.Py_ssize_t
        if other.model is not self.model:
            raise ValueError("the evidence is for another classifier")
        other.look_up()
        for at in range(self.model.width):
            self.scores[at] += other.scores[at]
        return 0

    def odds(self, into: cython.p_double, roots: cython.bint = False) -> cython.double:
        """Writes the odds of each label against the likeliest, or their square roots. Returns their sum."""
        self.look_up()
        top: cython.int = 0
        at: cython.Py_ssize_t
        total: cython.double = 0.0
        for at in range(self.model.width):
            top = max(top, self.scores[at])
        for at in range(self.model.width):
            gap: cython.int = min(top - self.scores[at], _FARTHEST)
            into[at] = _ROOTS[gap] if roots else _ODDS[gap]
            total += into[at]
        return total

    def probabilities(self, least: cython.double = 0.0) -> list:
        """Share and name of the labels whose odds against the likeliest are above `least`, the likeliest first."""
        odds: cython.double[256]
        if not cython.compiled:
            odds = [0.0] * MOST_LABELS
        total: cython.double = self.odds(odds)
        found = []
        at: cython.Py_ssize_t
        for at in range(self.model.width):
            if odds[at] > least:
                found.append((odds[at] / total, self.model.labels[at]))
        found.sort(reverse=True)
        return found

    def by_label(self) -> dict:
        self.look_up()
        return {self.model.labels[at]: self.scores[at] for at in range(self.model.width)}


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _hashed(code: cython.ulonglong, text: str) -> cython.ulonglong:
    at: cython.Py_ssize_t
    for at in range(len(text)):
        code = mix(code, char_at(text, at))
    return code


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _after(code: cython.ulonglong, text: str | None) -> cython.ulonglong:
    return code if text is None else _hashed(mix(code, 32), text)

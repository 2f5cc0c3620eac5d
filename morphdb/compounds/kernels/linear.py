"""A log-linear classifier over named features, with a byte for each weight."""

from __future__ import annotations

import math
from collections.abc import Sequence

import cython

from morphdb.tagging.kernels import table

if not cython.compiled:  # else the .pxd file has brought this in
    from morphdb.tagging.kernels.table import Table

STEPS = 24  # stored units in a weight of 1
ZERO = 128  # the byte of a weight of 0; the same for every label, so it cancels out
MOST_LABELS = 256
_ODDS = cython.declare(list, [math.exp(-gap / STEPS) for gap in range(20 * STEPS)])  # by distance from the top score


@cython.cfunc
def _code(feature: str) -> cython.ulonglong:
    """The hash of a feature. Python's own will do, since it is never stored."""
    code: cython.Py_ssize_t = hash(feature)
    return code if cython.compiled else code % (1 << 64)


@cython.final
@cython.cclass
class _Scores:
    values: cython.int[256]
    top: cython.int


@cython.final
@cython.cclass
class Classifier:
    """Evidence is a tuple of rows. It adds up, so what several decisions share needs looking up only once."""

    features = cython.declare(str, visibility="readonly")  # a line for each
    labels = cython.declare(list, visibility="readonly")
    weights = cython.declare(bytes, visibility="readonly")
    rows: Table  # one more than the row of each feature
    width: cython.Py_ssize_t

    def __init__(self, features: str, labels: Sequence[str], weights: bytes) -> None:
        """`weights` has a row for each feature, with a column for each label."""
        names: list = features.split("\n")
        if len(weights) != len(names) * len(labels) or not 0 < len(labels) <= MOST_LABELS:
            raise ValueError("the weights have the wrong shape")
        self.features, self.labels, self.width, self.weights = features, list(labels), len(labels), weights
        self.rows = table.empty(len(names))
        for row in range(len(names)):
            self.rows.put(_code(names[row]), row + 1)

    def evidence(self, features: list) -> tuple:
        for feature in features:
            self.rows.expect(_code(feature))
        found = []
        row: cython.int
        for feature in features:
            row = self.rows.lookup(_code(feature))
            if row:
                found.append(row - 1)
        return tuple(found)

    @cython.cfunc
    def summed(self, evidence: tuple) -> _Scores:
        found: _Scores = _Scores.__new__(_Scores)
        if not cython.compiled:
            found.values, found.top = [0] * self.width, 0
        weights: cython.p_const_uchar = self.weights
        width: cython.Py_ssize_t = self.width
        row: cython.Py_ssize_t
        at: cython.Py_ssize_t
        for row in evidence:
            if not 0 <= row < len(self.weights) // width:
                raise IndexError("the evidence is for another classifier")
            for at in range(width):
                found.values[at] += weights[row * width + at]
        for at in range(width):
            found.top = max(found.top, found.values[at])
        return found

    def scores(self, evidence: tuple) -> list:
        found: _Scores = self.summed(evidence)
        return [found.values[at] for at in range(self.width)]

    @cython.ccall
    def odds(self, evidence: tuple) -> list:
        """The odds of each label against the likeliest."""
        found: _Scores = self.summed(evidence)
        odds = []
        gap: cython.Py_ssize_t
        for at in range(self.width):
            gap = found.top - found.values[at]
            odds.append(_ODDS[gap] if gap < len(_ODDS) else 0.0)
        return odds

    def probabilities(self, evidence: tuple, least: cython.double = 0.0) -> list:
        """Share and name of the labels whose odds against the likeliest are above `least`, the likeliest first."""
        odds: list = self.odds(evidence)
        total: cython.double = 0.0
        each: cython.double
        for each in odds:
            total += each
        found = []
        for at, each in enumerate(odds):
            if each > least:
                found.append((each / total, self.labels[at]))
        found.sort(reverse=True)
        return found

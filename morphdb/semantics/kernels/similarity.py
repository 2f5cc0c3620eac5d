# cython: boundscheck=True, wraparound=True
"""The morphological rule of a sense, and how similar a new modifier is to those of its examples."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import cython

from morphdb.semantics.hierarchy import Hierarchy, lineage

if not cython.compiled:  # else the .pxd file has brought this in
    new_record = tuple.__new__

SIM1_WEIGHT = cython.declare(cython.double, 0.3)
SIM2_WEIGHT = cython.declare(cython.double, 0.7)
_EXAMPLES_KEPT = 3


class Example(NamedTuple):
    word: str
    classes: Sequence[str]  # of its modifier
    frequency: int = 1


class Similarity(NamedTuple):
    value: float  # SIM, the blend of the next two
    sim1: float
    sim2: float
    modifier_class: str
    ancestor: str  # the lowest class that the modifier shares with an example; empty if none


NO_SIMILARITY = Similarity(0.0, 0.0, 0.0, "", "")


class Lines(NamedTuple):
    """The lines `Sem_i + head, Freq_i` of one sense, in a form that is quick to load."""

    words: list[str]
    classes: str  # a space before each, and a comma after those of each word
    frequencies: list[int]  # none if all are 1


def lines_of(examples: Sequence[Example]) -> Lines:
    return Lines(
        [each.word for each in examples],
        "".join(["".join([" " + code for code in each.classes]) + "," for each in examples]),
        [each.frequency for each in examples] if any(each.frequency != 1 for each in examples) else [],
    )


@cython.final
@cython.no_gc
@cython.cclass
class Step:
    """A class, on the way down from the top of the hierarchy."""

    code: str
    above: Step
    depth: cython.int  # 1 for a major class
    load: cython.double
    gain: cython.double  # what it adds to the load of the class above
    numbers: cython.longlong[8]  # those of the classes on the way to it, by their depth; then zeros


@cython.final
@cython.cclass
class Steps:
    """A hierarchy's classes, each made when it is first met."""

    hierarchy: object
    total_entropy: cython.double
    made: dict

    def __init__(self, hierarchy: Hierarchy) -> None:
        self.hierarchy, self.total_entropy, self.made = hierarchy, hierarchy.total_entropy, {}

    @cython.cfunc
    def to(self, code: str) -> Step:
        step: Step = self.made.get(code)
        if step is not None:
            return step
        way: list = lineage(code)
        if way[-1] != code:
            return self.to(way[-1])
        step = Step.__new__(Step)
        step.code, step.depth, step.load = code, len(way), self.hierarchy.information_load(code)
        step.above = self.to(way[-2]) if len(way) > 1 else None
        step.gain = step.load - (0.0 if step.above is None else step.above.load)
        if not cython.compiled:
            step.numbers = [0] * 8
        at: cython.int
        for at in range(step.depth if step.above is not None else 0):
            step.numbers[at] = step.above.numbers[at]
        step.numbers[step.depth] = id(step)
        return self.made.setdefault(code, step)  # another thread may have made it meanwhile


@cython.final
@cython.no_gc
@cython.cclass
class MorphologicalRule:
    """The examples of one sense.

    The load of a common ancestor is the sum of what each class down to it adds to its parent's. So the sum over all
    examples takes one count a level: of the examples below that class.
    """

    words = cython.declare(tuple, visibility="readonly")
    steps: Steps
    classes: str
    lines: tuple  # the class of each line, in the order of their codes
    frequencies: list  # of those lines; None if all are 1
    max_value: cython.double  # the largest sum that any class has in SIM1

    def __init__(self, steps: Steps, lines: Lines) -> None:
        self.steps, self.frequencies = steps, None
        words, self.classes, frequencies = lines
        self.words = new_record(tuple, list(words))
        if frequencies:
            each = zip(self.classes.split(","), frequencies, strict=False)
            pairs = sorted([(code, int(frequency)) for classes, frequency in each for code in classes.split()])
            codes, self.frequencies = [code for code, _ in pairs], [frequency for _, frequency in pairs]
        else:
            codes = sorted(self.classes.replace(",", "").split())
        self.lines = new_record(tuple, [steps.to(code) for code in codes])
        self.max_value = self.largest(0, len(self.lines), 1, 0.0)

    @cython.cfunc
    def frequency(self, line: cython.Py_ssize_t) -> cython.double:
        if self.frequencies is None:
            return 1.0
        return self.frequencies[line]

    @cython.cfunc
    def largest(
        self, start: cython.Py_ssize_t, end: cython.Py_ssize_t, depth: cython.int, total: cython.double
    ) -> cython.double:
        """The largest sum of SIM1 among these lines, which share the classes above this depth and their `total`."""
        best: cython.double = total
        while start < end:
            step: Step = self.lines[start]
            stop: cython.Py_ssize_t = start + 1
            if step.depth >= depth:
                below: cython.double = self.frequency(start)
                while stop < end:
                    other: Step = self.lines[stop]
                    if other.numbers[depth] != step.numbers[depth]:
                        break
                    below, stop = below + self.frequency(stop), stop + 1
                best = max(best, self.largest(start, stop, depth + 1, total + _up_to(step, depth).gain * below))
            start = stop
        return best

    def sim1(self, code: str) -> float:
        """Over-all similarity: the sum of load(common ancestor) x frequency, over its largest value for any class."""
        return self.similarity([code]).sim1

    def sim2(self, code: str) -> float:
        """Maximal similarity: the largest load of a common ancestor, over the largest that there can be."""
        return self.similarity([code]).sim2

    def similarity(self, classes: Iterable[str]) -> Similarity:
        """SIM for that class of an ambiguous modifier which suits this sense best."""
        best = NO_SIMILARITY
        highest: cython.double = 0.0
        below: cython.double[8]  # by depth, the frequency of the lines that share that ancestor
        if not cython.compiled:
            below = [0.0] * 8
        depth: cython.int
        line: cython.Py_ssize_t
        for code in classes if self.lines else ():
            step: Step = self.steps.to(code)
            deepest: cython.int = 0
            for depth in range(8):
                below[depth] = 0.0
            for line in range(len(self.lines)):
                other: Step = self.lines[line]
                depth = 0
                while depth < step.depth and other.numbers[depth + 1] == step.numbers[depth + 1]:
                    depth += 1
                    below[depth] += self.frequency(line)
                deepest = max(deepest, depth)
            if deepest:
                total: cython.double = 0.0
                for depth in range(1, deepest + 1):
                    total += _up_to(step, depth).gain * below[depth]
                ancestor: Step = _up_to(step, deepest)
                sim1: cython.double = total / (self.max_value or 1)
                sim2: cython.double = ancestor.load / (self.steps.total_entropy or 1)
                value: cython.double = SIM1_WEIGHT * sim1 + SIM2_WEIGHT * sim2
                if value > highest:
                    best, highest = new_record(Similarity, (value, sim1, sim2, code, ancestor.code)), value
        return best

    def nearest(self, ancestor: str) -> tuple:
        """A few examples whose modifiers lie below a common ancestor."""
        found: list = []
        mark: str = " " + ancestor
        place: cython.Py_ssize_t = 0
        start: cython.Py_ssize_t = 0
        for _ in range(2 * _EXAMPLES_KEPT if ancestor else 0):
            end: cython.Py_ssize_t = self.classes.find(mark, start)
            if end < 0 or len(found) == _EXAMPLES_KEPT:
                break
            place, start = place + self.classes.count(",", start, end), end + 1
            if self.words[place] not in found:
                found.append(self.words[place])
        return tuple(found)


@cython.cfunc
def _up_to(step: Step, depth: cython.int) -> Step:
    while step.depth > depth:
        step = step.above
    return step

"""The morphological rule of a sense, and how similar a new modifier is to those of its examples."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import repeat
from typing import NamedTuple

from morphdb.semantics.hierarchy import Hierarchy, parent

SIM1_WEIGHT, SIM2_WEIGHT = 0.3, 0.7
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


class MorphologicalRule:
    """The examples of one sense.

    The load of a common ancestor is the sum of what each class down to it adds to its parent's. So the sum over all
    examples takes one count a level: of the examples below that class.
    """

    __slots__ = ("_below", "_classes", "_hierarchy", "_max_value", "words")

    def __init__(self, hierarchy: Hierarchy, lines: Lines) -> None:
        self._hierarchy = hierarchy
        self.words, self._classes, frequencies = lines
        self._below: dict[str, int] = defaultdict(int)  # the frequency of the examples in each class
        for classes, frequency in zip(self._classes.split(","), frequencies or repeat(1), strict=False):
            for code in classes.split():
                for ancestor, _ in hierarchy.steps(code):
                    self._below[ancestor] += frequency
        sums = {"": 0.0}
        for code, frequency in self._below.items():  # a parent comes before its children
            sums[code] = sums[parent(code) or ""] + hierarchy.steps(code)[-1][1] * frequency
        self._max_value = max(sums.values())  # the largest sum that any class has in SIM1

    def sim1(self, code: str) -> float:
        """Over-all similarity: the sum of load(common ancestor) x frequency, over its largest value for any class."""
        return self.similarity([code]).sim1

    def sim2(self, code: str) -> float:
        """Maximal similarity: the largest load of a common ancestor, over the largest that there can be."""
        return self.similarity([code]).sim2

    def similarity(self, classes: Iterable[str]) -> Similarity:
        """SIM for that class of an ambiguous modifier which suits this sense best."""
        best, hierarchy = NO_SIMILARITY, self._hierarchy
        for code in classes if self.words else ():
            total, ancestor = 0.0, ""
            for step, gain in hierarchy.steps(code):
                if step not in self._below:
                    break
                total, ancestor = total + gain * self._below[step], step
            if ancestor:
                sim1 = total / (self._max_value or 1)
                sim2 = hierarchy.loads[ancestor] / (hierarchy.total_entropy or 1)
                if (value := SIM1_WEIGHT * sim1 + SIM2_WEIGHT * sim2) > best.value:
                    best = Similarity(value, sim1, sim2, code, ancestor)
        return best

    def nearest(self, ancestor: str) -> tuple[str, ...]:
        """A few examples whose modifiers lie below a common ancestor."""
        found, place = {}, 0
        for skipped in self._classes.split(" " + ancestor, 2 * _EXAMPLES_KEPT)[:-1] if ancestor else ():
            place += skipped.count(",")
            found[self.words[place]] = True
        return tuple(found)[:_EXAMPLES_KEPT]

"""Weighs the neighbours of each pair of characters that the corpus has both as one word and as two: 把手, 把 手.

The perceptron sees too few of a pair's rarer use to learn when it applies. But the corpus shows well what comes
before 把 and after 手 wherever they stand alone, and what stands around 把手. A neighbour is the nearest character,
with the usual tag of the longest known word there. Its weight is the log of how much likelier it is beside two words.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import log
from typing import Any

import numpy as np
from numpy.typing import NDArray

from morphdb.tagging.kernels import constants as c
from morphdb.tagging.kernels import table
from morphdb.tagging.kernels.inline import mix
from morphdb.tagging.kernels.table import hash_text
from morphdb.tagging.train.material import Material, code_points
from morphdb.text.classes import is_han

_LEAST_TAGGED = 3  # uses of a word, for its usual tag to count
_LEAST_USES, _LEAST_ALONE = 2, 20  # uses of a pair in each way, and of each of its characters as one
_LEAST_BESIDE = 5  # uses of a character with one neighbour, for that to get a weight in all its pairs
_PRIOR_USES = 10  # how many uses the broader estimate counts for
_APART_WEIGHT = 3  # of a pair's own uses as two words, against those of its characters elsewhere
_USES_SHARE = 0.5  # of the log odds of the two uses that is counted, since the perceptron counts them too
_DOUBT = 1.0  # log odds that the neighbours must overcome
_STEPS = 0.8 * c.MARGIN / c.NEIGHBOUR_STEP  # what one unit of log odds is worth
_LEAST_CHANGE = 1.5  # in log odds, for a character to be worth a weight apart from its tag's
_HOPELESS = -5  # log odds that the other side will not make up for
_POINT_BITS = 21

Numbers = NDArray[Any]


class _Neighbours:
    """How often each tag, and each character with it, stands on one side of something."""

    def __init__(self) -> None:
        self.tags, self.total = Counter[int](), 0
        self.characters: dict[int, Counter[int]] = defaultdict(Counter)

    def add(self, tag: int, point: int, count: int) -> None:
        self.total += count
        self.tags[tag] += count
        self.characters[tag][point] += count

    def of_tag(self, tag: int, prior: float) -> float:
        return (self.tags[tag] + _PRIOR_USES * prior) / (self.total + _PRIOR_USES)

    def of_character(self, tag: int, point: int, prior: float) -> float:
        return (self.characters[tag][point] + _PRIOR_USES * prior) / (self.tags[tag] + _PRIOR_USES)


def train(material: Material) -> tuple[list[str], table.Table]:
    """The two-way pairs, and the table of their neighbours' weights and of words' usual tags."""
    tags = _usual_tags(material)
    words = [word for sentence in material.sentences for word in (*sentence.words, "\0")]
    uses = Counter(words)
    apart = Counter(a + b for a, b in pairwise(words) if len(a) == len(b) == 1)
    pairs = sorted(
        pair
        for pair in apart
        if min(uses[pair], apart[pair]) >= _LEAST_USES
        and all(is_han(char) and uses[char] >= _LEAST_ALONE for char in pair)
    )
    if not pairs:
        return [], table.empty(0)
    values = {mix(hash_text(word), c.USUAL_TAG_KEY): tag for word, tag in tags.items()}
    for side in (c.BEFORE_PAIR_KEY, c.AFTER_PAIR_KEY):
        contexts = _Contexts(words, tags, pairs, side == c.AFTER_PAIR_KEY)
        for pair in pairs:
            start = (_USES_SHARE * log(apart[pair] / uses[pair]) - _DOUBT) / 2
            code = mix(hash_text(pair), side)
            for tag, point, odds in contexts.odds(pair):
                if point is None and start + odds < _HOPELESS:
                    continue
                key = mix(code, tag) if point is None else mix(mix(code, tag), point)
                values[key] = min(max(round((start + odds) * _STEPS) + c.EVEN_ODDS, 1), 2 * c.EVEN_ODDS - 1)
    neighbours = table.empty(len(values))
    for key, value in values.items():
        neighbours.put(key, value)
    return pairs, neighbours


def _usual_tags(material: Material) -> dict[str, int]:
    """Numbered from 1. The edge of the text has a tag of its own."""
    counts = sum(material.tag_counts, Counter[tuple[str, str]]())
    numbers = {tag: number for number, tag in enumerate(material.tags, 1)}
    usual = {
        word: numbers.get(tag, 0)
        for (word, tag), count in sorted(counts.items(), key=lambda item: item[::-1])
        if count >= _LEAST_TAGGED and len(word) <= c.LONGEST_NEIGHBOUR
    }
    return {word: tag for word, tag in usual.items() if tag} | {"\0": len(numbers) + 1}


class _Contexts:
    """The neighbours on one side: of all short words, of those of each tag, and of the pairs and their characters."""

    def __init__(self, words: list[str], tags: dict[str, int], pairs: list[str], after: bool) -> None:
        self._tags, self._after = tags, after
        self._all = _Neighbours()
        self._of_tag: dict[int, _Neighbours] = defaultdict(_Neighbours)
        self._of_word: dict[str, _Neighbours] = defaultdict(_Neighbours)
        self._of_apart: dict[str, _Neighbours] = defaultdict(_Neighbours)

        edge = "\0" * c.LONGEST_NEIGHBOUR
        points = code_points(edge + "".join(words) + edge)
        lengths = np.fromiter(map(len, words), np.int64)
        starts = np.cumsum(lengths) - lengths + len(edge)
        near = _longest_tags(points, tags, after) << _POINT_BITS | points

        def counted(starts: Numbers, size: int) -> Iterator[tuple[str, int, int, int]]:
            texts, owners = np.unique(_keys(points, size)[starts], return_inverse=True)
            names = ["".join(map(chr, divmod(key, 1 << _POINT_BITS)[-size:])) for key in texts.tolist()]
            beside = near[starts + size if after else starts - 1]
            keys, counts = np.unique(owners << 32 | beside, return_counts=True)
            for key, count in zip(keys.tolist(), counts.tolist(), strict=True):
                yield names[key >> 32], *divmod(key % (1 << 32), 1 << _POINT_BITS), count

        is_pair = np.isin(_keys(points, 2)[starts], [_key(pair) for pair in pairs])
        alone = (lengths == 1) & (points[starts] > 0)
        for word, tag, point, count in (*counted(starts[alone], 1), *counted(starts[is_pair & (lengths == 2)], 2)):
            for neighbours in (self._all, self._of_tag[tags.get(word, 0)], self._of_word[word]):
                neighbours.add(tag, point, count)
        for pair, tag, point, count in counted(starts[is_pair & alone & np.roll(alone, -1)], 2):
            self._of_apart[pair].add(tag, point, count * _APART_WEIGHT)

    def odds(self, pair: str) -> Iterator[tuple[int, int | None, float]]:
        """The log odds of two words beside each tag, and beside the characters that say more than their tag."""
        char = pair[self._after]
        whole, apart, alone = self._of_word[pair], self._of_apart[pair], self._of_word[char]
        like_pair, like_char = (self._of_tag[self._tags.get(word, 0)] for word in (pair, char))
        for tag, total in self._all.tags.items():
            share = total / self._all.total
            as_two = apart.of_tag(tag, alone.of_tag(tag, like_char.of_tag(tag, share)))
            by_tag = log(as_two / whole.of_tag(tag, like_pair.of_tag(tag, share)))
            seen = apart.characters[tag].keys() | whole.characters[tag].keys()
            common = {point for point, count in alone.characters[tag].items() if count >= _LEAST_BESIDE}
            yield tag, None, by_tag
            for point in sorted(seen | common):
                share = self._all.characters[tag][point] / total
                as_two = apart.of_character(tag, point, alone.of_character(tag, point, share))
                by_character = log(as_two / whole.of_character(tag, point, share))
                if by_character >= _LEAST_CHANGE or (point in seen and -by_character >= _LEAST_CHANGE):
                    yield tag, point, by_tag + by_character


def _longest_tags(points: Numbers, tags: dict[str, int], beginning: bool) -> Numbers:
    """At each place, the tag of the longest word that begins there, or that ends there."""
    found = np.zeros(len(points), np.int64)
    for size in range(1, c.LONGEST_NEIGHBOUR + 1):
        known = sorted((_key(word), tag) for word, tag in tags.items() if len(word) == size)
        listed, numbers = np.array([(-1, 0), *known]).T
        keys = np.roll(_keys(points, size), 0 if beginning else size - 1)
        places = listed.searchsorted(keys, "right") - 1
        found = np.where(listed[places] == keys, numbers[places], found)
    return found


def _keys(points: Numbers, size: int) -> Numbers:
    """At each place, the characters that begin there as one number."""
    keys = points
    for offset in range(1, size):
        keys = keys << _POINT_BITS | np.roll(points, -offset)
    return keys


def _key(word: str) -> int:
    return sum(ord(char) << _POINT_BITS * place for place, char in enumerate(reversed(word)))

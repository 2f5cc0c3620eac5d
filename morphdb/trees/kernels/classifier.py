"""Two linear models over hashed features: where a word is cut in two, and whether it is written for its sound."""

from __future__ import annotations

import cython

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import hash_span, mix
    from morphdb.trees.kernels import constants as c
    from morphdb.trees.kernels.word_facts import Lexicon

    Values = cython.ulonglong[c.MOST_FEATURES]


def places(key: str) -> list:
    """Where a word can be cut: beside a Chinese character, and neither at a space nor before a sign."""
    found = []
    at: cython.Py_ssize_t
    left: cython.Py_UCS4
    right: cython.Py_UCS4
    for at in range(1, len(key)):
        left, right = key[at - 1], key[at]
        if left != " " and right.isalnum() and max(ord(left), ord(right)) >= c.FIRST_IDEOGRAPH:
            found.append(at)
    return found


@cython.final
@cython.cclass
class Features:
    """A feature is the hash of its model, its place in this list, and up to three values."""

    values: Values
    model: cython.int
    count: cython.int

    @cython.cfunc
    @cython.exceptval(check=False)
    def add(self, first: cython.ulonglong, second: cython.ulonglong, third: cython.ulonglong) -> cython.void:
        template: cython.ulonglong = mix(0, self.model * c.MOST_FEATURES + self.count)
        self.values[self.count] = mix(mix(mix(template, first), second), third) >> (64 - c.WEIGHT_BITS)
        self.count += 1


@cython.cfunc
def _new_features(model: cython.int) -> Features:
    found: Features = Features.__new__(Features)
    if not cython.compiled:
        found.values = [0] * c.MOST_FEATURES
    found.model, found.count = model, 0
    return found


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _frequency(facts: cython.int) -> cython.int:
    return facts >> c.FREQUENCY_SHIFT & c.FREQUENCY_MASK


@cython.final
@cython.cclass
class Classifier:
    words: Lexicon
    weights: cython.const[cython.schar][::1]

    def __init__(self, words: Lexicon, weights: memoryview) -> None:
        if len(weights) != 1 << c.WEIGHT_BITS:
            raise ValueError("the weights have the wrong shape")
        self.words, self.weights = words, weights

    def cut_score(self, key: str, at: cython.Py_ssize_t) -> int:
        return self.score(self.of_cut(key, at))

    def loan_score(self, key: str) -> int:
        return self.score(self.of_loan(key, self.words.facts(key)))

    def cut_features(self, key: str, at: cython.Py_ssize_t) -> list:
        found: Features = self.of_cut(key, at)
        return [found.values[number] for number in range(found.count)]

    def loan_features(self, key: str, listed: cython.bint) -> list:
        """Unless `listed`, those that the word would have without its entry."""
        found: Features = self.of_loan(key, self.words.facts(key) if listed else 0)
        return [found.values[number] for number in range(found.count)]

    @cython.cfunc
    @cython.exceptval(check=False)
    def score(self, found: Features) -> cython.int:
        total: cython.int = 0
        number: cython.int
        for number in range(found.count):
            total += self.weights[found.values[number]]
        return total

    @cython.cfunc
    def of_cut(self, key: str, at: cython.Py_ssize_t) -> Features:
        size: cython.Py_ssize_t = len(key)
        if not 0 < at < size:
            raise IndexError("a cut lies outside its word")
        found: Features = _new_features(c.CUT_MODEL)
        left: cython.int = self.words.span(key, 0, at)
        right: cython.int = self.words.span(key, at, size)
        crossed: cython.int = self.words.span(key, at - 1, at + 1)  # the word that the cut would go through
        shape: cython.int = min(at, 4) * 5 + min(size - at, 4)
        standings: cython.int = (left & c.STANDING_MASK) * 4 + (right & c.STANDING_MASK)
        first: cython.ulonglong = self.tag(key, left, at - 1)
        last: cython.ulonglong = self.tag(key, right, size - 1)
        found.add(shape, 0, 0)
        found.add(shape, standings, 0)
        found.add(shape, first, last)
        found.add(shape, standings, crossed & c.STANDING_MASK)
        found.add(shape, _frequency(crossed) // 2, 0)
        found.add(min(at, 2) * 3 + min(size - at, 2), self.words.tag_code(crossed), 0)
        found.add(min(at, 3) * 4 + min(size - at, 3), self.longer_crossed(key, at), 0)
        found.add(shape, 16 + _frequency(left if at > 1 else right) - _frequency(crossed) if size == 3 else 0, 0)
        self.add_side(found, key, 0, at, c.PREFIX, shape, last, right & c.STANDING_MASK)
        self.add_side(found, key, at, size, c.SUFFIX, shape, first, left & c.STANDING_MASK)
        return found

    @cython.cfunc
    def add_side(
        self,
        found: Features,
        key: str,
        start: cython.Py_ssize_t,
        end: cython.Py_ssize_t,
        position: cython.int,
        shape: cython.int,
        other_tag: cython.ulonglong,
        other_standing: cython.int,
    ) -> cython.void:
        facts: cython.int = self.words.span(key, start, end)
        size: cython.int = min(end - start, 3)
        code: cython.ulonglong = hash_span(key, start, end)
        productivity: cython.int = self.words.productivity(code, position)
        name: cython.ulonglong = code if size == 1 or productivity else 0  # a stem is too rare to learn by name
        edges: cython.int = 0
        if size > 2:
            edges = 1 + self.firm(key, start, start + 2) + 2 * self.firm(key, end - 2, end)
            edges += 4 * self.firm(key, start, end - 1) + 8 * self.firm(key, start + 1, end)
        found.add(name, 0, 0)
        found.add(name, other_tag, 0)
        found.add(size, self.tag(key, facts, end - 1), 0)
        found.add(size, productivity, 0)
        found.add(shape, productivity, other_standing)
        found.add(ord(key[start if position == c.SUFFIX else end - 1]) if size > 1 else 0, 0, 0)
        found.add(size, _frequency(facts), 0)
        found.add(size, facts & c.STANDING_MASK, facts >> c.HINT_SHIFT & c.HINT_MASK)
        found.add(size, facts & c.STANDING_MASK, edges)

    @cython.cfunc
    def tag(self, key: str, facts: cython.int, last: cython.Py_ssize_t) -> cython.ulonglong:
        """A part's main tag; without one, a mark and that of its last character."""
        return self.words.tag_code(facts) or mix(self.words.tag_code(self.words.span(key, last, last + 1)), 0)

    @cython.cfunc
    def firm(self, key: str, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
        return self.words.span(key, start, end) & c.STANDING_MASK >= c.FIRM

    @cython.cfunc
    def longer_crossed(self, key: str, at: cython.Py_ssize_t) -> cython.int:
        """Bits for the established words of three or four characters that a cut goes through, but for the whole."""
        bits: cython.int = 0
        size: cython.Py_ssize_t
        start: cython.Py_ssize_t
        for size in range(3, min(len(key), 5)):
            for start in range(max(at - size + 1, 0), min(at, len(key) - size + 1)):
                if self.firm(key, start, start + size):
                    bits |= 1 if start == 0 else 2 if start + size == len(key) else 4
        return bits

    @cython.cfunc
    def of_loan(self, key: str, facts: cython.int) -> Features:
        size: cython.Py_ssize_t = len(key)
        if size < 2:
            raise IndexError("a loan has two characters or more")
        found: Features = _new_features(c.LOAN_MODEL)
        length: cython.int = min(size, 5)
        at: cython.Py_ssize_t
        stem: cython.int = self.words.span(key, 0, size - 1) if size > 2 else 0
        rest: cython.int = self.words.span(key, 1, size) if size > 2 else 0
        suffix: cython.int = self.words.productivity(hash_span(key, size - 1, size), c.SUFFIX)
        halves: cython.int = self.firm(key, 0, 2) + 2 * self.firm(key, size - 2, size) if size > 2 else 0
        found.add(length, 0, 0)
        found.add(ord(key[0]), 0, 0)
        found.add(ord(key[size - 1]), 0, 0)
        found.add(ord(key[size - 1]), min(size, 3), 0)
        found.add(min(size, 3), stem & c.STANDING_MASK, suffix)
        found.add(min(size, 3), rest & c.STANDING_MASK, 0)
        found.add(length, halves, 0)
        found.add(self.tag(key, 0, 0), self.tag(key, 0, size - 1), 0)
        found.add(min(size, 3), facts >> c.HINT_SHIFT & c.HINT_MASK, 0)
        found.add(stem >> c.HINT_SHIFT & c.HINT_MASK, self.words.tag_code(stem), 0)
        for at in range(min(size, 6)):
            found.values[found.count] = mix(hash_span(key, at, at + 1), 0) >> (64 - c.WEIGHT_BITS)
            found.count += 1
        return found

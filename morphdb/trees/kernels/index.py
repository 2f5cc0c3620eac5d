"""Finds the productions that a string can take part in.

A set of sequences is a machine word with a bit for each, the highest rank lowest. So is a set of patterns, in the order
in which they are declared.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import cython

from morphdb.trees.kernels import patterns

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import char_at, mix
    from morphdb.trees.kernels import constants as c
    from morphdb.trees.kernels.matcher import Matcher, matcher
    from morphdb.trees.kernels.nodes import Node
    from morphdb.trees.kernels.production import Production, Slot

_IN_NUMBERS = frozenset("0123456789.,%‰")


class Subset:
    def __init__(self, productions: Iterable[Production]) -> None:
        each: Production
        self.sequences = self.patterns = 0
        for each in productions:
            if each.pattern is None:
                self.sequences |= each.bit
            else:
                self.patterns |= each.bit


class Shape:
    """For the strings on the same lists, by length: the sequences in which one can come first, and second."""

    def __init__(self, sequences: list, kind: cython.int, lists: frozenset) -> None:
        each: Production
        slot: Slot
        size: cython.int
        self.kind = kind
        if not cython.compiled:
            self.first, self.second = [0] * (c.LONG + 1), [0] * (c.LONG + 1)
        for each in sequences:
            slot = each.slot(0)
            for size in range(slot.shortest, min(slot.longest, c.LONG) + 1 if slot.allows(lists) else 0):
                self.first[size] |= each.bit
            slot = each.slot(1)
            for size in range(slot.shortest, min(slot.longest, c.LONG) + 1 if slot.allows(lists) else 0):
                self.second[size] |= each.bit


class Tagged:
    """For the words with one tag: the sequences in which one can come first, and second, and what may take it apart."""

    def __init__(self, productions: list, tag: str) -> None:
        each: Production
        self.first = self.second = 0
        inside = []
        for each in productions:
            if each.pattern is None:
                self.first |= each.bit * each.slot(0).takes(tag)
                self.second |= each.bit * each.slot(1).takes(tag)
            # Without a tag, all but those for names.
            if (not each.inside or tag in each.inside) if tag else each.inside != {"nr"}:
                inside.append(each)
        self.inside = Subset(inside)


class Cue:
    """Finds the place of some patterns to within `CUE_REACH` characters."""

    def __init__(self, source: str, productions: list) -> None:
        self.pattern, self.patterns = patterns.compiled(source), Subset(productions).patterns
        self.is_repeat = source.startswith("({han})")


class Index:
    def __init__(self, productions: list, lists: Any) -> None:
        each: Production
        number: cython.int
        self.all, self.lists = productions, lists
        self.shapes: dict = {}  # by the kind of a string
        self.tags: dict = {}
        self.sequences = sorted([each for each in productions if each.pattern is None], key=_rank, reverse=True)
        self.patterns = [each for each in productions if each.pattern is not None]
        if max(len(self.sequences), len(self.patterns)) > c.MOST_PRODUCTIONS:
            raise OverflowError("the rules have too many forms")
        for kind in (self.sequences, self.patterns):
            for number, each in enumerate(kind):
                each.bit = cython.cast(cython.ulonglong, 1) << number
        self.up = Subset([each for each in productions if each.form.direction & c.UP])
        self.down = Subset([each for each in productions if each.form.direction & c.DOWN])
        self.sure = Subset([each for each in productions if each.form.sure]).sequences
        self.recent: list = [Shape(self.sequences, 0, frozenset())] * c.RECENT_SHAPES  # by the hash of their kind
        if not cython.compiled:
            self.spellers, self.signs, self.cue_table = ([0] * c.CHARACTER_TABLE for _ in range(3))
        cued: dict = {}
        self.having_signs = 0
        for each in self.patterns:
            if each.form.cue:
                cued.setdefault(each.form.cue, []).append(each)
            else:
                self.add_speller(each, lists)
        self.cues, self.repeats = [Cue(source, cued[source]) for source in cued], 0
        for number, source in enumerate(cued):
            if self.cue(number).is_repeat:
                self.repeats |= 1 << number
            for char in () if self.cue(number).is_repeat else lists.first_characters(source):
                self.cue_table[ord(char) % c.CHARACTER_TABLE] |= 1 << number

    def add_speller(self, production: Production, lists: Any) -> None:
        """Notes the characters that a pattern can hold, and its signs: characters of which it must hold one."""
        source: str = production.form.pattern
        for char in lists.characters(source) | _IN_NUMBERS:
            self.spellers[ord(char) % c.CHARACTER_TABLE] |= production.bit
        if needed := [lists.members[name] for name in set(patterns.lists_in(source)) if production.pattern.needs(name)]:
            self.having_signs |= production.bit
            for char in "".join(min(needed, key=len)):
                self.signs[ord(char) % c.CHARACTER_TABLE] |= production.bit

    def cue(self, number: cython.int) -> Cue:
        return self.cues[number]

    def shape(self, key: str, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> Shape:
        kind: cython.int = self.lists.kind(key, start, end)
        slot: cython.Py_ssize_t = mix(0, kind) % c.RECENT_SHAPES
        found: Shape = self.recent[slot]
        if found.kind != kind:
            if kind not in self.shapes:
                self.shapes[kind] = Shape(self.sequences, kind, self.lists.of_kind(kind))
            found = self.recent[slot] = self.shapes[kind]
        return found

    def tagged(self, tag: str) -> Tagged:
        found: Tagged = self.tags.get(tag)
        if found is None:
            found = self.tags[tag] = Tagged(self.all, tag)
        return found

    def offer(self, node: Node) -> None:
        """Marks a node as a candidate part of larger ones."""
        shape: Shape = self.shape(node.key, 0, node.size)
        tagged: Tagged = self.tagged(node.tag)
        size: cython.Py_ssize_t = min(node.size, c.LONG)
        node.opens = shape.first[size] & tagged.first & self.up.sequences
        node.follows = shape.second[size] & tagged.second & self.up.sequences
        node.spells = self.spelling(node.key, 0, node.size, self.up.patterns)

    def fitting(self, key: str, at: cython.Py_ssize_t, usable: cython.ulonglong) -> cython.ulonglong:
        """Those of the sequences that can take a word apart at this place, as far as the lists tell."""
        usable &= self.down.sequences & self.shape(key, at, len(key)).second[min(len(key) - at, c.LONG)]
        return usable & self.shape(key, 0, at).first[min(at, c.LONG)] if usable else 0

    def matching(self, key: str, usable: cython.ulonglong) -> cython.ulonglong:
        """Those of the patterns that may match a whole word."""
        bits: cython.ulonglong = self.with_signs(key, 0, self.spelling(key, 0, len(key), usable))
        at: cython.Py_ssize_t
        number: cython.int
        cues: cython.int
        for at in range(len(key) if usable else 0):
            cues = self.cues_at(key, at)
            for number in range(len(self.cues) if cues else 0):
                if cues >> number & 1 and self.cue(number).patterns & usable & ~bits:
                    found: Matcher = matcher(self.lists.trie, key)
                    bits |= self.cue(number).patterns if found.match(self.cue(number).pattern, at, len(key)) else 0
        return bits & usable & self.down.patterns

    def may_divide(self, key: str, tag: str, among: Subset) -> cython.bint:
        """Whether one of some productions might take a word apart, as far as can be told without the lexicon."""
        inside: Subset = self.tagged(tag).inside
        usable: cython.ulonglong = among.sequences & inside.sequences
        at: cython.Py_ssize_t
        for at in range(1, min(len(key), c.LONGEST) if usable else 0):
            if self.fitting(key, at, usable):
                return True
        return self.matching(key, among.patterns & inside.patterns) != 0

    def may_match_pair(self, key: str, start: cython.Py_ssize_t, usable: cython.ulonglong) -> cython.bint:
        """Whether one of some patterns might match two characters of a text. It is looser than `matching`."""
        number: cython.int
        first: cython.int = char_at(key, start)
        last: cython.int = char_at(key, start + 1)
        cues: cython.int = self.cue_table[first % c.CHARACTER_TABLE] | self.cue_table[last % c.CHARACTER_TABLE]
        cues |= self.repeats * (first == last)
        for number in range(len(self.cues) if cues else 0):
            if cues >> number & 1 and self.cue(number).patterns & usable:
                return True
        return self.spelling(key, start, start + 2, usable) != 0

    def spelling(
        self, key: str, start: cython.Py_ssize_t, end: cython.Py_ssize_t, bits: cython.ulonglong
    ) -> cython.ulonglong:
        """Those of the patterns without a cue that can hold all the characters of a span."""
        at: cython.Py_ssize_t
        for at in range(start, end):
            bits &= self.spellers[char_at(key, at) % c.CHARACTER_TABLE]
            if not bits:
                break
        return bits

    def with_signs(self, key: str, start: cython.Py_ssize_t, bits: cython.ulonglong) -> cython.ulonglong:
        """The patterns without a cue for which a required character comes before any that they cannot hold."""
        found: cython.ulonglong = bits & ~self.having_signs
        at: cython.Py_ssize_t
        for at in range(start, min(start + c.LONGEST, len(key))):
            bits &= self.spellers[char_at(key, at) % c.CHARACTER_TABLE]
            if not bits:
                break
            found |= bits & self.signs[char_at(key, at) % c.CHARACTER_TABLE]
        return found

    def cues_at(self, key: str, at: cython.Py_ssize_t) -> cython.int:
        """A bit for each cue that may match here."""
        point: cython.int = char_at(key, at)
        bits: cython.int = self.cue_table[point % c.CHARACTER_TABLE]
        later: cython.Py_ssize_t
        again: cython.bint = False  # no branch, since the processor would mispredict it
        if at + c.REPEAT_REACH < len(key):  # the compiler unrolls a loop of a fixed length
            for later in range(1, c.REPEAT_REACH + 1):
                again |= char_at(key, at + later) == point
        else:
            for later in range(at + 1, len(key)):
                again |= char_at(key, later) == point
        return bits | self.repeats * (again & (point >= c.FIRST_IDEOGRAPH))


def _rank(production: Production) -> Any:
    return production.form.rank

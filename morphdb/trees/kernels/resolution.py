"""Section 3.2: the resolution parameters, and where they cut a tree."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import cython

from morphdb.memo import Memo
from morphdb.results.trees import JOIN, KEEP, SPLIT, Parameter
from morphdb.tagging.kernels.table import empty, hash_text
from morphdb.text.classes import is_han
from morphdb.trees.kernels import scopes
from morphdb.trees.rules import GENERAL, INSIDE, LENGTH_SENSITIVE, LONG_COMPOUND, NEIGHBOURS

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import char_at, hash_span, mix
    from morphdb.trees.kernels import constants as c
    from morphdb.trees.kernels.nodes import Node, classes_of, names_of


class Side:
    """A filter on a rule's exceptions: by name, the bits of those that have it on one side of the gap."""

    def __init__(self, pairs: list, side: cython.int) -> None:
        self.bits, self.of_any = empty(c.SPARSE * len(pairs)), 0
        for number, pair in enumerate(pairs):
            code, bit = hash_text(pair[side]), 1 << number % c.FILTER_BITS
            if pair[side]:
                self.bits.put(code, self.bits.get(code) | bit)
            else:
                self.of_any |= bit

    def of_word(self, key: str, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
        """Of those that name a span, as `names_of` spells it."""
        code: cython.ulonglong = 0
        at: cython.Py_ssize_t
        point: cython.int
        for at in range(start, end):
            point = char_at(key, at)
            if not ord("一") <= point <= ord("龥"):
                char: cython.Py_UCS4 = cython.cast(cython.Py_UCS4, point) if cython.compiled else chr(point)
                point = ord("0") if char.isdecimal() else point
            code = mix(code, point)
        return self.bits.lookup(code)

    def of_class(self, name: str) -> cython.int:
        """Of those that name a class, or leave this side open."""
        return self.bits.lookup(hash_span(name, 0, len(name))) | self.of_any

    def of(self, key: str, start: cython.Py_ssize_t, end: cython.Py_ssize_t, classes: list) -> cython.int:
        return self.of_word(key, start, end) | self.of_class(classes[min(end - start, c.LONGEST_CLASS)])


class Resolution:
    """The parameters of one profile."""

    def __init__(self, parameters: Iterable[Parameter], words: Any, cohesion: Callable[[Sequence[str]], float]) -> None:
        self.parameters, self.words, self.cohesion = list(parameters), words, cohesion
        self.values: dict = {}  # by rule
        self.exceptions: dict = {}  # by rule, then by scope
        for rule, scope, value, *_ in self.parameters:
            if scope:
                self.exceptions.setdefault(rule, {})[scope] = value
            else:
                self.values[rule] = value
        joined, split = self._pairs(NEIGHBOURS, JOIN), self._pairs(INSIDE, SPLIT)
        self.joins_tokens, self.joins_before, self.joins_after = bool(joined), Side(joined, 0), Side(joined, 1)
        self.splits_leaves, self.splits_before, self.splits_after = bool(split), Side(split, 0), Side(split, 1)
        self.by_length = self.values.get(LONG_COMPOUND) == SPLIT
        self.by_standing = {row.rule for row in self.parameters if scopes.STANDING in row.scope}
        self.joins: Memo = Memo(lambda pair: self.join(pair[0], pair[1]))  # by `Neighbours`, of two tokens

    def _pairs(self, rule: str, wanted: str) -> list:
        stated = self.exceptions.get(rule, {})
        return [pair for scope in stated if stated[scope] == wanted for pair in scopes.sides(scope)]

    def can_join(self, rule: str) -> bool:
        return not self._stated(rule) <= {KEEP, SPLIT}

    def can_split(self, rule: str) -> bool:
        return (self.by_length and rule in LENGTH_SENSITIVE) or not self._stated(rule) <= {KEEP, JOIN}

    def _stated(self, rule: str) -> set:
        return {self.values.get(rule, KEEP), *self.exceptions.get(rule, {}).values()}

    def of(self, node: Node) -> str:
        """Whether to split a node, join it, or keep the tagger's cuts in it."""
        rule: str = node.rule or ""
        if node.status == c.FORCED:
            return JOIN
        # The user added it to have it whole. Only a profile that splits any word, or names this one, overrules that.
        protected = node.status == c.ADDED and not node.cuts and self.values.get(GENERAL.name) != SPLIT
        if protected and node.names[0] not in self.exceptions.get(rule, ()):
            return JOIN
        if self.by_length and node.size > 2 and rule in LENGTH_SENSITIVE:
            return SPLIT
        value: str = self.values.get(rule, KEEP)
        if rule in self.exceptions:
            value = self.exception(rule, scopes.of_node(node, self.standing(rule, node.key))) or value
        if value in (SPLIT, JOIN, KEEP):
            return value
        return JOIN if self.cohesion([child.key for child in node.children]) >= float(value) else SPLIT

    def exception(self, rule: str, applicable: list) -> str | None:
        stated: dict = self.exceptions[rule]
        for scope in applicable:
            if scope in stated:
                return stated[scope]
        return None

    def standing(self, rule: str, key: str) -> str:
        """Asking the lexicon is slow, so it is asked only for a rule with exceptions of that kind."""
        return self.words.standing(key) if rule in self.by_standing else ""

    def of_gap(self, rule: str, left: tuple, right: tuple, key: str) -> str | None:
        return self.exception(rule, scopes.of_pair(left, right, self.standing(rule, key)))

    def gaps(self, node: Node) -> dict:
        """The offsets at which the profile cuts a node. Where a `split` asks for it, neighbours may not close it."""
        start: cython.Py_ssize_t = 0
        child: Node
        if not node.children:
            return self.inside(node) if node.size > 1 and self.splits_leaves else {}
        value: str = self.of(node)
        if value == KEEP and node.rule == GENERAL.name and self.splits_leaves:
            edges = {edge for edge, _ in node.placed()}
            return {place: True for place in self.inside(node) if place in edges}
        gaps: dict = {}
        if value == JOIN or (value == KEEP and not node.cuts):  # a joined node keeps all below it joined
            return gaps
        for child in node.children:
            if start and (value == SPLIT or start in node.cuts):
                gaps[start] = value == SPLIT
            for place, firm in self.gaps(child).items():
                gaps[start + place] = firm
            start += child.size
        return gaps

    def inside(self, leaf: Node) -> dict:
        gaps: dict = {}
        place: cython.Py_ssize_t
        classes: list = classes_of(leaf.tag)
        for place in range(1, min(leaf.size, c.LONGEST_LEAF)):
            bits: cython.int = self.splits_before.of(leaf.key, 0, place, classes)
            if bits and bits & self.splits_after.of(leaf.key, place, leaf.size, classes) and _is_gap(leaf, place):
                left, right = names_of(leaf.key[:place], leaf.tag), names_of(leaf.key[place:], leaf.tag)
                if self.of_gap(INSIDE, left, right, leaf.key) == SPLIT:
                    gaps[place] = True
        return gaps

    def join(self, left: Node, right: Node) -> cython.bint:
        if left.status or right.status:
            return False
        return self.of_gap(NEIGHBOURS, left.names, right.names, left.key + right.key) == JOIN


def inner_gaps(leaf: Node) -> list:
    """The offsets at which `Inside` could cut a leaf, each with the names of the two sides."""
    return [
        (place, names_of(leaf.key[:place], leaf.tag), names_of(leaf.key[place:], leaf.tag))
        for place in range(1, leaf.size)
        if _is_gap(leaf, place)
    ]


@cython.cfunc
def _is_gap(leaf: Node, place: cython.Py_ssize_t) -> cython.bint:
    key: str = leaf.key
    if leaf.size > c.LONGEST_LEAF or leaf.status:
        return False
    return is_han(key[place]) or (is_han(key[place - 1]) and key[place].isalnum()) or key[place:] in ("%", "‰")

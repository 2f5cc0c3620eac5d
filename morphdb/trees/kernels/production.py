"""The forms of the declared rules, in the shape in which the other kernels read them."""

from __future__ import annotations

from typing import Any

import cython

from morphdb.trees.declarations import ANY
from morphdb.trees.kernels import patterns

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.trees.kernels.lists import Lists
    from morphdb.trees.kernels.matcher import Matcher, Pattern, matcher


class Slot:
    """A `Part`, with its tags as a set."""

    def __init__(self, part: Any) -> None:
        self.tags, self.among, self.unless = frozenset(part.tags.split()), part.among, part.unless
        self.shortest, self.longest, self.firm = part.shortest, part.longest, part.firm
        self.tag, self.is_given_name = part.tag, bool(part.rule)

    def has_shape(self, size: cython.Py_ssize_t, lists: frozenset) -> cython.bint:
        return self.shortest <= size <= self.longest and self.allows(lists)

    def allows(self, lists: frozenset) -> cython.bint:
        return (not self.among or self.among in lists) and self.unless not in lists

    def takes(self, tag: str) -> cython.bint:
        return not self.tags or tag in self.tags


_FREE = cython.declare(Slot, Slot(ANY))


@cython.no_gc
@cython.cclass
class Derivation:
    """How a word is built: the keys of its children, and the conditions on each."""

    if not cython.compiled:  # else the .pxd file declares them
        production: Production
        parts: tuple[str, ...]
        slots: list[Slot]


def derivation(production: Production, parts: tuple, slots: list) -> Derivation:
    made: Derivation = Derivation.__new__(Derivation)
    made.production, made.parts, made.slots = production, parts, slots
    return made


def free_slots(count: cython.Py_ssize_t) -> list:
    return [_FREE] * count


class Production:
    """One form of one rule: a sequence of parts, or a pattern."""

    def __init__(self, order: cython.int, rule: Any, form: Any, lists: Lists) -> None:
        self.order, self.rule, self.form, self.lists = order, rule, form, lists
        self.name, self.tag, self.guard, self.check = rule.name, rule.tag, form.guard, form.check
        self.rule_start = order - rule.forms.index(form)  # the order of its rule's first production
        self.bit = 0  # the index gives it one, among the sequences or among the patterns
        self.slots = [Slot(part) for part in form.parts]
        self.pattern: Pattern = patterns.compiled(form.pattern) if form.pattern else None
        self.spread = patterns.compiled(form.spread) if form.spread else None
        self.seam = patterns.compiled(form.seam) if form.seam else None
        self.anchor: Slot = Slot(form.chain) if form.chain else None
        self.separable, self.inside = form.separable, frozenset(form.inside.split())
        self.lemmas = [
            [[-1 if place == "z" else int(place) for place in word] for word in choice.split()]
            for choice in form.lemma.split("|")
            if choice
        ]

    def slot(self, place: cython.Py_ssize_t) -> Slot:
        """Under a pattern, the last stands for all further groups."""
        return self.slots[min(place, len(self.slots) - 1)]

    def by_pattern(self, key: str) -> Derivation | None:
        """The groups that are not empty, if the pattern spells a word."""
        found: Matcher = matcher(self.lists.trie, key)
        number: cython.int
        if not found.spells(self.pattern):
            return None
        parts, slots = [], []
        for number in range(self.pattern.groups):
            if part := found.group(number):
                parts.append(part)
                slots.append(self.slot(number))
        return derivation(self, tuple(parts), slots)

    def by_spread(self, key: str) -> Derivation | None:
        found: Matcher = matcher(self.lists.trie, key)
        spread: Pattern = self.spread
        if not found.spells(spread):
            return None
        return derivation(
            self, tuple([found.group(number) for number in range(spread.groups)]), free_slots(spread.groups)
        )

    def by_parts(self, parts: tuple) -> Derivation | None:
        """If the form can have built these children."""
        place: cython.Py_ssize_t
        if self.spread is not None or self.pattern is not None:
            key: str = "".join(parts)
            found: Derivation = self.by_pattern(key) if self.spread is None else self.by_spread(key)
            return found if found is not None and found.parts == parts else None
        if len(parts) != len(self.slots):
            return None
        for place in range(len(parts)):
            if not self.slot(place).has_shape(len(parts[place]), self.lists.holding(parts[place])):
                return None
        return derivation(self, parts, self.slots)

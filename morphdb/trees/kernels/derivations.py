"""Finds the rule that would have built a word, had it not been listed or cut whole."""

from __future__ import annotations

import re
from collections.abc import Callable

import cython

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import lowest_bit
    from morphdb.trees.kernels import constants as c
    from morphdb.trees.kernels.index import Index
    from morphdb.trees.kernels.production import Derivation, Production, Slot, derivation
    from morphdb.trees.kernels.word_facts import Lexicon

_ATOM = re.compile(r"[0-9a-z][0-9a-z]|[0-9][.,:][0-9]")


class Deriver:
    """Its methods take the word's tag, which is empty where nothing is known of it."""

    def __init__(self, index: Index, words: Lexicon, has_name: Callable[[str], bool]) -> None:
        self.index, self.words, self.has_name = index, words, has_name

    def matched(self, key: str, tag: str) -> Derivation | None:
        """By the first pattern that spells a word."""
        if len(key) > c.LONGEST or key.isascii():
            return None
        bits: cython.ulonglong = self.index.matching(key, self.index.tagged(tag).inside.patterns)
        production: Production
        found: Derivation
        while bits:
            production = self.index.patterns[lowest_bit(bits)]
            found = production.by_pattern(key)
            if found is not None and len(found.parts) > 1 and (found := self.accepted(found, tag)) is not None:
                return found
            bits &= bits - 1
        return None

    def sure(self, key: str, tag: str) -> Derivation | None:
        """By a form that is sure of its cut. Of two that fit, the one whose last part is longer: 走_进来."""
        usable: cython.ulonglong = self.index.tagged(tag).inside.sequences & self.index.sure
        place: cython.Py_ssize_t
        found: Derivation
        for place in range(1, len(key) if usable and len(key) <= c.LONGEST and not key.isascii() else 0):
            if (found := self.fitting(key, place, tag, usable)) is not None:
                return found
        return None

    def named(self, key: str, at: cython.Py_ssize_t, tag: str) -> Derivation | None:
        """By the rule that fits a cut which was decided elsewhere."""
        tag = tag or self.tag_of(key[:at], key[at:])
        return self.fitting(key, at, tag, self.index.tagged(tag).inside.sequences & ~self.index.sure)

    def stated(self, rule: str, parts: tuple, tag: str) -> Derivation | None:
        """By a form of the rule that somebody has stated, if one can have built these parts."""
        production: Production
        found: Derivation
        for production in self.index.all:
            if production.name == rule and (found := production.by_parts(parts)) is not None:
                guard = production.guard if production.lemmas and production.spread is None else None
                if guard is None or guard(self.words, parts, tag):
                    return found
        return None

    def fitting(self, key: str, at: cython.Py_ssize_t, tag: str, usable: cython.ulonglong) -> Derivation | None:
        bits: cython.ulonglong = self.index.fitting(key, at, usable)
        production: Production
        found: Derivation
        while bits:
            production = self.index.sequences[lowest_bit(bits)]
            found = self.accepted(derivation(production, (key[:at], key[at:]), production.slots), tag)
            if found is not None:
                return found
            bits &= bits - 1
        return None

    def tag_of(self, first: str, last: str) -> str:
        """The likeliest tag of an unknown word with these parts."""
        lists: frozenset = self.words.lists.holding(last)
        if "*organisation" in lists:
            return "nt"
        ends_place: cython.bint = "place-suffix" in lists or "place-type" in lists
        if ends_place and self.words.main_tag(first) in (None, "ns", "nr", "nz"):
            return "ns"
        if "localizer" in lists:
            return "s"
        return "v" if "verb-preposition" in lists or "verb-particle" in lists else "n"

    def fits(self, slot: Slot, key: str) -> cython.bint:
        """Whether a string that is no token can fill a slot."""
        words: Lexicon = self.words
        if not slot.has_shape(len(key), words.lists.holding(key)):
            return False
        if slot.among or not (slot.tags or slot.firm):
            return True
        if slot.firm and len(key) == 1 and slot.tags:
            return words.main_tag(key) in slot.tags
        if words.is_firm(key) if slot.firm else words.is_listed(key):
            tags: tuple = words.tags(key)
            for tag in tags:
                if tag in slot.tags:
                    return True
            return not slot.tags or (len(key) > 1 and not tags)
        # 核物理学 may be in no dictionary, and still be the stem of 核物理学家.
        return len(key) > 2 and "n" in slot.tags and not slot.firm and self.has_name(key)

    def lemma(self, found: Derivation, direction: cython.int) -> list | None:
        """The places of the children that spell each lemma; None if the form needs one that the lexicon lacks."""
        choices: list = found.production.lemmas
        number: cython.Py_ssize_t
        for number in range(len(choices)):
            for places in choices[number]:
                key: str = joined(found.parts, places)
                if not (self.words.is_listed(key) if number == len(choices) - 1 else self.words.is_firm(key)):
                    break
            else:
                return choices[number]
        if choices and not found.production.check:
            return choices[0]
        return None if choices and found.production.check & direction else []

    def completed(self, found: Derivation, tag: str | None, direction: cython.int) -> Derivation | None:
        """The derivation from parts that fit their slots, unless the guard or the lemma rules it out."""
        production: Production = found.production
        if production.guard is not None and not production.guard(self.words, found.parts, tag):
            return None
        if production.spread is not None and (found := production.by_spread("".join(found.parts))) is None:
            return None
        return None if production.check & direction and self.lemma(found, direction) is None else found

    def accepted(self, found: Derivation, tag: str) -> Derivation | None:
        place: cython.Py_ssize_t
        for place in range(len(found.parts)):
            if not self.fits(found.slots[place], found.parts[place]):
                return None
        return None if _splits_atom(found.parts) else self.completed(found, tag, c.DOWN)


def joined(parts: tuple, places: list) -> str:
    """The parts at these places; -1 is the last."""
    return "".join([parts[place % len(parts)] for place in places])


@cython.cfunc
def _splits_atom(parts: tuple) -> cython.bint:
    """Whether a boundary lies inside a run of Latin letters or a number in digits."""
    place: cython.Py_ssize_t = 0
    start: cython.Py_ssize_t
    part: str
    for part in parts[: len(parts) - 1]:
        place += len(part)
        for start in range(max(place - 2, 0), place if ord(part[len(part) - 1]) < c.FIRST_IDEOGRAPH else 0):
            if (atom := _ATOM.match("".join(parts), start)) and atom.end() > place:
                return True
    return False

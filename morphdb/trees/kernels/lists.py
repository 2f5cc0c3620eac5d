"""Finds the word lists that hold a string."""

from __future__ import annotations

import cython

from morphdb.tagging.kernels.table import empty

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import char_at, hash_span
    from morphdb.tagging.kernels.table import Table
    from morphdb.trees.kernels import constants as c


class Lists:
    """Strings that the same lists and views hold are of one kind.

    A kind is a number for those lists, above a bit for each view.
    """

    def __init__(self, listed: dict, alphabets: dict, endings: dict, trie: Table) -> None:
        """`listed` has the lists of each word, `alphabets` views with their characters, and `endings` views with
        their endings. `trie` has the lists that patterns name.
        """
        key: str
        self.views, self.trie = [*alphabets, *endings], trie
        self.sets: dict = {}  # by kind
        if len(self.views) > c.MOST_VIEWS:
            raise OverflowError("the rules name too many views")
        values = {key: 0 for view in (listed, *alphabets.values(), *endings.values()) for key in view}
        numbers: dict = {frozenset(): 0}
        for key in listed:
            values[key] = numbers.setdefault(frozenset(listed[key]), len(numbers)) << c.MOST_VIEWS
        self.numbered, self.alphabets, self.longest_ending = list(numbers), (1 << len(alphabets)) - 1, 0
        if not cython.compiled:
            self.may_end, self.of_character = [0] * c.CHARACTER_TABLE, [0] * c.CHARACTER_TABLE
        for number, view in enumerate(self.views):
            for key in alphabets[view] if view in alphabets else endings[view]:
                values[key] |= 1 << number
                self.may_end[char_at(key, len(key) - 1) % c.CHARACTER_TABLE] |= 1 << number
                self.longest_ending = max(self.longest_ending, len(key))
        self.table = empty(2 * len(values) + 1)
        for key in values:
            self.table.put(hash_span(key, 0, len(key)), values[key])
            if len(key) == 1 and char_at(key, 0) < c.CHARACTER_TABLE:
                self.of_character[char_at(key, 0)] = values[key]

    def value(self, key: str, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
        if end - start == 1 and char_at(key, start) < c.CHARACTER_TABLE:
            return self.of_character[char_at(key, start)]
        return self.table.lookup(hash_span(key, start, end))

    def kind(self, key: str, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
        at: cython.Py_ssize_t
        if end - start < 2:
            return self.value(key, start, end) if start < end else 0
        found: cython.int = self.value(key, start, end) >> c.MOST_VIEWS << c.MOST_VIEWS
        views: cython.int = self.may_end[char_at(key, end - 1) % c.CHARACTER_TABLE]
        spelled: cython.int = views & self.alphabets
        for at in range(start, end if spelled else start):
            spelled &= self.value(key, at, at + 1)
        for at in range(max(start, end - self.longest_ending), end if views & ~self.alphabets else start):
            found |= self.value(key, at, end) & views & ~self.alphabets
        return found | spelled

    def of_kind(self, kind: cython.int) -> frozenset:
        found: frozenset = self.sets.get(kind)
        if found is None:
            views = [view for number, view in enumerate(self.views) if kind >> number & 1]
            found = self.sets[kind] = self.numbered[kind >> c.MOST_VIEWS].union(views)
        return found

    def holding(self, key: str) -> frozenset:
        """The lists and views with a word."""
        return self.of_kind(self.kind(key, 0, len(key)))

    def has(self, name: str, key: str) -> cython.bint:
        number: cython.int = self.value(key, 0, len(key)) >> c.MOST_VIEWS
        return number > 0 and name in self.numbered[number]

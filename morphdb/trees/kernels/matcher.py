"""Matches the patterns of the rules, by backtracking as `re` does. `trees.kernels.patterns` compiles them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import cython

from morphdb.tagging.kernels.table import empty, hash_text

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import char_at, mix
    from morphdb.tagging.kernels.table import Table
    from morphdb.trees.kernels import constants as c


def list_code(name: str) -> int:
    """Where the hashes of a list's words start."""
    return hash_text(name) >> 1


def trie_of(lists: Mapping[str, Iterable[str]]) -> Table:
    trie: Table = empty(sum([len(word) for words in lists.values() for word in words]) + 1)
    code: cython.ulonglong
    char: cython.Py_UCS4
    word: str
    for name, words in lists.items():
        start: cython.ulonglong = list_code(name)
        for word in words:
            code = start
            for char in word:
                trie.put(code, trie.lookup(code) | c.GOES_ON)
                code = mix(code, ord(char))
            trie.put(code, trie.lookup(code) | c.IS_WORD)
    return trie


class Pattern:
    def __init__(self, steps: Any, groups: cython.int) -> None:
        self.steps, self.groups = steps, groups

    def needs(self, name: str) -> cython.bint:
        """Whether every match takes a word of a list."""
        code: cython.longlong = list_code(name)
        reached: bytearray = bytearray([1]) + bytearray(len(self.steps) + c.STEP)  # without such a word
        step: cython.Py_ssize_t
        for step in range(0, len(self.steps), c.STEP):
            operation: cython.longlong = self.steps[step]
            if reached[step] and operation in (c.GO, c.STAY_OR_GO, c.GO_OR_STAY, c.AHEAD, c.NOT_AHEAD):
                reached[step + self.steps[step + 1]] = 1
            if reached[step] and operation not in (c.GO, c.AHEAD, c.NOT_AHEAD):
                reached[step + c.STEP] |= operation != c.LISTED or self.steps[step + 1] != code
        return not reached[len(self.steps)]


def matcher(trie: Table, text: str) -> Matcher:
    made: Matcher = Matcher.__new__(Matcher)
    if not cython.compiled:
        made.marks = [0] * (2 * c.MOST_GROUPS)
    made.trie, made.text = trie, text
    return made


@cython.no_gc
@cython.cclass
class Matcher:
    """Tries patterns on one text, and holds the groups of the last match. It serves one thread."""

    if not cython.compiled:  # else the .pxd file declares them
        trie: Table
        text: str
        marks: list[int]  # where each group starts and ends

    def match(self, pattern: Pattern, start: cython.Py_ssize_t, limit: cython.Py_ssize_t) -> cython.Py_ssize_t:
        """Where a match from `start` ends; 0 if there is none. The text is read as if it ended at `limit`."""
        return self.begin(pattern, start, min(limit, len(self.text)), False)

    def spells(self, pattern: Pattern) -> cython.bint:
        """Whether a pattern matches the whole text."""
        return self.begin(pattern, 0, len(self.text), True) > 0

    def group(self, number: cython.int) -> str:
        """Counted from 0. It is empty if it took no part in the match."""
        return self.text[self.marks[2 * number] : self.marks[2 * number + 1]]

    def begin(
        self, pattern: Pattern, start: cython.Py_ssize_t, limit: cython.Py_ssize_t, whole: cython.bint
    ) -> cython.Py_ssize_t:
        mark: cython.int
        for mark in range(2 * pattern.groups):
            self.marks[mark] = 0
        self.limit, self.whole = limit, whole
        return max(self.follow(pattern, 0, start), 0)

    def follow(self, pattern: Pattern, step: cython.Py_ssize_t, at: cython.Py_ssize_t) -> cython.Py_ssize_t:
        """Where the steps from this one on end; -1 if they fail."""
        operation: cython.longlong
        argument: cython.longlong
        end: cython.Py_ssize_t
        while at >= 0:
            operation, argument = pattern.steps[step], pattern.steps[step + 1]
            if operation in (c.CHARACTER, c.ANY, c.DIGIT, c.NO_DIGIT, c.HAN):
                at = at + 1 if at < self.limit and _takes(operation, argument, char_at(self.text, at)) else -1
            elif operation == c.LISTED:
                return self.listed(pattern, step + c.STEP, at, argument)
            elif operation == c.AGAIN:
                at = self.again(self.marks[argument], self.marks[argument + 1], at)
            elif operation == c.END:
                at = at if at == self.limit else -1
            elif operation == c.AFTER_DIGIT:
                at = at if at > 0 and _takes(c.DIGIT, 0, char_at(self.text, at - 1)) else -1
            elif operation in (c.AHEAD, c.NOT_AHEAD):
                at = at if (self.follow(pattern, step + c.STEP, at) >= 0) == (operation == c.AHEAD) else -1
                step += argument - c.STEP
            elif operation in (c.STAY_OR_GO, c.GO_OR_STAY):
                end = self.follow(pattern, step + (c.STEP if operation == c.STAY_OR_GO else argument), at)
                if end >= 0:
                    return end
                step += argument - c.STEP if operation == c.STAY_OR_GO else 0
            elif operation == c.GO:
                step += argument - c.STEP
            elif operation == c.MARK:
                earlier: cython.Py_ssize_t = self.marks[argument]
                self.marks[argument] = at
                end = self.follow(pattern, step + c.STEP, at)
                if end < 0:
                    self.marks[argument] = earlier
                return end
            else:
                return at if operation == c.SEEN or at == self.limit or not self.whole else -1
            step += c.STEP
        return -1

    def listed(
        self, pattern: Pattern, step: cython.Py_ssize_t, at: cython.Py_ssize_t, code: cython.ulonglong
    ) -> cython.Py_ssize_t:
        """Follows the steps from the end of each word that goes on from the hash `code`, the longest first."""
        if at >= self.limit:
            return -1
        code = mix(code, char_at(self.text, at))
        found: cython.int = self.trie.lookup(code)
        end: cython.Py_ssize_t = self.listed(pattern, step, at + 1, code) if found & c.GOES_ON else -1
        return self.follow(pattern, step, at + 1) if end < 0 and found & c.IS_WORD else end

    def again(self, start: cython.Py_ssize_t, end: cython.Py_ssize_t, at: cython.Py_ssize_t) -> cython.Py_ssize_t:
        """Where a repeat of a span ends; -1 if none begins here."""
        while start < end and at < self.limit and char_at(self.text, at) == char_at(self.text, start):
            start, at = start + 1, at + 1
        return at if start == end else -1


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _takes(operation: cython.longlong, argument: cython.longlong, point: cython.int) -> cython.bint:
    if operation == c.CHARACTER:
        return point == argument
    if operation == c.ANY:
        return point != ord("\n")
    if ord("一") <= point <= ord("龥"):  # spares most characters the Unicode tables
        return operation != c.DIGIT
    char: cython.Py_UCS4 = cython.cast(cython.Py_UCS4, point) if cython.compiled else chr(point)
    if operation == c.HAN:
        return char.isalnum() and not char.isdecimal() and not "a" <= char <= "z"
    return char.isdecimal() == (operation == c.DIGIT)

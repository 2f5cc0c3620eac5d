"""Finds the index terms of a line that has been cut: its words, their parts, longer words, and pairs where in doubt."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import cython

from morphdb.results.tokens import Term

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as c
    from morphdb.tagging.kernels.cutter import Cutter
    from morphdb.tagging.kernels.inline import highest_bit, ints_of, mix, new_term
    from morphdb.tagging.kernels.line import Line
    from morphdb.tagging.kernels.table import Table

    WordPlaces = cython.int[c.MAX_WORD + 1]

# For callers in Python. Compiled, these are slow globals, so the code below says `c.`.
STATED = c.STATED


class TermFinder:
    def __init__(self, cutter: Cutter, overlay: Table, cuts: Mapping[str, int], stated: frozenset[str]) -> None:
        """`cuts` has a bit for each place where a word divides. `stated` are the words whose parts the user gave."""
        self.cutter, self.overlay, self.cuts, self.stated = cutter, overlay, cuts, stated

    def terms(self, line: Line, offset: cython.Py_ssize_t, more: list[tuple[int, int]]) -> list[Any]:
        """In the order of their starts, the longest first. `more` are spans to give besides."""
        k: cython.Py_ssize_t
        i: cython.Py_ssize_t
        size: cython.Py_ssize_t
        sizes: cython.ulonglong
        self.cutter.price_cuts(line)
        self.mark_line(line)
        for i, k in more:
            if not 0 <= i < k <= line.length:
                raise IndexError("a span is outside the line")
            if _has_script(line, i, k):
                _mark(line, i, k)
        term_type = Term
        found = []
        for k in range(line.count):
            if line.ends[k] - line.starts[k] > c.LONGEST_TERM and _has_script(line, line.starts[k], line.ends[k]):
                text = line.spelled(ints_of(line.points), line.starts[k], line.ends[k])
                found.append(new_term(term_type, text, line.starts[k] + offset, line.ends[k] + offset))
            for i in range(line.starts[k], line.ends[k]):
                sizes = line.term_sizes[i]
                while sizes:
                    size = highest_bit(sizes)
                    sizes ^= cython.cast(cython.ulonglong, 1) << size
                    text = line.spelled(ints_of(line.points), i, i + size)
                    found.append(new_term(term_type, text, i + offset, i + size + offset))
        return found

    def mark_line(self, line: Line) -> None:
        i: cython.Py_ssize_t
        k: cython.Py_ssize_t
        start: cython.Py_ssize_t
        unknown: cython.bint = False
        was_unknown: cython.bint
        for i in range(line.length):
            line.term_sizes[i] = 0
        for k in range(line.count):
            start = line.starts[k]
            was_unknown, unknown = unknown, self.mark_token(line, start, line.ends[k])
            self.mark_longer(line, k)
            if k == 0 or line.ends[k - 1] != start:
                continue
            if line.ends[k] - line.starts[k - 1] == 2:
                if -line.costs[start] < c.SINGLES_DOUBT:
                    self.mark_pair(line, start - 1)
            elif (unknown or was_unknown) and -line.costs[start] < c.UNKNOWN_DOUBT:
                self.mark_pair(line, start - 1)

    def mark_token(self, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.bint:
        """Marks a token and all within it. Returns whether it holds a Chinese word that no trusted list has."""
        i: cython.Py_ssize_t
        first: cython.Py_ssize_t = start
        last: cython.Py_ssize_t
        script: cython.int
        known: cython.bint
        unknown: cython.bint = False
        if not _has_script(line, start, end):
            return False
        _mark(line, start, end)
        if _is_lettered(line, start, end):
            self.mark_parts(line, start, end, True)
        while first < end:
            script, last = _script(line, first), first + 1
            while last < end and line.states[last] >= c.MIDDLE and _goes_on(line, last, script):
                last += 1
            if script == c.HAN_SCRIPT and first > start and not self.lists(line, first, last) & c.TRUSTED_LISTS:
                for i in range(last - 1, first, -1):  # B超室 has the part B超, so 超室 is none
                    if i - start <= c.LONGEST_TERM and line.term_sizes[start] >> (i - start) & 1:
                        first = i
                        break
            if script != c.NO_SCRIPT:
                _mark(line, first, last)
            if script == c.HAN_SCRIPT and last - first > 1:
                known = self.lists(line, first, last) & c.TRUSTED_LISTS != 0
                if last - first > 2:
                    known = known or (
                        len(self.stated) > 0 and line.spelled(ints_of(line.points), first, last) in self.stated
                    )
                    self.mark_parts(line, first, last, known)
                if not known:
                    unknown = True
                    for i in range(first, last - 1):
                        self.mark_pair(line, i)
            first = last
        return unknown

    def mark_parts(self, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t, known: cython.bint) -> None:
        """Marks a known word's parts by its structure, and a guessed word's by the listed words in it."""
        i: cython.Py_ssize_t
        first: cython.Py_ssize_t = start
        if not 2 < end - start <= c.MAX_WORD:
            return
        cuts: cython.int = (
            self.cuts[line.spelled(ints_of(line.points), start, end)] if known else self.cover(line, start, end)
        )
        for i in range(start + 1, end + 1):
            if first > start if i == end else cuts >> (i - start) & 1:
                if i - first > 1:
                    if cuts & c.STATED or (self.lists(line, first, i) and (known or not _is_in_number(line, first))):
                        self.mark_word(line, first, i)
                    self.mark_parts(line, first, i, known or self.lists(line, first, i) & c.TRUSTED_LISTS != 0)
                first = i

    def cover(self, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
        """The cuts that divide a span into listed words and single characters at the least cost."""
        best = cython.declare(WordPlaces)
        back = cython.declare(WordPlaces)
        size: cython.Py_ssize_t = end - start
        first: cython.Py_ssize_t
        last: cython.Py_ssize_t
        cost: cython.int
        lists: cython.int
        found: cython.int = 0
        best[0] = 0
        for last in range(1, size + 1):
            best[last] = c.INFINITY
            for first in range(last == size, last):
                if last - first == 1:
                    cost = c.SINGLE_PART
                elif lists := self.lists(line, start + first, start + last):
                    cost = c.TRUSTED_PART if lists & c.TRUSTED_LISTS else c.WIDE_PART
                else:
                    continue
                cost += best[first] + (min(line.costs[start + first], c.TIE_BREAK - 1) if first else 0)
                if cost < best[last]:
                    best[last], back[last] = cost, first
        last = back[size]
        while last:
            found |= 1 << last
            last = back[last]
        return found

    def mark_longer(self, line: Line, k: cython.Py_ssize_t) -> None:
        """Marks the listed words that start with token k and end with a later one."""
        start: cython.Py_ssize_t = line.starts[k]
        end: cython.Py_ssize_t = start + 2
        last: cython.Py_ssize_t = k
        # The cutter has looked up the same strings, so none of them waits for memory.
        code: cython.ulonglong = line.bigram_codes[start + 1]
        value: cython.int = line.bigram_values[end]
        while value & (c.PREFIX | c.ANY_LIST) and end <= min(line.length, start + c.MAX_WORD):
            if end > line.ends[last]:
                last += 1
                if last == line.count or line.starts[last] != line.ends[last - 1]:
                    return
            if last > k and end == line.ends[last] and value & c.ANY_LIST and _script(line, start) != c.NO_SCRIPT:  # noqa: SIM102
                if end - start > 2 or -line.costs[line.starts[last]] < c.LISTED_DOUBT:
                    self.mark_word(line, start, end)
            code = mix(code, line.units[end])
            value = self.cutter.lexicon.lookup(code) if value & c.PREFIX else 0
            end += 1

    def mark_pair(self, line: Line, start: cython.Py_ssize_t) -> None:
        """Marks two Chinese characters, unless both are numerals, or the first ends a longer number."""
        if (line.kinds[start] == c.NUMERAL and line.kinds[start + 1] == c.NUMERAL) or _is_in_number(line, start):
            return
        if _script(line, start) == c.HAN_SCRIPT and _script(line, start + 1) == c.HAN_SCRIPT:
            self.mark_word(line, start, start + 2)

    def mark_word(self, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> None:
        """Marks a span, unless it is a word that the user has removed."""
        if not (self.overlay.used and self.overlay.lookup(line.hash_points(start, end)) & c.REMOVED):
            _mark(line, start, end)

    def lists(self, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
        """The word lists that have a span. The user's words count as curated, and those they removed as unlisted."""
        entry: cython.int = self.overlay.lookup(line.hash_points(start, end)) if self.overlay.used else 0
        if entry & c.ANY_ENTRY:
            return 0 if entry & c.REMOVED else c.CURATED
        return self.cutter.lexicon.lookup(line.hash_units(start, end)) & c.ANY_LIST


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _mark(line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.void:
    if end - start <= c.LONGEST_TERM:
        line.term_sizes[start] |= cython.cast(cython.ulonglong, 1) << (end - start)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _script(line: Line, i: cython.Py_ssize_t) -> cython.int:
    if c.HAN <= line.kinds[i] < c.DIGIT:
        return c.HAN_SCRIPT
    if line.kinds[i] == c.LETTER:
        return c.LETTER_SCRIPT
    return c.DIGIT_SCRIPT if line.kinds[i] == c.DIGIT else c.NO_SCRIPT


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _has_script(line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.bint:
    """Whether a span is more than punctuation and symbols."""
    while start < end and _script(line, start) == c.NO_SCRIPT:
        start += 1
    return start < end


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _is_lettered(line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.bint:
    """Whether a span has both letters and Chinese characters, as T恤衫 does."""
    scripts: cython.int = 0
    while start < end:
        scripts |= 1 << _script(line, start)
        start += 1
    return scripts >> c.HAN_SCRIPT & scripts >> c.LETTER_SCRIPT & 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _is_in_number(line: Line, i: cython.Py_ssize_t) -> cython.bint:
    """Whether character i is a numeral that follows another in its token."""
    return i > 0 and line.states[i] >= c.MIDDLE and line.kinds[i] == c.NUMERAL and line.kinds[i - 1] == c.NUMERAL


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _goes_on(line: Line, i: cython.Py_ssize_t, script: cython.int) -> cython.bint:
    """Whether character i continues a run of one script. An accent does, and so does the point of 3.14."""
    if _script(line, i) == script or line.kinds[i] == c.MARK:
        return True
    return script == c.DIGIT_SCRIPT and line.points[i] in (c.FULL_STOP, c.COMMA) and line.kinds[i + 1] == c.DIGIT

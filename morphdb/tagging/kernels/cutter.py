"""The four-state character model: its features, and Viterbi decoding under the line's glue.

A feature is a row of four weights, one for each state. The rows are, in order: transitions; the
fixed features; those of each character; those of each bigram and skip-bigram.
"""

from __future__ import annotations

import cython
from cython.cimports.morphdb.tagging.kernels.line import Line
from cython.cimports.morphdb.tagging.kernels.table import Table, mix

from morphdb.text import classes
from morphdb.text.folding import TABLE_SIZE

# A value in the lexicon: the prefix bit, a bit for each word list, the only fold of the corpus
# that has the word (counted from 1), and for a pair of characters its first weight row.
CORPUS, WIDE, CURATED = 2, 4, 8
FOLD_SHIFT, ROW_SHIFT = 4, 8
MAX_WORD = 16  # characters; longer words are no features
SKIP = 1  # starts the hash of a skip-bigram

FEATURES = 20
FIXED_ROWS = 4 + 1331 + 16 + 6 * 343
CHARACTER_ROWS = 5 + 2 * 5
BIGRAM_ROWS = 4

FIXED = cython.declare(cython.int, FIXED_ROWS)
LETTER = cython.declare(cython.int, classes.LETTER)
SIZE = cython.declare(cython.int, TABLE_SIZE)
NEVER = cython.declare(cython.int, -(1 << 28))


class Cutter:
    def __init__(self, ids: memoryview, weights: memoryview, lexicon: Table) -> None:
        self.ids, self.weights, self.lexicon = ids, weights, lexicon
        largest: cython.int = 0
        index: cython.Py_ssize_t
        for index in range(len(ids)):
            largest = max(largest, self.ids[index])
        self.first_pair_row = FIXED_ROWS + (largest + 1) * CHARACTER_ROWS
        if len(ids) != TABLE_SIZE:
            raise ValueError("the character index has the wrong shape")
        if len(weights) < 4 * (self.first_pair_row + (lexicon.largest >> ROW_SHIFT) + BIGRAM_ROWS):
            raise ValueError("an index points past the weights")

    def match(self, line: Line, held_out: cython.int) -> None:
        """Looks up the pairs and the words of a line. Corpus words of the held-out fold count as unseen."""
        n: cython.Py_ssize_t = line.length
        i: cython.Py_ssize_t
        end: cython.Py_ssize_t
        code: cython.ulonglong
        value: cython.int
        before: cython.int = 0
        for i in range(9 * n + 9):
            line.matches[i] = 0
        # These lookups do not depend on each other, so their cache misses overlap.
        for i in range(n + 1):
            line.codes[i] = mix(mix(0, before), line.units[i])
            line.rows[2 * i] = self.lexicon.lookup(line.codes[i])
            line.rows[2 * i + 1] = self.lexicon.lookup(mix(mix(1, before), line.units[i + 1]))
            before = line.units[i]
        line.rows[2 * n + 2] = 0
        for i in range(n - 1):
            code, value, end = line.codes[i + 1], line.rows[2 * i + 2], i + 2
            while True:
                if (value >> 4) & 15 == held_out:
                    value &= ~2
                if value & 14:
                    _note_word(line, i, end, value)
                if not value & 1 or end == n or end - i == 16:
                    break
                code = mix(code, line.units[end])
                value = self.lexicon.lookup(code)
                end += 1

    def score(self, line: Line) -> None:
        rows = cython.declare(cython.int[20], [0] * 20)
        i: cython.Py_ssize_t
        k: cython.int
        at: cython.Py_ssize_t
        single: cython.int
        first: cython.int
        middle: cython.int
        last: cython.int
        for i in range(line.length):
            _features(self, line, i, rows)
            single = first = middle = last = 0
            for k in range(20):
                at = 4 * rows[k]
                single += self.weights[at]
                first += self.weights[at + 1]
                middle += self.weights[at + 2]
                last += self.weights[at + 3]
            line.scores[4 * i], line.scores[4 * i + 1] = single, first
            line.scores[4 * i + 2], line.scores[4 * i + 3] = middle, last
            # A Latin word ends at Chinese text unless a listed word (T恤, 卡拉OK) spans the gap.
            if i and (line.kinds[i] == LETTER) != (line.kinds[i - 1] == LETTER) and line.glue[i] == 0:
                line.glue[i] = 0 if _is_spanned(line, i) else 2

    def decode(self, line: Line) -> None:
        """Sets the best states that the glue allows. Scores are kept near 0, so that no line is too long."""
        i: cython.Py_ssize_t
        state: cython.int
        source: cython.int
        one: cython.int
        other: cython.int
        back: cython.int
        top: cython.int
        now = cython.declare(cython.int[4], [0, 0, 0, 0])
        before = cython.declare(cython.int[4], [0, 0, 0, 0])
        before[1] = before[2] = before[3] = NEVER
        for i in range(line.length):
            back, top = 0, NEVER
            for state in range(4):
                source = 0 if state < 2 else 1  # a word starts after S or L, and goes on after F or M
                one = before[source] + self.weights[4 * source + state]
                other = before[3 - source] + self.weights[4 * (3 - source) + state]
                back |= (3 - source if other > one else source) << (2 * state)
                now[state] = max(one, other) + line.scores[4 * i + state]
                if line.glue[i] == (1 if state < 2 else 2):
                    now[state] = NEVER
                top = max(top, now[state])
            line.back[i] = back
            for state in range(4):
                before[state] = max(now[state] - top, NEVER)
                line.forward[4 * i + state] = before[state]
        state = 0 if before[0] >= before[3] else 3
        for i in range(line.length - 1, -1, -1):
            line.states[i] = state
            state = (line.back[i] >> (2 * state)) & 3

    def price_cuts(self, line: Line) -> None:
        """After `decode`: for each gap, how much worse the best reading with a cut there is than the best."""
        i: cython.Py_ssize_t
        state: cython.int
        target: cython.int
        cut: cython.int
        top: cython.int
        ahead = cython.declare(cython.int[4], [0, 0, 0, 0])
        after = cython.declare(cython.int[4], [0, 0, 0, 0])
        after[1] = after[2] = NEVER
        line.costs[line.length] = 0
        for i in range(line.length - 1, -1, -1):
            cut = max(line.forward[4 * i] + after[0], line.forward[4 * i + 1] + after[1])
            top = max(line.forward[4 * i + 2] + after[2], line.forward[4 * i + 3] + after[3])
            line.costs[i] = max(top - cut, 0)
            top = NEVER
            for state in range(4):
                ahead[state] = after[state] + line.scores[4 * i + state]
                if line.glue[i] == (1 if state < 2 else 2):
                    ahead[state] = NEVER
                top = max(top, ahead[state])
            for state in range(4):
                target = 0 if state in (0, 3) else 2
                cut = ahead[target] + self.weights[4 * state + target]
                after[state] = max(cut - top, ahead[target + 1] + self.weights[4 * state + target + 1] - top, NEVER)

    def is_listed(self, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.bint:
        """Whether a span is a word of the corpus or of a curated list."""
        return end - start <= 16 and self.lexicon.lookup(line.hash_units(start, end)) & 10 != 0

    def lists(self, units: str) -> bool:
        """Whether any word list has this word of two or more characters."""
        code: cython.ulonglong = 0
        for char in units:
            code = mix(code, ord(char))
        return self.lexicon.lookup(code) & 14 != 0

    def cut(self, line: Line) -> None:
        """Cuts a loaded line into tokens."""
        with cython.nogil:
            self.match(line, -1)
            self.score(line)
            self.decode(line)
            line.collect()

    def record(self, line: Line, held_out: cython.int, out: cython.int[::1]) -> None:
        """For training: writes the feature rows of each character of a loaded line."""
        rows = cython.declare(cython.int[20], [0] * 20)
        i: cython.Py_ssize_t
        k: cython.int
        if len(out) != 20 * line.length:
            raise ValueError("the feature array does not fit the line")
        self.match(line, held_out)
        for i in range(line.length):
            _features(self, line, i, rows)
            for k in range(20):
                out[20 * i + k] = rows[k]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _note_word(line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t, value: cython.int) -> cython.void:
    size: cython.uchar = min(end - start, 6)
    k: cython.int
    i: cython.Py_ssize_t
    for k in range(3):
        if value & (2 << k):
            line.matches[9 * start + 3 * k] = size
            for i in range(start + 1, end - 1):
                line.matches[9 * i + 3 * k + 1] = max(line.matches[9 * i + 3 * k + 1], size)
            line.matches[9 * end + 3 * k - 7] = max(line.matches[9 * end + 3 * k - 7], size)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _is_spanned(line: Line, i: cython.Py_ssize_t) -> cython.bint:
    """Whether a listed word spans the gap before i, with at most two letters on its Latin side."""
    k: cython.int
    if line.kinds[i] == LETTER:
        if line.kinds[i + 1] == LETTER and line.kinds[i + 2] == LETTER:
            return False
    elif i > 2 and line.kinds[i - 2] == LETTER and line.kinds[i - 3] == LETTER:
        return False
    for k in range(3):  # noqa: SIM110 - a generator would need the GIL
        if line.matches[9 * i + 3 * k + 1] or line.matches[9 * i + 3 * k + 2]:
            return True
    return False


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _features(model: Cutter, line: Line, i: cython.Py_ssize_t, rows: cython.p_int) -> cython.void:
    k: cython.int
    row: cython.int
    unit: cython.int
    at: cython.Py_ssize_t = 9 * i
    here: cython.int = line.units[i]
    before: cython.int = line.units[i - 1] if i > 0 else 0
    earlier: cython.int = line.units[i - 2] if i > 1 else 0
    # The characters within two places.
    for k in range(5):
        unit = line.units[i + k - 2] if i + k >= 2 else 0
        rows[k] = FIXED + 15 * model.ids[unit if unit < SIZE else 1] + k
    # Their bigrams and the skip-bigram. Unseen pairs share the first rows.
    for k in range(4):
        row = line.rows[2 * (i + k - 1)] >> 8 if i + k >= 1 else 0
        rows[5 + k] = model.first_pair_row + row + k
    rows[9] = model.first_pair_row + (line.rows[2 * i + 1] >> 8)
    # Classes and repetition.
    rows[10] = 4 + ((line.kinds[i - 1] if i > 0 else 1) * 11 + line.kinds[i]) * 11 + line.kinds[i + 1]
    row = (here == before) + 2 * (here == earlier) + 4 * (here == line.units[i + 1])
    rows[11] = 1335 + row + 8 * (here == line.units[i + 2] or before == line.units[i + 1])
    # The longest words: all places in one list, then one place in all lists.
    for k in range(3):
        row = (line.matches[at + 3 * k] * 7 + line.matches[at + 3 * k + 1]) * 7 + line.matches[at + 3 * k + 2]
        rows[12 + k] = 1351 + 343 * k + row
        row = (line.matches[at + k] * 7 + line.matches[at + 3 + k]) * 7 + line.matches[at + 6 + k]
        rows[15 + k] = 1351 + 343 * (3 + k) + row
    # The character together with the longest word of any list that it begins, and that it ends.
    rows[18] = rows[2] + 3 + min(max(line.matches[at], line.matches[at + 3], line.matches[at + 6]), 4)
    rows[19] = rows[2] + 8 + min(max(line.matches[at + 2], line.matches[at + 5], line.matches[at + 8]), 4)

"""The four-state character model: its features, and Viterbi decoding under the line's glue.

A feature is a row of four weights, one for each state, packed into 64 bits so that one addition adds
all four. They are raised by `MAX_WEIGHT`, which favours no state and keeps them from borrowing. The rows
are, in order: transitions; the fixed features; skip-bigrams; those of each character; of each bigram.
"""

from __future__ import annotations

import cython

from morphdb.text import classes
from morphdb.text.folding import TABLE_SIZE

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import mix, prefetch
    from morphdb.tagging.kernels.line import Line
    from morphdb.tagging.kernels.table import Table

# A value in the lexicon: the prefix bit, a bit for each word list, the only fold of the corpus
# that has the word (counted from 1), and for a pair of characters its first weight row.
CORPUS, WIDE, CURATED = 2, 4, 8
FOLD_SHIFT, ROW_SHIFT = 4, 8
MAX_WORD = 16  # characters; longer words are no features

FEATURES = 16
MAX_WEIGHT = 0xFFFF // (2 * FEATURES)
FIXED_ROWS = 4 + 1331 + 16 + 3 * 343 + 4  # padded, so that no bigram's rows straddle a cache line
CHARACTER_ROWS = 16  # 13 in use; two whole cache lines
BIGRAM_ROWS = 4
SKIP_ROWS = 1 << 14  # skip-bigrams share rows by their hash, which spares a lookup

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
        self.first_pair_row = FIXED_ROWS + SKIP_ROWS + (largest + 1) * CHARACTER_ROWS
        self.skip_mask, self.nowhere = SKIP_ROWS - 1, memoryview(bytearray(4)).cast("i")
        if len(ids) != TABLE_SIZE:
            raise ValueError("the character index has the wrong shape")
        if len(weights) < self.first_pair_row + (lexicon.largest >> ROW_SHIFT) + BIGRAM_ROWS:
            raise ValueError("an index points past the weights")
        self.transitions = [(weights[index // 4] >> (index % 4 * 16)) & 0xFFFF for index in range(16)]

    def match(self, line: Line, held_out: cython.int) -> None:
        """Looks up the characters, pairs and words of a line. Corpus words of the held-out fold count as unseen."""
        n: cython.Py_ssize_t = line.length
        i: cython.Py_ssize_t
        k: cython.Py_ssize_t
        waiting: cython.Py_ssize_t
        value: cython.int
        before: cython.int = 0
        units: cython.int[::1] = line.units
        matches: cython.ulonglong[::1] = line.matches
        for i in range(3 * n + 3):
            matches[i] = 0
        # Each pass starts the memory fetches of the next, so that their waits overlap.
        for i in range(n + 2):
            line.codes[i] = mix(mix(0, before), units[i])
            self.lexicon.expect(line.codes[i])
            prefetch(cython.address(self.weights[FIXED + (mix(mix(1, before), units[i + 1]) & self.skip_mask)]))
            before = units[i]
            line.bases[i + 2] = FIXED + self.skip_mask + 1 + 16 * self.ids[before if before < SIZE else 1]
            prefetch(cython.address(self.weights[line.bases[i + 2]]))
        line.bases[0] = line.bases[1] = line.bases[n + 2]
        line.rows[0] = line.rows[n + 2] = 0
        count: cython.Py_ssize_t = 0  # of the places where a longer word may start, listed in `line.starts`
        for i in range(n + 1):
            value = line.rows[i + 1] = self.lexicon.lookup(line.codes[i])
            prefetch(cython.address(self.weights[self.first_pair_row + (value >> 8)]))
            if 0 < i < n:
                _note_word(matches, i - 1, i + 1, value & ~2 if (value >> 4) & 15 == held_out else value)
                line.starts[count], line.codes[count] = i - 1, mix(line.codes[i], units[i + 1])
                self.lexicon.expect(line.codes[count] * (value & 1))
                count += value & (i + 1 < n)
        size: cython.Py_ssize_t = 3
        while count:
            waiting, count = count, 0
            for k in range(waiting):
                i, value = line.starts[k], self.lexicon.lookup(line.codes[k])
                if value:
                    _note_word(matches, i, i + size, value & ~2 if (value >> 4) & 15 == held_out else value)
                    line.starts[count], line.codes[count] = i, mix(line.codes[k], units[i + size])
                    self.lexicon.expect(line.codes[count] * (value & 1))
                    count += value & (i + size < n and size < 16)
            size += 1

    def score(self, line: Line, out: cython.int[::1]) -> None:
        """Sums the features of each character. In training, `out` has room for their rows and gets them."""
        rows = cython.declare(cython.int[16], [0] * 16)
        i: cython.Py_ssize_t
        k: cython.Py_ssize_t
        total: cython.ulonglong
        here: cython.int = 0
        before: cython.int = 0
        earlier: cython.int
        kind: cython.int = 1
        units: cython.int[::1] = line.units
        kinds: cython.uchar[::1] = line.kinds
        longest: cython.ulonglong[::1] = line.matches
        for i in range(line.length):
            earlier, before, here = before, here, units[i]
            # The characters within two places.
            for k in range(5):
                rows[k] = line.bases[i + k] + k
            # Their bigrams, of which unseen ones share the first rows, and the skip-bigram.
            for k in range(4):
                rows[5 + k] = self.first_pair_row + (line.rows[i + k] >> 8) + k
            rows[9] = FIXED + (mix(mix(1, before), units[i + 1]) & self.skip_mask)
            # Classes and repetition.
            rows[10] = 4 + (kind * 11 + kinds[i]) * 11 + kinds[i + 1]
            rows[11] = 1335 + (here == before) + 2 * (here == earlier) + 4 * (here == units[i + 1])
            rows[11] += 8 * ((here == units[i + 2]) | (before == units[i + 1]))
            # The longest words of each list that begin, go on and end here.
            total = 49 * longest[3 * i] + 7 * longest[3 * i + 1] + longest[3 * i + 2]
            for k in range(3):
                rows[12 + k] = 1351 + 343 * k + ((total >> (16 * k)) & 0xFFFF)
            # The character together with whether a corpus word begins, ends or goes on in it.
            rows[15] = rows[2] + 3 + (longest[3 * i] & 7 != 0) + 2 * (longest[3 * i + 2] & 7 != 0)
            rows[15] += 4 * (longest[3 * i + 1] & 7 != 0)
            total = 0
            for k in range(16):
                total += self.weights[rows[k]]
            for k in range(4):
                line.scores[4 * i + k] = (total >> (16 * k)) & 0xFFFF
            if len(out) > 1:
                for k in range(16):
                    out[16 * i + k] = rows[k]
            # A Latin word ends at Chinese text unless a listed word (T恤, 卡拉OK) spans the gap.
            if (kinds[i] == LETTER) != (kind == LETTER) and line.glue[i] == 0 and not _is_spanned(line, i):
                line.glue[i] = 2
            kind = kinds[i]

    def decode(self, line: Line) -> None:
        """Sets the best states that the glue allows. Scores are kept near 0, so that no line is too long."""
        i: cython.Py_ssize_t
        state: cython.int
        single: cython.int = 0
        first: cython.int = NEVER
        middle: cython.int = NEVER
        last: cython.int = NEVER
        top: cython.int
        starts: cython.int
        goes_on: cython.int
        scores: cython.int[::1] = line.scores
        forward: cython.int[::1] = line.forward
        # A word starts after S or L, and goes on after F or M. Only the difference between the two counts.
        s_from_l: cython.int = self.transitions[12] - self.transitions[0]
        f_from_l: cython.int = self.transitions[13] - self.transitions[1]
        m_from_m: cython.int = self.transitions[10] - self.transitions[6]
        l_from_m: cython.int = self.transitions[11] - self.transitions[7]
        for i in range(line.length):
            line.back[i] = (
                (last + s_from_l > single) * 0b00000011
                + (last + f_from_l > single) * 0b00001100
                + (middle + m_from_m > first) * 0b00010000
                + (middle + l_from_m > first) * 0b01000000
                + 0b01010000
            )
            starts, goes_on = NEVER * (line.glue[i] == 1), NEVER * (line.glue[i] == 2)
            single, first, middle, last = (
                max(single, last + s_from_l) + self.transitions[0] + scores[4 * i] + starts,
                max(single, last + f_from_l) + self.transitions[1] + scores[4 * i + 1] + starts,
                max(first, middle + m_from_m) + self.transitions[6] + scores[4 * i + 2] + goes_on,
                max(first, middle + l_from_m) + self.transitions[7] + scores[4 * i + 3] + goes_on,
            )
            top = max(single, first, middle, last)
            single, first, middle, last = single - top, first - top, middle - top, last - top
            forward[4 * i], forward[4 * i + 1], forward[4 * i + 2], forward[4 * i + 3] = single, first, middle, last
        state = 0 if single >= last else 3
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
                cut = ahead[target] + self.transitions[4 * state + target]
                after[state] = max(cut - top, ahead[target + 1] + self.transitions[4 * state + target + 1] - top, NEVER)

    def is_listed(self, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.bint:
        """Whether a span is a word of the corpus or of a curated list."""
        return end - start <= 16 and self.lexicon.lookup(line.hash_units(start, end)) & 10 != 0

    def lists(self, units: str) -> bool:
        """Whether any word list has this word of two or more characters."""
        code: cython.ulonglong = 0
        char: cython.Py_UCS4
        for char in units:
            code = mix(code, ord(char))
        return self.lexicon.lookup(code) & 14 != 0

    def cut(self, line: Line) -> None:
        """Cuts a loaded line into tokens."""
        with cython.nogil:
            self.match(line, -1)
            self.score(line, self.nowhere)
            self.decode(line)
            line.collect()

    def record(self, line: Line, held_out: cython.int, out: cython.int[::1]) -> None:
        """For training: writes the feature rows of each character of a loaded line."""
        if len(out) != 16 * line.length:
            raise ValueError("the feature array does not fit the line")
        self.match(line, held_out)
        self.score(line, out)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _note_word(
    longest: cython.ulonglong[::1], start: cython.Py_ssize_t, end: cython.Py_ssize_t, value: cython.int
) -> cython.void:
    """Notes a span in each list that has it. Spans come shortest first, so the longest stays."""
    i: cython.Py_ssize_t
    lists: cython.ulonglong = (value >> 3) & 1
    lists = (lists << 16 | ((value >> 2) & 1)) << 16 | ((value >> 1) & 1)
    size: cython.ulonglong = lists * min(end - start, 6)
    others: cython.ulonglong = ~(lists * 7)
    longest[3 * start] = longest[3 * start] & others | size
    for i in range(start + 1, end - 1):
        longest[3 * i + 1] = longest[3 * i + 1] & others | size
    longest[3 * end - 1] = longest[3 * end - 1] & others | size


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _is_spanned(line: Line, i: cython.Py_ssize_t) -> cython.bint:
    """Whether a listed word spans the gap before i, with at most two letters on its Latin side."""
    if line.kinds[i] == LETTER:
        if line.kinds[i + 1] == LETTER and line.kinds[i + 2] == LETTER:
            return False
    elif i > 2 and line.kinds[i - 2] == LETTER and line.kinds[i - 3] == LETTER:
        return False
    return line.matches[3 * i + 1] != 0 or line.matches[3 * i + 2] != 0

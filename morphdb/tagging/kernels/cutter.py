"""The four-state character model: its features, and Viterbi decoding under the line's glue.

A feature is a row of four weights, one for each state, packed into 64 bits so that one addition adds
all four. They are raised by `MAX_WEIGHT`, which favours no state and keeps them from borrowing. The rows
are, in order: transitions; the fixed features; skip-bigrams; those of each character; of each bigram.
"""

from __future__ import annotations

from array import array

import cython

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as c
    from morphdb.tagging.kernels.inline import hash_span, mix, prefetch
    from morphdb.tagging.kernels.line import Line
    from morphdb.tagging.kernels.table import Table

    FeatureRows = cython.int[c.CUTTER_FEATURES]
    StateScores = cython.int[c.STATES]

# For callers in Python. Compiled, these are slow globals, so the code below says `c.`.
CORPUS, WIDE, CURATED = c.CORPUS, c.WIDE, c.CURATED
FOLD_SHIFT, ROW_SHIFT, MAX_WORD = c.FOLD_SHIFT, c.ROW_SHIFT, c.MAX_WORD
FEATURES, MAX_WEIGHT = c.CUTTER_FEATURES, c.MAX_WEIGHT
FIXED_ROWS, SKIP_ROWS, CHARACTER_ROWS, BIGRAM_ROWS = c.FIXED_ROWS, c.SKIP_ROWS, c.CHARACTER_ROWS, c.BIGRAM_ROWS


class Cutter:
    def __init__(self, ids: memoryview, weights: memoryview, lexicon: Table, neighbours: Table) -> None:
        self.ids, self.weights, self.lexicon, self.neighbours = ids, weights, lexicon, neighbours
        largest: cython.int = 0
        index: cython.Py_ssize_t
        for index in range(len(ids)):
            largest = max(largest, self.ids[index])
        self.first_pair_row = c.FIRST_CHARACTER_ROW + (largest + 1) * c.CHARACTER_ROWS
        self.nowhere = memoryview(array("i", [0]))
        if len(ids) != c.TABLE_SIZE:
            raise ValueError("the character index has the wrong shape")
        if len(weights) < self.first_pair_row + (lexicon.largest >> c.ROW_SHIFT) + c.BIGRAM_ROWS:
            raise ValueError("an index points past the weights")
        if neighbours.largest >= 2 * c.EVEN_ODDS:
            raise ValueError("the weight of a neighbour is too large")
        self.transitions = [
            (weights[index // c.STATES] >> (index % c.STATES * c.LANE_BITS)) & c.LANE_MASK
            for index in range(c.TRANSITIONS)
        ]

    def match(self, line: Line, held_out: cython.int) -> None:
        """Looks up the characters, pairs and words of a line. Corpus words of the held-out fold count as unseen."""
        n: cython.Py_ssize_t = line.length
        i: cython.Py_ssize_t
        k: cython.Py_ssize_t
        waiting: cython.Py_ssize_t
        value: cython.int
        character: cython.int
        before: cython.int = c.SPACE_UNIT
        units: cython.int[::1] = line.units
        matches: cython.ulonglong[::1] = line.matches
        for i in range(c.MATCHES * (n + 1)):
            matches[i] = 0
        # Each pass starts the memory fetches of the next, so that their waits overlap.
        for i in range(n + c.CONTEXT):
            line.bigram_codes[i] = mix(mix(0, before), units[i])
            self.lexicon.expect(line.bigram_codes[i])
            prefetch(cython.address(self.weights[_skip_row(before, units[i + 1])]))
            before = units[i]
            character = self.ids[before if before < c.TABLE_SIZE else c.UNLISTED_POINT]
            line.character_rows[i + c.CONTEXT] = c.FIRST_CHARACTER_ROW + c.CHARACTER_ROWS * character
            prefetch(cython.address(self.weights[line.character_rows[i + c.CONTEXT]]))
        for i in range(c.CONTEXT):  # the edge before the line is like the one after it
            line.character_rows[i] = line.character_rows[n + c.CONTEXT]
        line.bigram_values[0] = line.bigram_values[n + c.CONTEXT] = 0
        count: cython.Py_ssize_t = 0  # of the searches that go on
        for i in range(n + 1):
            value = line.bigram_values[i + 1] = self.lexicon.lookup(line.bigram_codes[i])
            prefetch(cython.address(self.weights[self.first_pair_row + (value >> c.ROW_SHIFT)]))
            if 0 < i < n:
                _note_word(matches, i - 1, i + 1, _without_fold(value, held_out))
                line.search_starts[count], line.search_codes[count] = i - 1, mix(line.bigram_codes[i], units[i + 1])
                self.lexicon.expect(line.search_codes[count] * (value & c.PREFIX))
                count += value & c.PREFIX & (i + 1 < n)
        size: cython.Py_ssize_t = 3  # the bigrams were the words of two
        while count:
            waiting, count = count, 0
            for k in range(waiting):
                i, value = line.search_starts[k], self.lexicon.lookup(line.search_codes[k])
                if value:
                    _note_word(matches, i, i + size, _without_fold(value, held_out))
                    line.search_starts[count], line.search_codes[count] = i, mix(line.search_codes[k], units[i + size])
                    self.lexicon.expect(line.search_codes[count] * (value & c.PREFIX))
                    count += value & c.PREFIX & (i + size < n and size < c.MAX_WORD)
            size += 1

    def score(self, line: Line, out: cython.int[::1]) -> None:
        """Sums the features of each character. In training, `out` has room for their rows and gets them."""
        rows = cython.declare(FeatureRows)
        i: cython.Py_ssize_t
        k: cython.Py_ssize_t
        total: cython.ulonglong
        begins: cython.ulonglong
        goes_on: cython.ulonglong
        ends: cython.ulonglong
        here: cython.int = c.SPACE_UNIT
        before: cython.int = c.SPACE_UNIT
        earlier: cython.int
        kind: cython.int = c.SPACE
        units: cython.int[::1] = line.units
        kinds: cython.uchar[::1] = line.kinds
        longest: cython.ulonglong[::1] = line.matches
        for i in range(line.length):
            earlier, before, here = before, here, units[i]
            # The characters within two places.
            for k in range(c.WINDOW):
                rows[c.CHARACTER_FEATURES + k] = line.character_rows[i + k] + k
            # Their bigrams, of which unseen ones share the first rows, and the skip-bigram.
            for k in range(c.BIGRAMS):
                rows[c.BIGRAM_FEATURES + k] = self.first_pair_row + (line.bigram_values[i + k] >> c.ROW_SHIFT) + k
            rows[c.SKIP_FEATURE] = _skip_row(before, units[i + 1])
            # Classes and repetition.
            rows[c.CLASS_FEATURE] = c.FIRST_CLASS_ROW + (kind * c.CLASSES + kinds[i]) * c.CLASSES + kinds[i + 1]
            rows[c.REPEAT_FEATURE] = (
                c.FIRST_REPEAT_ROW
                + c.SAME_AS_PREVIOUS * (here == before)
                + c.SAME_AS_EARLIER * (here == earlier)
                + c.SAME_AS_NEXT * (here == units[i + 1])
                + c.ALTERNATING * ((here == units[i + 2]) | (before == units[i + 1]))
            )
            # The longest words of each list that begin, go on and end here.
            begins = longest[c.MATCHES * i + c.BEGINS]
            goes_on = longest[c.MATCHES * i + c.GOES_ON]
            ends = longest[c.MATCHES * i + c.ENDS]
            total = (begins * c.MATCH_LENGTHS + goes_on) * c.MATCH_LENGTHS + ends
            for k in range(c.WORD_LISTS):
                rows[c.LIST_FEATURES + k] = c.FIRST_LIST_ROW + c.LIST_ROWS * k + _lane(total, k)
            # The character together with whether a corpus word begins, ends or goes on in it.
            rows[c.ROLE_FEATURE] = (
                line.character_rows[i + c.CONTEXT]
                + c.WINDOW
                + c.WORD_BEGINS * (begins & c.MATCH_MASK != 0)
                + c.WORD_ENDS * (ends & c.MATCH_MASK != 0)
                + c.WORD_GOES_ON * (goes_on & c.MATCH_MASK != 0)
            )
            total = 0
            for k in range(c.CUTTER_FEATURES):
                total += self.weights[rows[k]]
            for k in range(c.STATES):
                line.scores[c.STATES * i + k] = _lane(total, k)
            if len(out) > 1:
                for k in range(c.CUTTER_FEATURES):
                    out[c.CUTTER_FEATURES * i + k] = rows[k]
            # A Latin word ends at Chinese text unless a listed word (T恤, 卡拉OK) spans the gap.
            if (kinds[i] == c.LETTER) != (kind == c.LETTER) and line.glue[i] == c.FREE and not _is_spanned(line, i):
                line.glue[i] = c.CUT
            if here == c.MIDDLE_DOT and line.glue[i] == c.FREE:
                _bind_dot(self.lexicon, line, i)
            kind = kinds[i]

    def decode(self, line: Line) -> None:
        """Sets the best states that the glue allows. Scores are kept near 0, so that no line is too long."""
        i: cython.Py_ssize_t
        at: cython.Py_ssize_t
        state: cython.int
        single: cython.int = 0
        first: cython.int = c.NEVER
        middle: cython.int = c.NEVER
        last: cython.int = c.NEVER
        top: cython.int
        starts: cython.int
        goes_on: cython.int
        scores: cython.int[::1] = line.scores
        forward: cython.int[::1] = line.forward
        # A word starts after S or L, and goes on after F or M. Only the difference between the two counts.
        s_from_l: cython.int = self.transitions[c.LAST_TO_SINGLE] - self.transitions[c.SINGLE_TO_SINGLE]
        f_from_l: cython.int = self.transitions[c.LAST_TO_FIRST] - self.transitions[c.SINGLE_TO_FIRST]
        m_from_m: cython.int = self.transitions[c.MIDDLE_TO_MIDDLE] - self.transitions[c.FIRST_TO_MIDDLE]
        l_from_m: cython.int = self.transitions[c.MIDDLE_TO_LAST] - self.transitions[c.FIRST_TO_LAST]
        for i in range(line.length):
            line.back[i] = (
                (last + s_from_l > single) * c.SINGLE_AFTER_LAST
                + (last + f_from_l > single) * c.FIRST_AFTER_LAST
                + (middle + m_from_m > first) * c.MIDDLE_AFTER_MIDDLE
                + (middle + l_from_m > first) * c.LAST_AFTER_MIDDLE
                + c.BACK_DEFAULT
            )
            at = c.STATES * i
            starts, goes_on = c.NEVER * (line.glue[i] == c.JOIN), c.NEVER * (line.glue[i] == c.CUT)
            single, first, middle, last = (
                max(single, last + s_from_l) + self.transitions[c.SINGLE_TO_SINGLE] + scores[at + c.SINGLE] + starts,
                max(single, last + f_from_l) + self.transitions[c.SINGLE_TO_FIRST] + scores[at + c.FIRST] + starts,
                max(first, middle + m_from_m) + self.transitions[c.FIRST_TO_MIDDLE] + scores[at + c.MIDDLE] + goes_on,
                max(first, middle + l_from_m) + self.transitions[c.FIRST_TO_LAST] + scores[at + c.LAST] + goes_on,
            )
            top = max(single, first, middle, last)
            single, first, middle, last = single - top, first - top, middle - top, last - top
            forward[at + c.SINGLE], forward[at + c.FIRST] = single, first
            forward[at + c.MIDDLE], forward[at + c.LAST] = middle, last
        state = c.SINGLE if single >= last else c.LAST
        for i in range(line.length - 1, -1, -1):
            line.states[i] = state
            state = (line.back[i] >> (c.STATE_BITS * state)) & c.STATE_MASK

    def price_cuts(self, line: Line) -> None:
        """After `decode`: for each gap, how much worse the best reading with a cut there is than the best without."""
        i: cython.Py_ssize_t
        at: cython.Py_ssize_t
        state: cython.int
        target: cython.int
        cut: cython.int
        top: cython.int
        ahead = cython.declare(StateScores)
        after = cython.declare(StateScores)
        after[c.SINGLE] = after[c.LAST] = 0
        after[c.FIRST] = after[c.MIDDLE] = c.NEVER
        line.costs[line.length] = 0
        for i in range(line.length - 1, -1, -1):
            at = c.STATES * i
            cut = max(line.forward[at + c.SINGLE] + after[c.SINGLE], line.forward[at + c.FIRST] + after[c.FIRST])
            top = max(line.forward[at + c.MIDDLE] + after[c.MIDDLE], line.forward[at + c.LAST] + after[c.LAST])
            line.costs[i] = top - cut
            top = c.NEVER
            for state in range(c.STATES):
                ahead[state] = after[state] + line.scores[at + state]
                if line.glue[i] == (c.JOIN if state < c.MIDDLE else c.CUT):
                    ahead[state] = c.NEVER
                top = max(top, ahead[state])
            for state in range(c.STATES):
                # The next state is `target` or the one after it.
                target = c.SINGLE if state in (c.SINGLE, c.LAST) else c.MIDDLE
                cut = ahead[target] + self.transitions[c.STATES * state + target]
                after[state] = max(
                    cut - top, ahead[target + 1] + self.transitions[c.STATES * state + target + 1] - top, c.NEVER
                )

    def is_listed(self, line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.bint:
        """Whether a span is a word of the corpus or of a curated list."""
        return end - start <= c.MAX_WORD and self.lexicon.lookup(line.hash_units(start, end)) & c.TRUSTED_LISTS != 0

    def lists(self, key: str) -> int:
        """A bit for each word list that has a word without Latin letters or digits."""
        return self.lexicon.lookup(hash_span(key, 0, len(key))) & c.ANY_LIST

    def cut(self, line: Line) -> None:
        """Cuts a loaded line into tokens."""
        with cython.nogil:
            self.match(line, c.NO_FOLD)
            self.score(line, self.nowhere)
            _weigh_two_way_pairs(self.neighbours, line)
            self.decode(line)
            line.collect()

    def record(self, line: Line, held_out: cython.int, out: cython.int[::1]) -> None:
        """For training: writes the feature rows of each character of a loaded line."""
        if len(out) != c.CUTTER_FEATURES * line.length:
            raise ValueError("the feature array does not fit the line")
        self.match(line, held_out)
        self.score(line, out)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _skip_row(before: cython.int, after: cython.int) -> cython.int:
    """The weight row of the two units around a character."""
    return c.FIXED_ROWS + (mix(mix(c.SKIP_SEED, before), after) & (c.SKIP_ROWS - 1))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _lane(lanes: cython.ulonglong, k: cython.Py_ssize_t) -> cython.int:
    return (lanes >> (c.LANE_BITS * k)) & c.LANE_MASK


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _without_fold(value: cython.int, held_out: cython.int) -> cython.int:
    """A word's value in the lexicon, had the corpus lacked one fold."""
    return value & ~c.CORPUS if (value >> c.FOLD_SHIFT) & c.FOLD_MASK == held_out else value


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _note_word(
    longest: cython.ulonglong[::1], start: cython.Py_ssize_t, end: cython.Py_ssize_t, value: cython.int
) -> cython.void:
    """Notes a span in each list that has it. Spans come shortest first, so the longest stays."""
    i: cython.Py_ssize_t
    lists: cython.ulonglong = (value >> c.CURATED_SHIFT) & 1
    lists = lists << c.LANE_BITS | ((value >> c.WIDE_SHIFT) & 1)
    lists = lists << c.LANE_BITS | ((value >> c.CORPUS_SHIFT) & 1)
    size: cython.ulonglong = lists * min(end - start, c.MAX_MATCH)
    others: cython.ulonglong = ~(lists * c.MATCH_MASK)
    longest[c.MATCHES * start + c.BEGINS] = longest[c.MATCHES * start + c.BEGINS] & others | size
    for i in range(start + 1, end - 1):
        longest[c.MATCHES * i + c.GOES_ON] = longest[c.MATCHES * i + c.GOES_ON] & others | size
    longest[c.MATCHES * (end - 1) + c.ENDS] = longest[c.MATCHES * (end - 1) + c.ENDS] & others | size


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _weigh_two_way_pairs(neighbours: Table, line: Line) -> cython.void:
    """Lowers the score of a pair as one word where its neighbours speak for two: 每 本 书."""
    i: cython.Py_ssize_t
    odds: cython.int
    for i in range(1, line.length):
        if line.bigram_values[i + 1] & c.TWO_WAY == c.TWO_WAY:
            odds = _neighbour_weight(neighbours, line, i, False) + _neighbour_weight(neighbours, line, i, True)
            line.scores[c.STATES * i + c.LAST] -= max(odds, 0) * c.NEIGHBOUR_STEP


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _neighbour_weight(neighbours: Table, line: Line, i: cython.Py_ssize_t, after: cython.bint) -> cython.int:
    """For the pair that ends in i: the weight of the character beside it, or else of the tag of the word there."""
    size: cython.Py_ssize_t
    start: cython.Py_ssize_t
    tag: cython.int = 0
    unit: cython.int = line.units[i + 1] if after else line.units[i - 2] if i > 1 else c.SPACE_UNIT
    for size in range(c.LONGEST_NEIGHBOUR, 1, -1):
        start = i + 1 if after else i - 1 - size
        if tag == 0 and start >= 0:
            tag = neighbours.lookup(mix(line.hash_units(start, start + size), c.USUAL_TAG_KEY))
    if tag == 0:
        tag = neighbours.lookup(mix(mix(0, unit), c.USUAL_TAG_KEY))
    code: cython.ulonglong = mix(mix(line.bigram_codes[i], c.AFTER_PAIR_KEY if after else c.BEFORE_PAIR_KEY), tag)
    weight: cython.int = neighbours.lookup(mix(code, unit))
    return (weight if weight else neighbours.lookup(code)) - c.EVEN_ODDS


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _bind_dot(lexicon: Table, line: Line, i: cython.Py_ssize_t) -> cython.void:
    """A dot stands alone unless it is in a listed word or a likely foreign name. It never begins or ends a word."""
    k: cython.Py_ssize_t
    others: cython.int = 0
    for k in range(max(i - c.CONTEXT, 0), i + c.CONTEXT + 1):
        others += line.kinds[k] == c.HAN and lexicon.lookup(mix(0, line.units[k])) & c.NOT_IN_NAMES != 0
    if others > 1 and line.glue[i + 1] == c.FREE and not _is_spanned(line, i):
        line.glue[i] = line.glue[i + 1] = c.CUT
    line.scores[c.STATES * i + c.FIRST] -= c.LANE_MASK
    line.scores[c.STATES * i + c.LAST] -= c.LANE_MASK


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _is_spanned(line: Line, i: cython.Py_ssize_t) -> cython.bint:
    """Whether a listed word spans the gap before i, with at most two letters on its Latin side."""
    if line.kinds[i] == c.LETTER:
        if line.kinds[i + 1] == c.LETTER and line.kinds[i + 2] == c.LETTER:
            return False
    elif i > 2 and line.kinds[i - 2] == c.LETTER and line.kinds[i - 3] == c.LETTER:
        return False
    return line.matches[c.MATCHES * i + c.GOES_ON] != 0 or line.matches[c.MATCHES * i + c.ENDS] != 0

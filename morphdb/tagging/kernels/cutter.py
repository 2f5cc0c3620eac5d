"""The four-state character model: its features, and Viterbi decoding under the line's glue.

A feature is a row of four weights, one for each state, packed into 64 bits so that one addition adds
all four. They are raised by `MAX_WEIGHT`, which favours no state and keeps them from borrowing. The rows
are, in order: transitions; the fixed features; skip-bigrams; those of each character; of each bigram.
"""

from __future__ import annotations

import cython

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as c
    from morphdb.tagging.kernels.inline import bytes_of, hash_span, ints_of, mix, prefetch
    from morphdb.tagging.kernels.line import Line
    from morphdb.tagging.kernels.table import Table

    StateScores = cython.int[c.STATES]
    GlueScores = cython.int[2 * c.GLUES]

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

    def score(self, line: Line, held_out: cython.int, out: cython.p_int) -> None:
        """Sums the features of each character.

        In training, corpus words of the held-out fold count as unseen, and `out` gets the features' rows.
        Each lookup starts the memory fetches of the next, and some features are summed while those are under way.
        """
        _expect(self, line)
        _add_classes(self, line, out)
        count: cython.Py_ssize_t = _match_pairs(self, line, held_out)
        pairs: cython.Py_ssize_t = _find_two_way_pairs(self.neighbours, line)
        _add_characters(self, line, out)
        size: cython.Py_ssize_t = 3
        count = self.match(line, held_out, size, count)
        _add_bigrams(self, line, out)
        while count:
            size += 1
            count = self.match(line, held_out, size, count)
        _find_neighbours(self.neighbours, line, pairs)
        _add_lists(self, line, out)
        _weigh_two_way_pairs(self.neighbours, line, pairs)

    def match(
        self, line: Line, held_out: cython.int, size: cython.Py_ssize_t, waiting: cython.Py_ssize_t
    ) -> cython.Py_ssize_t:
        """Takes the waiting searches to the words of one length. Returns how many go on."""
        i: cython.Py_ssize_t
        k: cython.Py_ssize_t
        value: cython.int
        code: cython.ulonglong
        found: cython.Py_ssize_t = 0
        count: cython.Py_ssize_t = 0
        for k in range(waiting):
            code = line.search_codes[found] = line.search_codes[k]
            line.search_starts[found] = line.search_starts[k]
            value = line.reach_values[found] = self.lexicon.lookup(code)
            found += value != 0
        for k in range(found):
            i, value = line.search_starts[k], line.reach_values[k]
            code = mix(line.search_codes[k], line.units[i + size])
            line.search_starts[count], line.search_codes[count] = i, code
            self.lexicon.expect(code * (value & c.PREFIX))
            count += value & c.PREFIX & (i + size < line.length) & (size < c.MAX_WORD)
            _note_word(line, i, i + size, _lanes_of_lists(value, held_out))
        return count

    def decode(self, line: Line) -> None:
        """Sets the best states that the glue allows. Scores are kept near 0, so that no line is too long."""
        i: cython.Py_ssize_t
        at: cython.Py_ssize_t
        state: cython.Py_ssize_t
        usual: cython.Py_ssize_t
        other: cython.Py_ssize_t
        gains = cython.declare(StateScores)
        barred = cython.declare(GlueScores)  # by the glue, for starting a word and for going on
        single: cython.int = 0
        first: cython.int = c.NEVER
        middle: cython.int = c.NEVER
        last: cython.int = c.NEVER
        top: cython.int
        scores: cython.p_int = ints_of(line.scores)
        forward: cython.p_int = ints_of(line.forward)
        glue: cython.p_uchar = bytes_of(line.glue)
        states: cython.p_uchar = bytes_of(line.states)
        # A word starts after S or L, and goes on after F or M. Only the difference between the two counts.
        s_from_l: cython.int = self.transitions[c.LAST_TO_SINGLE] - self.transitions[c.SINGLE_TO_SINGLE]
        f_from_l: cython.int = self.transitions[c.LAST_TO_FIRST] - self.transitions[c.SINGLE_TO_FIRST]
        m_from_m: cython.int = self.transitions[c.MIDDLE_TO_MIDDLE] - self.transitions[c.FIRST_TO_MIDDLE]
        l_from_m: cython.int = self.transitions[c.MIDDLE_TO_LAST] - self.transitions[c.FIRST_TO_LAST]
        for i in range(2 * c.GLUES):
            barred[i] = c.NEVER * (i in (c.JOIN, c.GLUES + c.CUT))
        for i in range(line.length):
            at = c.STATES * i
            single, first, middle, last = (
                max(single, last + s_from_l) + self.transitions[c.SINGLE_TO_SINGLE] + scores[at + c.SINGLE],
                max(single, last + f_from_l) + self.transitions[c.SINGLE_TO_FIRST] + scores[at + c.FIRST],
                max(first, middle + m_from_m) + self.transitions[c.FIRST_TO_MIDDLE] + scores[at + c.MIDDLE],
                max(first, middle + l_from_m) + self.transitions[c.FIRST_TO_LAST] + scores[at + c.LAST],
            )
            single, first = single + barred[glue[i]], first + barred[glue[i]]
            middle, last = middle + barred[c.GLUES + glue[i]], last + barred[c.GLUES + glue[i]]
            if i & (c.RECENTRING - 1) == 0:
                top = max(single, middle)  # the glue allows one of them
                single, first, middle, last = single - top, first - top, middle - top, last - top
            forward[at + c.SINGLE], forward[at + c.FIRST] = single, first
            forward[at + c.MIDDLE], forward[at + c.LAST] = middle, last
        gains[c.SINGLE], gains[c.FIRST], gains[c.MIDDLE], gains[c.LAST] = s_from_l, f_from_l, m_from_m, l_from_m
        state = c.SINGLE if single >= last else c.LAST
        for i in range(line.length - 1, 0, -1):
            states[i], at = state, c.STATES * (i - 1)
            usual = state >> 1  # SINGLE before a word's start, else FIRST
            other = c.LAST - usual
            state = other if forward[at + other] + gains[state] > forward[at + usual] else usual
        states[0] = state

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
        self.score(line, c.NO_FOLD, cython.NULL if cython.compiled else None)
        _bind_foreign(self.lexicon, line)
        self.decode(line)
        line.collect()

    def record(self, line: Line, held_out: cython.int, out: cython.int[::1]) -> None:
        """For training: writes the feature rows of each character of a loaded line."""
        if len(out) != c.CUTTER_FEATURES * line.length:
            raise ValueError("the feature array does not fit the line")
        self.score(line, held_out, ints_of(out))


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _expect(model: Cutter, line: Line) -> cython.void:
    """Hashes the bigrams, and finds the rows of the characters."""
    i: cython.Py_ssize_t
    row: cython.Py_ssize_t
    n: cython.Py_ssize_t = line.length
    before: cython.int = c.SPACE_UNIT
    units: cython.p_int = ints_of(line.units)
    for i in range(n + 1):
        line.bigram_codes[i] = mix(mix(0, before), units[i])
        model.lexicon.expect(line.bigram_codes[i])
        row = c.FIXED_ROWS + (mix(mix(c.SKIP_SEED, before), units[i + 1]) & (c.SKIP_ROWS - 1))
        line.skip_rows[i], before = row, units[i]
        prefetch(cython.address(model.weights[row]))
    for i in range(n + c.CONTEXT):
        row = model.ids[units[i] if units[i] < c.TABLE_SIZE else c.UNLISTED_POINT]
        row = c.FIRST_CHARACTER_ROW + c.CHARACTER_ROWS * row
        line.character_rows[i + c.CONTEXT] = row
        prefetch(cython.address(model.weights[row]))
        prefetch(cython.address(model.weights[row + c.CHARACTER_ROWS - 1]))
    for i in range(c.CONTEXT):  # the edge before the line is like the one after it
        line.character_rows[i] = line.character_rows[n + c.CONTEXT]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _match_pairs(model: Cutter, line: Line, held_out: cython.int) -> cython.Py_ssize_t:
    """Looks up the bigrams, which are the words of two as well. Returns how many searches go on."""
    i: cython.Py_ssize_t
    k: cython.Py_ssize_t
    value: cython.int
    lengths: cython.ulonglong
    n: cython.Py_ssize_t = line.length
    count: cython.Py_ssize_t = 0
    line.bigram_values[0] = line.bigram_values[n + c.CONTEXT] = 0
    for i in range(n + 1):
        value = line.bigram_values[i + 1] = model.lexicon.lookup(line.bigram_codes[i])
        prefetch(cython.address(model.weights[model.first_pair_row + (value >> c.ROW_SHIFT)]))
    for i in range(1, n):
        value = line.bigram_values[i + 1]
        lengths = 2 * _lanes_of_lists(value, held_out)
        line.matches[c.NOTES * (i - 1) + c.BEGINS] = line.matches[c.NOTES * i + c.ENDS] = lengths
        line.search_starts[count] = i - 1
        count += value & c.PREFIX & (i + 1 < n)
    for k in range(count):
        i = line.search_starts[k]
        line.search_codes[k] = mix(line.bigram_codes[i + 1], line.units[i + 2])
        model.lexicon.expect(line.search_codes[k])
    return count


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _add_classes(model: Cutter, line: Line, out: cython.p_int) -> cython.void:
    """Starts each character's notes, with the weights of the classes around it and of repetition."""
    i: cython.Py_ssize_t
    row: cython.Py_ssize_t
    total: cython.ulonglong
    earlier: cython.int
    here: cython.int = c.SPACE_UNIT
    before: cython.int = c.SPACE_UNIT
    kind: cython.Py_ssize_t = c.SPACE
    for i in range(c.NOTES * (line.length + 1)):
        line.matches[i] = 0
    for i in range(line.length):
        earlier, before, here = before, here, line.units[i]
        row = c.FIRST_CLASS_ROW + (kind * c.CLASSES + line.kinds[i]) * c.CLASSES + line.kinds[i + 1]
        total, kind = _weight(model, out, i, c.CLASS_FEATURE, row), line.kinds[i]
        row = (
            c.SAME_AS_PREVIOUS * (here == before)
            + c.SAME_AS_EARLIER * (here == earlier)
            + c.SAME_AS_NEXT * (here == line.units[i + 1])
            + c.ALTERNATING * ((here == line.units[i + 2]) | (before == line.units[i + 1]))
        )
        line.matches[c.NOTES * i + c.SUM] = total + _weight(model, out, i, c.REPEAT_FEATURE, c.FIRST_REPEAT_ROW + row)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _add_characters(model: Cutter, line: Line, out: cython.p_int) -> cython.void:
    """The characters within two places, and the skip-bigram."""
    i: cython.Py_ssize_t
    k: cython.Py_ssize_t
    total: cython.ulonglong
    for i in range(line.length):
        total = _weight(model, out, i, c.SKIP_FEATURE, line.skip_rows[i])
        for k in range(c.WINDOW):
            total += _weight(model, out, i, c.CHARACTER_FEATURES + k, line.character_rows[i + k] + k)
        line.matches[c.NOTES * i + c.SUM] += total


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _add_bigrams(model: Cutter, line: Line, out: cython.p_int) -> cython.void:
    """Those within two places. Unseen ones share the first rows."""
    i: cython.Py_ssize_t
    k: cython.Py_ssize_t
    total: cython.ulonglong
    first: cython.Py_ssize_t = model.first_pair_row
    for i in range(line.length):
        total = 0
        for k in range(c.BIGRAMS):
            total += _weight(
                model, out, i, c.BIGRAM_FEATURES + k, first + (line.bigram_values[i + k] >> c.ROW_SHIFT) + k
            )
        line.matches[c.NOTES * i + c.SUM] += total


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _add_lists(model: Cutter, line: Line, out: cython.p_int) -> cython.void:
    """The longest words of each list that begin, go on and end in a character. That completes its scores."""
    i: cython.Py_ssize_t
    k: cython.Py_ssize_t
    row: cython.Py_ssize_t
    for i in range(line.length):
        begins: cython.ulonglong = line.matches[c.NOTES * i + c.BEGINS]
        goes_on: cython.ulonglong = line.matches[c.NOTES * i + c.GOES_ON]
        ends: cython.ulonglong = line.matches[c.NOTES * i + c.ENDS]
        total: cython.ulonglong = line.matches[c.NOTES * i + c.SUM]
        lengths: cython.ulonglong = (begins * c.MATCH_LENGTHS + goes_on) * c.MATCH_LENGTHS + ends
        for k in range(c.WORD_LISTS):
            total += _weight(model, out, i, c.LIST_FEATURES + k, c.FIRST_LIST_ROW + c.LIST_ROWS * k + _lane(lengths, k))
        # The character together with whether a corpus word begins, ends or goes on in it.
        row = (
            c.WORD_BEGINS * (begins & c.MATCH_MASK != 0)
            + c.WORD_ENDS * (ends & c.MATCH_MASK != 0)
            + c.WORD_GOES_ON * (goes_on & c.MATCH_MASK != 0)
        )
        total += _weight(model, out, i, c.ROLE_FEATURE, row + line.character_rows[i + c.CONTEXT] + c.WINDOW)
        for k in range(c.STATES):
            line.scores[c.STATES * i + k] = _lane(total, k)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _weight(
    model: Cutter, out: cython.p_int, i: cython.Py_ssize_t, feature: cython.Py_ssize_t, row: cython.Py_ssize_t
) -> cython.ulonglong:
    if out:
        out[c.CUTTER_FEATURES * i + feature] = row
    return model.weights[row]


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
def _lanes_of_lists(value: cython.int, held_out: cython.int) -> cython.ulonglong:
    """A 1 in the lane of each list that has a word, had the corpus lacked one fold."""
    if held_out != c.NO_FOLD and (value >> c.FOLD_SHIFT) & c.FOLD_MASK == held_out:
        value &= ~c.CORPUS
    lists: cython.ulonglong = (value & c.ANY_LIST) >> c.CORPUS_SHIFT
    return lists * c.SPREAD_TO_LANES & (cython.cast(cython.ulonglong, 1) << 2 * c.LANE_BITS | 1 << c.LANE_BITS | 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _note_word(line: Line, start: cython.Py_ssize_t, end: cython.Py_ssize_t, lists: cython.ulonglong) -> cython.void:
    """Notes a span in the lanes of some lists. Spans come shortest first, so the longest stays."""
    i: cython.Py_ssize_t
    size: cython.ulonglong = lists * min(end - start, c.MAX_MATCH)
    others: cython.ulonglong = ~(lists * c.MATCH_MASK)
    line.matches[c.NOTES * start + c.BEGINS] = line.matches[c.NOTES * start + c.BEGINS] & others | size
    for i in range(start + 1, end - 1):
        line.matches[c.NOTES * i + c.GOES_ON] = line.matches[c.NOTES * i + c.GOES_ON] & others | size
    line.matches[c.NOTES * (end - 1) + c.ENDS] = line.matches[c.NOTES * (end - 1) + c.ENDS] & others | size


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _bind_foreign(lexicon: Table, line: Line) -> cython.void:
    """A Latin word ends at Chinese text unless a listed word (T恤, 卡拉OK) spans the gap. Dots have their own rule."""
    i: cython.Py_ssize_t
    found: cython.bint = False
    for i in range(line.length):
        found |= (line.kinds[i] == c.LETTER) | (line.units[i] == c.MIDDLE_DOT)
    for i in range(1, line.length if found else 0):
        is_edge: cython.bint = (line.kinds[i] == c.LETTER) != (line.kinds[i - 1] == c.LETTER)
        if is_edge and line.glue[i] == c.FREE and not _is_spanned(line, i):
            line.glue[i] = c.CUT
        if line.units[i] == c.MIDDLE_DOT and line.glue[i] == c.FREE:
            _bind_dot(lexicon, line, i)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _find_two_way_pairs(neighbours: Table, line: Line) -> cython.Py_ssize_t:
    """Notes the pairs that are sometimes two words, and starts fetching the tags beside them. Returns how many."""
    i: cython.Py_ssize_t
    k: cython.Py_ssize_t
    after: cython.int
    count: cython.Py_ssize_t = 0
    for i in range(1, line.length):
        line.two_way_places[count] = i
        count += line.bigram_values[i + 1] & c.TWO_WAY == c.TWO_WAY
    for k in range(count):
        i = line.two_way_places[k]
        for after in range(2):
            neighbours.expect(mix(mix(0, _neighbour(line, i, after)), c.USUAL_TAG_KEY))
        neighbours.expect(mix(line.bigram_codes[max(i - 2, 0)], c.USUAL_TAG_KEY))
        neighbours.expect(mix(line.bigram_codes[min(i + 2, line.length)], c.USUAL_TAG_KEY))
    return count


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _find_neighbours(neighbours: Table, line: Line, count: cython.Py_ssize_t) -> cython.void:
    """Finds the keys of those pairs' weights, and starts fetching them."""
    i: cython.Py_ssize_t
    k: cython.Py_ssize_t
    after: cython.int
    code: cython.ulonglong
    for k in range(count):
        i = line.two_way_places[k]
        for after in range(2):
            code = mix(line.bigram_codes[i], c.AFTER_PAIR_KEY if after else c.BEFORE_PAIR_KEY)
            code = line.neighbour_codes[2 * k + after] = mix(code, _neighbour_tag(neighbours, line, i, after))
            neighbours.expect(code)
            neighbours.expect(mix(code, _neighbour(line, i, after)))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _weigh_two_way_pairs(neighbours: Table, line: Line, count: cython.Py_ssize_t) -> cython.void:
    """Lowers the score of a pair as one word where its neighbours speak for two: 每 本 书.

    Each side has the weight of the character there, or else of the tag of the word there.
    """
    k: cython.Py_ssize_t
    after: cython.int
    odds: cython.int
    weight: cython.int
    code: cython.ulonglong
    for k in range(count):
        odds = 0
        for after in range(2):
            code = line.neighbour_codes[2 * k + after]
            weight = neighbours.lookup(mix(code, _neighbour(line, line.two_way_places[k], after)))
            odds += (weight if weight else neighbours.lookup(code)) - c.EVEN_ODDS
        line.scores[c.STATES * line.two_way_places[k] + c.LAST] -= max(odds, 0) * c.NEIGHBOUR_STEP


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _neighbour(line: Line, i: cython.Py_ssize_t, after: cython.bint) -> cython.int:
    """The unit on one side of the pair that ends in i."""
    return line.units[i + 1] if after else line.units[i - 2] if i > 1 else c.SPACE_UNIT


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _neighbour_tag(neighbours: Table, line: Line, i: cython.Py_ssize_t, after: cython.bint) -> cython.int:
    """The usual tag of the longest word on one side of that pair. Only words of the corpus have one."""
    size: cython.Py_ssize_t
    start: cython.Py_ssize_t
    tag: cython.int
    for size in range(c.LONGEST_NEIGHBOUR, 1, -1):
        start = i + 1 if after else i - 1 - size
        if start >= 0 and line.matches[c.NOTES * start + c.BEGINS] & c.MATCH_MASK >= size:
            tag = neighbours.lookup(mix(line.hash_units(start, start + size), c.USUAL_TAG_KEY))
            if tag:
                return tag
    return neighbours.lookup(mix(mix(0, _neighbour(line, i, after)), c.USUAL_TAG_KEY))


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
    return line.matches[c.NOTES * i + c.GOES_ON] != 0 or line.matches[c.NOTES * i + c.ENDS] != 0

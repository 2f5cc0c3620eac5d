"""The working arrays of one line of text, and the rules for what always stays whole."""

from __future__ import annotations

from struct import calcsize
from typing import Any

import cython

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as c
    from morphdb.tagging.kernels.inline import bytes_of, char_at, fill, hash_items, ints_of, new_text, unfilled

# For callers in Python. Compiled, these are slow globals, so the code below says `c.`.
FREE, JOIN, CUT = c.FREE, c.JOIN, c.CUT
SINGLE, FIRST, MIDDLE, LAST = c.SINGLE, c.FIRST, c.MIDDLE, c.LAST


def unit_of(point: cython.int, kind: cython.int) -> cython.int:
    """What the models see of a folded character: all digits alike, all letters alike, one style of quotes."""
    if kind == c.HAN:
        return point
    if kind == c.SPACE:
        return c.SPACE_UNIT
    if kind == c.DIGIT:
        return c.DIGIT_UNIT
    if kind == c.LETTER:
        return c.LETTER_UNIT
    if point in (c.OPEN_CORNER, c.OPEN_WHITE_CORNER, c.STRAIGHT_QUOTE):
        return c.OPEN_QUOTE
    if point in (c.CLOSE_CORNER, c.CLOSE_WHITE_CORNER):
        return c.CLOSE_QUOTE
    if point in (c.HYPHENATION_POINT, c.BULLET, c.KATAKANA_DOT):
        return c.MIDDLE_DOT
    return c.CIRCLE if point == c.ROUND_ZERO else point


def may_hide(text: str) -> cython.bint:
    """Whether a text may hold characters that take no room. It is many times quicker than a pattern."""
    char: cython.Py_UCS4
    point: cython.int
    found: cython.bint = False
    for char in text:
        point = ord(char)
        found |= (point == c.SOFT_HYPHEN) | (point == c.BYTE_ORDER_MARK)
        found |= (point >= c.ZERO_WIDTH_START) & (point < c.ZERO_WIDTH_END)
        found |= (point >= c.DIRECTIONS_START) & (point < c.DIRECTIONS_END)
        found |= (point >= c.JOINERS_START) & (point < c.JOINERS_END)
    return found


def unit_table(fold: cython.const[cython.uint][::1], classes: cython.const[cython.uchar][::1]) -> list[int]:
    """For `str.translate`: the unit of each code point."""
    return [unit_of(fold[point], classes[fold[point]]) for point in range(c.TABLE_SIZE)]


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _script(point: cython.int) -> cython.int:
    """A number that the letters and digits of one script share."""
    if point < c.CYRILLIC_START or c.MORE_LATIN_START <= point < c.MORE_LATIN_END:
        return c.LATIN_SCRIPT
    if point < c.CYRILLIC_END:
        return c.CYRILLIC
    if c.ARABIC_START <= point < c.ARABIC_END:
        return c.ARABIC
    if c.KANA_START <= point < c.KANA_END:
        return c.KANA
    if c.HANGUL_START <= point < c.HANGUL_END or c.HANGUL_LETTERS_START <= point < c.HANGUL_LETTERS_END:
        return c.HANGUL
    return c.HANGUL if c.JAMO_START <= point < c.JAMO_END else point >> c.BLOCK_BITS


def _array(code: str, size: int) -> Any:
    return memoryview(bytearray(size * calcsize(code))).cast(code)  # type: ignore[call-overload]


class Line:
    """Reused from call to call, by one thread at a time. Loading `CHARACTERS` has checked the tables."""

    def __init__(self, capacity: int, fold: memoryview, classes: memoryview) -> None:
        self.capacity, self.fold, self.classes = capacity, fold, classes
        size = capacity + c.PADDING
        self.shared, self.shared_points = ["\0"] * c.SHARED_STRINGS, _array("i", c.SHARED_STRINGS)
        # For each character:
        self.raw = _array("i", size)  # its code point
        self.points = _array("i", size)  # folded
        self.units = _array("i", size)
        self.kinds = _array("B", size)  # its class
        self.glue = _array("B", size)
        self.states = _array("B", size)
        self.scores = _array("i", size * c.STATES)  # of each state
        self.forward = _array("i", size * c.STATES)  # of the best path into each state
        self.costs = _array("i", size)  # what a cut before it would lose; negative where there is one
        self.bigram_codes = _array("Q", size)  # the hash of the bigram that ends in it
        self.bigram_values = _array("i", size)  # that bigram's value in the lexicon; one place of padding comes first
        self.matches = _array("Q", size * c.NOTES)  # the longest word that begins, goes on and ends here, and a sum
        self.character_rows = _array("i", size)  # its first weight row; two places of padding come first
        self.skip_rows = _array("i", size)  # the weight row of the two characters around it
        self.reach = _array("B", size)  # the longest overlay word that begins here
        self.reach_values = _array("i", size)  # that word's value; before that, those of the searches below
        self.placed = _array("B", size)  # the kind of overlay word that was applied over it
        self.term_sizes = _array("Q", size)  # a bit for the length of each index term that begins here
        # For each search in a trie that may yet find a longer word:
        self.search_starts = _array("i", size)
        self.search_codes = _array("Q", size)  # the hash to look up next
        # For each pair of characters that is sometimes one word and sometimes two:
        self.two_way_places = _array("i", size)  # where it ends
        self.neighbour_codes = _array("Q", size * 2)  # the key of its weight by the word before it, and after it
        # For each token:
        self.starts = _array("i", size)
        self.ends = _array("i", size)
        self.word_codes = _array("Q", size)  # the hash of its units
        self.is_hashed = False  # whether all tokens have that, or only those that have been looked up
        self.entries = _array("i", size)  # its value in the overlay
        self.words = _array("i", size)  # its value in the tagger's word table
        self.places = _array("i", size * c.TAGGER_FEATURES)  # of the weights of its features
        self.tags = _array("i", size)
        self.given_names = _array("B", size)  # whether it is one, to be joined to the surname before it
        self.wanted = _array("B", size)  # whether it is to be tagged, where not all are

    def load(self, text: str) -> None:
        if len(text) > self.capacity:
            raise OverflowError("the line is longer than its arrays")
        self.read(text, 0, len(text))

    def read(self, text: str, start: cython.Py_ssize_t, size: cython.Py_ssize_t) -> None:
        """Loads a part of a text, which must fit the arrays."""
        i: cython.Py_ssize_t
        point: cython.int
        kind: cython.int
        raw: cython.p_int = ints_of(self.raw)
        points: cython.p_int = ints_of(self.points)
        units: cython.p_int = ints_of(self.units)
        kinds: cython.p_uchar = bytes_of(self.kinds)
        self.length, self.count = size, 0
        for i in range(size):
            raw[i] = char_at(text, start + i)
        for i in range(size):
            point = raw[i]
            if point < c.TABLE_SIZE:
                point = self.fold[point]
                kind = self.classes[point]
            else:  # tag characters and variation selectors, or unassigned and private ones
                kind = c.MARK if c.HIGH_MARKS_START <= point < c.HIGH_MARKS_END else c.OTHER
            points[i], units[i], kinds[i] = point, point, kind
            if kind != c.HAN:
                units[i] = unit_of(point, kind)
                if raw[i] == c.WIDE_ZERO and i and kinds[i - 1] == c.NUMERAL and units[i - 1] in (c.HAN_TWO, c.CIRCLE):
                    kinds[i], units[i] = c.NUMERAL, c.CIRCLE  # 二００一年, typed with digits for 〇
        for i in range(size, size + c.LOOKAHEAD):
            self.raw[i], self.points[i], self.kinds[i], self.units[i] = 0, 0, c.SPACE, c.SPACE_UNIT
        self.bind_atoms()

    def bind_atoms(self) -> None:
        """Glues numbers, Latin words and emoji sequences, and cuts around spaces and signs and between scripts."""
        i: cython.Py_ssize_t
        before: cython.int
        kind: cython.int
        last: cython.Py_ssize_t = 0  # the last character that is no mark
        kinds: cython.p_uchar = bytes_of(self.kinds)
        glue: cython.p_uchar = bytes_of(self.glue)
        self.may_hold_address = False
        glue[0] = c.CUT
        for i in range(1, self.length):
            before, kind = kinds[i - 1], kinds[i]
            if (before == c.HAN) & (kind == c.HAN):
                glue[i] = c.FREE
            elif before == c.SPACE or kind == c.SPACE:
                glue[i] = c.CUT
            elif before < c.DIGIT and kind < c.DIGIT:
                glue[i] = c.FREE
                if self.points[i] == c.HAN_YEAR and self.follows_year(i):
                    self.glue[i - 3] = self.glue[i - 2] = self.glue[i - 1] = self.glue[i] = c.JOIN
                    self.glue[i - c.YEAR_DIGITS] = c.CUT
            else:
                self.glue[i] = _glue(self, last, i)
                if before in (c.LETTER, c.DIGIT) and _may_be_in_address(self, i):
                    self.may_hold_address = True
            if kind != c.MARK:
                last = i
        self.glue[self.length] = c.CUT

    def joins(self, i: cython.Py_ssize_t) -> cython.bint:
        before: cython.int = self.kinds[i - 1]
        kind: cython.int = self.kinds[i]
        if kind == c.MARK or (self.points[i - 1] == c.ZERO_WIDTH_JOINER and kind == c.SYMBOL):
            return True
        if before == c.FLAG and kind == c.FLAG:  # two to a flag
            return self.glue[i - 1] != c.JOIN
        if before in (c.DIGIT, c.LETTER) and kind in (c.DIGIT, c.LETTER):
            return True
        if kind == c.DIGIT and self.points[i - 1] == c.HAN_ORDINAL:
            return True
        if self.points[i] == self.points[i - 1] and self.points[i] in (c.DASH, c.ELLIPSIS, c.RULE, c.MIDLINE_ELLIPSIS):
            return True
        if before == c.DIGIT and self.points[i] in (c.PER_CENT, c.PER_MILLE):
            return True
        if before == c.DIGIT and self.points[i] == c.FULL_STOP and _ends_list_number(self, i):
            return True
        if kind == c.DIGIT and self.points[i - 1] in (c.HYPHEN, c.MINUS) and self.is_sign(i - 1):
            return True
        if self.points[i] in (c.PLUS, c.NUMBER_SIGN) and self.kinds[i + 1] not in (c.DIGIT, c.LETTER):  # C++, C#
            return before == c.LETTER or (self.points[i - 1] == c.PLUS and self.glue[i - 1] == c.JOIN)
        return self.bridges(i) or self.bridges(i - 1)

    def follows_year(self, i: cython.Py_ssize_t) -> cython.bint:
        """Whether a year in four Chinese digits comes before i. A corpus of 1998 cannot teach most years."""
        k: cython.Py_ssize_t
        if i < c.YEAR_DIGITS or self.units[i - c.YEAR_DIGITS] not in (c.HAN_ONE, c.HAN_TWO):
            return False
        for k in range(i - c.YEAR_DIGITS, i):
            if self.kinds[k] != c.NUMERAL:
                return False
            if self.units[k] in (c.HAN_BOTH, c.HAN_TEN, c.HAN_HUNDRED, c.HAN_THOUSAND, c.HAN_MYRIAD):
                return False
        return True

    def is_sign(self, i: cython.Py_ssize_t) -> cython.bint:
        """Whether a dash before a digit is a minus, and not part of a range: 3-5, 3月-5月, 3%-5%."""
        if i == 0 or self.kinds[i - 1] in (c.SPACE, c.HAN):
            return i < 2 or self.kinds[i - 2] != c.DIGIT
        return self.points[i - 1] in (
            c.SLASH,
            c.TILDE,
            c.OPEN_PARENTHESIS,
            c.COMMA,
            c.COLON,
            c.EQUALS,
            c.ENUMERATION_COMMA,
        )

    def bridges(self, i: cython.Py_ssize_t) -> cython.bint:
        """Whether character i is punctuation inside a number or a Latin word: 3.14, 8,204, 8:30, B-12, don't."""
        if i == 0 or self.kinds[i - 1] not in (c.DIGIT, c.LETTER) or self.kinds[i + 1] not in (c.DIGIT, c.LETTER):
            return False
        point: cython.int = self.points[i]
        if self.kinds[i - 1] == c.LETTER:
            return point in (c.HYPHEN, c.FULL_STOP, c.UNDERSCORE, c.AMPERSAND) or (
                point == c.APOSTROPHE and self.kinds[i + 1] == c.LETTER
            )
        if self.kinds[i + 1] == c.LETTER:
            return point == c.UNDERSCORE
        if self.raw[i] == c.COMMA:
            return self.kinds[i + 2] == c.DIGIT and self.kinds[i + 3] == c.DIGIT and self.kinds[i + 4] != c.DIGIT
        return point in (c.FULL_STOP, c.UNDERSCORE) or self.raw[i] == c.COLON

    def bind(self, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> None:
        """Makes a span one word."""
        i: cython.Py_ssize_t
        if not 0 <= start < end <= self.length:
            raise IndexError("the span is outside the line")
        for i in range(start + 1, end):
            self.glue[i] = c.JOIN
        self.glue[start], self.glue[end] = c.CUT, c.CUT

    if not cython.compiled:  # else the .pxd file has these

        def hash_units(self, start: int, end: int) -> int:
            return hash_items(self.units, start, end)

        def hash_points(self, start: int, end: int) -> int:
            return hash_items(self.points, start, end)

    def collect(self) -> None:
        """Turns the characters' states into tokens. Whitespace is none."""
        i: cython.Py_ssize_t
        start: cython.Py_ssize_t = 0
        count: cython.Py_ssize_t = 0
        ended: cython.Py_ssize_t
        for i in range(1, self.length + 1):
            ended = (i == self.length) | (
                self.states[i] < c.MIDDLE
            )  # no branch, since the processor would mispredict it
            self.starts[count], self.ends[count], self.entries[count] = start, i, 0
            count += ended & (self.kinds[start] != c.SPACE)
            start += ended * (i - start)
        self.count = count

    def set_tokens(self, spans: list[tuple[int, int]]) -> None:
        """Takes tokens that were cut elsewhere."""
        self.count = 0
        for start, end in spans:
            if not 0 <= start < end <= self.length or self.count >= self.length:
                raise IndexError("the span is outside the line")
            self.starts[self.count], self.ends[self.count], self.entries[self.count] = start, end, 0
            self.count += 1

    def string(self, k: cython.Py_ssize_t) -> str:
        """The text of token k."""
        return self.spelled(ints_of(self.raw), self.starts[k], self.ends[k])

    def spelled(self, points: cython.p_const_int, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> str:
        """A span of code points as a string. Half of all words are one character, and those strings are shared."""
        if end - start > 1:
            return new_text(points, start, end)
        slot: cython.Py_ssize_t = points[start] & (c.SHARED_STRINGS - 1)
        if self.shared_points[slot] != points[start]:
            self.shared[slot], self.shared_points[slot] = new_text(points, start, end), points[start]
        return self.shared[slot]

    def strings(self) -> list[str]:
        k: cython.Py_ssize_t
        found: list = unfilled(self.count)
        for k in range(self.count):
            fill(found, k, self.string(k))
        return found

    def gaps(self) -> bytes:
        """The glue of each gap, the one after the last character included."""
        return bytes(self.glue[: self.length + 1])


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _glue(line: Line, last: cython.Py_ssize_t, i: cython.Py_ssize_t) -> cython.int:
    """The gap before i, where no space is and one side is not Chinese. `last` is i - 1, or the base of that mark."""
    base: cython.int = line.kinds[last]
    kind: cython.int = line.kinds[i]
    if base in (c.LETTER, c.DIGIT) and kind in (c.LETTER, c.DIGIT):
        if _script(line.points[last]) != _script(line.points[i]):
            return c.CUT
        if base == c.LETTER:
            return c.JOIN
    if line.joins(i):
        return c.JOIN
    if c.SYMBOL in (base, kind) or c.FLAG in (base, kind):
        return c.CUT
    if base == c.SIGN and kind == c.SIGN:  # ... and --
        return c.JOIN if line.points[i] == line.points[last] and line.points[i] in (c.FULL_STOP, c.HYPHEN) else c.CUT
    if base == c.SIGN or kind == c.SIGN:
        return c.FREE if _may_be_in_word(line, last if base == c.SIGN else i) else c.CUT
    return c.FREE


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _ends_list_number(line: Line, i: cython.Py_ssize_t) -> cython.bint:
    """Whether the full stop after a digit is that of a numbered line, which the corpus keeps with its number."""
    start: cython.Py_ssize_t = i - 2 if i > 1 and line.kinds[i - 2] == c.DIGIT else i - 1
    if start > 0 and line.raw[start - 1] != c.LINE_FEED:
        return False
    return i + 1 < line.length and c.HAN <= line.kinds[i + 1] < c.DIGIT


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _may_be_in_word(line: Line, i: cython.Py_ssize_t) -> cython.bint:
    """Whether the model may take a punctuation mark for part of a word: 1/3, 三·五, 卡尔·马克思."""
    if i == 0:
        return False
    before: cython.int = line.kinds[i - 1]
    after: cython.int = line.kinds[i + 1]
    if before == c.DIGIT and after == c.DIGIT:
        return line.units[i] in (c.MIDDLE_DOT, c.SLASH, c.COLON)
    if before == c.NUMERAL and after == c.NUMERAL and line.units[i] == c.FULL_STOP:
        return True
    return line.units[i] == c.MIDDLE_DOT and c.HAN <= before < c.DIGIT and c.HAN <= after < c.DIGIT


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _may_be_in_address(line: Line, i: cython.Py_ssize_t) -> cython.bint:
    """Whether a sign after a letter or a digit makes it worth searching the line for addresses and dates."""
    if line.points[i] in (c.HYPHEN, c.SLASH):
        return i >= c.YEAR_DIGITS and line.kinds[i - c.YEAR_DIGITS] == c.DIGIT and line.kinds[i + 1] == c.DIGIT
    if line.raw[i] in (c.FULL_STOP, c.COLON):
        return line.kinds[i + 1] == c.LETTER or line.kinds[i - 1] == c.LETTER
    return False

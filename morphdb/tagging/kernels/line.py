"""The working arrays of one line of text, and the rules for what always stays whole."""

from __future__ import annotations

from typing import Any

import cython

from morphdb.text import classes as _classes
from morphdb.text.folding import TABLE_SIZE

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import mix

# What `glue[i]` says of the gap before character i.
FREE, JOIN, CUT = 0, 1, 2
# The place of a character in its word. A word starts at the two lowest.
SINGLE, FIRST, MIDDLE, LAST = 0, 1, 2, 3

SIZE = cython.declare(cython.int, TABLE_SIZE)
SPACE = cython.declare(cython.int, _classes.SPACE)
HAN = cython.declare(cython.int, _classes.HAN)
NUMERAL = cython.declare(cython.int, _classes.NUMERAL)
DIGIT = cython.declare(cython.int, _classes.DIGIT)
LETTER = cython.declare(cython.int, _classes.LETTER)
SYMBOL = cython.declare(cython.int, _classes.SYMBOL)
MARK = cython.declare(cython.int, _classes.MARK)
FLAG = cython.declare(cython.int, _classes.FLAG)


def unit_of(point: cython.int, kind: cython.int) -> cython.int:
    """What the models see of a folded character: all digits alike, all letters alike, one style of quotes."""
    if kind == HAN:
        return point
    if kind == SPACE:
        return 0
    if kind == DIGIT:
        return 0x30
    if kind == LETTER:
        return 0x61
    if point in (0x300C, 0x300E, 0x22):
        return 0x201C
    if point in (0x300D, 0x300F):
        return 0x201D
    if point in (0x2027, 0x2022, 0x30FB):
        return 0xB7
    return 0x25CB if point == 0x3007 else point


def check_tables(fold: cython.const[cython.uint][::1], classes: cython.const[cython.uchar][::1]) -> None:
    index: cython.Py_ssize_t
    count: cython.int = _classes.COUNT
    if len(fold) != SIZE or len(classes) != SIZE:
        raise ValueError("a character table has the wrong shape")
    for index in range(SIZE):
        if fold[index] >= cython.cast(cython.uint, SIZE) or classes[index] >= count:
            raise ValueError("a character table points outside its range")


def unit_table(fold: cython.const[cython.uint][::1], classes: cython.const[cython.uchar][::1]) -> list[int]:
    """For `str.translate`: the unit of each code point."""
    return [unit_of(fold[point], classes[fold[point]]) for point in range(SIZE)]


def _array(code: str, size: int) -> Any:
    return memoryview(bytearray(size * {"B": 1, "i": 4, "Q": 8}[code])).cast(code)  # type: ignore[call-overload]


class Line:
    """Reused from call to call, by one thread at a time. The tables have passed `check_tables`."""

    def __init__(self, capacity: int, fold: memoryview, classes: memoryview) -> None:
        self.capacity, self.fold, self.classes = capacity, fold, classes
        size = capacity + 8  # room to look a few characters past the end
        self.shared, self.shared_points = ["\0"] * 2048, _array("i", 2048)
        # For each character:
        self.raw = _array("i", size)  # its code point
        self.points = _array("i", size)  # folded
        self.units = _array("i", size)
        self.kinds = _array("B", size)  # its class
        self.glue = _array("B", size)
        self.states = _array("B", size)
        self.scores = _array("i", size * 4)  # of each state
        self.forward = _array("i", size * 4)  # of the best path into each state
        self.back = _array("B", size)  # that path's previous states, two bits each
        self.costs = _array("i", size)  # what a cut before it would lose
        self.rows = _array("i", size)  # the lexicon's value for the bigram that ends in it; one place comes first
        self.matches = _array("Q", size * 3)  # the longest word that begins, goes on, ends here; 16 bits a list
        self.bases = _array("i", size)  # its first weight row; two places of padding come first
        self.reach = _array("B", size)  # the longest overlay word that begins here
        self.placed = _array("B", size)  # an overlay word was applied over it
        # For each token:
        self.starts = _array("i", size)
        self.ends = _array("i", size)
        self.codes = _array("Q", size)  # the hash of its units; while cutting, of each bigram
        self.entries = _array("i", size)  # its value in the overlay
        self.words = _array("i", size)  # its value in the tagger's word table
        self.places = _array("i", size * 12)  # of the weights of its features
        self.tags = _array("i", size)

    def load(self, text: str) -> None:
        size: cython.Py_ssize_t = len(text)
        i: cython.Py_ssize_t
        point: cython.int
        kind: cython.int
        char: cython.Py_UCS4
        if size > self.capacity:
            raise OverflowError("the line is longer than its arrays")
        self.text, self.length, self.count = text, size, 0
        for i, char in enumerate(text):
            self.raw[i] = ord(char)
        for i in range(size):
            point = self.raw[i]
            if point < SIZE:
                point = self.fold[point]
                kind = self.classes[point]
            else:  # tag characters and variation selectors, or unassigned and private ones
                kind = MARK if 0xE0000 <= point < 0xE01F0 else 0
            self.points[i], self.kinds[i], self.units[i] = point, kind, unit_of(point, kind)
            if self.raw[i] == 0xFF10 and i and self.kinds[i - 1] == NUMERAL and self.units[i - 1] in (0x4E8C, 0x25CB):
                self.kinds[i], self.units[i] = NUMERAL, 0x25CB  # 二００一年, typed with digits for 〇
        for i in range(size, size + 6):
            self.raw[i], self.points[i], self.kinds[i], self.units[i] = 0, 0, SPACE, 0
        self.bind_atoms()

    def bind_atoms(self) -> None:
        """Glues numbers, Latin words and emoji sequences, and cuts around spaces and symbols."""
        i: cython.Py_ssize_t
        before: cython.int
        kind: cython.int
        base: cython.int = self.kinds[0]  # the class of the last character that is no mark
        self.may_hold_address = False
        self.glue[0] = 2
        for i in range(1, self.length):
            before, kind = self.kinds[i - 1], self.kinds[i]
            if before == SPACE or kind == SPACE:
                self.glue[i] = 2
            elif before < DIGIT and kind < DIGIT:
                self.glue[i] = 0
                if self.points[i] == 0x5E74 and self.follows_year(i):  # 年
                    self.glue[i - 3] = self.glue[i - 2] = self.glue[i - 1] = self.glue[i] = 1
            elif self.joins(i) or (base == LETTER and kind in (LETTER, DIGIT)):
                self.glue[i] = 1
            else:
                self.glue[i] = 2 if SYMBOL in (base, kind) or FLAG in (base, kind) else 0
                # The dash of a range is a word of its own; the corpus knows it mostly as a minus.
                if (kind == DIGIT and self.points[i - 1] == 0x2D) or (self.points[i] == 0x2D and before != HAN):
                    self.glue[i] = 2 if self.kinds[i + (kind != DIGIT)] == DIGIT else self.glue[i]
            if kind != MARK:
                base = kind
            if before in (LETTER, DIGIT) and self.points[i] in (0x2E, 0x3A) and self.raw[i] < 0x80:
                self.may_hold_address = self.may_hold_address or self.kinds[i + 1] == LETTER or before == LETTER
        self.glue[self.length] = 2

    def joins(self, i: cython.Py_ssize_t) -> cython.bint:
        before: cython.int = self.kinds[i - 1]
        kind: cython.int = self.kinds[i]
        if kind == MARK or (self.points[i - 1] == 0x200D and kind == SYMBOL):
            return True
        if before == FLAG and kind == FLAG:  # two to a flag
            return self.glue[i - 1] != 1
        if before in (DIGIT, LETTER) and kind in (DIGIT, LETTER):
            return True
        if before == DIGIT and self.points[i] in (0x25, 0x2030):  # per cent, per mille
            return True
        if kind == DIGIT and self.points[i - 1] in (0x2D, 0x2212) and self.is_sign(i - 1):
            return True
        if self.points[i] in (0x2B, 0x23) and self.kinds[i + 1] not in (DIGIT, LETTER):  # C++, C#
            return before == LETTER or (self.points[i - 1] == 0x2B and self.glue[i - 1] == 1)
        return self.bridges(i) or self.bridges(i - 1)

    def follows_year(self, i: cython.Py_ssize_t) -> cython.bint:
        """Whether 二〇 and two more numerals come before i. A corpus of 1998 cannot teach those years."""
        if i < 4 or self.kinds[i - 1] != NUMERAL or self.kinds[i - 2] != NUMERAL:
            return False
        return self.units[i - 4] == 0x4E8C and self.units[i - 3] in (0x25CB, 0x96F6)

    def is_sign(self, i: cython.Py_ssize_t) -> cython.bint:
        """Whether a dash before a digit is a minus, and not part of a range: 3-5, 3月-5月, 3%-5%."""
        if i == 0 or self.kinds[i - 1] in (SPACE, HAN):
            return i < 2 or self.kinds[i - 2] != DIGIT
        return self.points[i - 1] in (0x2F, 0x7E, 0x28, 0x2C, 0x3A, 0x3D, 0x3001)

    def bridges(self, i: cython.Py_ssize_t) -> cython.bint:
        """Whether character i is punctuation inside a number or a Latin word: 3.14, 8,204, 8:30, B-12, don't."""
        if i == 0 or self.kinds[i - 1] not in (DIGIT, LETTER) or self.kinds[i + 1] not in (DIGIT, LETTER):
            return False
        point: cython.int = self.points[i]
        if self.kinds[i - 1] == LETTER:
            return point in (0x2D, 0x2E, 0x5F, 0x26) or (point == 0x27 and self.kinds[i + 1] == LETTER)
        if self.kinds[i + 1] == LETTER:
            return point == 0x5F
        if self.raw[i] == 0x2C:
            return self.kinds[i + 2] == DIGIT and self.kinds[i + 3] == DIGIT and self.kinds[i + 4] != DIGIT
        return point in (0x2E, 0x5F) or self.raw[i] == 0x3A

    def bind(self, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> None:
        """Makes a span one word."""
        i: cython.Py_ssize_t
        if not 0 <= start < end <= self.length:
            raise IndexError("the span is outside the line")
        for i in range(start + 1, end):
            self.glue[i] = 1
        self.glue[start], self.glue[end] = 2, 2

    def hash_units(self, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.ulonglong:
        code: cython.ulonglong = 0
        i: cython.Py_ssize_t
        for i in range(start, end):
            code = mix(code, self.units[i])
        return code

    def hash_points(self, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.ulonglong:
        code: cython.ulonglong = 0
        i: cython.Py_ssize_t
        for i in range(start, end):
            code = mix(code, self.points[i])
        return code

    def collect(self) -> None:
        """Turns the characters' states into tokens. Whitespace is none."""
        i: cython.Py_ssize_t
        start: cython.Py_ssize_t = 0
        count: cython.Py_ssize_t = 0
        ended: cython.Py_ssize_t
        for i in range(1, self.length + 1):
            ended = (i == self.length) | (self.states[i] < 2)  # used without a branch, which could not be foreseen
            self.starts[count], self.ends[count], self.entries[count] = start, i, 0
            count += ended & (self.kinds[start] != SPACE)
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
        """The text of token k. Half of all tokens are one character, and those strings are shared."""
        start: cython.Py_ssize_t = self.starts[k]
        slot: cython.Py_ssize_t = self.raw[start] & 2047
        if self.ends[k] - start > 1:
            return self.text[start : self.ends[k]]
        if self.shared_points[slot] != self.raw[start]:
            self.shared_points[slot], self.shared[slot] = self.raw[start], self.text[start : start + 1]
        return self.shared[slot]

    def strings(self) -> list[str]:
        return [self.string(k) for k in range(self.count)]

    def spans(self) -> list[tuple[int, int]]:
        return [(self.starts[k], self.ends[k]) for k in range(self.count)]

    def gaps(self) -> bytes:
        """The glue of each gap, the one after the last character included."""
        return bytes(self.glue[: self.length + 1])

"""The part-of-speech tagger: a linear model over hashed features of the words around a token.

No feature is a predicted tag; the neighbours' classes (the tags they can have) stand in. So one token
can be tagged alone, which lets `cut` join personal names without tagging the line.
"""

from __future__ import annotations

from typing import Any

import cython

from morphdb.results.tokens import Token
from morphdb.text import classes

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import mix, new_token, prefetch
    from morphdb.tagging.kernels.line import Line
    from morphdb.tagging.kernels.table import Table

# A value in the word table: a class, the commonest tag plus 1, and two flags.
TOP_SHIFT, SURNAME, RARE = 16, 1 << 24, 1 << 25
# The classes of words that the corpus lacks, by what they are made of.
UNKNOWN, NUMBER, LATIN, PUNCTUATION = 0, 1, 2, 3
FEATURES = 12
MAX_TAGS = 128

DIGIT = cython.declare(cython.int, classes.DIGIT)
LETTER = cython.declare(cython.int, classes.LETTER)
HAN = cython.declare(cython.int, classes.HAN)


@cython.final
@cython.cclass
class PosModel:
    words: Table
    listed: Table  # the tag that a dictionary gives, plus 1
    weights: cython.const[cython.schar][::1]  # a feature's hash is the place of its weight for tag 0
    offsets: cython.const[cython.int][::1]  # where each class's tags start in `choices`
    choices: cython.const[cython.uchar][::1]
    mask: cython.ulonglong
    names = cython.declare(list, visibility="readonly")
    name_tag: cython.int

    def __init__(self, words: Table, listed: Table, arrays: dict[str, memoryview], names: list[str]) -> None:
        self.words, self.listed, self.names = words, listed, names
        self.weights, self.offsets, self.choices = arrays["weights"], arrays["offsets"], arrays["choices"]
        self.name_tag = names.index("nr") if "nr" in names else -2
        size, offsets = len(arrays["weights"]) - MAX_TAGS, list(arrays["offsets"])
        if size < 1 or size & (size - 1):
            raise ValueError("the weights have the wrong shape")
        self.mask = size - 1
        if len(offsets) < 5 or offsets[0] or offsets[len(offsets) - 1] != len(arrays["choices"]):
            raise ValueError("the word classes have the wrong shape")
        if offsets != sorted(set(offsets)) or not max(arrays["choices"]) < len(names) <= MAX_TAGS:
            raise ValueError("a word class points outside the tags")
        if words.largest >= 2 * RARE or listed.largest > len(names):
            raise ValueError("a word points outside the classes")

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def prepare(self, line: Line) -> cython.void:
        k: cython.Py_ssize_t
        for k in range(line.count):
            line.words[k] = line.tags[k] = -1
            line.codes[k] = line.hash_units(line.starts[k], line.ends[k])
            self.words.expect(line.codes[k])

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def word(self, line: Line, k: cython.Py_ssize_t) -> cython.int:
        """The value of token k in the word table; looked up on first use."""
        i: cython.Py_ssize_t
        value: cython.int
        if k < 0 or k >= line.count:
            return 0xFFFF
        if line.words[k] >= 0:
            return line.words[k]
        value = self.words.lookup(line.codes[k])
        if value == 0 or (value & 0xFFFF) + 1 >= len(self.offsets):
            value = 3
            for i in range(line.starts[k], line.ends[k]):
                if HAN <= line.kinds[i] < DIGIT:
                    value = (1 << 25) | ((self.listed.lookup(line.codes[k]) & 0xFF) << 16)
                    break
                if line.kinds[i] == LETTER:
                    value = 2
                elif line.kinds[i] == DIGIT and value == 3:
                    value = 1
            if value <= 3:
                value |= (self.choices[self.offsets[value]] + 1) << 16
        if value >> 25 & 1:
            self.listed.expect(line.codes[k])
        line.words[k] = value
        return value

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def features(self, line: Line, k: cython.Py_ssize_t) -> cython.void:
        out = cython.declare(cython.ulonglong[12], [0] * 12)
        i: cython.int
        value: cython.int
        word = cython.declare(cython.ulonglong[5], [0, 0, 0, 0, 0])
        kind = cython.declare(cython.int[5], [0, 0, 0, 0, 0])
        top = cython.declare(cython.int[5], [0, 0, 0, 0, 0])
        for i in range(5):
            value = self.word(line, k + i - 2)
            kind[i], top[i] = value & 0xFFFFFF, (value >> 16) & 0xFF
            word[i] = line.codes[k + i - 2] if 0 <= k + i - 2 < line.count else 0
        start: cython.Py_ssize_t = line.starts[k]
        end: cython.Py_ssize_t = line.ends[k]
        size: cython.int = min(end - start, 5)
        if line.words[k] >> 25 & 1:  # for a rare word, what it is made of stands in for what it is
            out[0] = mix(self.listed.lookup(line.codes[k]), size)
            out[1] = line.hash_units(start, min(start + 2, end))
            out[2] = line.hash_units(max(end - 2, start), end) + 1
            out[3], out[4] = mix(line.units[start], size), mix(line.units[end - 1], size)
            out[5] = (line.kinds[start] * 16 + line.kinds[end - 1]) * 8 + size + (self.word(line, k - 1) & (1 << 24))
            out[5] += 4096 * (line.units[start] == line.units[start + 1])
            out[5] += 8192 * (size > 2 and line.units[end - 1] == line.units[end - 2])
        else:
            out[0], out[5] = word[2], kind[2]
            out[1], out[2] = mix(word[1], word[2] >> 1), mix(word[2], word[3] >> 1)
            out[3], out[4] = mix(word[2], top[1]), mix(word[2], top[3])
        out[6], out[7] = mix(word[1], top[2]), mix(word[3], top[2])
        out[8], out[9] = kind[1], kind[3]
        out[10], out[11] = (top[0] << 8 | top[1]) << 8 | top[2], (top[2] << 8 | top[3]) << 8 | top[4]
        for i in range(12):
            line.places[12 * k + i] = mix(out[i], cython.cast(cython.ulonglong, i) << 32) & self.mask
            prefetch(cython.address(self.weights[line.places[12 * k + i]]))

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def begin(self, line: Line, k: cython.Py_ssize_t) -> cython.void:
        """Tags a token that leaves no choice. For another, finds its features and starts fetching their weights."""
        kind: cython.int = self.word(line, k) & 0xFFFF
        if line.entries[k] >> 4:
            line.tags[k] = (line.entries[k] >> 4) - 1
        elif self.offsets[kind + 1] - self.offsets[kind] == 1:
            line.tags[k] = self.choices[self.offsets[kind]]
        else:
            self.features(line, k)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def finish(self, line: Line, k: cython.Py_ssize_t) -> cython.void:
        i: cython.Py_ssize_t
        choice: cython.Py_ssize_t
        tag: cython.Py_ssize_t
        score: cython.int
        best: cython.int = -(1 << 30)
        kind: cython.int = line.words[k] & 0xFFFF
        for choice in range(self.offsets[kind], self.offsets[kind + 1]):
            score, tag = 0, self.choices[choice]
            for i in range(12):
                score += self.weights[line.places[12 * k + i] + tag]
            best = max(best, score * 128 + tag)
        line.tags[k] = best & 127

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def is_tagged_as_name(self, line: Line, k: cython.Py_ssize_t) -> cython.bint:
        if line.tags[k] < 0:
            self.begin(line, k)
        if line.tags[k] < 0:
            self.finish(line, k)
        return line.tags[k] == self.name_tag

    def tag(self, line: Line, overlay: Table, everything: cython.bint, join_names: cython.bint) -> None:
        """Tags all tokens or none, and makes a surname and a given name one token if asked."""
        k: cython.Py_ssize_t
        kept: cython.Py_ssize_t = 0
        found: cython.bint = False
        with cython.nogil:
            self.prepare(line)
            for k in range(line.count if everything else 0):
                self.word(line, k)
            for k in range(line.count if everything else 0):
                self.begin(line, k)
            for k in range(line.count if everything else 0):
                if line.tags[k] < 0:
                    self.finish(line, k)
            line.placed[0] = 0  # now: the token is a given name, to be joined to the one before
            for k in range(1, line.count if join_names else 0):
                line.placed[k] = 0
                if (line.tags[k - 1] == self.name_tag or not everything) and not line.placed[k - 1]:
                    line.placed[k] = self.is_name(line, overlay, k - 1)
                    found |= line.placed[k]
            if found:
                for k in range(line.count):
                    if line.placed[k]:
                        line.ends[kept - 1] = line.ends[k]
                    else:
                        line.starts[kept], line.ends[kept], line.tags[kept] = line.starts[k], line.ends[k], line.tags[k]
                        kept += 1
                line.count = kept

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def is_name(self, line: Line, overlay: Table, k: cython.Py_ssize_t) -> cython.bint:
        """Whether tokens k and k + 1 are a surname and a given name that the user has not ruled apart."""
        if line.ends[k] != line.starts[k + 1] or line.ends[k] - line.starts[k] > 2:
            return False
        if not self.word(line, k) & (1 << 24) or line.ends[k + 1] - line.starts[k + 1] > 3:
            return False
        if not (self.is_tagged_as_name(line, k + 1) and self.is_tagged_as_name(line, k)):
            return False
        if (line.entries[k] | line.entries[k + 1]) & 4:
            return False
        return not overlay.lookup(line.hash_points(line.starts[k], line.ends[k + 1])) & 8

    def tokens(self, line: Line, overlay: Table, join_names: cython.bint, offset: cython.Py_ssize_t) -> list[Any]:
        """Tags a line, and gives its tokens."""
        self.tag(line, overlay, True, join_names)
        k: cython.Py_ssize_t
        token_type = Token
        none: tuple[()] = ()
        found = []
        start: Any = None
        end: Any = None
        for k in range(line.count):
            start = end if k and line.starts[k] == line.ends[k - 1] else line.starts[k] + offset
            end = line.ends[k] + offset
            if not 0 <= line.tags[k] < len(self.names):
                raise IndexError("a token has no tag")
            word = line.string(k)
            found.append(new_token(token_type, word, start, end, self.names[line.tags[k]], none))
        return found

    def record(self, line: Line, kinds: cython.int[::1], out: cython.int[::1]) -> None:
        """For training: writes each token's class and the places of its features."""
        k: cython.Py_ssize_t
        i: cython.int
        if len(kinds) != line.count or len(out) != 12 * line.count:
            raise ValueError("the feature arrays do not fit the line")
        self.prepare(line)
        for k in range(line.count):
            kinds[k] = self.word(line, k) & 0xFFFF
            self.features(line, k)
            for i in range(12):
                out[12 * k + i] = line.places[12 * k + i]

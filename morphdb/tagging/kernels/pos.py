"""The part-of-speech tagger: a linear model over hashed features of the words around a token.

No feature is a predicted tag; the neighbours' classes (the tags they can have) stand in. So one token
can be tagged alone, which lets `cut` join personal names without tagging the line.
"""

from __future__ import annotations

from typing import Any

import cython

from morphdb.results.tokens import Token

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as c
    from morphdb.tagging.kernels.inline import hash_span, mix, new_token, prefetch
    from morphdb.tagging.kernels.line import Line
    from morphdb.tagging.kernels.table import Table

    FeatureValues = cython.ulonglong[c.TAGGER_FEATURES]
    WindowCodes = cython.ulonglong[c.WINDOW]
    WindowValues = cython.int[c.WINDOW]

# For callers in Python. Compiled, these are slow globals, so the code below says `c.`.
TOP_SHIFT, SURNAME, RARE = c.TOP_SHIFT, c.SURNAME, c.RARE
UNKNOWN, NUMBER, LATIN, PUNCTUATION = c.UNKNOWN, c.NUMBER, c.LATIN, c.PUNCTUATION
FEATURES, MAX_TAGS = c.TAGGER_FEATURES, c.MAX_TAGS


class PosModel:
    def __init__(self, words: Table, listed: Table, arrays: dict[str, memoryview], names: list[str]) -> None:
        self.words, self.listed, self.names = words, listed, names
        self.weights, self.offsets, self.choices = arrays["weights"], arrays["offsets"], arrays["choices"]
        numbers = [names.index(tag) if tag in names else c.NO_SUCH_TAG for tag in ("nr", "w", "t", "m", "n", "v", "vn")]
        self.name_tag, self.sign_tag, self.time_tag, self.number_tag = numbers[:4]
        self.noun_tag, self.verb_tag, self.verbal_noun_tag = numbers[4:]
        self.rare_features = c.TAGGER_FEATURES if listed.largest > c.TOP_MASK else c.COMMON_FEATURES
        self.surnames = bytearray(1 << (c.SURNAME_BITS - 3))
        slot: cython.ulonglong
        for slot in words.slots:
            if slot & c.SURNAME:
                self.surnames[slot >> (c.SURNAME_SHIFT + 3)] |= 1 << (slot >> c.SURNAME_SHIFT & c.BIT_IN_BYTE)
        size, offsets = len(arrays["weights"]) - c.MAX_TAGS, list(arrays["offsets"])
        if size < 1 or size & (size - 1):
            raise ValueError("the weights have the wrong shape")
        self.mask = size - 1
        if len(offsets) <= c.BUILT_IN_CLASSES or offsets[0] or offsets[len(offsets) - 1] != len(arrays["choices"]):
            raise ValueError("the word classes have the wrong shape")
        if offsets != sorted(set(offsets)) or not max(arrays["choices"]) < len(names) <= c.MAX_TAGS:
            raise ValueError("a word class points outside the tags")
        if words.largest > c.MAX_WORD_VALUE:
            raise ValueError("a word points outside the classes")

    def prepare(self, line: Line, everything: cython.bint) -> None:
        k: cython.Py_ssize_t
        for k in range(line.count):
            line.words[k] = line.tags[k] = c.PENDING
        for k in range(line.count if everything else 0):
            line.word_codes[k] = line.hash_units(line.starts[k], line.ends[k])
            self.words.expect(line.word_codes[k])
        line.is_hashed = everything

    def word(self, line: Line, k: cython.Py_ssize_t) -> cython.int:
        """The value of token k in the word table; looked up on first use."""
        if k < 0 or k >= line.count:
            return c.NO_WORD
        return self.look_up(line, k) if line.words[k] == c.PENDING else line.words[k]

    def look_up(self, line: Line, k: cython.Py_ssize_t) -> cython.int:
        i: cython.Py_ssize_t
        value: cython.int
        if not line.is_hashed:
            line.word_codes[k] = line.hash_units(line.starts[k], line.ends[k])
        value = self.words.lookup(line.word_codes[k])
        if value == 0 or (value & c.CLASS_MASK) + 1 >= len(self.offsets):
            value = c.PUNCTUATION
            for i in range(line.starts[k], line.ends[k]):
                if c.HAN <= line.kinds[i] < c.DIGIT:
                    value = c.UNKNOWN | c.RARE | ((self.listed.lookup(line.word_codes[k]) & c.TOP_MASK) << c.TOP_SHIFT)
                    break
                if line.kinds[i] == c.LETTER:
                    value = c.LATIN
                elif line.kinds[i] == c.DIGIT and value == c.PUNCTUATION:
                    value = c.NUMBER
            if value < c.BUILT_IN_CLASSES:
                value |= (self.choices[self.offsets[value]] + 1) << c.TOP_SHIFT
        if value & c.RARE:
            self.listed.expect(line.word_codes[k])
        line.words[k] = value
        return value

    def features(self, line: Line, k: cython.Py_ssize_t) -> None:
        out = cython.declare(FeatureValues)
        i: cython.int
        value: cython.int
        head: cython.int
        front: cython.int
        count: cython.int = c.COMMON_FEATURES
        word = cython.declare(WindowCodes)
        kind = cython.declare(WindowValues)
        top = cython.declare(WindowValues)
        for i in range(c.WINDOW):
            value = self.word(line, k + i - c.CONTEXT)
            kind[i], top[i] = value & c.CLASS_AND_TOP, (value >> c.TOP_SHIFT) & c.TOP_MASK
            word[i] = line.word_codes[k + i - c.CONTEXT] if 0 <= k + i - c.CONTEXT < line.count else 0
        start: cython.Py_ssize_t = line.starts[k]
        end: cython.Py_ssize_t = line.ends[k]
        size: cython.int = min(end - start, c.MAX_SHAPE_LENGTH)
        if line.words[k] & c.RARE:  # for a rare word, what it is made of stands in for what it is
            value = self.listed.lookup(line.word_codes[k])
            out[0] = mix(value & c.TOP_MASK, size)
            out[1] = line.hash_units(start, min(start + c.AFFIX, end))
            out[2] = line.hash_units(max(end - c.AFFIX, start), end) + 1
            out[3], out[4] = mix(line.units[start], size), mix(line.units[end - 1], size)
            out[5] = (line.kinds[start] * c.SHAPE_CLASSES + line.kinds[end - 1]) * c.SHAPE_LENGTHS + size
            out[5] += self.word(line, k - 1) & c.SURNAME
            out[5] += c.DOUBLED_START * (line.units[start] == line.units[start + 1])
            out[5] += c.DOUBLED_END * (size > 2 and line.units[end - 1] == line.units[end - 2])
            head, front, count = self.part(line, k, True), self.part(line, k, False), self.rare_features
            out[12], out[13], out[14] = value, mix(head, size), mix(front, size)
            out[15] = mix(mix(mix(0, head), front), value != 0)
        else:
            out[0], out[5] = word[c.HERE], kind[c.HERE]
            out[1], out[2] = mix(word[c.BEFORE], word[c.HERE] >> 1), mix(word[c.HERE], word[c.AFTER] >> 1)
            out[3], out[4] = mix(word[c.HERE], top[c.BEFORE]), mix(word[c.HERE], top[c.AFTER])
        out[6], out[7] = mix(word[c.BEFORE], top[c.HERE]), mix(word[c.AFTER], top[c.HERE])
        out[8], out[9] = kind[c.BEFORE], kind[c.AFTER]
        out[10] = (top[c.TWO_BEFORE] << c.TOP_BITS | top[c.BEFORE]) << c.TOP_BITS | top[c.HERE]
        out[11] = (top[c.HERE] << c.TOP_BITS | top[c.AFTER]) << c.TOP_BITS | top[c.TWO_AFTER]
        for i in range(count, c.TAGGER_FEATURES):
            line.places[c.TAGGER_FEATURES * k + i] = c.NO_PLACE
        for i in range(count):
            line.places[c.TAGGER_FEATURES * k + i] = (
                mix(out[i], cython.cast(cython.ulonglong, i) << c.FEATURE_SHIFT) & self.mask
            )
            prefetch(cython.address(self.weights[line.places[c.TAGGER_FEATURES * k + i]]))

    def part(self, line: Line, k: cython.Py_ssize_t, at_end: cython.bint) -> cython.int:
        """The length and the tag of the longest known word at one end of a longer token; 0 if there is none."""
        size: cython.Py_ssize_t
        start: cython.Py_ssize_t
        code: cython.ulonglong
        top: cython.int
        for size in range(min(line.ends[k] - line.starts[k] - 1, c.LONGEST_PART), 0, -1):
            start = line.ends[k] - size if at_end else line.starts[k]
            code = line.hash_units(start, start + size)
            top = (self.words.lookup(code) >> c.TOP_SHIFT) & c.TOP_MASK
            if top == 0:
                top = self.listed.lookup(code) & c.TOP_MASK
            if top:
                return size << c.PART_SHIFT | top
        return 0

    def by_rule(self, line: Line, k: cython.Py_ssize_t) -> cython.int:
        """The tag of a sign, an ordinal, a year or a date. For any other token, a negative number."""
        start: cython.Py_ssize_t = line.starts[k]
        last: cython.Py_ssize_t = line.ends[k] - 1
        i: cython.Py_ssize_t
        signs: cython.int = 0
        if line.kinds[start] >= c.SIGN:
            for i in range(start, last + 1):
                signs += line.kinds[i] >= c.SIGN
            return self.sign_tag if signs > last - start else c.PENDING
        if line.kinds[last] == c.DIGIT:
            if line.points[start] == c.HAN_ORDINAL:
                return self.number_tag
            if last > start + c.YEAR_DIGITS and line.kinds[start + c.YEAR_DIGITS] == c.SIGN:
                for i in range(start, last):
                    if line.points[i] == line.points[start + c.YEAR_DIGITS]:
                        signs += 1
                    elif line.kinds[i] != c.DIGIT:
                        return c.PENDING
                return self.time_tag if signs == 2 and line.points[start + c.YEAR_DIGITS] != c.COMMA else c.PENDING
        elif last == start + c.YEAR_DIGITS and line.points[last] == c.HAN_YEAR and line.follows_year(last):
            return self.time_tag
        return c.PENDING

    def hints(self, line: Line, overlay: Table, k: cython.Py_ssize_t) -> cython.int:
        """The tags that the user's definitions suggest for a token, or else the head of a term that they added."""
        found: cython.int = 0
        head: cython.int
        if overlay.may_have(mix(0, c.DEFINED_KEY)):
            code: cython.ulonglong = mix(line.hash_points(line.starts[k], line.ends[k]), c.DEFINED_KEY)
            found = overlay.lookup(code) if overlay.may_have(code) else 0
        if found or not line.entries[k] & c.ANY_ENTRY or line.words[k] & c.CLASS_MASK != c.UNKNOWN:
            return found
        # The corpus has few long words but names and idioms, so the model would take a term for one of those.
        head = self.part(line, k, True)
        if head >> c.PART_SHIFT < c.SHORTEST_HEAD or line.ends[k] - line.starts[k] < c.LONG_WORD:
            return 0
        head = (head & c.TOP_MASK) - 1
        if head == self.noun_tag:
            return head + 1
        if head in (self.verb_tag, self.verbal_noun_tag) and min(self.verb_tag, self.verbal_noun_tag) >= 0:
            return (self.verb_tag + 1) << c.HINT_BITS | (self.verbal_noun_tag + 1)
        return 0

    def settled(self, line: Line, overlay: Table, k: cython.Py_ssize_t) -> cython.int:
        """The tag of a token that leaves no choice, else PENDING."""
        kind: cython.int = self.word(line, k) & c.CLASS_MASK
        ruled: cython.int = self.by_rule(line, k)
        if line.entries[k] >> c.TAG_SHIFT:
            return (line.entries[k] >> c.TAG_SHIFT) - 1
        if ruled >= 0:
            return ruled
        if self.offsets[kind + 1] - self.offsets[kind] == 1 and not (overlay.used and self.hints(line, overlay, k)):
            return self.choices[self.offsets[kind]]
        return c.PENDING

    def tag_of(self, line: Line, overlay: Table, k: cython.Py_ssize_t) -> cython.int:
        """The tag of one token; found on first use."""
        if line.tags[k] == c.PENDING:
            line.tags[k] = self.settled(line, overlay, k)
        if line.tags[k] == c.PENDING:
            self.features(line, k)
            self.finish(line, overlay, k)
        return line.tags[k]

    def candidates(self, line: Line, overlay: Table, k: cython.Py_ssize_t) -> cython.int:
        """A number for the tags that a token's word can get in any sentence. See `tags_in`."""
        tag: cython.int = self.settled(line, overlay, k)
        if tag != c.PENDING:
            return tag & (c.MAX_TAGS - 1)
        if overlay.used and self.hints(line, overlay, k):
            return c.ANY_TAG
        return c.FIRST_CLASS + (line.words[k] & c.CLASS_MASK)

    def tags_in(self, candidates: cython.int) -> list[str]:
        kind: cython.int = candidates - c.FIRST_CLASS
        if kind < 0:
            return self.names if candidates == c.ANY_TAG else self.names[candidates : candidates + 1]
        return [self.names[tag] for tag in self.choices[self.offsets[kind] : self.offsets[kind + 1]]]

    def rating(self, line: Line, k: cython.Py_ssize_t, tag: cython.int) -> cython.int:
        """The score of a tag, with the tag itself in the low bits, which spares a branch in finding the best."""
        i: cython.Py_ssize_t
        score: cython.int = 0
        for i in range(c.COMMON_FEATURES):
            score += self.weights[line.places[c.TAGGER_FEATURES * k + i] + tag]
        if line.places[c.TAGGER_FEATURES * k + c.COMMON_FEATURES] != c.NO_PLACE:
            for i in range(c.COMMON_FEATURES, c.TAGGER_FEATURES):
                score += self.weights[line.places[c.TAGGER_FEATURES * k + i] + tag]
        return score * c.MAX_TAGS + tag

    def finish(self, line: Line, overlay: Table, k: cython.Py_ssize_t) -> None:
        """Picks among a word's tags. A rare word gets one of its hinted tags; for another they only add a bonus."""
        choice: cython.Py_ssize_t
        best: cython.int = -c.INFINITY
        hinted: cython.int
        bonus: cython.int
        kind: cython.int = line.words[k] & c.CLASS_MASK
        hints: cython.int = self.hints(line, overlay, k) if overlay.used else 0
        if not (hints and (line.words[k] & c.RARE or kind < c.BUILT_IN_CLASSES)):
            for choice in range(self.offsets[kind], self.offsets[kind + 1]):
                best = max(best, self.rating(line, k, self.choices[choice]))
        while hints:
            hinted, hints, bonus = (hints & c.HINT_MASK) - 1, hints >> c.HINT_BITS, -c.HINT_BONUS
            for choice in range(self.offsets[kind], self.offsets[kind + 1]):
                if self.choices[choice] == hinted:
                    bonus = c.HINT_BONUS
            best = max(best, self.rating(line, k, max(hinted, 0)) + bonus * c.MAX_TAGS)
        line.tags[k] = best & (c.MAX_TAGS - 1)

    def is_tagged_as_name(self, line: Line, overlay: Table, k: cython.Py_ssize_t) -> cython.bint:
        choice: cython.Py_ssize_t
        kind: cython.int = self.word(line, k) & c.CLASS_MASK
        may_be: cython.bint = line.entries[k] != 0 or (overlay.used != 0 and self.hints(line, overlay, k) != 0)
        for choice in range(self.offsets[kind], self.offsets[kind + 1]):
            may_be |= self.choices[choice] == self.name_tag
        # Most words after 和 or 于, which are surnames too, need no tagging.
        return may_be and self.tag_of(line, overlay, k) == self.name_tag

    def tag(self, line: Line, overlay: Table, everything: cython.bint, join_names: cython.bint) -> None:
        """Tags all tokens or none, and makes a surname and a given name one token if asked."""
        k: cython.Py_ssize_t
        self.prepare(line, everything)
        if everything:
            for k in range(line.count):
                line.wanted[k] = True
            self.tag_wanted(line, overlay)
        if join_names and self.find_names(line, overlay):
            self.join_names(line)

    def tag_wanted(self, line: Line, overlay: Table) -> None:
        """Tags the `wanted` tokens of a prepared line. Together, they wait for their weights only once."""
        i: cython.Py_ssize_t
        k: cython.Py_ssize_t
        waiting: cython.Py_ssize_t = 0
        count: cython.Py_ssize_t = 0
        for k in range(line.count):
            line.search_starts[waiting] = k
            waiting += line.wanted[k] & (line.tags[k] == c.PENDING)
        for i in range(waiting):
            k = line.search_starts[count] = line.search_starts[i]
            line.tags[k] = self.settled(line, overlay, k)
            count += line.tags[k] == c.PENDING
        for k in range(count):
            self.features(line, line.search_starts[k])
        for k in range(count):
            self.finish(line, overlay, line.search_starts[k])

    def find_names(self, line: Line, overlay: Table) -> cython.bint:
        """Marks the `given_names` of a prepared line. Returns whether there is one."""
        i: cython.Py_ssize_t
        k: cython.Py_ssize_t
        count: cython.Py_ssize_t = 0
        found: cython.bint = False
        line.given_names[0] = 0
        for k in range(1, line.count):
            line.given_names[k], line.search_starts[count] = 0, k
            count += self.may_be_surname(line, k - 1)
        for i in range(0 if line.is_hashed else count):
            for k in range(line.search_starts[i] - 1, line.search_starts[i] + 1):
                self.words.expect(line.hash_units(line.starts[k], line.ends[k]))
        for i in range(count):
            k = line.search_starts[i]
            if not line.given_names[k - 1] and self.is_name(line, overlay, k - 1):
                line.given_names[k] = found = True
        return found

    def join_names(self, line: Line) -> None:
        """Makes each of the `given_names` one token with the surname before it."""
        k: cython.Py_ssize_t
        kept: cython.Py_ssize_t = 0
        for k in range(line.count):
            if line.given_names[k]:
                line.ends[kept - 1] = line.ends[k]
            else:
                line.starts[kept], line.ends[kept], line.tags[kept] = line.starts[k], line.ends[k], line.tags[k]
                kept += 1
        line.count = kept

    def knows(self, key: str) -> cython.bint:
        """Whether training met a word without Latin letters or digits."""
        return self.words.lookup(hash_span(key, 0, len(key))) != 0

    def surname_places(self, line: Line, first: cython.Py_ssize_t) -> list[int]:
        """After `find_names`: the places of the surnames, counted from `first`."""
        return [first + k - 1 for k in range(1, line.count) if line.given_names[k]]

    def may_be_surname(self, line: Line, k: cython.Py_ssize_t) -> cython.bint:
        """A quick test by hash. It does not branch on the length, which the processor would mispredict."""
        size: cython.Py_ssize_t = line.ends[k] - line.starts[k]
        one: cython.ulonglong = mix(0, line.units[line.starts[k]])
        two: cython.ulonglong = mix(one, line.units[line.starts[k] + 1])
        bit: cython.ulonglong = (one + (two - one) * (size == 2)) >> c.SURNAME_SHIFT
        return (size <= c.MAX_SURNAME) & self.surnames[bit >> 3] >> (bit & c.BIT_IN_BYTE)

    def is_name(self, line: Line, overlay: Table, k: cython.Py_ssize_t) -> cython.bint:
        """Whether tokens k and k + 1 are a surname and a given name that the user has not ruled apart."""
        if line.ends[k] != line.starts[k + 1] or line.ends[k] - line.starts[k] > c.MAX_SURNAME:
            return False
        if not self.word(line, k) & c.SURNAME or line.ends[k + 1] - line.starts[k + 1] > c.MAX_GIVEN_NAME:
            return False
        if not (self.is_tagged_as_name(line, overlay, k + 1) and self.is_tagged_as_name(line, overlay, k)):
            return False
        if (line.entries[k] | line.entries[k + 1]) & c.FORCED:
            return False
        return not overlay.lookup(line.hash_points(line.starts[k], line.ends[k + 1])) & c.REMOVED

    def tokens(self, line: Line, overlay: Table, join_names: cython.bint, offset: cython.Py_ssize_t) -> list[Any]:
        """Tags a line, and gives its tokens."""
        with cython.nogil:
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
        if len(kinds) != line.count or len(out) != c.TAGGER_FEATURES * line.count:
            raise ValueError("the feature arrays do not fit the line")
        self.prepare(line, True)
        for k in range(line.count):
            kinds[k] = self.word(line, k) & c.CLASS_MASK
            self.features(line, k)
            for i in range(c.TAGGER_FEATURES):
                out[c.TAGGER_FEATURES * k + i] = line.places[c.TAGGER_FEATURES * k + i]

"""What a word's structure needs to know of any string, in one lookup."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import cython

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as t
    from morphdb.tagging.kernels.inline import char_at, hash_span, mix
    from morphdb.tagging.kernels.table import Table
    from morphdb.trees.kernels import constants as c
    from morphdb.trees.kernels.lists import Lists


def packed(facts: dict[str, int], productivity: dict[tuple[str, int], int]) -> memoryview:
    """The slots of a table. It is never written again, so it may be fuller than `Table.put` allows."""
    keys: cython.Py_ssize_t = len(facts) + len(productivity)
    slots = int(keys * c.FULL_LOAD // c.MOST_LOAD).bit_length()
    table: Table = Table(memoryview(bytearray(t.SLOT_BYTES << max(slots, t.MIN_INDEX_BITS))).cast("Q"))
    code: cython.ulonglong
    value: cython.int
    for key, value in facts.items():
        code = hash_span(key, 0, len(key))
        table.writable[table.find(code)] = (code >> t.FINGERPRINT_SHIFT << t.FINGERPRINT_SHIFT) | value
    for (key, position), value in productivity.items():
        code = mix(hash_span(key, 0, len(key)), position)
        table.writable[table.find(code)] = (code >> t.FINGERPRINT_SHIFT << t.FINGERPRINT_SHIFT) | value
    return table.data


class Lexicon:
    def __init__(
        self, lists: Lists, table: Table, tag_lists: dict, edited: set[str], recorded: Mapping[str, int]
    ) -> None:
        """The `edited` words are looked up in `recorded`, and so are all if the table is empty."""
        self.table, self.tag_lists, self.edited, self.recorded = table, tag_lists, edited, recorded
        self.lists, self.compiled = lists, table.used > 0
        if not cython.compiled:
            self.verbs = [0] * c.CHARACTER_TABLE  # one more than the answer of `may_separate`

    def span(self, key: str, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.int:
        if self.edited or not self.compiled:
            part = key[start:end]
            if part in self.edited or not self.compiled:
                return self.recorded[part]
        return self.table.lookup(hash_span(key, start, end))

    def expect(self, key: str) -> None:
        """Starts fetching what dividing a word will ask for, so that the waits for memory overlap."""
        start: cython.Py_ssize_t
        end: cython.Py_ssize_t
        code: cython.ulonglong
        for start in range(min(len(key), c.LONGEST_LEAF)):
            code = 0
            for end in range(start + 1, min(len(key), c.LONGEST_LEAF) + 1):
                code = mix(code, char_at(key, end - 1))
                self.table.expect(code)
                if (start == 0) != (end == len(key)):
                    self.table.expect(mix(code, c.SUFFIX if start else c.PREFIX))

    def productivity(self, code: cython.ulonglong, position: cython.int) -> cython.int:
        return self.table.lookup(mix(code, position))

    def tag_code(self, facts: cython.int) -> cython.ulonglong:
        """The hash of the main tag; 0 without one."""
        tags: tuple = self.tag_lists[facts >> c.TAGS_SHIFT]
        return hash_span(tags[0], 0, len(tags[0])) if tags else 0

    def facts(self, key: str) -> cython.int:
        return self.span(key, 0, len(key))

    def tags(self, key: str) -> tuple:
        """PKU tags, the main one first."""
        return self.tag_lists[self.facts(key) >> c.TAGS_SHIFT]

    def main_tag(self, key: str, among: frozenset | None = None) -> str | None:
        """The commonest tag of a word, if possible one of `among`."""
        tags: tuple = self.tags(key)
        if among:
            for tag in tags:
                if tag in among:
                    return tag
        return tags[0] if tags else None

    def frequency(self, key: str) -> cython.int:
        """The bit length of a word's weight."""
        return self.facts(key) >> c.FREQUENCY_SHIFT & c.FREQUENCY_MASK

    def hint(self, key: str) -> cython.int:
        return self.facts(key) >> c.HINT_SHIFT & c.HINT_MASK

    def is_listed(self, key: str) -> cython.bint:
        return self.facts(key) & c.STANDING_MASK > 0

    def is_firm(self, key: str) -> cython.bint:
        """A large word list holds many phrases and fragments; a second source is better evidence of a word."""
        return self.facts(key) & c.STANDING_MASK >= c.FIRM

    def may_separate(self, point: cython.int) -> cython.bint:
        """Whether a character can be the verb of a separable word."""
        if point < c.CHARACTER_TABLE and self.verbs[point]:
            return self.verbs[point] > 1
        verb: str = chr(point)
        found: cython.bint = self.main_tag(verb) in ("v", "Vg") or self.lists.has("separable-verb[0]", verb)
        if point < c.CHARACTER_TABLE:
            self.verbs[point] = 1 + found
        return found

    def is_separable(self, key: str) -> cython.bint:
        """Whether two characters are a verb and its object that make one word: 洗澡 does, 买书 is a phrase."""
        if not self.is_listed(key):
            return False
        if self.lists.has("separable-verb", key):
            return True
        if self.main_tag(key[:1]) not in ("v", "Vg") or self.main_tag(key[1:2]) not in ("n", "Ng"):
            return False
        return self.is_firm(key) and self.main_tag(key) in ("v", "vn") and not self.lists.has("verb-phrase", key)

    def label(self, key: str) -> Any:
        """The parts of a word among the labelled compounds, else None."""
        cuts: cython.int = self.facts(key) >> c.LABEL_SHIFT & c.LABEL_MASK
        start: cython.Py_ssize_t = 0
        at: cython.Py_ssize_t
        if not cuts:
            return None
        parts = []
        for at in range(1, min(len(key), c.LONGEST_COMPOUND)):
            if cuts >> at & 1:
                parts.append(key[start:at])
                start = at
        parts.append(key[start:])
        return tuple(parts)

"""A hash table in one flat array, which serves as a trie when the prefixes of its words are marked too.

A slot holds a 36-bit fingerprint of the key's hash above a 28-bit value; 0 is an empty slot.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import mix, prefetch

PREFIX = 1  # in a trie, the value bit that says that a longer word starts like this
MAX_VALUE = (1 << 28) - 1


def hash_text(text: str, code: cython.ulonglong = 0) -> cython.ulonglong:
    char: cython.Py_UCS4
    for char in text:
        code = mix(code, ord(char))
    return code


def empty(keys: int, allocate: Any = bytearray) -> Table:
    """A writable table with room for this many keys."""
    return Table(memoryview(allocate(8 << max(4, (keys * 3 // 2).bit_length()))).cast("Q"))


class Table:
    def __init__(self, data: memoryview) -> None:
        self.data = data
        self.slots = data
        if not data.readonly:
            self.writable = data
        # A bit for each 20-bit hash of a key that was put in; unlike the slots, these fit the processor's cache.
        self.sieve = bytearray([0xFF if data.readonly else 0]) * (1 << 17)
        size: cython.Py_ssize_t = len(data)
        used: cython.Py_ssize_t = 0
        largest: cython.int = 0
        value: cython.int
        slot: cython.ulonglong
        for slot in self.slots:
            used += slot != 0
            value = slot & 0xFFFFFFF
            largest = value if value > largest else largest
        # A search ends at an empty slot, so there must be some.
        if size & (size - 1) or used * 8 >= size * 7:
            raise ValueError("a hash table has the wrong size")
        self.mask, self.used, self.largest = size - 1, used, largest

    def find(self, code: cython.ulonglong) -> cython.Py_ssize_t:
        index: cython.ulonglong = code & self.mask
        while self.slots[index] != 0 and (self.slots[index] ^ code) >> 28 != 0:
            index = (index + 1) & self.mask
        return index

    def lookup(self, code: cython.ulonglong) -> cython.int:
        return self.slots[self.find(code)] & 0xFFFFFFF

    def may_have(self, code: cython.ulonglong) -> cython.bint:
        return (self.sieve[code >> 47] >> ((code >> 44) & 7)) & 1

    def expect(self, code: cython.ulonglong) -> None:
        """Starts fetching the slot of a key that will soon be looked up."""
        prefetch(cython.address(self.slots[code & self.mask]))

    def get(self, code: cython.ulonglong) -> int:
        """The value of a key, or 0."""
        return self.lookup(code)

    def put(self, code: cython.ulonglong, value: cython.int) -> None:
        index: cython.Py_ssize_t = self.find(code)
        if self.data.readonly or not self.has_room(1):
            raise OverflowError("the hash table is full or read-only")
        self.used += self.slots[index] == 0
        self.largest = max(self.largest, value)
        self.sieve[code >> 47] |= 1 << ((code >> 44) & 7)
        self.writable[index] = (code >> 28 << 28) | value

    def has_room(self, keys: cython.Py_ssize_t) -> bool:
        return (self.used + keys) * 4 <= len(self.slots) * 3

    def put_word(self, word: str, value: cython.int) -> None:
        """Sets the value of a word in a trie."""
        code: cython.ulonglong = 0
        char: cython.Py_UCS4
        for char in word:
            if code:
                self.put(code, self.lookup(code) | 1)
            code = mix(code, ord(char))
        self.put(code, (self.lookup(code) & 1) | value)

"""A hash table in one flat array, which serves as a trie when the prefixes of its words are marked too.

A slot holds a 32-bit fingerprint of the key's hash above a 28-bit value; 0 is an empty slot.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as c
    from morphdb.tagging.kernels.inline import mix

# For callers in Python. Compiled, these are slow globals, so the code below says `c.`.
PREFIX, MAX_VALUE = c.PREFIX, c.MAX_VALUE


def hash_text(text: str, code: cython.ulonglong = 0) -> cython.ulonglong:
    char: cython.Py_UCS4
    for char in text:
        code = mix(code, ord(char))
    return code


def empty(keys: int, allocate: Any = bytearray) -> Table:
    """A writable table with room for this many keys."""
    index_bits = max(c.MIN_INDEX_BITS, (keys * c.SLOTS_PER_TWO_KEYS // 2).bit_length())
    return Table(memoryview(allocate(c.SLOT_BYTES << index_bits)).cast("Q"))


class Table:
    def __init__(self, data: memoryview) -> None:
        self.data = data
        self.slots = data
        self.writable = None if data.readonly else data
        size: cython.Py_ssize_t = len(data)
        # A bit for each short hash of a key that was put in; unlike the slots, these fit the processor's cache.
        self.sieve = bytearray([c.ALL_BITS]) if data.readonly else bytearray(size // c.SLOTS_PER_SIEVE_BYTE or 1)
        used: cython.uint = 0  # numbers of 32 bits let the compiler take several slots at a time
        largest: cython.int = 0
        value: cython.int
        folded: cython.uint
        index: cython.Py_ssize_t
        for index in range(size):
            folded = self.slots[index] | self.slots[index] >> c.FINGERPRINT_SHIFT
            value = self.slots[index] & c.MAX_VALUE
            used, largest = used + (folded != 0), max(value, largest)
        if size & (size - 1) or cython.cast(cython.Py_ssize_t, used) * c.FULL_LOAD >= size * c.REFUSED_LOAD:
            raise ValueError("a hash table has the wrong size")
        self.mask, self.used, self.largest = size - 1, used, largest

    if not cython.compiled:  # else the .pxd file has these

        def find(self, code: int) -> int:
            index = code & self.mask
            while self.slots[index] != 0 and (self.slots[index] ^ code) >> c.FINGERPRINT_SHIFT != 0:
                index = (index + 1) & self.mask
            return index

        def lookup(self, code: int) -> int:
            return self.slots[self.find(code)] & c.MAX_VALUE

        def expect(self, code: int) -> None:
            """In C, starts fetching the slot of a key that will soon be looked up."""

        def may_have(self, code: int) -> int:
            byte = self.sieve[(code >> c.SIEVE_BYTE_SHIFT) & (len(self.sieve) - 1)]
            return (byte >> ((code >> c.FINGERPRINT_SHIFT) & c.BIT_IN_BYTE)) & 1

    def get(self, code: cython.ulonglong) -> int:
        """The value of a key, or 0."""
        return self.lookup(code)

    def put(self, code: cython.ulonglong, value: cython.int) -> None:
        index: cython.Py_ssize_t = self.find(code)
        if self.writable is None or not self.has_room(1):
            raise OverflowError("the hash table is full or read-only")
        self.used += self.slots[index] == 0
        self.largest = max(self.largest, value)
        byte: cython.Py_ssize_t = (code >> c.SIEVE_BYTE_SHIFT) & (len(self.sieve) - 1)
        self.sieve[byte] |= 1 << ((code >> c.FINGERPRINT_SHIFT) & c.BIT_IN_BYTE)
        self.writable[index] = (code >> c.FINGERPRINT_SHIFT << c.FINGERPRINT_SHIFT) | value

    def has_room(self, keys: cython.Py_ssize_t) -> cython.bint:
        return (self.used + keys) * c.FULL_LOAD <= len(self.slots) * c.MAX_PUT_LOAD

    def put_word(self, word: str, value: cython.int) -> None:
        """Sets the value of a word in a trie."""
        code: cython.ulonglong = 0
        char: cython.Py_UCS4
        for char in word:
            if code:
                self.put(code, self.lookup(code) | c.PREFIX)
            code = mix(code, ord(char))
        self.put(code, (self.lookup(code) & c.PREFIX) | value)

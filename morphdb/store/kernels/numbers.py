"""The loops over the numbers of a stored array, which every start waits for."""

from __future__ import annotations

import cython

if not cython.compiled:  # else the .pxd file has this

    def eight_bytes(block: bytes, at: int) -> int:
        return int.from_bytes(block[at : at + 8], "little")


def largest(items: cython.const[cython.uint][::1]) -> int:
    found: cython.uint = 0
    i: cython.Py_ssize_t
    for i in range(len(items)):
        found = max(found, items[i])
    return found


def unpack(
    block: cython.const[cython.uchar][::1],
    palette: cython.const[cython.ulonglong][::1],
    items: cython.ulonglong[::1],
    near: cython.uint,
) -> None:
    """Fills `items` from a block of `store.file.palette`. The codes below `near` are places in the palette."""
    at: cython.Py_ssize_t = len(items)  # the literals come after the codes
    end: cython.Py_ssize_t = len(block) - 8
    last: cython.ulonglong = len(palette) - 1
    i: cython.Py_ssize_t
    code: cython.uint
    literal: cython.ulonglong
    size: cython.uint  # of the first literal, in bytes
    lower: cython.ulonglong
    found: cython.ulonglong
    half: cython.ulonglong = 0xFFFFFFFF
    if len(palette) == 0:
        raise ValueError("the palette is too short")
    for i in range(len(items)):
        if at > end:
            raise ValueError("a block is too short")
        code, literal = block[i] & 0x7F, eight_bytes(block, at)
        size = 2 * (max(code + 1, near) - near)
        lower = literal & ((cython.cast(cython.ulonglong, 1) << 8 * size) - 1)
        found = palette[min(lower + code * (size == 0), last)]
        found ^= (found ^ lower) * (size >> 2)  # no branch, since the processor would mispredict it
        items[i] = found | ((literal >> 8 * size & half) * (block[i] >> 7)) << 32
        at += size + 4 * (block[i] >> 7)

"""Decodes a block of an array that `store.file.palette` has encoded."""

from __future__ import annotations

import cython


def unpack(
    block: cython.const[cython.uchar][::1],
    palette: cython.const[cython.ulonglong][::1],
    items: cython.ulonglong[::1],
    near: cython.uint,
) -> None:
    """Fills `items`. It has no branch on a code, which the processor would mispredict."""
    at: cython.Py_ssize_t = len(items)  # the literals come after the codes
    last: cython.Py_ssize_t = len(palette) - 1
    i: cython.Py_ssize_t
    code: cython.uint
    has_upper: cython.ulonglong
    is_far: cython.ulonglong
    is_literal: cython.ulonglong
    literal: cython.ulonglong
    place: cython.Py_ssize_t
    item: cython.ulonglong
    for i in range(len(items)):
        if at + 8 > len(block) or last < 0:
            raise ValueError("a block is too short")
        code, has_upper = block[i] & 0x7F, block[i] >> 7
        is_far, is_literal, literal = code == near, code > near, _four_bytes(block, at)
        place = code * (code < near) + (literal & 0xFFFF) * is_far
        item = palette[min(place, last)] * (1 - is_literal) + literal * is_literal
        at += 2 * is_far + 4 * is_literal
        items[i] = item | (_four_bytes(block, at) * has_upper) << 32
        at += 4 * has_upper


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _four_bytes(block: cython.const[cython.uchar][::1], at: cython.Py_ssize_t) -> cython.uint:
    return block[at] | block[at + 1] << 8 | block[at + 2] << 16 | cython.cast(cython.uint, block[at + 3]) << 24

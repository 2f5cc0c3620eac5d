"""The loops over the numbers of a stored array, which every start waits for."""

from __future__ import annotations

import cython

if not cython.compiled:  # else the .pxd file has these
    ByCode = cython.ulonglong[256]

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
    near: cython.Py_ssize_t,
) -> None:
    """Fills `items` from a block of `store.file.palette`. The codes below `near` are places in the palette."""
    at: cython.Py_ssize_t = len(items)  # the literals come after the codes
    end: cython.Py_ssize_t = len(block) - 8
    last: cython.ulonglong = len(palette) - 1
    i: cython.Py_ssize_t
    code: cython.Py_ssize_t
    size: cython.Py_ssize_t
    literal: cython.ulonglong
    half: cython.ulonglong = 0xFFFFFFFF
    upper: cython.ulonglong = half << 32
    # What each code does is looked up, since the processor would mispredict a branch on it.
    places = cython.declare(ByCode)  # in the palette
    far = cython.declare(ByCode)  # the literal bits that are such a place
    kept = cython.declare(ByCode)  # the bits that come from the palette
    lower = cython.declare(ByCode)  # the literal bits that are the lower half
    lifts = cython.declare(ByCode)  # a factor that moves others into the upper half
    sizes = cython.declare(ByCode)  # of its literals, in bytes
    if len(palette) == 0:
        raise ValueError("the palette is too short")
    for code in range(256):
        size = 2 * max((code & 0x7F) + 1 - near, 0)
        places[code], far[code] = (code & 0x7F) * (size == 0), 0xFFFF * (size == 2)
        kept[code], lower[code] = (upper | half) * (size < 4), half * (size == 4)
        lifts[code], sizes[code] = ((half + 1) >> 8 * size) * (code >> 7), size + 4 * (code >> 7)
    for i in range(len(items)):
        if at > end:
            raise ValueError("a block is too short")
        code, literal = block[i], eight_bytes(block, at)
        found: cython.ulonglong = palette[min(places[code] | literal & far[code], last)] & kept[code]
        items[i] = found | literal & lower[code] | literal * lifts[code] & upper
        at += sizes[code]

"""Stores an array of 64-bit numbers in half the room, and reads it several times faster than zlib would.

Hash tables and weights are mostly a few common values, some of them with a fingerprint in the upper half. So the
common values are stored once, in a palette, and each item has a code of one byte:

    0 to 125    that place in the palette
    126         a place in the palette, in 2 literal bytes
    127         the lower half, in 4 literal bytes
    128 more    and the upper half, in 4 literal bytes after those

The data are the number of items, that of the palette's values, those values, and then blocks. A block is its size,
some items' codes, their literal bytes, and padding. All numbers are little-endian.
"""

import struct
from array import array
from collections.abc import Callable

from morphdb.store.kernels.numbers import unpack

_FAR, _LITERAL, _HAS_UPPER = 126, 127, 128
_LARGEST_PALETTE = 1 << 16
_COMMON = 3  # uses, from which a value is worth its room in the palette
_BLOCK = 1 << 14  # items
_PADDING = bytes(8)  # so that an item's longest literals can always be read
_HEADER, _BLOCK_SIZE = struct.Struct("<II"), struct.Struct("<I")


def encoded(view: memoryview) -> bytes:
    import numpy as np

    items = np.asarray(view, "<u8").ravel()
    halves = items.view("<u4").reshape(-1, 2)
    _, inverse, uses = np.unique(items, return_inverse=True, return_counts=True)
    kept = np.where(uses[inverse] >= _COMMON, items, halves[:, 0])
    values, inverse, uses = np.unique(kept, return_inverse=True, return_counts=True)
    ranked = np.argsort(-uses, kind="stable")
    size = min(max(int(np.count_nonzero(uses >= _COMMON)), 1), _LARGEST_PALETTE)
    places = np.argsort(ranked)[inverse]
    codes = np.where(places < size, np.minimum(places, _FAR), _LITERAL)
    has_upper = np.where(places < size, kept, halves[:, 0]) != items

    literals = halves.copy()
    literals[:, 0] = np.where(codes == _FAR, places, halves[:, 0])
    pairs = literals.view("<u2")
    written = np.stack([codes >= _FAR, codes == _LITERAL, has_upper, has_upper], axis=1)
    codes = (codes + _HAS_UPPER * has_upper).astype(np.uint8)
    found = [_HEADER.pack(len(items), size), values[ranked[:size]].astype("<u8").tobytes()]
    for some in (slice(start, start + _BLOCK) for start in range(0, len(items), _BLOCK)):
        block = codes[some].tobytes() + pairs[some][written[some]].tobytes() + _PADDING
        found += [_BLOCK_SIZE.pack(len(block)), block]
    return b"".join(found)


def decoded(read: Callable[[int], bytes], length: int, allocate: Callable[[int], memoryview]) -> memoryview:
    """The array from data of this length, which are read a block at a time. Raises ValueError if they are damaged."""
    try:
        count, size = _HEADER.unpack(read(_HEADER.size))
        if count + size > length:
            raise ValueError("an array is shorter than it says")
        palette = array("Q", struct.unpack(f"<{size}Q", read(8 * size)))
        items = allocate(8 * count).cast("Q")
        for start in range(0, count, _BLOCK):
            unpack(read(*_BLOCK_SIZE.unpack(read(_BLOCK_SIZE.size))), palette, items[start : start + _BLOCK], _FAR)
    except struct.error:
        raise ValueError("an array is shorter than it says") from None
    return items.toreadonly()

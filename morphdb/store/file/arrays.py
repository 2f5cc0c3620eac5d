"""How a model is declared, and stored as plain arrays. A file may come from a stranger: nothing in it is trusted."""

import mmap
import sqlite3
import sys
import zlib
from array import array, typecodes
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from typing import Any, Generic, TypeVar

from morphdb.store.file import palette
from morphdb.store.file.connection import NARROW_CACHE, Connection

T = TypeVar("T")
Parts = Mapping[str, Any]  # by name: a flat memoryview, or a string

TEXT = "text"  # the type of a part that is a string
_BY_PALETTE = "Q by palette"  # the stored type of a large array of type Q
# What reading or building raises for a damaged model. Some parts are compressed JSON.
DAMAGE = (ValueError, TypeError, LookupError, RecursionError, zlib.error)

# NumPy's 64-bit integers call themselves l and L where `array` has q and Q.
_PORTABLE = {("l", 8): "q", ("L", 8): "Q", ("l", 4): "i", ("L", 4): "I"}
_HUGE_PAGE = 2 << 20
_PIECE = 1 << 16  # bytes read at a time
_WORTH_PALETTE = 1 << 16  # bytes


class Model(Generic[T]):
    """Declares a model, for `Store.model` to load.

    `types` has each part's type: a code of the `array` module, or `TEXT`. `build` must check that the parts' shapes
    and indexes fit together, and raise ValueError if they do not. Only the `optional` parts may be missing.
    """

    def __init__(
        self,
        name: str,
        types: Mapping[str, str],
        build: Callable[[Parts], T],
        remedy: str = "rebuild it with `morphdb train`",
        optional: Collection[str] = (),
    ) -> None:
        self.name, self.types, self.build, self.remedy, self.optional = name, types, build, remedy, optional


def encoded(value: Any) -> tuple[str, int, bytes | memoryview]:
    """Type, checksum and data of a part, which is a string or anything with the buffer protocol."""
    view = memoryview(value.encode() if isinstance(value, str) else value)
    code = _PORTABLE.get((view.format, view.itemsize), view.format)
    data = _little_endian(view.tobytes(), code)
    if code == "Q" and len(data) >= _WORTH_PALETTE and len(shorter := palette.encoded(view)) < len(data):
        code, data = _BY_PALETTE, shorter
    return code, zlib.crc32(data), data


def item_type(stored: str) -> str:
    """The type that a stored part has once it is read."""
    return "Q" if stored == _BY_PALETTE else stored


def decoded(connection: Connection, rows: list[Any], types: Mapping[str, str], optional: Collection[str] = ()) -> Parts:
    """Reads the parts of a model, given its rows from `compiled.MODEL`."""
    parts: dict[str, Any] = {}
    with connection.cache_of(NARROW_CACHE):
        for rowid, part, stored, checksum, kind in rows:
            if (wanted := types.get(part)) is None:
                continue
            code = item_type(stored)
            if kind != "blob" or code != ("B" if wanted == TEXT else wanted) or code not in typecodes:
                raise ValueError(f"{part} has the wrong type")
            with connection.guarded(), connection.blobopen("models", "data", rowid, readonly=True) as blob:
                reader = _Reader(blob)
                view = reader.plain(code) if stored == code else palette.decoded(reader.read, len(blob), allocate)
            if reader.checksum != checksum:
                raise ValueError(f"{part} fails its checksum")
            parts[part] = str(view, "utf-8", "replace") if wanted == TEXT else view
    if missing := sorted(types.keys() - parts.keys() - set(optional)):
        raise ValueError(f"{missing[0]} is missing")
    return parts


def allocate(size: int) -> memoryview:
    """Zeroed memory, in huge pages where there are any: kernels read at random, and wait mostly on page tables."""
    if size < _HUGE_PAGE // 4 or not hasattr(mmap, "MADV_HUGEPAGE"):
        return memoryview(bytearray(size))
    memory = mmap.mmap(-1, size + -size % _HUGE_PAGE, flags=mmap.MAP_PRIVATE)
    with suppress(OSError):
        memory.madvise(mmap.MADV_HUGEPAGE)
    return memoryview(memory)[:size]


class _Reader:
    """Keeps the checksum of what it has read."""

    def __init__(self, blob: sqlite3.Blob) -> None:
        self._blob, self.checksum = blob, 0

    def read(self, size: int) -> bytes:
        data = self._blob.read(min(size, len(self._blob)))
        self.checksum = zlib.crc32(data, self.checksum)
        return data

    def plain(self, code: Any) -> memoryview:
        data = allocate(len(self._blob))
        if len(data) % array(code).itemsize:
            raise ValueError("an array ends inside an item")
        for start in range(0, len(data), _PIECE):
            data[start : start + _PIECE] = self.read(_PIECE)
        return memoryview(_little_endian(data.toreadonly(), code)).cast(code)


def _little_endian(data: bytes | memoryview, code: str) -> bytes | memoryview:
    if sys.byteorder == "little":
        return data
    items = array(code, bytes(data))
    items.byteswap()
    return items.tobytes()

"""Trained models as named sets of plain arrays. A file may come from a stranger: nothing here is trusted."""

import mmap
import sqlite3
import sys
import zlib
from array import array, typecodes
from collections.abc import Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from morphdb.errors import StoreError
from morphdb.store import compiled
from morphdb.store.file.caching import cached
from morphdb.store.file.connection import NARROW_CACHE
from morphdb.text.folding import TABLE_SIZE, Folding

if TYPE_CHECKING:
    from morphdb.store.file.handle import Store

# NumPy's 64-bit integers call themselves l and L where `array` has q and Q.
_PORTABLE = {("l", 8): "q", ("L", 8): "Q", ("l", 4): "i", ("L", 4): "I"}
_HUGE_PAGE = 2 << 20
_PIECE = 1 << 16  # bytes read at a time


def encoded(value: Any) -> tuple[str, int, bytes | memoryview]:
    """Type, checksum and data of a part, which is a string or anything with the buffer protocol."""
    view = memoryview(value.encode() if isinstance(value, str) else value)
    code = _PORTABLE.get((view.format, view.itemsize), view.format)
    data = _little_endian(view.tobytes(), code)
    return code, zlib.crc32(data), data


def load(store: "Store", name: str, types: Mapping[str, str]) -> dict[str, memoryview] | None:
    """The parts of a model as flat views of the given types, or None if it has not been trained.

    The caller still checks that their shapes and indexes fit together.
    """
    parts = {}
    with store.snapshot(), store.connection.cache_of(NARROW_CACHE):
        rows, connection = store.query(compiled.MODEL, {"name": name}), store.connection
        for rowid, part, code, checksum, kind in rows:
            if part not in types:
                continue
            if kind != "blob" or code != types[part] or code not in typecodes:
                raise damaged(store, name, f"{part} has the wrong type")
            with connection.guarded(), connection.blobopen("models", "data", rowid, readonly=True) as blob:
                data = _read(blob)
            if len(data) % array(code).itemsize or zlib.crc32(data) != checksum:
                raise damaged(store, name, f"{part} fails its checksum")
            parts[part] = memoryview(_little_endian(data, code)).cast(code)
    if rows and (missing := sorted(types.keys() - parts.keys())):
        raise damaged(store, name, f"{missing[0]} is missing")
    return parts or None


def text(part: memoryview) -> str:
    """A part that was saved as a string."""
    return str(part, "utf-8", "replace")


def damaged(store: "Store", name: str, problem: str) -> StoreError:
    command = "upgrade" if name.startswith("search") else "train"
    remedy = "restore the file from a copy" if name == "text" else f"rebuild it with `morphdb {command}`"
    remedy = "pack the file again" if store.file.condensed else remedy
    return StoreError(f"the {name} model in {store.path} is damaged: {problem}; {remedy}")


@cached
def text_tables(store: "Store") -> dict[str, memoryview]:
    """The folding and the character classes that this file's keys and models were made with."""
    parts = load(store, "text", {"fold": "I", "classes": "B"})
    if parts is None or any(len(part) != TABLE_SIZE for part in parts.values()):
        raise damaged(store, "text", "a table is missing or has the wrong shape")
    return parts


@cached
def folding(store: "Store") -> Folding:
    table = text_tables(store)["fold"]
    if max(table) >= TABLE_SIZE:
        raise damaged(store, "text", "the folding points outside its table")
    return Folding(table)


def allocate(size: int) -> memoryview:
    """Zeroed memory, in huge pages where there are any: kernels read at random, and wait mostly on page tables."""
    if size < _HUGE_PAGE // 4 or not hasattr(mmap, "MADV_HUGEPAGE"):
        return memoryview(bytearray(size))
    memory = mmap.mmap(-1, size + -size % _HUGE_PAGE, flags=mmap.MAP_PRIVATE)
    with suppress(OSError):
        memory.madvise(mmap.MADV_HUGEPAGE)
    return memoryview(memory)[:size]


def _read(blob: sqlite3.Blob) -> memoryview:
    data = allocate(len(blob))
    for start in range(0, len(data), _PIECE):
        data[start : start + _PIECE] = blob.read(_PIECE)
    return data.toreadonly()


def _little_endian(data: bytes | memoryview, code: str) -> bytes | memoryview:
    if sys.byteorder == "little":
        return data
    items = array(code, bytes(data))
    items.byteswap()
    return items.tobytes()

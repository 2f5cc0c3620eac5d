"""The starter's keys as one text, which is searched ten times faster than SQLite scans them.

As `models.staleness` has it for words, those of the user and of imports are read from the tables.
"""

import zlib
from typing import TYPE_CHECKING

from morphdb.store import compiled
from morphdb.store.file.arrays import Model, Parts
from morphdb.store.file.handle import Store

if TYPE_CHECKING:
    from morphdb.store.history.edits import Edit

_LARGEST = 1 << 26  # bytes, once unpacked


def _unpacked(parts: Parts) -> bytes:
    return zlib.decompressobj().decompress(parts["keys"], _LARGEST)


_MODEL = Model("search", {"keys": "B"}, _unpacked, remedy="rebuild it with `morphdb upgrade`")


def save(edit: "Edit") -> None:
    keys = [key for (key,) in edit.store.query(compiled.STARTER_KEYS, {})]
    edit.save_model(_MODEL.name, {"keys": zlib.compress("\n".join(keys).encode())})


def keys_holding(store: Store, text: str, most: int) -> list[str] | None:
    """The keys that hold a text, removed ones too. None if there are more than `most`."""
    if "\n" in text or "\0" in text:
        return []
    found = [key for (key,) in store.query(compiled.OTHER_KEYS_HOLDING, {"value": text, "most": most + 1})]
    listing, wanted, end = store.optional_model(_MODEL) or b"", text.encode(), 0
    while len(found) <= most and (place := listing.find(wanted, end)) >= 0:
        if (end := listing.find(b"\n", place + 1)) < 0:
            end = len(listing)
        found.append(listing[listing.rfind(b"\n", 0, place) + 1 : end].decode(errors="replace"))
    return found if len(found) <= most else None

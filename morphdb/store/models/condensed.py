"""The words of a file that is packed only for segmenting: the rows of their records, compressed.

They take a fifth of the room that they have in their tables. A block holds some consecutive words, each as a line of
JSON, `[key, rows]`.
"""

import json
import zlib
from array import array
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, islice
from typing import Any

from morphdb.store import jsons
from morphdb.store.file.arrays import DAMAGE, TEXT, Model, Parts
from morphdb.store.file.handle import Store

_BLOCK = 48  # words; more would compress better, and make each lookup slower
_LARGEST_BLOCK = 1 << 24  # bytes, once unpacked


def parts(words: Iterable[tuple[str, Sequence[Any]]]) -> dict[str, Any]:
    """The model that holds these words, which come in the order of their keys, each with its rows."""
    blocks, first_keys, remaining = [], [], iter(words)
    while block := list(islice(remaining, _BLOCK)):
        first_keys.append(block[0][0])
        blocks.append(zlib.compress("".join([f"\n{jsons.encoded(word)}" for word in block]).encode()))
    return {
        "blocks": b"".join(blocks),
        "ends": array("I", accumulate(map(len, blocks))),
        "first keys": jsons.encoded(first_keys),
    }


def rows(store: Store, keys: Iterable[str]) -> list[tuple[Any, ...]]:
    """The rows of some words, each with its key in front."""
    try:
        return list(_rows(*store.model(MODEL), keys))
    except DAMAGE as error:
        raise store.damaged(MODEL, "a block cannot be read") from error


def _rows(blocks: memoryview, ends: list[int], first_keys: list[str], keys: Iterable[str]) -> Iterator[tuple[Any, ...]]:
    unpacked, text = 0, b""
    for key in keys:
        if (number := bisect_right(first_keys, key)) != unpacked:
            block = blocks[ends[number - 1] : ends[number]] if number else b""
            unpacked, text = number, zlib.decompressobj().decompress(block, _LARGEST_BLOCK) + b"\n"
        if (start := text.find(f"\n[{jsons.encoded(key)},".encode(errors="surrogatepass"))) >= 0:
            for row in json.loads(text[start : text.index(b"\n", start + 1)].decode())[1]:
                yield key, *row


def _index(parts: Parts) -> tuple[memoryview, list[int], list[str]]:
    return parts["blocks"], [0, *parts["ends"]], json.loads(parts["first keys"])


MODEL = Model("words", {"blocks": "B", "ends": "I", "first keys": TEXT}, _index)

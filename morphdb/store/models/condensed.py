"""The words of a file that is packed only for segmenting: the rows of their records, compressed.

They take an eighth of the room that they have in their tables. A block holds some consecutive words, each as a line of
JSON, `[key, rows]`. A block is too small to teach the compressor much, so all start from one sample of their text.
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
_SAMPLE = 1 << 15  # bytes; as far as zlib looks back
_KEY = "\x01"  # may stand for the key in its rows; JSON never holds this character
_LARGEST_BLOCK = 1 << 24  # bytes, once unpacked


def parts(words: Iterable[tuple[str, Sequence[Any]]]) -> dict[str, Any]:
    """The model that holds these words, which come in the order of their keys, each with its rows."""
    texts, first_keys, remaining = [], [], iter(words)
    while block := list(islice(remaining, _BLOCK)):
        first_keys.append(block[0][0])
        texts.append("".join([_line(*word) for word in block]).encode())
    sample = b"".join(texts[:: sum(map(len, texts)) // _SAMPLE + 1])[-_SAMPLE:]
    blocks = [_compressed(text, sample) for text in texts]
    return {
        "blocks": b"".join(blocks),
        "ends": array("I", accumulate(map(len, blocks))),
        "first keys": jsons.encoded(first_keys),
        "sample": sample,
    }


def _line(key: str, rows: Sequence[Any]) -> str:
    quoted = jsons.encoded(key)
    return f"\n[{quoted},{jsons.encoded(rows).replace(quoted, _KEY)}]"


def _compressed(text: bytes, sample: bytes) -> bytes:
    compressor = zlib.compressobj(zdict=sample)
    return compressor.compress(text) + compressor.flush()


def rows(store: Store, keys: Iterable[str]) -> list[tuple[Any, ...]]:
    """The rows of some words, each with its key in front."""
    try:
        return list(_rows(*store.model(MODEL), keys))
    except DAMAGE as error:
        raise store.damaged(MODEL, "a block cannot be read") from error


def _rows(
    blocks: memoryview, ends: list[int], first_keys: list[str], sample: bytes, keys: Iterable[str]
) -> Iterator[tuple[Any, ...]]:
    unpacked, text = 0, b""
    for key in keys:
        if (number := bisect_right(first_keys, key)) != unpacked:
            block = blocks[ends[number - 1] : ends[number]] if number else b""
            unpacked, text = number, zlib.decompressobj(zdict=sample).decompress(block, _LARGEST_BLOCK) + b"\n"
        quoted = jsons.encoded(key)
        if (start := text.find(f"\n[{quoted},".encode(errors="surrogatepass"))) >= 0:
            for row in json.loads(text[start : text.index(b"\n", start + 1)].decode().replace(_KEY, quoted))[1]:
                yield key, *row


def _index(parts: Parts) -> tuple[memoryview, list[int], list[str], bytes]:
    return parts["blocks"], [0, *parts["ends"]], json.loads(parts["first keys"]), bytes(parts.get("sample", b""))


MODEL = Model("words", {"blocks": "B", "ends": "I", "first keys": TEXT, "sample": "B"}, _index, optional=["sample"])

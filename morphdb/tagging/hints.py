"""Puts the tags of the user's definitions into an overlay. The tagger weighs them, and may choose another."""

from collections.abc import Iterable, Mapping
from itertools import groupby
from operator import itemgetter

from morphdb.tagging.kernels import constants as c
from morphdb.tagging.kernels.inline import mix
from morphdb.tagging.kernels.table import Table, hash_text


def put(trie: Table, defined: Iterable[tuple[str, str]], tags: list[str], bases: Mapping[str, str]) -> None:
    """`defined` is pairs of key and tag, in order of keys. It takes a slot for each word, and one more."""
    numbers = {tag: number for number, tag in enumerate(tags[: c.HINT_MASK], 1)}
    for key, pairs in groupby(defined, itemgetter(0)):
        found = dict.fromkeys(filter(None, (numbers.get(bases.get(tag, tag)) for _, tag in pairs)))
        packed = sum(number << place * c.HINT_BITS for place, number in enumerate([*found][: c.MAX_HINTS]))
        trie.put(_code(key), packed)
        trie.put(_code(""), c.PREFIX)


def clear(trie: Table, keys: Iterable[str]) -> None:
    for code in map(_code, keys):
        if trie.get(code):
            trie.put(code, 0)


def _code(key: str) -> int:
    return mix(hash_text(key), c.DEFINED_KEY)

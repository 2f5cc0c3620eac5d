"""Segmented text: a sentence a line, words between spaces, each with an optional /tag."""

import re
from collections.abc import Iterable

_TAGGED = re.compile(r".+/[A-Za-z][A-Za-z0-9_]*")


def read(lines: Iterable[str]) -> list[tuple[list[str], list[str] | None]]:
    """Words and tags of each sentence. The file has tags only if every word has one."""
    sentences = [words for line in lines if (words := line.split())]
    if not all(_TAGGED.fullmatch(word) for words in sentences for word in words):
        return [(words, None) for words in sentences]
    pairs = ([word.rpartition("/") for word in words] for words in sentences)
    return [([word for word, _, _ in parts], [tag for _, _, tag in parts]) for parts in pairs]

"""The words that an adapted view has learned from a text."""

from collections.abc import Callable, Iterable
from hashlib import sha256

from morphdb.results.tokens import LearnedWord


class Learned:
    """Part of a cache key on every call, so it hashes and compares by a fingerprint."""

    def __init__(self, words: Iterable[LearnedWord], fold: Callable[[str], str]) -> None:
        self.words = {fold(word.word): word for word in words}
        self._fingerprint = sha256(ascii(self.words).encode()).digest()

    def __hash__(self) -> int:
        return hash(self._fingerprint)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Learned) and self._fingerprint == other._fingerprint

    def entries(self, whole_names: bool) -> dict[str, LearnedWord]:
        """What to add to the overlay, by key. Where a surname is a word of its own, that is only the given name."""
        if whole_names:
            return self.words
        given = {key[len(word.surname) :]: word for key, word in self.words.items() if word.surname}
        others = {key: word for key, word in self.words.items() if not word.surname}
        return {key: word._replace(tag=None) for key, word in given.items() if len(key) > 1} | others

"""Cilin codes, and how much each class tells about its members."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from math import log2

# The length of a code at each level: B, Bo, Bo01, Bo01A, Bo01A01=.
MAJOR, MEDIUM, MINOR, BOTTOM, GROUP = LEVELS = (1, 2, 4, 5, 8)
GROUP_MARKS = "=#@"  # synonyms, related words, a word on its own
CODE = re.compile(r"[A-Z]([a-z]([0-9]{2}([A-Z]([0-9]{2}[=#@])?)?)?)?")

# The major classes that hold each kind of word. Adjectives are stative verbs.
NOUNS, VERBS, OTHERS = "ABCD", "EFGHIJ", "KL"


def lineage(code: str) -> list[str]:
    """The classes above a class, the widest first, and then itself."""
    return [code[:length] for length in LEVELS if length <= len(code)]


def parent(code: str) -> str | None:
    return lineage(code)[-2] if len(code) > MAJOR else None


def modifier_of(word: str, head: str, code: str) -> str | None:
    """What is left of a word without its head, or None if it cannot be an example of that sense."""
    if len(word) > len(head):
        if word.endswith(head):
            return word[: -len(head)]
        if word.startswith(head) and code[0] not in NOUNS:
            return word[len(head) :]
    return None


class Hierarchy:
    """The upper four levels, whose bottom classes are taken to be equally likely."""

    def __init__(self, codes: Iterable[str]) -> None:
        # Sorted, so that each class is followed by those below it.
        ordered = [*sorted(codes), ""]
        bottom = [code for code, following in pairwise(ordered) if not following.startswith(code)]
        self._sizes = Counter([code[:length] for length in LEVELS for code in bottom if length <= len(code)])
        self.total_entropy = log2(len(bottom) or 1)

    def entropy(self, code: str) -> float:
        """The bits that it takes to name a bottom class, once this class is known."""
        return log2(self._sizes.get(code, 1))

    def information_load(self, code: str) -> float:
        """The entropy of the whole thesaurus less that of the class."""
        return self.total_entropy - self.entropy(code)

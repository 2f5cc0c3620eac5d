"""The values that the thesaurus and the classifier return."""

from typing import NamedTuple


class Meaning(NamedTuple):
    """The semantic class of a word, and the grounds for it."""

    code: str
    label: str
    plausibility: float | None  # 0 to 1; 1 for a listed word, None where there was nothing to compare
    examples: tuple[str, ...]  # the nearest examples of the sense, or a listed word's synonyms
    reasons: tuple[str, ...]  # lines of explanation


class SemanticClass(NamedTuple):
    """A node of the Cilin hierarchy: B, Bo, Bo01, Bo01A, or a group of words such as Bo01A01=."""

    code: str
    label: str
    parent: str | None
    children: int  # classes directly below it
    members: int  # words in and below it
    source: str


class Member(NamedTuple):
    """A word in a class."""

    word: str
    code: str
    rank: int  # its place in its group, from 0
    source: str


class WordClass(NamedTuple):
    """One of the classes that list a word."""

    code: str
    label: str
    path: tuple[str, ...]  # the labels of the classes above it, the widest first
    synonyms: tuple[str, ...]  # in a group whose code ends in #, related words
    source: str


class Sense(NamedTuple):
    """A class that a head gives to its compounds."""

    head: str
    code: str
    label: str
    examples: tuple[str, ...]
    source: str
    number: int | None = None  # of the head's definition that has this class
    gloss: str | None = None


class Neighbour(NamedTuple):
    """A word, and how near it is to another in the thesaurus."""

    word: str
    similarity: float  # from 0, in different major classes, to 1 within one bottom class
    code: str | None  # the lowest class that holds both; one that ends in = is a group of synonyms
    label: str

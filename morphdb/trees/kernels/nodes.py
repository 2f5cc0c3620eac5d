"""The nodes of word trees."""

from __future__ import annotations

import re
from typing import Any

import cython

from morphdb.results.tokens import Token

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.trees.kernels import constants as c

_DIGITS = re.compile(r"\d")
_classes = cython.declare(dict, {})  # by tag, then by length


@cython.no_gc
@cython.cclass
class Node:
    """Knows nothing of its place in a text, so one object serves every occurrence. It never changes once shared.

    `leaf` and `parent` make one.
    """

    if not cython.compiled:  # else the .pxd file declares them
        text: str
        key: str
        tag: str
        size: int
        status: int
        rule: str | None
        children: tuple[Node, ...]
        cuts: tuple[int, ...]
        lemma: tuple[str, ...]
        aspect: str | None
        solid: bool  # no rule may cut it anew: it holds a word of the user's, or a name that the fast path joins too
        # The sequences that it can be the first part of, and the second, and the patterns that can hold its characters.
        opens: int
        follows: int
        spells: int
        code: int  # the hash of its text and tag, if it is in a `NodeCache`
        decision: Any  # cached by the last cutter that cut it

    @property
    def names(self) -> tuple:
        return names_of(self.key, self.tag)

    def with_lemma(self, lemma: tuple, aspect: str | None = None) -> Node:
        made: Node = parent(self.text, self.key, self.tag, self.status, self.rule, self.children, self.cuts)
        made.lemma, made.aspect = lemma, aspect or self.aspect
        return made

    def placed(self, start: cython.Py_ssize_t = 0) -> list:
        """The children with their offsets."""
        found = []
        child: Node
        for child in self.children:
            found.append((start, child))
            start += len(child.text)
        return found

    def token(self, start: cython.Py_ssize_t) -> Any:
        children = tuple([child.token(offset) for offset, child in self.placed(start)]) if self.children else ()
        return Token(self.text, start, start + len(self.text), self.tag, self.lemma, self.rule, children, self.aspect)


def leaf(text: str, key: str, tag: str, status: cython.int) -> Node:
    made: Node = Node.__new__(Node)
    made.text, made.key, made.tag, made.status, made.size = text, key, tag, status, len(key)
    made.rule = made.aspect = None
    made.children = made.cuts = made.lemma = ()
    made.solid = status > 0
    made.opens = made.follows = made.spells = made.code = 0
    made.decision = None
    return made


def parent(text: str, key: str, tag: str, status: cython.int, rule: str | None, children: tuple, cuts: tuple) -> Node:
    """`cuts` are the offsets inside it at which the tagger cut."""
    made: Node = leaf(text, key, tag, status)
    child: Node
    made.rule, made.children, made.cuts = rule, children, cuts
    made.solid = made.solid or (len(cuts) > 0 and rule == "FullName")
    for child in children:
        made.solid = made.solid or child.solid
    return made


def classes_of(tag: str) -> list:
    """What an exception may call the words with a tag, by their length."""
    classes: list = _classes.get(tag)
    if classes is None:
        classes = _classes[tag] = [f"/{tag.lower()}{size}" for size in range(c.LONGEST_CLASS + 1)]
    return classes


def names_of(key: str, tag: str) -> tuple:
    """What an exception may call a word: itself with all digits as 0, or its tag and length."""
    name: str = classes_of(tag)[min(len(key), c.LONGEST_CLASS)]
    char: cython.Py_UCS4
    for char in key:
        if not "一" <= char <= "龥" and char.isdecimal():
            return _DIGITS.sub("0", key), name
    return key, name

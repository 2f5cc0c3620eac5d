"""Finds a sense again, by its wording, among senses that may have been reworded, split or joined."""

import re
from collections.abc import Mapping
from difflib import SequenceMatcher
from typing import TypeVar

T = TypeVar("T")

LIKELY, SURE = 0.62, 0.85  # likenesses, from 0 to 1

_BETWEEN = re.compile(r"\s*[;；,，/／]\s*")
_EMPTY_WORDS = re.compile(r"\b(?:to|an?|the|of|or|and|sth|sb|be)\b")
_COMPARED = 400  # characters


def pieces(wording: str) -> list[str]:
    """`raw; uncooked` has two."""
    return [piece for piece in _BETWEEN.split(wording.lower().strip(" .。")) if piece]


def successors(wording: str, senses: Mapping[T, str], least: float) -> list[T]:
    """The senses that say what a wording said, the closest first: several where it has been split."""
    if same := [name for name, text in senses.items() if text == wording]:
        return same[:1]
    own = set(pieces(wording))
    parts = {name: set(pieces(text)) for name, text in senses.items()}
    if sharing := [name for name, other in parts.items() if own & other and (other <= own or own <= other)]:
        return sorted(sharing, key=lambda name: -len(own & parts[name]) / len(own | parts[name]))
    likeness = {name: _likeness(wording, text) for name, text in senses.items()}
    best = max(likeness, key=likeness.__getitem__, default=None)
    return [best] if best is not None and likeness[best] >= least else []


def _likeness(one: str, other: str) -> float:
    """By their letters, which finds a mended typo, or by their words, which finds an addition."""
    ours, theirs = (re.findall(r"\w+", _EMPTY_WORDS.sub("", text[:_COMPARED].lower())) for text in (one, other))
    if not (ours and theirs):
        return 0
    by_words = len(set(ours) & set(theirs)) / min(len(set(ours)), len(set(theirs)))
    return max(SequenceMatcher(None, " ".join(ours), " ".join(theirs), autojunk=False).ratio(), 0.8 * by_words)

"""Collects each character's marks: the classes, groups and gloss words of the short words that hold it."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain
from typing import Any

from morphdb.compounds.kernels.families import VIEWS
from morphdb.compounds.kernels.features import gloss_words
from morphdb.semantics.hierarchy import MINOR
from morphdb.store.queries.lexemes import Lexeme

_MOST_CHARACTERS = 150  # a mark that more have, such as "the" in a gloss, tells nothing
_MOST_MARKS = 1 << 16  # in one view, as they are stored in two bytes


def collect(words: Iterable[tuple[Lexeme, str]]) -> dict[str, Any]:
    """The parts of the model, from words with their glosses."""
    views: list[dict[str, set[Any]]] = [defaultdict(set) for _ in VIEWS]
    heads, groups, glosses = views
    for word, gloss in words:
        key, codes, described = word.key, word.classes, gloss_words(gloss)
        heads[key[-1]].update([code[:MINOR] for code in codes])
        # Marks differ by the character's place, or every word would make its own two characters alike.
        for char, place in zip(key * 2, "01", strict=False):
            groups[char].update([code + place for code in codes])
            glosses[char].update([name + place for name in described])
    characters = sorted(groups)
    numbers = [_numbered(view) for view in views]
    starts, marks = array("I", [0]), array("H")
    for char in characters:
        for view, number in zip(views, numbers, strict=True):
            marks.extend(sorted([number[mark] for mark in view[char] if mark in number]))
            starts.append(len(marks))
    return {"characters": "".join(characters), "starts": starts, "marks": marks}


def _numbered(view: dict[str, set[str]]) -> dict[str, int]:
    counts = Counter(chain.from_iterable(view.values()))
    telling = sorted(mark for mark, count in counts.items() if 1 < count <= _MOST_CHARACTERS)
    return {mark: number for number, mark in enumerate(telling[:_MOST_MARKS])}

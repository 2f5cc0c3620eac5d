"""Draws word trees and morpheme trees."""

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Protocol, Self, TypeVar

from textual.content import Content

import morphdb
from morphdb.tui.sheets.sheet import MUTED, RULE, TAG, Sheet, joined, plain

_CUT = "bold on $primary 35%"


class _Branching(Protocol):
    @property
    def children(self) -> Sequence[Self]: ...


Node = TypeVar("Node", bound=_Branching)


def drawn(node: Node, label: Callable[[Node], Content], first: str = "", rest: str = "") -> Iterator[Content]:
    yield plain(first, MUTED) + label(node)
    for place, child in enumerate(node.children, 1):
        branch, trunk = ("└ ", "  ") if place == len(node.children) else ("├ ", "│ ")
        yield from drawn(child, label, rest + branch, rest + trunk)


def word_tree(sheet: Sheet, tree: morphdb.Token, cut: Collection[tuple[int, int]] = ()) -> list[Content]:
    """Nodes whose offsets are in `cut` stand out: they are the tokens."""

    def label(node: morphdb.Token) -> Content:
        text = plain(node.text) if node is tree else sheet.link("words", node.text)
        lemma = f"→ {' '.join(node.lemma)}" if node.lemma not in ((), (node.text,)) else None
        text = plain(text, _CUT if (node.start, node.end) in cut else "")
        return joined([text, plain(node.pos, TAG), plain(node.rule, RULE), lemma, plain(node.aspect, MUTED)])

    return list(drawn(tree, label))


def morpheme_tree(sheet: Sheet, analysis: morphdb.Analysis) -> list[Content]:
    root = morphdb.Morpheme(analysis.word, analysis.category, None, analysis.morphemes, analysis.relation)
    head = None if analysis.head is None else analysis.morphemes[analysis.head]

    def label(node: morphdb.Morpheme) -> Content:
        if node is root:
            text = plain(node.text)
        elif analysis.language == "en" and node.tag in ("prefix", "suffix"):
            text = sheet.link("english", node.text)
        else:
            text = sheet.link("words", node.base or node.text, node.text)
        notes = joined([node.base and f"← {node.base}", "head" if node is head else None])
        return joined([text, plain(node.tag, TAG), plain(node.relation, RULE), plain(notes, MUTED)])

    return list(drawn(root, label))

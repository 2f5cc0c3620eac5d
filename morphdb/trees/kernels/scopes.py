"""The scopes of a profile's exceptions: what can be said of a node, or of the two sides of a gap."""

import re
from collections.abc import Iterator

from morphdb.trees.kernels.nodes import Node, names_of

Names = tuple[str, str]

STANDING = "@"  # between a scope and the standing of the whole word in the lexicon
STANDINGS = ("unlisted", "rare", "common")  # in no source, in one, in several

_CLASS = re.compile(r"/[a-z]+[123]")


def of_pair(left: Names, right: Names, standing: str = "") -> list[str]:
    """The most specific first."""
    (first, first_class), (last, last_class) = left, right
    classes = f"{first_class}+{last_class}"
    return [
        f"{first}+{last}",
        f"{first_class}+{last}",
        f"{first}+{last_class}",
        f"+{last}",
        f"{first}+",
        f"{classes}{STANDING}{standing}",
        f"+{STANDING}{standing}",
        classes,
    ]


def of_node(node: Node, standing: str = "") -> list[str]:
    return [node.names[0], *of_pair(node.children[0].names, node.children[-1].names, standing)]


def sides(scope: str) -> Iterator[tuple[str, str]]:
    """The ways to read a scope as two sides; a word may hold a plus sign itself."""
    pair, _, standing = scope.rpartition(STANDING)
    scope = pair if standing in STANDINGS else scope
    return ((scope[:place], scope[place + 1 :]) for place, char in enumerate(scope) if char == "+")


def is_class(side: str) -> bool:
    return _CLASS.fullmatch(side) is not None


def normalised(scope: str) -> str:
    """A folded scope as `of_pair` and `of_node` would spell it."""
    pair, mark, standing = scope.rpartition(STANDING)
    if standing not in STANDINGS or not mark:
        pair, mark, standing = scope, "", ""
    elif not pair:
        pair = "+"
    return "+".join(side if is_class(side) else names_of(side, "")[0] for side in pair.split("+")) + mark + standing

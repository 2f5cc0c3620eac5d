"""The paper's compact notation: 赵<3>元<4>任<1>语言<2>学<1>基金<2>会.

Each boundary inside a word bears the number of the rule that made it, and lower numbers dominate higher ones.
Where a tree is nested against that order, its boundaries also give their depth, as in <2:1>.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from morphdb.errors import InputError
from morphdb.results.tokens import Token

_MOST_LEAVES = 200
_BOUNDARY = re.compile(r"<([0-9]{1,4})(?::([0-9]{1,3}))?>")
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
_CHARACTERS = {entity: char for char, entity in _ENTITIES.items()}
_SPECIAL, _ESCAPE = re.compile(r"[&<>\s]"), re.compile(r"&(?:amp|lt|gt|#([0-9]{1,5}));")


def write(roots: Sequence[Token], numbers: Mapping[str, int]) -> str:
    def in_order(node: Token) -> bool:
        inner = [child for child in node.children if child.children]
        return all(numbers[child.rule or ""] >= numbers[node.rule or ""] and in_order(child) for child in inner)

    def written(node: Token, depth: int | None) -> str:
        if not node.children:
            return _SPECIAL.sub(lambda found: _ENTITIES.get(found[0], f"&#{ord(found[0])};"), node.text)
        label = f"<{numbers[node.rule or '']}{'' if depth is None else f':{depth}'}>"
        return label.join(written(child, None if depth is None else depth + 1) for child in node.children)

    return " ".join(written(root, None if in_order(root) else 0) for root in roots)


def read(line: str, numbers: Mapping[str, int]) -> tuple[str, list[Token]]:
    """The text, with a space between its maximal words, and their trees."""
    names = {number: name for name, number in numbers.items()}
    roots: list[Token] = []
    for word in line.split():
        items = _BOUNDARY.split(word)
        leaves = items[::3]
        if not all(leaves) or len(leaves) > _MOST_LEAVES or any("<" in leaf for leaf in leaves):
            raise InputError(f"{word[:40]} is not in the boundaries notation")
        ranks = [(int(depth or 0), int(number)) for number, depth in zip(items[1::3], items[2::3], strict=True)]
        if unknown := [number for _, number in ranks if number not in names]:
            raise InputError(f"<{unknown[0]}> is not the number of a word-formation rule")
        roots.append(_tree(list(_placed(leaves, roots[-1].end + 1 if roots else 0)), ranks, names))
    return " ".join(root.text for root in roots), roots


def _placed(leaves: Sequence[str], start: int) -> Iterator[Token]:
    for leaf in leaves:
        text = _ESCAPE.sub(lambda found: _CHARACTERS.get(found[0]) or chr(int(found[1])), leaf)
        yield Token(text, start, start := start + len(text))


def _tree(leaves: list[Token], ranks: list[tuple[int, int]], names: Mapping[int, str]) -> Token:
    if not ranks:
        return leaves[0]
    top = min(ranks)
    edges = [0, *(place for place, rank in enumerate(ranks, 1) if rank == top), len(leaves)]
    children = tuple(_tree(leaves[start:end], ranks[start : end - 1], names) for start, end in pairwise(edges))
    text = "".join(leaf.text for leaf in leaves)
    return Token(text, leaves[0].start, leaves[-1].end, rule=names[top[1]], children=children)

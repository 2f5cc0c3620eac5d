"""Section 3.2: the resolution parameters, and where they cut a tree."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress, count, pairwise
from operator import and_
from typing import NamedTuple

from morphdb.text.classes import is_han
from morphdb.tree_results import JOIN, KEEP, SPLIT, Parameter
from morphdb.trees.memo import Memo
from morphdb.trees.nodes import FORCED, Forest, Node, names
from morphdb.trees.rules import INSIDE, LENGTH_SENSITIVE, LONG_COMPOUND, NEIGHBOURS

Names = tuple[str, str]
Gaps = dict[int, bool]  # offset -> whether a `split` asks for it, so that neighbours may not close it

_NO_GAPS: Gaps = {}
_FILTER_BITS = 240


def pair_scopes(left: Names, right: Names) -> list[str]:
    """The exceptions that can speak of two things side by side, the most specific first."""
    (first, first_tag), (last, last_tag) = left, right
    return [
        f"{first}+{last}",
        f"{first_tag}+{last}",
        f"{first}+{last_tag}",
        f"+{last}",
        f"{first}+",
        f"{first_tag}+{last_tag}",
    ]


def node_scopes(node: Node) -> list[str]:
    return [node.names[0], *pair_scopes(node.children[0].names, node.children[-1].names)]


def inner_gaps(leaf: Node) -> Iterator[tuple[int, Names, Names]]:
    """The offsets at which `Inside` could cut a leaf, each with the names of the two sides."""
    key = leaf.key
    for place in range(1, len(key) if len(key) <= 8 and not leaf.status else 0):
        if is_han(key[place]) or (is_han(key[place - 1]) and key[place].isalnum()):
            yield place, names(key[:place], leaf.tag), names(key[place:], leaf.tag)


class Resolution:
    """The parameters of one profile, with the cuts that they have made so far."""

    def __init__(self, parameters: Iterable[Parameter], cohesion: Callable[[Sequence[str]], float]) -> None:
        self.parameters, self._cohesion = list(parameters), cohesion
        self._values: dict[str, str] = {}
        self._exceptions: dict[str, dict[str, str]] = defaultdict(dict)
        for rule, scope, value, *_ in self.parameters:
            if scope:
                self._exceptions[rule][scope] = value
            else:
                self._values[rule] = value
        self._joinable, self._splittable = self._sides(NEIGHBOURS, JOIN), self._sides(INSIDE, SPLIT)
        self.gaps: Memo[Node, Gaps] = Memo(self._gaps)
        self.pieces: Memo[Node, tuple[str, ...]] = Memo(self.words)
        self.joins: Memo[tuple[Node, Node], bool] = Memo(self._join)  # by `Neighbours`, of two tokens
        self._bits: Memo[Node, tuple[int, int]] = Memo(self.neighbour_bits)

    def can_join(self, rule: str) -> bool:
        values = [self._values.get(rule, KEEP), *self._exceptions.get(rule, {}).values()]
        return any(value not in (KEEP, SPLIT) for value in values)

    def of(self, node: Node) -> str:
        """Whether to split a node, join it, or keep the tagger's cuts in it."""
        rule = node.rule or ""
        if node.status == FORCED:
            return JOIN
        if len(node.key) > 2 and rule in LENGTH_SENSITIVE and self._values.get(LONG_COMPOUND) == SPLIT:
            return SPLIT
        value = self._values.get(rule, KEEP)
        if rule in self._exceptions:
            value = self._exception(rule, node_scopes(node)) or value
        if value in (SPLIT, JOIN, KEEP):
            return value
        return JOIN if self._cohesion([child.key for child in node.children]) >= float(value) else SPLIT

    def words(self, node: Node) -> tuple[str, ...]:
        gaps, text = self._gaps(node), node.text
        return tuple([text[start:end] for start, end in pairwise((0, *gaps, len(text)))]) if gaps else (text,)

    def closed(self, forest: Forest) -> list[int]:
        """The offsets at which `Neighbours` would join two of the tagger's tokens."""
        tokens, starts = forest.tokens, forest.token_starts
        if not self._joinable.before or not tokens:
            return []
        before, after = zip(*map(self._bits.__getitem__, tokens), strict=True)
        return [
            starts[place]
            for place in compress(count(1), map(and_, before, after[1:]))
            if self.joins[tokens[place - 1], tokens[place]]
            and starts[place - 1] + len(tokens[place - 1].key) == starts[place]
        ]

    def neighbour_bits(self, token: Node) -> tuple[int, int]:
        """For a token before a gap, and after one. `Neighbours` can join two tokens only if theirs share a bit."""
        return _bits(self._joinable.before, token.names), _bits(self._joinable.after, token.names)

    def _sides(self, rule: str, wanted: str) -> "_Sides":
        sides = _Sides({}, {})
        scopes = [scope for scope, value in self._exceptions.get(rule, {}).items() if value == wanted]
        for number, scope in enumerate(scopes):
            # A word may hold a plus sign itself.
            for place in (place for place, char in enumerate(scope) if char == "+"):
                for side, name in zip(sides, (scope[:place], scope[place + 1 :]), strict=True):
                    side[name] = side.get(name, 0) | 1 << number % _FILTER_BITS
        return sides

    def _exception(self, rule: str, scopes: list[str]) -> str | None:
        return next(filter(None, map(self._exceptions[rule].get, scopes)), None)

    def _gaps(self, node: Node) -> Gaps:
        if not node.children:
            return self._inside(node) if len(node.key) > 1 and self._splittable.before else _NO_GAPS
        value = self.of(node)
        # A joined node keeps all below it joined.
        if value == JOIN or (value == KEEP and not node.cuts):
            return _NO_GAPS
        gaps = {}
        for start, child in node.placed():
            if start and (value == SPLIT or start in node.cuts):
                gaps[start] = value == SPLIT
            for place, firm in self.gaps[child].items():
                gaps[start + place] = firm
        return gaps

    def _inside(self, leaf: Node) -> Gaps:
        before, after = self._splittable
        return {
            place: True
            for place, left, right in inner_gaps(leaf)
            if _bits(before, left) & _bits(after, right) and self._exception(INSIDE, pair_scopes(left, right)) == SPLIT
        }

    def _join(self, pair: tuple[Node, Node]) -> bool:
        left, right = pair
        scopes = pair_scopes(left.names, right.names)
        return not (left.status or right.status) and self._exception(NEIGHBOURS, scopes) == JOIN


class _Sides(NamedTuple):
    """A filter on a rule's exceptions: by name, the bits of those that have it before the gap, and after it."""

    before: dict[str, int]
    after: dict[str, int]


def _bits(side: dict[str, int], named: Names) -> int:
    return side.get(named[0], 0) | side.get(named[1], 0) | side.get("", 0)

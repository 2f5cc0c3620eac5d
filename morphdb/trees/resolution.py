"""Section 3.2: the resolution parameters, and where they cut a tree."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress, count, pairwise
from operator import attrgetter, not_

from morphdb.text.classes import is_han
from morphdb.tree_results import JOIN, KEEP, SPLIT, Parameter
from morphdb.trees.memo import Memo
from morphdb.trees.nodes import FORCED, Forest, Node, names
from morphdb.trees.rules import INSIDE, LENGTH_SENSITIVE, LONG_COMPOUND, NEIGHBOURS

Names = tuple[str, str, str]
Gaps = dict[int, bool]  # offset -> whether a `split` asks for it, so that neighbours may not close it

_names = attrgetter("names")


def pair_scopes(left: Names, right: Names) -> list[str]:
    """The exceptions that can speak of two things side by side, the most specific first."""
    (first, first_tag, _), (last, last_tag, _) = left, right
    return [
        f"{first}+{last}",
        f"{first_tag}+{last}",
        f"{first}+{last_tag}",
        f"+{last}",
        f"{first}+",
        f"{first_tag}+{last_tag}",
    ]


def node_scopes(node: Node) -> list[str]:
    return [node.names[0], *pair_scopes(node.children[0].names, node.children[-1].names)[1:]]


def inner_gaps(leaf: Node) -> Iterator[tuple[int, list[str]]]:
    """The offsets at which `Inside` could cut a leaf, each with its scopes."""
    key = leaf.key
    for place in range(1, len(key) if len(key) <= 8 and not leaf.status else 0):
        if is_han(key[place]) or (is_han(key[place - 1]) and key[place].isalnum()):
            yield place, pair_scopes(names(key[:place], leaf.tag), names(key[place:], leaf.tag))


class Resolution:
    """The parameters of one profile, with the cuts that they have made so far."""

    def __init__(self, parameters: Iterable[Parameter], cohesion: Callable[[Sequence[str]], float]) -> None:
        self.parameters, self._cohesion = list(parameters), cohesion
        self._values: dict[str, str] = {}
        self._exceptions: dict[str, dict[str, str]] = defaultdict(dict)
        self._may_follow: dict[str, set[str]] = defaultdict(set)
        for rule, scope, value, *_ in self.parameters:
            if scope:
                self._exceptions[rule][scope] = value
            else:
                self._values[rule] = value
            if rule == NEIGHBOURS and value == JOIN:
                # A word may hold a plus sign itself.
                for place in (place for place, char in enumerate(scope) if char == "+"):
                    self._may_follow[scope[:place]].add(scope[place + 1 :])
        self.gaps: Memo[Node, Gaps] = Memo(self._gaps)
        self.pieces: Memo[Node, tuple[str, ...]] = Memo(self._pieces)
        self._partners: Memo[Node, frozenset[str]] = Memo(self._partners_of)
        self._by_names: Memo[tuple[str, ...], frozenset[str]] = Memo(self._followers)
        self._joins: Memo[tuple[Node, Node], bool] = Memo(self._join)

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

    def closed(self, forest: Forest) -> list[int]:
        """The offsets at which `Neighbours` would join two of the tagger's tokens."""
        tokens, starts = forest.tokens, forest.token_starts
        if not self._may_follow or not tokens:
            return []
        apart = map(frozenset.isdisjoint, map(self._partners.__getitem__, tokens), map(_names, tokens[1:]))
        return [
            starts[place]
            for place in compress(count(1), map(not_, apart))
            if self._joins[tokens[place - 1], tokens[place]]
            and starts[place - 1] + len(tokens[place - 1].key) == starts[place]
        ]

    def _exception(self, rule: str, scopes: list[str]) -> str | None:
        return next(filter(None, map(self._exceptions[rule].get, scopes)), None)

    def _gaps(self, node: Node) -> Gaps:
        if not node.children:
            if INSIDE not in self._exceptions or len(node.key) == 1:
                return {}
            return {place: True for place, scopes in inner_gaps(node) if self._exception(INSIDE, scopes) == SPLIT}
        value = self.of(node)
        # A joined node keeps all below it joined.
        if value == JOIN or (value == KEEP and not node.cuts):
            return {}
        gaps = {}
        for start, child in node.placed():
            if start and (value == SPLIT or start in node.cuts):
                gaps[start] = value == SPLIT
            for place, firm in self.gaps[child].items():
                gaps[start + place] = firm
        return gaps

    def _pieces(self, node: Node) -> tuple[str, ...]:
        gaps, text = self._gaps(node), node.text
        return tuple([text[start:end] for start, end in pairwise((0, *gaps, len(text)))]) if gaps else (text,)

    def _partners_of(self, node: Node) -> frozenset[str]:
        return self._by_names[tuple([name for name in node.names if name in self._may_follow])]

    def _followers(self, lefts: tuple[str, ...]) -> frozenset[str]:
        return frozenset().union(*(self._may_follow[left] for left in lefts))

    def _join(self, pair: tuple[Node, Node]) -> bool:
        left, right = pair
        return (
            not (left.status or right.status)
            and self._exception(NEIGHBOURS, pair_scopes(left.names, right.names)) == JOIN
        )

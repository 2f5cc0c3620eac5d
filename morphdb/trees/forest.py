"""The whole trees of one text."""

from array import array
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

from morphdb.results.tokens import Token
from morphdb.trees.kernels import chart
from morphdb.trees.kernels.builder import Builder
from morphdb.trees.kernels.nodes import Node

_REACH = 8  # tokens between a widely split verb and its object


class Forest(NamedTuple):
    """The trees of a text, and the tagger's tokens that they were built on."""

    text: str
    roots: list[Node]
    starts: list[int]  # of the roots
    tokens: list[Node] | None  # None where a saved line does not record them
    token_starts: list[int]


def parse(builder: Builder, text: str, tagged: Sequence[Token], names: list[int]) -> Forest:
    """The maximal words of a text. `names` are the places of the surnames that the tagger joins to a given name."""
    key, starts = builder.fold(text), [token.start for token in tagged]
    tokens = builder.nodes(tagged, key)
    cells = list(tokens)
    chart.apply(builder, key, cells, array("i", starts), names, builder.productions.up, None, None)
    roots = _link_split_verbs(builder, list(filter(None, cells)))
    return Forest(text, roots, list(compress(starts, cells)), tokens, starts)


def _link_split_verbs(builder: Builder, roots: list[Node]) -> list[Node]:
    """Gives the verb of 洗了个舒舒服服的澡 the lemma 洗澡. Its words stay apart."""
    words = builder.words
    for place, verb in enumerate(roots[:-2]):
        if len(verb.key) > 1 or verb.tag not in ("v", "Vg") or roots[place + 1].tag not in ("u", "y", "q", "m", "r"):
            continue
        for node in roots[place + 2 : place + 2 + _REACH]:
            key = verb.key + node.key[-1]
            listed = words.lists.has("separable-verb", key) and (
                len(node.key) == 1 or node.tag in ("n", "vn", "an", "a")
            )
            if (listed or (len(node.key) == 1 and node.tag in ("n", "Ng"))) and words.is_separable(key):
                roots[place] = verb.with_lemma((verb.text + node.text[-1],))
                break
            if node.tag in ("w", "v", "p", "c"):
                break
    return roots

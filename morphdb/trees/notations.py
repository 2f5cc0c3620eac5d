"""Section 3.4: trees to and from the two notations of a customisable corpus."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator

from morphdb.errors import InputError
from morphdb.formats import boundaries, tree_xml
from morphdb.formats.tokens import separated
from morphdb.results.choices import Notation
from morphdb.results.tokens import Token
from morphdb.store import Store
from morphdb.store.queries import lexemes
from morphdb.tagging import own_tags
from morphdb.trees.forest import Forest
from morphdb.trees.kernels.builder import Builder
from morphdb.trees.kernels.nodes import Node, parent
from morphdb.trees.rules import RULES

_NUMBERS = {name: rule.number for name, rule in RULES.items()}


def trees(forest: Forest) -> list[Token]:
    return [root.token(start) for start, root in zip(forest.starts, forest.roots, strict=True)]


def save(store: Store, forests: Callable[[], Iterable[Forest]], notation: Notation) -> Iterator[str]:
    """`forests` gives those of a text's pieces, each time that it is called."""
    if notation == "boundaries":
        return separated(" ", (boundaries.write(trees(forest), _NUMBERS) for forest in forests()))
    named = ((forest.text, own_tags.named(store, trees(forest))) for forest in forests())
    return tree_xml.write(map(_tagged, forests()), named)


def _tagged(forest: Forest) -> list[tuple[int, str]]:
    if forest.tokens is None:
        raise InputError("xml records tags and the tagger's cuts, which boundaries lack")
    return [(len(token.text), token.tag) for token in forest.tokens]


def restore(builder: Builder, line: str, notation: Notation) -> Forest:
    tagged: list[Token] | None = None
    if notation == "boundaries":
        text, roots = boundaries.read(line, _NUMBERS)
    else:
        text, roots, tagged = tree_xml.read(line)
    cuts, bases = [token.start for token in tagged or ()], lexemes.own_tags(builder.store)

    def node(token: Token) -> Node:
        if token.children and token.rule not in RULES:
            raise InputError(f"{token.rule} is not a word-formation rule")
        key = builder.fold(token.text)
        tag = token.pos or (RULES[token.rule].tag if token.rule else "") or builder.words.main_tag(key) or "x"
        inner = tuple(cut - token.start for cut in cuts[bisect_right(cuts, token.start) : bisect_left(cuts, token.end)])
        children = tuple(map(node, token.children))
        made = parent(token.text, key, bases.get(tag, tag), builder.status(key), token.rule, children, inner)
        return made.with_lemma(token.lemma, token.aspect)

    tokens = None if tagged is None else [builder.word(token.text, token.pos) for token in tagged]
    return Forest(text, list(map(node, roots)), [root.start for root in roots], tokens, cuts)

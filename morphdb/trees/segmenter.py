"""Builds trees on the tagger's tokens, and cuts them to a profile."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, pairwise
from typing import cast

from morphdb.errors import InputError
from morphdb.results.choices import Notation
from morphdb.results.tokens import Token
from morphdb.results.trees import KEEP, Parameter
from morphdb.store import Store, cached
from morphdb.store.edited import stated_keys
from morphdb.tagging import loading, own_tags
from morphdb.tagging.kernels.line import Line
from morphdb.tagging.kernels.tagger import Tagger
from morphdb.trees import cohesion, standards, structure
from morphdb.trees.forest import Forest, parse
from morphdb.trees.kernels.builder import Builder
from morphdb.trees.kernels.cutter import Cutter
from morphdb.trees.kernels.nodes import Node, leaf
from morphdb.trees.kernels.reader import Reader
from morphdb.trees.kernels.resolution import Resolution
from morphdb.trees.rules import NEIGHBOURS

Span = tuple[int, int]

_NO_HEADS = ("u", "y", "k", "p", "w")  # tags that a word joined from neighbours does not take from its last part


class Segmenter:
    def __init__(self, tagger: Tagger, builder: Builder, parameters: Sequence[Parameter]) -> None:
        self.tagger, self.builder, self.store = tagger, builder, builder.store
        self.resolution = Resolution(parameters, builder.words, partial(cohesion.cohesion, builder.store))
        self._cutter = Cutter(builder, self.resolution)
        self._reader: Reader | None = None  # whole trees need none

    def _new_reader(self) -> Reader:
        self._reader = Reader(self.tagger, self.builder.pruned(self.resolution), stated_keys(self.store))
        return self._reader

    def under(self, parameters: Sequence[Parameter]) -> "Segmenter":
        """The same trees, cut to other parameters."""
        return Segmenter(self.tagger, self.builder, parameters)

    def cut(self, text: str) -> list[str]:
        return self._cutter.cut(text, self._reader or self._new_reader())

    def joined(self, line: Line) -> list[Span]:
        """The longer words that the rules make of a line's tokens. The line is left with its personal names joined."""
        return self._cutter.joined(line, self._reader or self._new_reader())

    def parse(self, text: str, tagged: list[Token] | None = None) -> Forest:
        """The trees on the tagger's tokens, or on those that another method has `tagged`."""
        tagged = self.tagger.tokens(text) if tagged is None else tagged
        names = self.tagger.surnames(text, tagged)
        with self.store.snapshot():
            return parse(self.builder, text, tagged, names)

    def tokens(self, forest: Forest, lemma: bool = False) -> list[Token]:
        """The words of the profile, each with the tree below it."""
        spans = self.spans(forest)
        edges = {start for start, _ in spans}
        tagged = dict(zip(forest.token_starts, forest.tokens or (), strict=True))
        uncut = (self._uncut(root, start, edges) for start, root in zip(forest.starts, forest.roots, strict=True))
        parts = chain.from_iterable(uncut)
        tokens = []
        for start, end in spans:
            found = [next(parts)]
            while found[-1].end < end:
                found.append(next(parts))
            tokens.append(_word(forest.text[start:end], found, tagged.get(start)))
        tokens = own_tags.named(self.store, tokens)
        if lemma:
            return [token._replace(text=word) for token in tokens for word in token.lemma or (token.text,)]
        return tokens

    def restore(self, line: str, notation: Notation) -> Forest:
        """The trees that a line of `xml` or `boundaries` holds."""
        from morphdb.trees import notations

        forest = notations.restore(self.builder, line, notation)
        if forest.tokens is None:
            for root in forest.roots:
                self._refuse_keep(root)
        return forest

    def spans(self, forest: Forest) -> list[Span]:
        """Where the profile's words start and end."""
        spans, end = [], 0
        for word in self._cutter.words(forest.roots, forest.starts, forest.tokens or [], forest.token_starts):
            start = forest.text.index(word, end)
            spans.append((start, end := start + len(word)))
        return spans

    def _uncut(self, node: Node, start: int, edges: set[int]) -> Iterator[Token]:
        """The largest nodes with no word boundary inside them."""
        inner = [place for place in range(1, len(node.key)) if start + place in edges]
        if not inner:
            yield node.token(start)
        elif node.children:
            for offset, child in node.placed(start):
                yield from self._uncut(child, offset, edges)
        else:
            for begin, end in pairwise((0, *inner, len(node.text))):
                piece = node.text[begin:end]
                tag = self.builder.words.main_tag(node.key[begin:end]) or node.tag
                yield Token(piece, start + begin, start + end, tag)

    def _refuse_keep(self, node: Node) -> None:
        if node.children and self.resolution.of(node) == KEEP:
            raise InputError(
                f"{node.rule} is `keep`, but boundaries do not record the tagger's cuts; "
                f"set it to split or join, or save the text as xml"
            )
        if self.resolution.gaps(node):
            for child in node.children:
                self._refuse_keep(child)


def _word(text: str, parts: list[Token], tagged: Node | None) -> Token:
    """One word from the nodes that it spans. Where it is a token of the tagger's, that tag stands."""
    start = parts[0].start
    if tagged is not None and tagged.text == text:
        if len(parts) > 1:
            return cast(Token, tagged.token(start))
        return parts[0] if parts[0].pos == tagged.tag else parts[0]._replace(pos=tagged.tag)
    if len(parts) == 1:
        return parts[0]
    head = parts[0] if parts[-1].pos in _NO_HEADS else parts[-1]
    return Token(text, start, parts[-1].end, head.pos, (), NEIGHBOURS, tuple(parts))


@cached
def builder(store: Store) -> Builder:
    return Builder(store, structure.load(store), loading.tagger(store).overlay)


def tree(store: Store, word: str) -> Token:
    """A word without parts or an entry has the tag that the tagger gives it."""
    overlay, structures = loading.overlay_within(store, word), structure.load(store)
    node = Builder(store, structures, overlay).word(word)
    if not (node.children or structures.words.main_tag(node.key)):
        for token in loading.tagger_with(store, overlay).tokens(node.text)[-1:]:
            node = leaf(node.text, node.key, token.pos or node.tag, node.status)
    return own_tags.named(store, [node.token(0)])[0]


def load(store: Store, tagger: Tagger, profile: str | None, settings: Mapping[str, str | float]) -> Segmenter:
    return Segmenter(tagger, builder(store), standards.in_force(store, profile, settings))

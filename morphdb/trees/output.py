"""A text's trees in each output format. A long text is written piece by piece, so that it never fills the memory."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from morphdb.errors import InputError
from morphdb.formats import conllu_writer, tokens, tree_drawing
from morphdb.results.choices import Format
from morphdb.results.tokens import Reason, Token
from morphdb.tagging import own_tags
from morphdb.tagging.invisible import Visible
from morphdb.trees import cohesion, notations, universal
from morphdb.trees.forest import Forest
from morphdb.trees.segmenter import Segmenter


class Piece(NamedTuple):
    forest: Forest
    visible: Visible | None  # if set, the forest is of that text


class _Cut(NamedTuple):
    start: int  # in the whole text; the offsets of its words count from here
    words: list[Token]
    forest: Forest
    visible: Visible | None


def render(
    segmenter: Segmenter,
    text: str,
    pieces: Callable[[], Iterable[Piece]],
    format: Format,
    lemma: bool,
    explain: Callable[[Forest], list[Reason]] | None,
) -> Iterator[str]:
    """`pieces` is called for each section of the output. Trees and notations show only the visible text."""
    store, cohesion_of = segmenter.store, partial(cohesion.of_token, segmenter.store)
    lemma = lemma and format != "conllu"  # which has a column for lemmas

    def cuts() -> Iterator[_Cut]:
        start = 0
        for forest, visible in pieces():
            words, visible = segmenter.tokens(forest, lemma), None if format == "tree" else visible
            yield _Cut(start, visible.tokens(words, lemma) if visible else words, forest, visible)
            start += len(visible.whole if visible else forest.text)

    def reasons(explain: Callable[[Forest], list[Reason]]) -> Iterator[Reason]:
        for start, _, forest, visible in cuts():
            for reason in map(visible.placed, explain(forest)) if visible else explain(forest):
                yield reason._replace(start=start + reason.start, end=start + reason.end)

    if explain and format in ("conllu", "xml", "boundaries"):
        raise InputError(f"{format} has no place for an explanation; use words, pos, tree or json", "format")
    if format in ("xml", "boundaries"):
        yield from notations.save(store, lambda: (piece.forest for piece in pieces()), format)
    elif format == "conllu":
        yield from conllu_writer.write(
            text, ((cut.start, cut.words, universal.tags(store, cut.words)) for cut in cuts())
        )
    elif format == "json":
        yield from tokens.as_json(text, (cut[:2] for cut in cuts()), cohesion_of, reasons(explain) if explain else None)
    else:
        yield from tokens.separated(" ", (tokens.as_line(cut.words, tagged=format == "pos") for cut in cuts()))
        for cut in cuts() if format == "tree" else ():
            trees = own_tags.named(store, notations.trees(cut.forest))
            drawn = tree_drawing.draw(trees, {(word.start, word.end) for word in cut.words}, cohesion_of)
            yield "".join([f"\n{line}" for line in drawn])
        if explain:
            yield from (f"\n{tokens.reason_line(reason)}" for reason in reasons(explain))

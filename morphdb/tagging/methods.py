"""Tokens by the paper's methods, and the rechecking of another segmenter's output."""

from functools import cache
from typing import TYPE_CHECKING

from morphdb.results.choices import SegmentMethod
from morphdb.results.tokens import Token
from morphdb.store import Model, Store
from morphdb.tagging.kernels import overlay
from morphdb.tagging.kernels.line import Line
from morphdb.tagging.kernels.tagger import Tagger
from morphdb.tagging.spans import pieces

if TYPE_CHECKING:
    from morphdb.tagging.hmm import CharacterModel


def tokens(
    store: Store, tagger: Tagger, text: str, method: SegmentMethod, recheck: bool = False, join_names: bool = False
) -> list[Token]:
    """Tagged tokens. With `recheck` the text is words separated by spaces, and offsets index it without them."""
    if recheck:
        words = text.split()
        return _tokens(store, tagger, _rechecked(tagger, words), method, join_names, 0)
    found = []
    for start, end in pieces(text):
        found += _tokens(store, tagger, tagger.load(text[start:end]), method, join_names, start)
    return found


def _rechecked(tagger: Tagger, words: list[str]) -> Line:
    """Section 3.2: longer words keep their places and only single characters are labelled anew."""
    line, start = tagger.load("".join(words)), 0
    for word in words:
        # A lone Latin letter or digit had a space beside it for a reason.
        if len(word) > 1 or (word.isascii() and word.isalnum()):
            line.bind(start, start + len(word))
        start += len(word)
    return line


def _tokens(
    store: Store, tagger: Tagger, line: Line, method: SegmentMethod, join_names: bool, offset: int
) -> list[Token]:
    found: list[Token]
    if method == "perceptron" or tagger.overlay.used:
        # The perceptron decides where the user's words apply. The glue that this leaves holds for the HMM too.
        tagger.cutter.cut(line)
        overlay.apply(tagger.cutter, tagger.overlay, line)
    if method == "perceptron":
        found = tagger.pos.tokens(line, tagger.overlay, join_names, offset)
    else:
        model = store.model(_hmm())
        search = model.search(line.length)
        search.cut(line, tagger.overlay, method == "hmm")
        if join_names:
            overlay.mark_tokens(tagger.overlay, line)
            tagger.pos.tag(line, tagger.overlay, False, True)
        found = search.tokens(line, tagger.overlay, tagger.pos.names, offset)
        model.release(search)
    tagger.release(line)
    return found


@cache
def _hmm() -> "Model[CharacterModel]":
    from morphdb.tagging.hmm import HMM  # which brings in NumPy

    return HMM

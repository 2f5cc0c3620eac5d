"""Index terms: what a search engine should find a text by."""

from collections.abc import Callable

from morphdb.memo import WORDS, Memo
from morphdb.results.tokens import Term
from morphdb.store import Store
from morphdb.store.queries import lexemes
from morphdb.tagging.kernels.tagger import Tagger
from morphdb.tagging.kernels.terms import TermFinder
from morphdb.tagging.spans import pieces
from morphdb.trees import segmenter, structure, word_lists
from morphdb.trees.cut_table import CutTable


class Indexer:
    def __init__(self, store: Store, tagger: Tagger) -> None:
        self.stop_words = frozenset(key for name, key, _ in lexemes.word_lists(store) if name == word_lists.STOP)
        self._tagger, self._segmenter = tagger, segmenter.Segmenter(tagger, segmenter.builder(store), ())
        cuts = Memo(CutTable(store, structure.load(store)).cuts, WORDS)
        self._finder = TermFinder(tagger.cutter, tagger.overlay, cuts, lexemes.stated_keys(store))

    def terms(self, text: str, words_of: Callable[[str], list[str]] | None) -> list[Term]:
        """`words_of` cuts a text another way, whose words are terms too."""
        tagger, found = self._tagger, []
        for start, end in pieces(text):
            piece = text[start:end]
            more = _spans(piece, words_of(piece)) if words_of else []
            line = tagger.decode(piece)
            more += self._segmenter.joined(line)
            found += self._finder.terms(line, start, more)
            tagger.release(line)
        return found


def _spans(text: str, words: list[str]) -> list[tuple[int, int]]:
    end = 0
    return [(start := text.index(word, end), end := start + len(word)) for word in words]

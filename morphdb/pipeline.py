"""The steps from a text to the words of one profile."""

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

from morphdb.results.choices import SegmentMethod
from morphdb.results.tokens import Term, Token
from morphdb.results.trees import JOIN, KEEP
from morphdb.store import Store, cached
from morphdb.store.queries import profiles

if TYPE_CHECKING:
    from morphdb.tagging.invisible import Visible
    from morphdb.tagging.learned import Learned
    from morphdb.trees.forest import Forest
    from morphdb.trees.segmenter import Segmenter
    from morphdb.trees.terms import Indexer

Settings = tuple[tuple[str, str], ...]


class Pipeline:
    """Imports each stage when it is first needed, so that a program pays only for what it calls."""

    def __init__(self, store: Store, profile: str | None, settings: Settings, learned: "Learned | None") -> None:
        from morphdb.tagging import loading, own_tags, spans
        from morphdb.tagging.kernels.line import may_hide

        self._store, self._profile, self._settings, self._learned = store, profile, settings, learned
        self._may_hide, self._pieces = may_hide, spans.pieces
        self._with_own_tags = partial(own_tags.named, store) if loading.own_tags(store) else None
        changes = [row[:3] for row in profiles.parameters(store, profile) if row.value != KEEP or row.scope]
        self.whole_names = ("FullName", "", JOIN) in changes
        self.tagger = loading.adapted_tagger(store, learned, self.whole_names)
        # The tagger cuts to Peking University's standard, and can join personal names by itself.
        self._joins_names = changes == [("FullName", "", JOIN)]
        self.needs_trees = bool(settings) or not (self._joins_names or not changes)
        # `words` without a call in Python, which would add 4% to it. It answers None where it does not apply.
        self.plain_words = None if self.needs_trees else partial(self.tagger.cut_visible, self._joins_names)
        self._segmenter: Segmenter | None = None
        self._indexer: Indexer | None = None

    def tokens(self, text: str, method: SegmentMethod, recheck: bool, lemma: bool, trees: bool) -> list[Token]:
        """Takes a text through every step. The tagger's own standard needs no trees, and skips steps 3 and 4."""
        with_trees = self.needs_trees or recheck or lemma or trees
        # 1. Leave out the characters that take no room.
        if visible := self._may_hide(text) and self.visible(text, recheck):
            text = visible.text
        if with_trees and not recheck and len(spans := self._pieces(text)) > 1:  # as in `words`, no tree joins pieces
            tokens = [_moved(each, a) for a, b in spans for each in self.tokens(text[a:b], method, False, lemma, True)]
            return visible.tokens(tokens, lemma) if visible else tokens
        # 2. Fold, cut, apply the user's words, and tag.
        tokens = self._tagged(text, method, recheck, self._joins_names and not with_trees)
        if with_trees:
            forest = self._parsed(text, tokens, recheck)  # 3. Build trees over and inside the tokens.
            tokens = self.segmenter.tokens(forest, lemma)  # 4. Cut the trees where the profile says.
        elif self._with_own_tags:
            tokens = self._with_own_tags(tokens)  # which step 4 does too
        # 5. Put back what step 1 left out.
        return visible.tokens(tokens, lemma) if visible else tokens

    def words(self, text: str) -> list[str]:
        """The texts of `tokens`. It makes no token, and builds only the trees that can move a cut."""
        if self._may_hide(text) and self.visible(text):
            return [token.text for token in self.tokens(text, "perceptron", False, False, False)]
        return self.segmenter.cut(text) if self.needs_trees else self.tagger.cut(text, self._joins_names)

    def words_of_each(self, texts: list[str], spaced: bool) -> Iterable[Any]:
        """`words` for each text; if `spaced`, as one string.

        Under the tagger's own standard this call does most of the work, without the GIL. Only reading its result may
        use the store, which is left to the thread that has the open edit.
        """
        from morphdb.tagging.kernels.batch import Batch

        def alone(text: str) -> list[str] | str:
            return " ".join(self.words(text)) if spaced else self.words(text)

        if self.needs_trees:
            return map(alone, texts)
        batch = Batch(self.tagger, texts, self._joins_names)
        found: Iterable[Any] = batch.lines() if spaced else batch.words()
        if not self._may_hide(batch.text):
            return found
        return (alone(text) if self._may_hide(text) else words for words, text in zip(found, texts, strict=True))

    def terms(self, text: str, skip_stop_words: bool) -> list[Term]:
        if self._indexer is None:
            self._indexer = _indexer(self._store, self._learned)
        words_of = self.words if self.needs_trees else None
        if visible := self._may_hide(text) and self.visible(text):
            return [visible.placed(term) for term in self._indexer.terms(visible.text, words_of, skip_stop_words)]
        return self._indexer.terms(text, words_of, skip_stop_words)

    def visible(self, text: str, recheck: bool = False) -> "Visible | None":
        """The text without the characters that take no room, if it has any."""
        if not (self._may_hide(text) and self._store.fold.invisible.search(text)):
            return None
        from morphdb.tagging.invisible import Visible

        return Visible(text, self._store.fold, spaces_count=not recheck)

    def forest(self, text: str, method: SegmentMethod, recheck: bool) -> "Forest":
        """Steps 2 and 3."""
        return self._parsed(text, self._tagged(text, method, recheck, False), recheck)

    def _parsed(self, text: str, tokens: list[Token], recheck: bool) -> "Forest":
        return self.segmenter.parse("".join(text.split()) if recheck else text, tokens)

    def _tagged(self, text: str, method: SegmentMethod, recheck: bool, join_names: bool) -> list[Token]:
        if method == "perceptron" and not recheck:
            return self.tagger.tokens(text, join_names)
        from morphdb.tagging import methods

        return methods.tokens(self._store, self.tagger, text, method, recheck, join_names)

    def line(self, text: str, tagged: bool, method: SegmentMethod, recheck: bool, lemma: bool) -> str:
        """The words between spaces. A long text goes a piece at a time, so that its tokens never fill the memory."""
        if len(spans := self._pieces(text)) > 1:
            return " ".join(filter(None, (self.line(text[a:b], tagged, method, recheck, lemma) for a, b in spans)))
        if method == "perceptron" and not (tagged or recheck or lemma):
            return " ".join(self.words(text))
        from morphdb.formats.tokens import as_line

        return as_line(self.tokens(text, method, recheck, lemma, False), tagged)

    @property
    def segmenter(self) -> "Segmenter":
        if self._segmenter is None:
            from morphdb.trees import segmenter

            self._segmenter = segmenter.load(self._store, self.tagger, self._profile, dict(self._settings))
        return self._segmenter


def _moved(token: Token, by: int) -> Token:
    children = tuple([_moved(child, by) for child in token.children])
    return token._replace(start=token.start + by, end=token.end + by, children=children)


@cached
def _indexer(store: Store, learned: "Learned | None") -> "Indexer":
    from morphdb.tagging import loading
    from morphdb.trees.terms import Indexer

    return Indexer(store, loading.adapted_tagger(store, learned, True))

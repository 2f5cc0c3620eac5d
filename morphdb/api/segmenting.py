"""Cutting and tagging text."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from time import perf_counter
from typing import TYPE_CHECKING, Any, Self, get_args

from morphdb import pipeline
from morphdb.api.arguments import check, checks_itself, strings
from morphdb.api.base import Base
from morphdb.errors import InputError
from morphdb.progress import Progress, silent
from morphdb.results.choices import Format, Notation, SegmentMethod
from morphdb.results.tokens import LearnedWord, Reason, Term, Token
from morphdb.text import checks

if TYPE_CHECKING:
    from morphdb.trees.forest import Forest

Settings = Mapping[str, str | float]

_METHODS = get_args(SegmentMethod)


class Segmenting(Base):
    @checks_itself
    def cut(
        self, text: str, profile: str | None = None, *, settings: Settings | None = None, lemma: bool = False
    ) -> list[str]:
        """The words of a text. Whitespace is no word; nothing else is dropped or changed.

        `profile` is the segmentation standard, by default the user's choice. `settings` override its parameters,
        as in `{"NounSfx": "split", "ResCmpd": 0.5}`. With `lemma`, each word is replaced by its lemmas.
        Under `default` and `pku` no trees are built, which is the fast path.
        """
        if lemma:
            return [token.text for token in self.segment(text, profile, settings=settings, lemma=True)]
        steps = self._pipeline(text, profile, settings)
        plain = steps.plain_words
        return (plain and plain(text)) or steps.words(text)

    @checks_itself
    def segment(
        self,
        text: str,
        profile: str | None = None,
        *,
        settings: Settings | None = None,
        lemma: bool = False,
        method: SegmentMethod = "perceptron",
        recheck: bool = False,
        trees: bool = False,
    ) -> list[Token]:
        """The same words as `cut`, with offsets, parts of speech, and their rules, lemmas and children.

        Under `default` and `pku` the last three are left out for speed, unless `trees` is set.
        With `lemma`, each lemma is a token that has the offsets of its word.
        With `recheck`, the text is another segmenter's output: its longer words stay, its single characters
        are labelled anew, and offsets index the text without its spaces.
        """
        return self._pipeline(text, profile, settings, method).tokens(text, method, recheck, lemma, trees)

    @checks_itself
    def terms(
        self, text: str, profile: str | None = None, *, settings: Settings | None = None, skip_stop_words: bool = False
    ) -> list[Term]:
        """What to index a text by: its words, their parts and longer words, folded, with offsets, without punctuation.

        Where the cut is doubtful, overlapping pairs of characters are terms too. So are the words of `profile`.
        The stop words are the word list `stop`.
        """
        return self._pipeline(text, profile, settings).terms(text, skip_stop_words)

    def readings(self, text: str) -> list[str | None]:
        """A syllable of pinyin for each character of a text, with the dictionary's tone; None where there is none.

        A word is read by its headwords, and the word list `reading` chooses among them. Any other is read by its parts.
        """
        from morphdb.readings import running_text

        return running_text.read(self._store, text, self.segment(text, running_text.PROFILE))

    def recut(
        self,
        line: str,
        notation: Notation,
        profile: str | None = None,
        *,
        settings: Settings | None = None,
        lemma: bool = False,
    ) -> list[Token]:
        """Cuts a line that was saved as `xml` or `boundaries` to a profile, without analysing it again.

        `boundaries` does not record the tagger's cuts, so `keep` cannot apply to it and its default profile is `max`.
        """
        segmenter = self._pipeline(line, _profile_for(notation, profile), settings).segmenter
        return segmenter.tokens(segmenter.restore(line, notation), lemma)

    @checks_itself
    def render(
        self,
        text: str,
        format: Format = "words",
        profile: str | None = None,
        *,
        settings: Settings | None = None,
        lemma: bool = False,
        method: SegmentMethod = "perceptron",
        recheck: bool = False,
        notation: Notation | None = None,
        explain: bool = False,
        skip_stop_words: bool = False,
    ) -> str:
        """A text as `morphdb segment` prints it: words, pos, tree, json, conllu, terms, pinyin, xml or boundaries.

        `xml` and `boundaries` hold the whole trees, whatever the profile. With `notation`, the text is a line that
        was saved in one of those two. `explain` adds the reasons of `explain` to words, pos, tree and json.
        """
        if format in ("words", "pos") and not (notation is not None or explain or skip_stop_words):
            return self._pipeline(text, profile, settings, method).line(text, format == "pos", method, recheck, lemma)
        options: dict[str, Any] = dict(
            settings=settings, lemma=lemma, method=method, recheck=recheck, notation=notation
        )
        return "".join(
            self.render_pieces(text, format, profile, **options, explain=explain, skip_stop_words=skip_stop_words)
        )

    @checks_itself
    def render_pieces(
        self,
        text: str,
        format: Format = "words",
        profile: str | None = None,
        *,
        settings: Settings | None = None,
        lemma: bool = False,
        method: SegmentMethod = "perceptron",
        recheck: bool = False,
        notation: Notation | None = None,
        explain: bool = False,
        skip_stop_words: bool = False,
    ) -> Iterator[str]:
        """The result of `render` in pieces, for a text so long that the whole would fill the memory."""
        from morphdb.formats.tokens import separated
        from morphdb.tagging import spans

        steps = self._pipeline(text, _profile_for(notation, profile), settings, method)
        texts = [text] if notation else [text[start:end] for start, end in spans.pieces(text)]
        if format in ("terms", "pinyin") and (lemma or recheck or notation or explain or method != "perceptron"):
            raise InputError(f"`lemma`, `method`, `recheck`, `notation` and `explain` do not apply to {format}")
        if format == "terms":
            found = (self.terms(each, profile, settings=settings, skip_stop_words=skip_stop_words) for each in texts)
            return separated(" ", (" ".join([term[0] for term in terms]) for terms in found))
        if skip_stop_words:
            raise InputError("`skip_stop_words` applies only to `format='terms'`")
        if format == "pinyin":
            self._store.require_whole("readings")
            return separated(" ", (self._in_pinyin(each, profile, settings) for each in texts))
        from morphdb.trees import output

        check("format", Format, format)
        check("notation", Notation | None, notation)

        def parsed(text: str) -> output.Piece:
            if notation:
                return output.Piece(steps.segmenter.restore(text, notation), None)
            visible = steps.visible(text, recheck)
            return output.Piece(steps.forest(visible.text if visible else text, method, recheck), visible)

        def reasons(forest: "Forest") -> list[Reason]:
            return self._reasons(steps, forest.text, steps.segmenter.tokens(forest))

        def pieces() -> Iterator[output.Piece]:
            return chain([first], map(parsed, texts[1:]))

        first = parsed(texts[0])
        if notation:
            text = first.forest.text
        elif recheck:
            text = "".join(["".join(each.split()) for each in texts])
        return output.render(steps.segmenter, text, pieces, format, lemma, reasons if explain else None)

    def tree(self, word: str) -> Token:
        """The tree of one word, listed or not. Its `children` are the parts that `analyze` gives too."""
        from morphdb.trees import segmenter

        return segmenter.tree(self._store, self._store.fold.visible(checks.checked_word(word)))

    def cohesion(self, token: Token) -> float | None:
        """How firmly the children of a token hold together, from 0 to 1; None if it has none."""
        from morphdb.trees import cohesion

        return cohesion.of_token(self._store, token)

    def universal_tags(self, tokens: list[Token]) -> list[str]:
        """The Universal Dependencies part of speech of each token of a text, as in CoNLL-U output."""
        from morphdb.trees import universal

        return universal.tags(self._store, tokens)

    def explain(self, text: str, tokens: list[Token] | None = None) -> list[Reason]:
        """Why each entry found in a text did or did not become one of `tokens`, by default `segment(text)`."""
        return self._reasons(self._pipeline(text), text, self.segment(text) if tokens is None else tokens)

    def adapted(self, lines: Iterable[str] | str, *, progress: Progress = silent) -> Self:
        """A view of the knowledge base that also knows the names and terms that a text repeats. Nothing is stored.

        `lines` is the text, or its lines, which are read once. The view cuts like `segment --adapt`, follows later
        edits, and pickles with its words. Closing it leaves the knowledge base open.
        """
        from morphdb.tagging import loading
        from morphdb.tagging.learned import Learned
        from morphdb.texts import own_words

        texts = [lines] if isinstance(lines, str) else strings("lines", lines)
        new = own_words.learn(self._store, loading.adapted_tagger(self._store, self._learned, True), texts, progress)
        view = object.__new__(type(self))
        view._store, view._shared = self._store, True
        view._learned = Learned([*self.learned_words(), *new], self._store.fold)
        return view

    def learned_words(self) -> list[LearnedWord]:
        """The words that this view has learned in `adapted`, those that were most often miscut first."""
        return list(self._learned.words.values()) if self._learned else []

    def _in_pinyin(self, text: str, profile: str | None, settings: Settings | None) -> str:
        from morphdb.readings import running_text

        tagged, cut = self.segment(text, running_text.PROFILE), self.segment(text, profile, settings=settings)
        return running_text.as_line(text, running_text.read(self._store, text, tagged), cut, tagged)

    def _reasons(self, steps: pipeline.Pipeline, text: str, tokens: list[Token]) -> list[Reason]:
        from morphdb.tagging.reasons import explain

        learned = self._learned.entries(steps.whole_names) if self._learned else {}
        if visible := steps.visible(text):
            reasons = explain(self._store, steps.tagger, visible.text, visible.own_tokens(tokens), learned)
            return [visible.placed(reason) for reason in reasons]
        return explain(self._store, steps.tagger, text, tokens, learned)

    def _pipeline(
        self, text: str = "", profile: str | None = None, settings: Settings | None = None, method: str = "perceptron"
    ) -> pipeline.Pipeline:
        """The cache would take a tenth of the time of a cut. So the last answer stands while the file's lease does."""
        lease, last_profile, last = self._last_pipeline
        file = self._store.file
        if (
            lease is file.lease
            and profile is last_profile
            and settings is None
            and text.__class__ is str
            and method in _METHODS
            and not file.editing
            and perf_counter() < lease[0]
        ):
            return last  # type: ignore[return-value]
        if settings or not (
            isinstance(text, str) and (profile is None or isinstance(profile, str)) and method in _METHODS
        ):
            check("text", str, text)
            check("profile", str | None, profile)
            check("method", SegmentMethod, method)
            check("settings", Settings, settings or {})
        given = tuple([(key, str(value)) for key, value in settings.items()]) if settings else ()
        lease = file.lease
        found: pipeline.Pipeline = self._store.cached(pipeline.Pipeline, (profile, given, self._learned))
        if not (given or file.editing):
            self._last_pipeline = lease, profile, found
        return found


def _profile_for(notation: Notation | None, profile: str | None) -> str | None:
    return "max" if profile is None and notation == "boundaries" else profile

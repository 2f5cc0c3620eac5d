"""Cutting and tagging text."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from morphdb.api.base import Base
from morphdb.errors import InputError
from morphdb.results.tokens import Reason, Token
from morphdb.results.trees import JOIN, KEEP
from morphdb.store import profiles, words

if TYPE_CHECKING:
    from morphdb.tagging.tagger import Tagger
    from morphdb.trees.segmenter import Segmenter

METHODS = ("perceptron", "hmm", "hmm-plain")
FORMATS = ("words", "pos", "tree", "json", "conllu", "xml", "boundaries")
NOTATIONS = ("xml", "boundaries")

Settings = Mapping[str, str | float]


class _Ready(NamedTuple):
    """What has been loaded for one state of the file."""

    revisions: object
    tagger: "Tagger"
    shortcuts: dict[str | None, bool | None]  # by profile; see `_shortcut`
    segmenters: "dict[object, Segmenter]"  # by profile and settings


class Segmenting(Base):
    _ready: _Ready | None = None

    def cut(
        self, text: str, profile: str | None = None, *, settings: Settings | None = None, lemma: bool = False
    ) -> list[str]:
        """The words of a text. Whitespace is no word; nothing else is dropped or changed.

        `profile` is the segmentation standard, by default the user's choice. `settings` override its parameters,
        as in `{"NounSfx": "split", "ResCmpd": 0.5}`. With `lemma`, each word is replaced by its lemmas.
        Under `default` and `pku` no trees are built, which is the fast path.
        """
        if not isinstance(text, str):
            raise words.not_text(text)
        ready = self._current()
        if lemma:
            return [token.text for token in self.segment(text, profile, settings=settings, lemma=True)]
        if not settings and (join_names := self._shortcut(ready, profile)) is not None:
            return ready.tagger.cut(text, join_names)
        return self._segmenter(profile, settings, ready).cut(text)

    def segment(
        self,
        text: str,
        profile: str | None = None,
        *,
        settings: Settings | None = None,
        lemma: bool = False,
        method: str = "perceptron",
        recheck: bool = False,
        trees: bool = False,
    ) -> list[Token]:
        """The same words as `cut`, with offsets, parts of speech, and their rules, lemmas and children.

        Under `default` and `pku` the last three are left out for speed, unless `trees` is set.
        With `lemma`, each lemma is a token that has the offsets of its word.
        With `recheck`, the text is another segmenter's output: its longer words stay, its single characters
        are labelled anew, and offsets index the text without its spaces.
        """
        if not isinstance(text, str):
            raise words.not_text(text)
        ready = self._current()
        plain = method == "perceptron" and not (settings or lemma or recheck or trees)
        if plain and (join_names := self._shortcut(ready, profile)) is not None:
            return ready.tagger.tokens(text, join_names)
        segmenter = self._segmenter(profile, settings, ready)
        return segmenter.tokens(segmenter.parse(text, _checked(method, METHODS, "method"), recheck), lemma)

    def recut(
        self,
        line: str,
        notation: str,
        profile: str | None = None,
        *,
        settings: Settings | None = None,
        lemma: bool = False,
    ) -> list[Token]:
        """Cuts a line that was saved as `xml` or `boundaries` to a profile, without analysing it again.

        `boundaries` does not record the tagger's cuts, so `keep` cannot apply to it and its default profile is `max`.
        """
        segmenter = self._segmenter(_profile_for(notation, profile), settings)
        return segmenter.tokens(segmenter.restore(line, _checked(notation, NOTATIONS, "notation")), lemma)

    def render(
        self,
        text: str,
        format: str = "words",
        profile: str | None = None,
        *,
        settings: Settings | None = None,
        lemma: bool = False,
        method: str = "perceptron",
        recheck: bool = False,
        notation: str | None = None,
        explain: bool = False,
    ) -> str:
        """A text as `morphdb segment --format` prints it: words, pos, tree, json, conllu, xml or boundaries.

        `xml` and `boundaries` hold the whole trees, whatever the profile. With `notation`, the text is a line that
        was saved in one of those two. `explain` adds the reasons of `explain` to words, pos, tree and json.
        """
        _checked(format, FORMATS, "format")
        if notation is None and not explain and format in ("words", "pos"):
            if format == "words" and method == "perceptron" and not recheck:
                return " ".join(self.cut(text, profile, settings=settings, lemma=lemma))
            from morphdb.formats import tokens

            found = self.segment(text, profile, settings=settings, lemma=lemma, method=method, recheck=recheck)
            return tokens.as_line(found, tagged=format == "pos")
        from morphdb.trees import rendering

        segmenter = self._segmenter(_profile_for(notation, profile), settings)
        if notation is None:
            forest = segmenter.parse(text, _checked(method, METHODS, "method"), recheck)
        else:
            forest = segmenter.restore(text, _checked(notation, NOTATIONS, "notation"))
        reasons = self.explain(forest.text, segmenter.tokens(forest)) if explain else None
        return rendering.render(segmenter, forest, format, lemma, reasons)

    def tree(self, word: str) -> Token:
        """The tree of one word: from its Type and Segs if it has them, else as the rules build it."""
        return self._segmenter("max", None).tree(words.checked_word(word))

    def cohesion(self, token: Token) -> float | None:
        """How firmly the children of a token hold together, from 0 to 1; None if it has none."""
        from morphdb.trees import cohesion

        return cohesion.of_token(self._store, token)

    def explain(self, text: str, tokens: list[Token] | None = None) -> list[Reason]:
        """Why each entry found in a text did or did not become one of `tokens`, by default `segment(text)`."""
        from morphdb.tagging.explaining import explain

        return explain(self._store, text, self.segment(text) if tokens is None else tokens)

    def _current(self) -> _Ready:
        store, ready = self._store, self._ready
        revisions = store.revisions()
        if ready is not None and ready.revisions is revisions and not store.editing:
            return ready
        from morphdb.tagging import loading

        ready = _Ready(revisions, loading.tagger(store), {}, {})
        if store.connection.written is None:
            self._ready = ready
        return ready

    def _tagger(self) -> "Tagger":
        return self._current().tagger

    def _shortcut(self, ready: _Ready, profile: str | None) -> bool | None:
        """Whether the tagger, to cut to this profile by itself, must join names; None if the profile needs trees."""
        try:
            return ready.shortcuts[profile]
        except KeyError:
            changes = [row[:3] for row in profiles.parameters(self._store, profile) if row.value != KEEP or row.scope]
            shortcut = bool(changes) if changes in ([], [("FullName", "", JOIN)]) else None
            return ready.shortcuts.setdefault(profile, shortcut)

    def _segmenter(self, profile: str | None, settings: Settings | None, ready: _Ready | None = None) -> "Segmenter":
        ready = ready or self._current()
        key = (profile, *settings.items()) if settings else profile
        if (segmenter := ready.segmenters.get(key)) is None:
            from morphdb.trees.segmenter import load

            if len(ready.segmenters) > 16:  # each holds caches, and a caller may try settings without end
                ready.segmenters.clear()
            segmenter = ready.segmenters[key] = load(self._store, ready.tagger, profile, settings or {})
        return segmenter


def _checked(value: str, choices: tuple[str, ...], field: str) -> str:
    if value not in choices:
        raise InputError(f"{value} is not a {field}; choose from {', '.join(choices)}", field)
    return value


def _profile_for(notation: str | None, profile: str | None) -> str | None:
    return "max" if profile is None and notation == "boundaries" else profile

"""Cutting and tagging text."""

from typing import TYPE_CHECKING

from morphdb.api.base import Base
from morphdb.errors import InputError, NotFoundError
from morphdb.results import Reason, Token

if TYPE_CHECKING:
    from morphdb.tagging.tagger import Tagger

METHODS = ("perceptron", "hmm", "hmm-plain")


class Segmenting(Base):
    _ready: "tuple[object, Tagger] | None" = None  # the revisions that a tagger is current for

    def cut(self, text: str, profile: str | None = None) -> list[str]:
        """The words of a text: the fast path. Whitespace is no word; nothing else is dropped or changed."""
        return self._tagger().cut(text, _joins_names(profile))

    def segment(
        self, text: str, profile: str | None = None, *, method: str = "perceptron", recheck: bool = False
    ) -> list[Token]:
        """The same words as `cut`, with offsets and parts of speech.

        With `recheck`, the text is another segmenter's output: its longer words stay, its single characters
        are labelled anew, and offsets index the text without its spaces.
        """
        if method not in METHODS:
            raise InputError(f"{method} is not a method; choose from {', '.join(METHODS)}", "method")
        join_names = _joins_names(profile)
        if method == "perceptron" and not recheck:
            return self._tagger().tokens(text, join_names)
        from morphdb.tagging import methods

        return methods.tokens(self._store, text, method, recheck)

    def explain(self, text: str, tokens: list[Token] | None = None) -> list[Reason]:
        """Why each entry found in a text did or did not become one of `tokens`, by default `segment(text)`."""
        from morphdb.tagging.explaining import explain

        return explain(self._store, text, self.segment(text) if tokens is None else tokens)

    def _tagger(self) -> "Tagger":
        store, ready = self._store, self._ready
        revisions = store.revisions()
        if ready is not None and ready[0] is revisions and not store.editing:
            return ready[1]
        from morphdb.tagging import loading

        tagger = loading.tagger(store)
        if store.connection.written is None:
            self._ready = (revisions, tagger)
        return tagger


def _joins_names(profile: str | None) -> bool:
    if profile not in (None, "default", "pku"):
        raise NotFoundError(f"there is no profile {profile}")
    return profile != "pku"

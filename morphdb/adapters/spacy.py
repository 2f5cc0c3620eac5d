"""A tokenizer for spaCy, which finds it by the entry point `morphdb.Tokenizer.v1`."""

import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Self

from morphdb import api

if TYPE_CHECKING:
    from spacy.language import Language
    from spacy.tokens import Doc
    from spacy.vocab import Vocab


def create_tokenizer(path: str | None = None, profile: str | None = None) -> Callable[[Any], "Tokenizer"]:
    """`path` is the knowledge file, by default that of `morphdb.open()`. `profile` is the segmentation standard."""
    return lambda nlp: Tokenizer(nlp.vocab, path, profile, nlp)


class Tokenizer:
    """Keeps the text exactly, and sets each token's tag, universal tag and lemma, unless a component of `nlp` does."""

    def __init__(
        self,
        vocab: "Vocab",
        path: str | os.PathLike[str] | None = None,
        profile: str | None = None,
        nlp: "Language | None" = None,
    ) -> None:
        self.vocab, self.profile, self._nlp = vocab, profile, nlp
        self._path = None if path is None else Path(path).absolute()
        self._kb: api.KnowledgeBase | None = None
        self._folder: TemporaryDirectory[str] | None = None  # holds the file that `from_bytes` wrote

    @property
    def kb(self) -> api.KnowledgeBase:
        """Opened on first use: a loaded pipeline brings a file of its own, and the configured one may be gone."""
        if self._kb is None:
            self._kb = api.open(self._path, readonly=True)
        return self._kb

    def __call__(self, text: str) -> "Doc":
        from spacy.tokens import Doc

        tokens = self.kb.segment(text, self.profile, trees=True)
        rows: list[tuple[str, bool, str, str, str]] = []  # word, whether a space follows, tag, universal tag, lemma

        def add_whitespace(gap: str) -> None:
            if gap:
                rows.append((gap, False, "_SP", "SPACE", gap))

        done = 0
        for token, universal in zip(tokens, self.kb.universal_tags(tokens), strict=True):
            add_whitespace(text[done : token.start])
            spaced = text.startswith(" ", token.end)
            rows.append((token.text, spaced, token.pos or "", universal, "+".join(token.lemma) or token.text))
            done = token.end + spaced
        add_whitespace(text[done:])
        words, spaces, tags, universals, lemmas = ([row[place] for row in rows] for place in range(5))
        # By default, spaCy's tagger and lemmatizers leave a value that is set.
        nlp = self._nlp
        theirs = {each for name in nlp.pipe_names for each in nlp.get_pipe_meta(name).assigns} if nlp else set()
        return Doc(
            self.vocab,
            words=words,
            spaces=spaces,
            tags=None if "token.tag" in theirs else tags,
            pos=None if "token.pos" in theirs else universals,
            lemmas=None if "token.lemma" in theirs else lemmas,
        )

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator["Doc"]:
        return map(self, texts)

    def __reduce__(self) -> tuple[Any, ...]:
        """The file that `from_bytes` wrote goes with its tokenizer, so a copy takes the bytes."""
        data = self._path.read_bytes() if self._folder and self._path else None
        return Tokenizer, (self.vocab, self._path, self.profile), (self._nlp, data)

    def __setstate__(self, state: tuple["Language | None", bytes | None]) -> None:
        self._nlp, data = state
        if data is not None:
            self.from_bytes(data)

    def to_disk(self, path: str | os.PathLike[str], **_: object) -> None:
        """Saves a small copy of the knowledge file, so that the pipeline cuts alike wherever it is loaded."""
        if not (os.path.exists(path) and self.kb.path.samefile(path)):
            self.kb.pack(path, only="segment", overwrite=True)

    def from_disk(self, path: str | os.PathLike[str], **_: object) -> Self:
        self._path, self._folder = Path(path).absolute(), None
        self._kb = api.open(self._path, readonly=True)
        return self

    def to_bytes(self, **_: object) -> bytes:
        with TemporaryDirectory() as folder:
            self.to_disk(path := Path(folder, "tokenizer"))
            return path.read_bytes()

    def from_bytes(self, data: bytes, **_: object) -> Self:
        folder = TemporaryDirectory(ignore_cleanup_errors=True)
        (path := Path(folder.name, "tokenizer")).write_bytes(data)
        self.from_disk(path)._folder = folder
        return self

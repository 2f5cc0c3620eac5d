"""The values that the lexicon and the segmenter return."""

from typing import Any, NamedTuple


class Token(NamedTuple):
    """A word of a text, or a part of one. Offsets count code points of the input."""

    text: str
    start: int
    end: int
    pos: str | None = None
    lemma: tuple[str, ...] = ()  # empty where the token is its own lemma
    rule: str | None = None  # the word-formation rule that built it
    children: tuple["Token", ...] = ()
    aspect: str | None = None

    def to_dict(self) -> dict[str, Any]:
        """The token as `segment --format json` prints it."""
        record = self._asdict()
        record["lemma"] = list(self.lemma or (self.text,))
        record["children"] = [child.to_dict() for child in self.children]
        return record


class Reason(NamedTuple):
    """Why an entry did or did not shape the cut of a text."""

    word: str  # as the text spells it
    start: int
    end: int
    applied: bool
    why: str


class Entry(NamedTuple):
    """A word of the lexicon, merged from its sources."""

    form: str
    key: str
    variant: str | None  # the form in the other script
    pinyin: str | None
    gloss: str | None
    frequency: int | None
    tags: tuple[str, ...]  # PKU, the commonest first
    categories: tuple[str, ...]  # CKIP, the commonest first
    forced: bool
    sources: tuple[str, ...]  # the highest ranked first


class Tag(NamedTuple):
    name: str
    description: str
    upos: str
    counterpart: str | None  # the nearest tag of the other tag set


class Source(NamedTuple):
    name: str
    kind: str  # user, imported, starter or derived
    version: str | None
    credit: str | None
    terms: str | None
    entries: int


class Change(NamedTuple):
    """One record of the history."""

    id: int
    time: str  # UTC, ISO 8601
    summary: str
    state: str  # done, undone or abandoned


class SegmentationScore(NamedTuple):
    """Percentages, over words that start and end where the gold ones do."""

    precision: float
    recall: float
    f: float
    oov_rate: float  # gold words that the stored corpus lacks
    oov_recall: float | None  # None without such words
    words: int  # in the gold
    tagged_f: float | None = None  # with the tag right too; None unless the gold has tags


class Info(NamedTuple):
    """What a knowledge file holds."""

    path: str
    size: int  # bytes
    format: str
    readonly: bool
    compiled: bool  # false when the slow, uncompiled kernels are in use
    rows: dict[str, int]  # by table
    sources: list[Source]

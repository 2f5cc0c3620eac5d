"""The values that discovery, pins and checks return."""

from typing import NamedTuple

from morphdb.results.entries import Change
from morphdb.results.pins import BrokenPin, Pin

_CONTEXT = 3  # words shown on each side of a difference


class Candidate(NamedTuple):
    """A word that a text has and the lexicon lacks, with what is proposed for it."""

    word: str
    state: str  # pending, accepted or rejected
    score: float
    frequency: int  # in the text
    cohesion: float = 0.0  # 0 to 1: normalised mutual information across its weakest cut
    variety: float = 0.0  # bits: entropy of its neighbours, on the side where that is lower
    tag: str | None = None  # PKU
    category: str | None = None  # CKIP
    structure: str | None = None  # its morphemes, joined by +
    relation: str | None = None
    semantic_class: str | None = None
    label: str | None = None  # of that class
    examples: tuple[str, ...] = ()  # sentences of the text


class Discovery(NamedTuple):
    candidates: list[Candidate]  # the best first
    change: Change | None  # None if the queue held them already


class Pinned(NamedTuple):
    change: Change | None  # None if it was pinned already
    pin: Pin
    found: str | None  # what comes out today, if that is not what the pin expects


class Recut(NamedTuple):
    """A stored sentence that an edit would cut differently."""

    before: list[str]
    after: list[str]

    def excerpts(self) -> tuple[str, str]:
        """Both cuts around their first difference."""
        before, after = self
        start = next(place for place, pair in enumerate(zip(before, after, strict=False)) if pair[0] != pair[1])
        first = max(0, start - _CONTEXT)
        shown = before[first : start + 2 * _CONTEXT]
        length = len("".join(shown))
        others: list[str] = []
        for word in after[first:]:
            if len("".join(others)) < length:
                others.append(word)
        return " ".join(shown), " ".join(others)


class Impact(NamedTuple):
    """What an edit does beyond its own word."""

    broken: tuple[BrokenPin, ...] = ()  # pins that held before it
    recut: tuple[Recut, ...] = ()  # only in a dry run
    sentences: int = 0  # stored sentences that hold the word and were compared

    def lines(self, most: int = 10) -> list[str]:
        """A report for people, with at most `most` sentences."""
        lines = [f"Breaks a pin: {broken}" for broken in self.broken]
        if self.sentences:
            lines.append(f"Stored sentences that would be cut differently: {len(self.recut):,} of {self.sentences:,}")
        for recut in self.recut[:most]:
            lines += [f"  {sign} {excerpt}" for sign, excerpt in zip("-+", recut.excerpts(), strict=True)]
        return lines


class Problem(NamedTuple):
    """A finding of `check`."""

    code: str
    subject: str  # the word, pin or table
    message: str


class Upgraded(NamedTuple):
    change: Change | None  # None if the file had the installed starter already
    broken: tuple[BrokenPin, ...]  # pins that held before it
    notes: tuple[str, ...] = ()  # they name the user's edits of senses that the starter no longer has

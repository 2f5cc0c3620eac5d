"""The values that describe a knowledge file, its entries and its history."""

from collections.abc import Sequence
from typing import NamedTuple

from morphdb.results.choices import Sharing
from morphdb.results.pins import BrokenPin
from morphdb.version import is_outdated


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


class Frequency(NamedTuple):
    """How common a word is, on a scale that all sources share."""

    per_million: float  # running words
    occurrences: int  # as its source has it
    source: str  # the highest ranked that has counted it

    @property
    def short(self) -> str:
        """`117/M`, `5.8/M`, `0.05/M`."""
        return f"{self.per_million:,.0f}/M" if self.per_million >= 10 else f"{self.per_million:.2g}/M"

    def __str__(self) -> str:
        return f"{self.short.removesuffix('/M')} per million words ({self.occurrences:,} in {self.source})"


class Tag(NamedTuple):
    name: str
    description: str
    upos: str
    counterpart: str | None  # the nearest tag of the other tag set


class OwnTag(NamedTuple):
    """A tag that the user has declared."""

    name: str
    like: str  # the built-in PKU tag that rules and universal tags go by
    description: str
    words: int  # that have it


class Source(NamedTuple):
    name: str
    kind: str  # user, imported, starter or derived
    version: str | None
    credit: str | None
    terms: str | None
    entries: int
    sharing: Sharing | None = None  # whether it may be passed on; None where nobody has said


def sharing_of(sources: Sequence[Source]) -> str:
    """One line on whether a file with these sources may be passed on, and under what terms."""
    given = [source for source in sources if source.kind not in ("user", "derived")]
    if names := [source.name for source in given if source.sharing == "restricted"]:
        return f"May not be passed on without permission for {', '.join(names)}."
    own, derived = ([source for source in sources if source.kind == kind] for kind in ("user", "derived"))
    if any(source.sharing == "restricted" for source in derived):
        return "May not be passed on: it was trained on a restricted source; `morphdb train` learns afresh."
    if any(source.sharing == "restricted" for source in own):
        return "May not be passed on: its history holds a restricted source; `morphdb pack` leaves the history out."
    terms = sorted({source.terms or f"the terms of {source.name}" for source in given if source.sharing})
    names = [source.name for source in given if not source.sharing]
    names += ["the corpus that you imported" for source in own if source.terms]
    unknown = ", ".join(names or ["what it was trained on" for source in derived if not source.sharing])
    under = f" under {' and '.join(terms)}" if terms else ""
    return f"May be passed on{under}" + (f", but only if the terms of {unknown} allow it." if unknown else ".")


class Change(NamedTuple):
    """One record of the history."""

    id: int
    time: str  # UTC, ISO 8601
    summary: str
    state: str  # done, undone or abandoned
    author: str | None = None  # None where it was not recorded
    broken: tuple[BrokenPin, ...] = ()  # pins that held before it; given by the call that made it, not by `log`
    merged: bool = False  # it was made in another file; `id` is then that of the merge that took it


class Info(NamedTuple):
    """What a knowledge file holds."""

    path: str
    size: int  # bytes
    format: str
    readonly: bool
    compiled: bool  # false when the slow, uncompiled kernels are in use
    rows: dict[str, int]  # by table
    sources: list[Source]

    @property
    def needs_upgrade(self) -> bool:
        """Whether the file's starter is older than the installed one."""
        return any(source.name == "seeds" and is_outdated(source.version) for source in self.sources)

    @property
    def sharing(self) -> str:
        """One line on whether the file may be passed on, and under what terms."""
        return sharing_of(self.sources)

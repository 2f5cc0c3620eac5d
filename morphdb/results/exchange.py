"""What importing, exporting, comparing, merging and packing return."""

from collections.abc import Sequence
from typing import NamedTuple, get_args

from morphdb.errors import InputError
from morphdb.results.choices import ExportFormat, ImportFormat
from morphdb.results.entries import Change, Source, sharing_of
from morphdb.results.pins import BrokenPin

EXPORT_FORMATS: tuple[str, ...] = get_args(ExportFormat)
READER_FORMATS = ("html", "lift", "yomitan", "anki", "pleco", "cedict")  # the exports that hold whole entries
IMPORT_FORMATS: tuple[str, ...] = get_args(ImportFormat)


def listed(names: Sequence[str], between: str = ", ", most: int = 12) -> str:
    """The first few names, for a message."""
    return between.join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")


class BadRow(NamedTuple):
    line: int
    cause: str

    def __str__(self) -> str:
        return f"line {self.line}: {self.cause}"


class BadRowsError(InputError):
    """A file has rows that cannot be read. The message lists the first ones, and `rows` has them all."""

    def __init__(self, message: str, rows: tuple[BadRow, ...] = ()) -> None:
        super().__init__(message)
        self.rows = rows


class Imported(NamedTuple):
    """What an import did or, in a dry run, would do. The counts are of words; for a dump, of rows."""

    change: Change | None  # None if it was all there already
    format: str
    added: int
    updated: int
    unchanged: int
    dropped: int  # what a refreshed source no longer has
    kept: tuple[str, ...]  # words left as the user removed or edited them
    sentences: int  # newly stored
    skipped: tuple[BadRow, ...]
    notes: tuple[str, ...]  # what else the user should know, such as new tags
    preview: tuple[dict[str, str], ...] = ()  # after a dry run: the first rows as they were understood, by column


class Exported(NamedTuple):
    format: str
    rows: int
    left_out: tuple[str, ...]  # words that the format cannot spell, or that only a restricted source has


class Difference(NamedTuple):
    """One thing that the users of two files have edited differently."""

    state: str  # mine or theirs (whose edit the other file lacks), or conflict
    table: str
    subject: str  # the word, or the row's key
    mine: str | None  # what each file says; None where it says nothing
    theirs: str | None


class Merged(NamedTuple):
    change: Change | None
    taken: tuple[Difference, ...]
    conflicts: tuple[Difference, ...]  # left as they were, unless `prefer` or `settle` chose theirs
    notes: tuple[str, ...]
    declined: tuple[Difference, ...] = ()  # what `skip` named, and the edits that cannot be taken without that


class Packed(NamedTuple):
    path: str
    size: int  # bytes
    sources: list[Source]  # with their terms
    left_out: tuple[str, ...] = ()  # in words, such as "the pins"; only what the file had
    changed_pins: tuple[BrokenPin, ...] = ()  # those that get another, wrong answer on the open starter

    @property
    def sharing(self) -> str:
        """One line on whether the file may be passed on, and under what terms."""
        return sharing_of(self.sources)

"""What importing, exporting, comparing, merging and packing return."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import NamedTuple, get_args

from morphdb.errors import InputError
from morphdb.results.choices import ExportFormat, ImportFormat
from morphdb.results.entries import Change, Source, sharing_of
from morphdb.results.pins import BrokenPin

EXPORT_FORMATS: tuple[str, ...] = get_args(ExportFormat)
READER_FORMATS = ("html", "lift", "yomitan", "anki", "pleco", "cedict")  # the exports that hold whole entries
IMPORT_FORMATS: tuple[str, ...] = get_args(ImportFormat)

_BY_EXTENSION = {".txt": "jieba", ".dict": "jieba", ".dic": "words", ".u8": "cedict", ".json": "jsonl", ".yaml": "rime"}
_BY_EXTENSION |= {".htm": "html"} | {f".{name}": name for name in EXPORT_FORMATS}

Account = list[tuple[str, str]]  # what a written file holds and who may have it, as labelled lines


def format_of(file: str) -> str | None:
    """The format in which a file of this name is exported, unless another is chosen."""
    return _BY_EXTENSION.get(PurePath(file).suffix.lower())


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
    # Only of the formats for readers:
    referred: int = 0  # further entries, for the parts and links of those that `rows` counts
    sources: tuple[Source, ...] = ()  # that it draws on, with their terms
    withheld: tuple[str, ...] = ()  # the restricted sources, of which it has nothing

    @property
    def amount(self) -> str:
        """As in "3 entries"."""
        one, many = ("entry", "entries") if self.format in READER_FORMATS else ("row", "rows")
        return f"{self.rows:,} {one if self.rows == 1 else many}"

    @property
    def account(self) -> Account:
        """What the file holds and who may have it, as labelled lines. Of a list or a sheet, only what it lacks."""
        cause = f"{self.format} cannot spell" + " or only a restricted source has" * bool(self.withheld)
        lacks = [("Left out", f"words that {cause}: {listed(self.left_out)}")] * bool(self.left_out)
        if self.format not in READER_FORMATS:
            return lacks
        notes = ", with any notes and examples of yours" * (self.format != "cedict")
        referred = f"; and {self.referred:,} more for the parts and links" * bool(self.referred)
        withheld = f"all that comes from {listed(self.withheld)}; for your own use, `restricted` puts it in"
        return [
            ("Holds", self.amount + notes + referred),
            ("Sharing", sharing_of(self.sources)),
            *lacks,
            *[("Withheld", withheld)] * bool(self.withheld),
            *_terms(self.sources),
        ]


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


class Compacted(NamedTuple):
    """What `compact` did or, in a dry run, would do."""

    dropped: int  # changes
    kept: int
    size_before: int  # bytes
    size: int  # in a dry run, the most that it would be


class Packed(NamedTuple):
    path: str
    size: int  # bytes; 0 after a dry run
    sources: list[Source]  # with their terms
    left_out: tuple[str, ...] = ()  # in words, such as "the pins"; only what the file had
    changed_pins: tuple[BrokenPin, ...] = ()  # those that get another, wrong answer on the open starter
    holds: str = ""  # in words
    private: tuple[str, ...] = ()  # what it has that is private, in words

    @property
    def sharing(self) -> str:
        """One line on whether the file may be passed on, and under what terms."""
        return sharing_of(self.sources)

    @property
    def account(self) -> Account:
        """What the file holds and who may have it, as labelled lines."""
        return [
            ("Holds", self.holds),
            *[("Private", f"whoever has the file can read {', '.join(self.private)}")] * bool(self.private),
            ("Sharing", self.sharing),
            *[("Left out", ", ".join(self.left_out))] * bool(self.left_out),
            *(("A pin changes on the open starter", str(each)) for each in self.changed_pins),
            *_terms(self.sources),
        ]


def _terms(sources: Sequence[Source]) -> Account:
    unknown = "no terms recorded; check that you may pass it on"
    given = (each for each in sources if each.kind != "user")
    return [(each.name, (each.terms or unknown) + f" ({each.credit})" * bool(each.credit)) for each in given]

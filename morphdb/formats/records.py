"""What readers yield, whatever the format. Each record knows the line that it came from."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any, NamedTuple, TypeVar

from morphdb.errors import InputError
from morphdb.results.exchange import BadRow
from morphdb.results.fields import WordFields

T = TypeVar("T")

PROPOSED, READING, TRADITIONAL = "proposed", "reading", "Traditional form"  # how our exports say what nobody has given

_GROUPED = re.compile(r"\d{1,3}([, '_]\d{3})+(\.0+)?|\d{1,3}(\.\d{3}){2,}")
_DECIMAL = re.compile(r"\+?\d{1,30}([.,]\d{1,30})?([eE]\+?\d{1,2})?")
_NUMBER = re.compile(r"[-+]?\d[\d.,]*([eE][-+]?\d+)?")
_ACCENTED = re.compile("[A-Za-z\u00c0-\u024f][\u0300-\u036f]+")
_INVISIBLE = " \u200b\u200e\u200f\u202a\u202c\u2060\ufeff"


class SheetRow(NamedTuple):
    """A row of a sheet that morphdb wrote; see `row_marks`."""

    line: int
    cells: dict[str, str]  # by column
    mark: str
    revision: int


class CedictLine(NamedTuple):
    """A line of CC-CEDICT. A word may have several."""

    line: int
    traditional: str
    simplified: str
    pinyin: str
    senses: str  # between slashes
    jyutping: str = ""  # in CC-Canto


class SentenceRow(NamedTuple):
    line: int
    words: Sequence[str]
    tags: Sequence[str] | None  # as the file spells them


class Synonyms(NamedTuple):
    line: int
    code: str
    words: Sequence[str]


class SynonymLine(NamedTuple):
    """Synonyms that come without a class."""

    line: int
    words: Sequence[str]


class StopWord(NamedTuple):
    line: int
    form: str


class EnglishWord(NamedTuple):
    line: int
    form: str
    frequency: int


class AffixExample(NamedTuple):
    word: str
    frequency: int
    relation: str | None  # as CKIP abbreviates it


class AffixSense(NamedTuple):
    """A record of CKIP's affix database."""

    line: int
    form: str
    position: str
    category: str | None
    code: str | None  # in Cilin
    examples: Sequence[AffixExample]


class StoredRow(NamedTuple):
    """A line of a dump."""

    line: int
    table: str
    values: dict[str, Any]


class Note(NamedTuple):
    """Something that the reader passed over and the user should hear of."""

    text: str


Record = (
    WordFields
    | SheetRow
    | CedictLine
    | SentenceRow
    | Synonyms
    | SynonymLine
    | StopWord
    | EnglishWord
    | AffixSense
    | StoredRow
    | Note
    | BadRow
)


def is_comment(text: str) -> bool:
    """Whether a stripped line is a remark. A topic such as #春节# is a word."""
    return text.startswith("#") and not re.match(r"#[^#\s]+#", text)


def is_remark(text: str) -> bool:
    """Like `is_comment`, for lists of words, which also have remarks after //. In a corpus that starts a token."""
    return text.startswith("//") or is_comment(text)


def is_number(text: str) -> bool:
    return text.isdecimal() or bool(_NUMBER.fullmatch(text))


def unquoted(cell: str) -> str:
    """Without the quotes that a spreadsheet program puts round a cell, in a format that has none of its own."""
    found = re.fullmatch(r'"((?:[^"]|"")*)"', cell)
    return found[1].replace('""', '"') if found else cell


def each_line(lines: Iterable[str], parse: Callable[[int, str], T]) -> Iterator[T | BadRow]:
    """Parses the lines that say something. What `parse` refuses becomes a bad row."""
    for number, line in enumerate(lines, 1):
        if (text := line.strip()) and not (text[0] == "#" and is_comment(text)):
            try:
                yield parse(number, text)
            except InputError as error:
                yield BadRow(number, str(error))


def frequency(text: str) -> int:
    """A count as people and spreadsheets write it: 1200, 1,200, 1200.0 or 1.2E+3, in either width."""
    if text.isdecimal() and len(text) < 30:
        return int(text)
    plain = unicodedata.normalize("NFKC", text).replace("’", "'")
    if grouped := _GROUPED.fullmatch(plain):
        return int(re.sub(r"\D", "", plain.removesuffix(grouped[2] or "")))
    if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", plain):
        raise InputError(f"the frequency {text} may be a fraction or have a thousands mark; write digits only")
    if _DECIMAL.fullmatch(plain) and (number := Decimal(plain.replace(",", "."))) == int(number):
        return int(number)
    raise InputError(f"{shown(text)} is not a frequency, which is a whole number from 0")


def tidied(text: str) -> str:
    """Without invisible marks at its ends, and with accents on their letters: macOS stores them apart."""
    if text.isalpha():
        return text
    return _ACCENTED.sub(lambda found: unicodedata.normalize("NFC", found[0]), text.strip(_INVISIBLE))


def composed(lines: Iterable[str]) -> Iterator[str]:
    """The lines with accents on their letters."""
    return (unicodedata.normalize("NFC", line) for line in lines)


def shown(text: str, most: int = 30) -> str:
    """A piece of a file, short enough for a message."""
    return f'"{text}"' if len(text) <= most else f'"{text[:most]}…"'

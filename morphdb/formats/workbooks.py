"""xlsx workbooks as rows of text.

They are read here and not by openpyxl, whose safe XML parser is too slow for a large dictionary.
"""

import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from typing import BinaryIO

from morphdb.errors import InputError
from morphdb.formats import limits, safe_xml

Row = tuple[int, Sequence[str]]  # its number, and its cells

MAX_SHEET_ROWS = 1_048_576  # Excel's own limit

# XML cannot hold most control characters, so workbooks spell them _x0001_.
_ESCAPED = re.compile(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")
_TO_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9a-fA-F]{4})")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, IndexError, ValueError, RuntimeError)
_BUILT_IN_DATES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}


class Unreadable(str):
    """A cell that holds no usable text. Its value says why, in case its column is needed."""


class Workbook:
    def __init__(self, stream: BinaryIO, name: str) -> None:
        self._name = name
        try:
            self._archive = zipfile.ZipFile(stream)
            self._check_size()
            links = {
                attributes["Id"]: posixpath.normpath(posixpath.join("/xl", attributes["Target"]))[1:]
                for attributes in self._all("xl/_rels/workbook.xml.rels", "Relationship")
            }
            self.sheets = {
                sheet["name"]: links[next(value for key, value in sheet.items() if key.endswith(":id"))]
                for sheet in self._all("xl/workbook.xml", "sheet")
                if sheet.get("state", "visible") == "visible"
            }
            parts = {posixpath.basename(part).lower(): part for part in links.values()}
            self._strings = list(self._shared(parts["sharedstrings.xml"])) if "sharedstrings.xml" in parts else []
            self._dates = self._date_styles(parts["styles.xml"]) if "styles.xml" in parts else set()
        except (*_DAMAGE, StopIteration) as error:
            raise self._explained(error) from None

    def _explained(self, error: Exception) -> InputError:
        return error if isinstance(error, InputError) else InputError(f"{self._name} is not a whole xlsx workbook")

    def _check_size(self) -> None:
        """The sizes that the archive states can be trusted: unpacking stops at them."""
        parts = self._archive.infolist()
        packed, unpacked = sum(part.compress_size for part in parts), sum(part.file_size for part in parts)
        if unpacked > min(limits.MAX_UNPACKED, max(limits.ANY_RATIO_BELOW, limits.MAX_RATIO * packed)):
            raise InputError(
                f"{self._name} would unpack to {unpacked // 10**6:,} MB; the limit for a workbook is"
                f" {limits.MAX_UNPACKED // 10**6:,} MB, and {limits.MAX_RATIO} times its packed size"
            )

    def _elements(self, part: str) -> Iterator[safe_xml.Element]:
        with self._archive.open(part) as stream:
            yield from safe_xml.elements(iter(partial(stream.read, 1 << 16), b""), self._name)

    def _all(self, part: str, wanted: str) -> list[dict[str, str]]:
        return [attributes for tag, attributes, _, _ in self._elements(part) if tag == wanted]

    def _shared(self, part: str) -> Iterator[str]:
        runs: list[str] = []
        for tag, _, text, _ in self._elements(part):
            if tag == "t":
                runs.append(text)
            elif tag == "rPh":  # a phonetic guide, whose text has just ended
                runs.pop()
            elif tag == "si":
                yield _unescaped("".join(runs))
                runs = []

    def _date_styles(self, part: str) -> set[str]:
        from openpyxl.styles.numbers import is_date_format

        dates = {str(number) for number in _BUILT_IN_DATES}
        styles: list[bool] = []
        for tag, attributes, _, _ in self._elements(part):
            if tag == "numFmt" and is_date_format(attributes["formatCode"]):
                dates.add(attributes["numFmtId"])
            elif tag == "xf":
                styles.append(attributes.get("numFmtId") in dates)
            elif tag == "cellStyleXfs":  # these came first, and cells do not refer to them
                styles = []
        return {str(place) for place, is_date in enumerate(styles) if is_date}

    def rows(self, sheet: str) -> Iterator[Row]:
        cells: list[str] = []
        value, formula, number, column = "", False, 0, -1
        try:
            for tag, attributes, text, _ in self._elements(self.sheets[sheet]):
                if tag in ("v", "t"):
                    value += text
                elif tag == "c":
                    column = _column(attributes["r"].rstrip("0123456789")) if "r" in attributes else column + 1
                    if value or formula:
                        if column >= limits.MAX_COLUMNS:
                            raise InputError(f"{self._name} has more than {limits.MAX_COLUMNS:,} columns")
                        cells += [""] * (column - len(cells))
                        cells.append(self._text(attributes, value))
                    value, formula = "", False
                elif tag == "f":
                    formula = True
                elif tag == "row":
                    number = int(attributes.get("r", number + 1))
                    if sum(map(len, cells)) > limits.MAX_ROW:
                        raise InputError(
                            f"{self._name}, line {number}: a row can have at most {limits.MAX_ROW:,} characters"
                        )
                    yield number, cells
                    cells, column = [], -1
        except _DAMAGE as error:
            raise self._explained(error) from None

    def _text(self, attributes: dict[str, str], value: str) -> str:
        kind = attributes.get("t", "n")
        if kind == "e" or (not value and kind != "str"):
            return Unreadable(f"a formula that gave {value or 'no value'}")
        if kind == "s":
            return self._strings[int(value)]
        if kind == "d" or (kind == "n" and attributes.get("s") in self._dates):
            return Unreadable("a date")
        if kind == "b":
            return "TRUE" if value == "1" else "FALSE"
        return value if kind == "n" else _unescaped(value)


@cache
def _column(letters: str) -> int:
    return sum((ord(letter) - ord("@")) * 26**place for place, letter in enumerate(reversed(letters[:4]))) - 1


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


def write(stream: BinaryIO, rows: Iterable[Sequence[str | int | None]]) -> None:
    """Text stays text, also after its cell is edited: nothing becomes a formula, a number or a date."""
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("words")
    sheet.freeze_panes = "A2"
    sheet.column_dimensions["A"].width = 24
    sheet.column_dimensions["A"].number_format = "@"

    def cell(value: str | int | None) -> object:
        if not isinstance(value, str):
            return value
        value = _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", value)
        if value[:1].isalpha():
            return value
        guarded = WriteOnlyCell(sheet, value)
        guarded.data_type, guarded.number_format = "s", "@"
        return guarded

    try:
        for number, row in enumerate(rows):
            if number == MAX_SHEET_ROWS:
                raise InputError(f"a worksheet holds at most {MAX_SHEET_ROWS:,} rows; export CSV instead")
            sheet.append([cell(value) for value in row])
    except BaseException:
        sheet.close()  # or openpyxl complains when it is collected
        raise
    book.save(stream)

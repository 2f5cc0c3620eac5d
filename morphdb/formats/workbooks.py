"""xlsx workbooks as rows of text. python-calamine reads them, and openpyxl writes them."""

import datetime
import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any, BinaryIO

from morphdb.errors import InputError
from morphdb.formats import limits

Row = tuple[int, Sequence[str]]  # its number, and its cells

MAX_SHEET_ROWS = 1_048_576  # Excel's own limit

# XML cannot hold most control characters, so workbooks spell them _x0001_.
_TO_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9a-fA-F]{4})")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, SyntaxError, ValueError, RuntimeError)
# A cell with an error, such as the #NAME? that Excel makes of -ness, or with a formula and no value.
_FAILED_CELL = re.compile(
    rb'<c r="([A-Z]+\d+)"(?:[^>]* t="e"|(?![^>]* t="str")[^>]*><f\b[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>)'
)


class Unreadable(str):
    """A cell that holds no usable text. Its value says why, in case its column is needed."""


class Workbook:
    def __init__(self, data: bytes, name: str) -> None:
        from python_calamine import SheetTypeEnum, SheetVisibleEnum, load_workbook

        self._name, self._rows = name, cache(self._read)
        with self._reading():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            self._check_size()
            self._book = load_workbook(io.BytesIO(data))
        wanted = (SheetTypeEnum.WorkSheet, SheetVisibleEnum.Visible)
        self.sheets = [each.name for each in self._book.sheets_metadata if (each.typ, each.visible) == wanted]

    @contextmanager
    def _reading(self) -> Iterator[None]:
        from python_calamine import CalamineError

        try:
            yield
        except InputError:
            raise
        except (CalamineError, *_DAMAGE) as error:
            raise InputError(f"{self._name} is not a whole xlsx workbook: {error}") from None

    def _check_size(self) -> None:
        parts = self._archive.infolist()
        packed, unpacked = sum(part.compress_size for part in parts), sum(part.file_size for part in parts)
        if unpacked > min(limits.MAX_UNPACKED, max(limits.ANY_RATIO_BELOW, limits.MAX_RATIO * packed)):
            raise InputError(
                f"{self._name} would unpack to {unpacked // 10**6:,} MB; the limit for a workbook is"
                f" {limits.MAX_UNPACKED // 10**6:,} MB, and {limits.MAX_RATIO} times its packed size"
            )

    def rows(self, sheet: str) -> Iterator[Row]:
        """The rows that are not empty. A merged cell counts for each row that it spans, in its first column."""
        return iter(self._rows(sheet))

    def _read(self, name: str) -> list[Row]:
        with self._reading():
            sheet = self._book.get_sheet_by_name(name, load_merged_cells=True)
            if sheet.end and sheet.end[1] >= limits.MAX_COLUMNS:
                raise InputError(f"{self._name} has more than {limits.MAX_COLUMNS:,} columns")
            table: list[list[Any]] = sheet.to_python(skip_empty_area=False)
            for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
                for cells in table[top + 1 : bottom + 1]:
                    cells[column : column + 1] = table[top][column : column + 1]
            for row, column in self._failed_cells(name):
                if row < MAX_SHEET_ROWS and column < limits.MAX_COLUMNS:
                    table += [[] for _ in range(len(table), row + 1)]
                    table[row] += [""] * (column + 1 - len(table[row]))
                    table[row][column] = Unreadable("a formula that gave an error or no value")
        rows: list[Row] = []
        for number, values in enumerate(table, 1):
            while values and values[-1] == "":
                values.pop()
            values[:] = [value if isinstance(value, str) else _text(value) for value in values]
            if sum(map(len, values)) > limits.MAX_ROW:
                raise InputError(f"{self._name}, line {number}: a row can have at most {limits.MAX_ROW:,} characters")
            if values:
                rows.append((number, values))
        return rows

    def _failed_cells(self, sheet: str) -> Iterator[tuple[int, int]]:
        """Their rows and columns, from 0. calamine gives such a cell as empty, which would lose it silently."""
        for found in _FAILED_CELL.finditer(self._archive.read(self._part(sheet))):
            from openpyxl.utils import coordinate_to_tuple

            row, column = coordinate_to_tuple(found[1].decode())
            yield row - 1, column - 1

    def _part(self, sheet: str) -> str:
        """The name of a sheet's XML in the archive."""
        from defusedxml.ElementTree import fromstring

        book, links = (
            fromstring(self._archive.read(f"xl/{part}")) for part in ("workbook.xml", "_rels/workbook.xml.rels")
        )
        targets: dict[str, str] = {link.get("Id"): link.get("Target") for link in links}
        ids = {each.get("name"): value for each in book.iter() for key, value in each.items() if key.endswith("}id")}
        return posixpath.normpath(posixpath.join("/xl", targets[ids[sheet]]))[1:]


def _text(value: object) -> str:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unreadable("a date")
    return str(value).upper() if isinstance(value, bool) else str(value).removesuffix(".0")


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

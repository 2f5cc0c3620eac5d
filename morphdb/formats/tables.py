"""Tables: CSV, TSV and the sheets of a workbook."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple, TextIO

from morphdb.errors import InputError
from morphdb.formats import columns, headings, row_marks, table_rows, tags
from morphdb.formats.columns import Places
from morphdb.formats.records import Note, Record, SheetRow, is_number, is_remark, shown
from morphdb.formats.workbooks import Row, Workbook
from morphdb.results.exchange import BadRow, listed
from morphdb.text.classes import has_han

DELIMITERS = "\t,;|，； "  # a space stands for any whitespace
HEADER_WITHIN = 30  # lines; a title and remarks may come first
SAMPLE = 200  # rows from which the columns are judged
NAME_THEM = "name the columns with `columns='word,pinyin,gloss'` or the like"

_TITLE_LINES = 3
_ENOUGH_ROWS = 4  # to show that the first is unlike the others
_CHINESE_NAME = re.compile(r"[\u3400-\u9fff]{1,8}(?:[(（].*[)）])?")  # of a column
_NO_HEADER = f"no header was found; add a row such as word,frequency,tag, or {NAME_THEM}"
# Text that a spreadsheet would take for a formula, number or date, or our reader for a comment, even after apostrophes.
_RISKY = re.compile(r"'*+(?:[=+\-@＝＋－＠#]|//|\.?\d[\d.,:/eE%+ -]*+$)")

Rows = Iterable[Row | BadRow]


class Layout(NamedTuple):
    places: Places
    header: Sequence[str] = ()
    width: int | None = None  # a cell beyond it is a fault


def find_header(lines: Sequence[str]) -> tuple[int, str, int] | None:
    """The line that names most columns: its index, its delimiter, and how many it names."""
    best = None
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        above = sum(bool(each.strip(DELIMITERS)) for each in lines[:index])
        for delimiter in DELIMITERS:
            cells = line.split() if delimiter == " " else [cell.strip().strip('"') for cell in line.split(delimiter)]
            if not (places := columns.of_header(cells)):
                continue
            # Below the title lines a header needs two known names, and between spaces nearly all must be known.
            if len(places) >= (max(2, len(cells) - 1) if delimiter == " " else 1 if above <= _TITLE_LINES else 2):
                merit = (len(places), delimiter != " ", len(cells))
                best = best if best and best[0] >= merit else (merit, index, delimiter)
    if best is None:
        return None
    # With one column, the first delimiter tried would win though the line has none.
    return best[1], best[2] if best[0][2] > 1 else ",", best[0][0]


def read_text(lines: Sequence[str], names: Sequence[str] | None = None) -> Iterator[Record]:
    """`names` are those of the columns, which then count for more than any header."""
    found = find_header(lines)
    if names:
        # A row of a list can look like a header: 名称, name.
        start = found[0] if found and found[2] > 1 else 0
        return read_rows(delimited(lines, start, delimiter_of(lines, len(names)), len(names)), names)
    if not found:
        return read_rows(delimited(lines, 0, delimiter_of(lines)))
    start, delimiter, _ = found
    rows = delimited(lines, start, delimiter)
    first = next(rows)
    if isinstance(first, BadRow) or not columns.of_header(first[1]):
        raise InputError(f"line {start + 1}: the quotes in the header do not match")
    return chain(_skipped_titles_note(first[1], lines[:start]), under_header(first[1], rows))


def delimiter_of(lines: Sequence[str], wanted: int = 0) -> str:
    """The mark that most rows have. Spaces count only if more columns are wanted than one."""
    texts = [text for line in lines[:SAMPLE] if (text := line.strip(" ")) and not is_remark(text)]
    texts = [text for text in texts if not headings.is_heading(text)]
    marks = DELIMITERS if wanted > 1 else "\t,;"
    having = {mark: sum(len(text.split(None if mark == " " else mark)) > 1 for text in texts) for mark in marks}
    return next((mark for mark in marks if 2 * having[mark] > len(texts)), max(marks, key=having.__getitem__))


def inferred(rows: Rows) -> Places | None:
    """The columns of rows without a header, or with one whose names are unknown."""
    _, cells = _titles_and_rows(_cells(islice(rows, SAMPLE)))
    below = columns.inferred(cells[1:])
    return below if below and len(below) > 1 and _is_header(below, cells) else columns.inferred(cells)


def _titles_and_rows(rows: list[Sequence[str]]) -> tuple[list[Sequence[str]], list[Sequence[str]]]:
    """Lone cells above a table are its titles, if each row of the table has more."""
    lone = [_lone(cells) is not None for cells in rows]
    start = lone.index(False) if False in lone else 0
    start = 0 if any(lone[start:]) or start > _TITLE_LINES else start
    return rows[:start], rows[start:]


def read_rows(rows: Rows, names: Sequence[str] | None = None) -> Iterator[Record]:
    """Reads rows that have no header. Without `names`, the columns are inferred from the cells."""
    rows = iter(rows)
    top = list(islice(rows, SAMPLE))
    titles, cells = _titles_and_rows(_cells(top))
    if not (places := columns.places_of(names) if names else inferred(top)):
        raise InputError(f"{_NO_HEADER}{preview(cells)}", "columns")
    if not names and len(places) > 1:
        yield Note(f"The columns were taken for {', '.join(places)}; `columns` names others.")
    yield from headings.note(["".join(title).strip() for title in titles])
    if cells and _is_header(places, cells, len(places) > 1 or bool(names)):
        yield Note(f"The first row, {shown(' | '.join(filter(None, cells[0])), 60)}, was taken for a header.")
        titles = [*titles, *(row for row in cells if row == cells[0])]
    elif _may_be_header(places, cells):
        if not names:
            advice = f"if so, call its first cell word; if not, {NAME_THEM}"
            raise InputError(
                f"the first row is unlike the others, and may be a header; {advice}{preview(cells)}", "columns"
            )
        yield Note(f"{shown(cells[0][places['word']])} was taken for a word. If it is a header, put # before it.")
    if names and any("".join(row[len(names) :]).strip() for row in cells):
        yield Note(f"Cells after the first {len(names)} of a row were not read.")
    top = [row for row in top if isinstance(row, BadRow) or row[1] not in titles]
    width = max(map(len, cells), default=0)
    yield from words(Layout(places, width=None if names else width), chain(top, rows))


def preview(rows: Sequence[Sequence[str]]) -> str:
    """The end of a message that stops an import."""
    shown_rows = (" | ".join(shown(cell.strip()) for cell in cells[:10]) for cells in rows[:3])
    return ". Its first rows are:\n  " + "\n  ".join(shown_rows) if rows else ""


def _cells(rows: Rows) -> list[Sequence[str]]:
    """The cells of the rows that are not empty, comments or headings."""
    found = (row[1] for row in rows if not isinstance(row, BadRow))
    return [cells for cells in found if "".join(cells).strip() and not (_is_remark(cells) or _is_heading(cells))]


def _lone(cells: Sequence[str]) -> str | None:
    """The text of a row that has only one. A merged cell repeats it."""
    texts = {text for cell in cells if (text := cell.strip())}
    return texts.pop() if len(texts) == 1 else None


def _is_heading(cells: Sequence[str]) -> bool:
    return headings.is_heading(_lone(cells) or "")


def _by_column(places: Places, rows: Sequence[Sequence[str]]) -> list[dict[str, str]]:
    return [{name: row[at].strip() for name, at in places.items() if at < len(row)} for row in rows]


def _is_short_name(cell: str) -> bool:
    return len(cell) <= columns.LONGEST_WORD and bool(_CHINESE_NAME.fullmatch(cell)) and not tags.are_known(cell)


def _may_be_header(places: Places, rows: Sequence[Sequence[str]]) -> bool:
    """In Chinese alone: a short name above definitions, or two names above words in both scripts."""
    if len(rows) < _ENOUGH_ROWS or not all(_CHINESE_NAME.fullmatch(cell.strip()) for cell in rows[0] if cell):
        return False
    said = _by_column(places, rows)
    phrases = [len(row["gloss"]) > columns.LONGEST_WORD for row in said if row.get("gloss")]
    variants = [columns.are_variants(row.get("word", ""), row["variant"]) for row in said if row.get("variant")]
    return any(
        said[0].get(name) and not fits[0] and all(fits[1:])
        for name, fits in (("gloss", phrases), ("variant", variants))
    )


def _is_header(places: Places, rows: Sequence[Sequence[str]], is_table: bool = True) -> bool:
    """Whether the first row has names, where the others have numbers, readings, tags, English or Chinese words."""
    first, *rest = _by_column(places, rows)
    beside = [cell for name, cell in first.items() if cell and name != "word"]
    if all(_is_short_name(cell) for cell in beside) and columns.heads_words(
        first.get("word", ""), [row["word"] for row in rest if row.get("word")]
    ):
        return True
    if not is_table:
        return False
    if len(columns.of_header(rows[0]) or ()) > 1:
        return True
    for column, cell in first.items():
        if not cell or not (below := [text for row in rest if (text := row.get(column))]):
            continue
        if column == "frequency":
            is_name = is_number(below[0]) and not any(map(str.isdecimal, cell))
        elif column == "word":
            names = all(text.strip().isalpha() for text in rows[0] if text) or columns.column_of(cell)
            is_name = not has_han(cell) and has_han(below[0]) and bool(names)
        else:
            unlike = not any(map(has_han, below)) and (column != "gloss" or len(below) > 1)
            is_name = (
                _CHINESE_NAME.fullmatch(cell) is not None
                and not tags.are_known(cell)
                and (unlike or columns.column_of(cell) == column)
            )
        if is_name:
            return True
    return False


def under_header(header: Sequence[str], rows: Rows) -> Iterator[Record]:
    rows = iter(rows)
    top = list(islice(rows, SAMPLE))
    named = columns.of_header(header) or {}
    places = columns.borne_out(named, header, _cells(top))
    for column in places.keys() - named.keys():
        if column.startswith(columns.FIELD):
            yield Note(f"The column {header[places[column]].strip()} was kept as a field of your own.")
    if unread := [name.strip() for place, name in enumerate(header) if name.strip() and place not in places.values()]:
        yield Note(f"Columns that were not read: {', '.join(unread)}. To keep one, call it {columns.FIELD}{unread[0]}.")
    yield from words(Layout(places, header, len(header)), chain(top, rows))


def _skipped_titles_note(names: Sequence[str], above: Iterable[str]) -> Iterator[Note]:
    """Warns of the lines above a one-cell header, since they and the header may be words of a plain list."""
    named = [name for name in names if name.strip()]
    if len(named) == 1 and (titles := [shown(title) for text in above if (title := text.strip(DELIMITERS))]):
        yield Note(f"{shown(named[0])} was taken for the header, so these were not read: {listed(titles)}.")


def delimited(lines: Sequence[str], start: int, delimiter: str, most: int = 0) -> Iterator[Row | BadRow]:
    """Rows of cells. After a quote that is never closed, reading starts again on the next line."""
    if delimiter == " ":  # the last of the `most` cells takes the rest of the line
        yield from ((index + 1, lines[index].split(None, most - 1)) for index in range(start, len(lines)))
        return
    while start < len(lines):
        rest = (lines[index] + "\n" for index in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
        done = 0
        try:
            for cells in reader:
                yield start + done + 1, [_unguarded(cell) if cell[:1] == "'" else cell for cell in cells]
                done = reader.line_num
            return
        except csv.Error:
            start += done + 1
            line = lines[start - 1]
            if line.count('"') % 2 == 0:  # closed, with more text or spaces after it
                yield start, _lenient(line, delimiter)
            elif not is_remark(line):
                yield BadRow(start, "a quote is opened and not closed")


def _lenient(line: str, delimiter: str) -> list[str]:
    if delimiter == "\t" and not re.search(r'" +(\t|$)', line):  # many programs write TSV without quoting
        return line.split("\t")
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))


def read_workbook(book: Workbook, sheet: str | None = None, names: Sequence[str] | None = None) -> Iterator[Record]:
    """The named sheet; else the first with a header; else the first with plain columns. A note names the others."""
    if sheet is not None and sheet not in book.sheets:
        raise InputError(f"there is no sheet {sheet}; choose from {', '.join(book.sheets)}", "sheet")
    tops = {name: list(islice(book.rows(name), HEADER_WITHIN)) for name in book.sheets if sheet in (None, name)}
    if not (tops := {name: top for name, top in tops.items() if _cells(top)}):
        raise InputError(_NO_HEADER)
    headers = {name: index for name, top in tops.items() if (index := _header_index(top, 2 if names else 1)) >= 0}
    taken = next(chain(headers, (name for name, top in tops.items() if names or inferred(top)), tops))
    if others := [name for name in tops if name != taken]:
        yield Note(f"Only the sheet {taken} was read, not {', '.join(others)}; `sheet` names another.")
    rows: Iterator[Row] = islice(book.rows(taken), headers.get(taken, 0), None)
    if names or taken not in headers:
        yield from read_rows(rows, names)
        return
    _, header = next(rows)
    if tuple(header[: len(table_rows.ALWAYS)]) == table_rows.ALWAYS:  # our own export, in which # starts a word
        rows = ((line, [_Guarded(cell) if cell[:1] in ("#", "/") else cell for cell in cells]) for line, cells in rows)
    yield from _skipped_titles_note(header, ("".join(cells) for _, cells in tops[taken][: headers[taken]]))
    yield from under_header(header, rows)


def _header_index(top: Sequence[Row], least: int) -> int:
    named = [len(columns.of_header(cells) or ()) for _, cells in top]
    index = named.index(most := max(named))
    if most > 1 and named[index + 1 : index + 2] == [most]:  # its cells are merged over two rows
        index += 1
    return index if most >= least else -1


def _is_remark(cells: Sequence[str]) -> bool:
    """Whether a row is a comment. One like `#include` is a word if the row has other cells."""
    if not cells or cells[0].lstrip()[:1] not in ("#", "/") or isinstance(cells[0], _Guarded):
        return False
    return is_remark(cells[0].strip()) and not (re.match("#[A-Za-z]", cells[0]) and "".join(cells[1:]).strip())


def words(layout: Layout, rows: Rows) -> Iterator[Record]:
    places, header, width = layout
    remarks, titles = [], []
    marks = [(name, revision) for name in places if (revision := row_marks.revision(name)) is not None]
    for row in rows:
        if isinstance(row, BadRow):
            yield row
        elif _is_remark(cells := row[1]):
            remarks.append(shown(cells[0].strip()))
        elif not marks and _is_heading(cells):
            titles.append(_lone(cells) or "")
        elif "".join(cells).strip() and (cells != header or width == 1):
            try:
                if width and "".join(cells[width:]).strip():
                    raise InputError(
                        f"the row has {len(cells)} cells and the {'header' if header else 'table'} {width}"
                    )
                named = {name: cells[at] for name, at in places.items() if at < len(cells)}
                if marks:
                    yield SheetRow(row[0], named, named.pop(marks[0][0], ""), marks[0][1])
                else:
                    yield table_rows.word(row[0], named)
            except InputError as error:
                yield BadRow(row[0], str(error))
    yield from headings.note(titles)
    if remarks:
        yield Note(f"Taken for comments: {listed(remarks)}.")


def write_text(stream: TextIO, rows: Iterable[Sequence[str | int | None]], delimiter: str) -> None:
    """An apostrophe goes before text that a spreadsheet would compute. Reading takes it off again."""
    writer = csv.writer(stream, delimiter=delimiter, lineterminator="\n")
    for row in rows:
        writer.writerow([_guarded(cell) if isinstance(cell, str) else cell for cell in row])


class _Guarded(str):
    """A cell that had an apostrophe before it, and so is text whatever it starts with."""


def _guarded(text: str) -> str:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return f"'{text}" if _RISKY.match(text) else text


def _unguarded(cell: str) -> str:
    return _Guarded(cell[1:]) if _RISKY.match(cell, 1) else cell

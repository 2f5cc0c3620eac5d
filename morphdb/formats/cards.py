"""Flashcards, as Pleco and Anki write them to text files."""

import html
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from morphdb.errors import InputError
from morphdb.formats import columns, tables
from morphdb.formats.records import Note, Record, is_remark, unquoted
from morphdb.formats.workbooks import Row
from morphdb.results.exchange import BadRow
from morphdb.results.fields import WordFields

PLECO_HEADWORD = re.compile(r"([^\[\]\t]+?) *\[([^\[\]\t]*)\]")
_ANKI_SETTING = re.compile(r"#(separator|html|tags|columns|notetype|deck|(?:notetype|deck|tags|guid) column):(.*)")
# Of our own notes. Anki fills a field from the column of its name, and its usual kind of note has the first two.
ANKI_COLUMNS = ("Front", "Back", "Pinyin", "Traditional", "GUID")

# Pleco marks line ends and styles with characters for private use. A colour is spelled by the two after its mark.
PLECO_LINE_END, PLECO_STYLE = "\ueab1", re.compile("\ueac1..|[\ueab0-\ueaff]")
# A link has the number, spelling and reading of the entry that it leads to, and then the text that is shown.
_PLECO_TARGET = re.compile("\uead1[^\uead0-\uead2]*\uead0|[\ueabb\ueada][0-9]+(?=[\ueab0-\ueaff])")
_ANKI_MARKUP = re.compile(r"<(?:br|div|span|b|font|ruby|img)\b[^<>]*>|<!--|\[sound:")
_SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "space": " ", "pipe": "|", "colon": ":"}
_BREAK = re.compile(r"(?:\s*+<(?:br|/?div|/?p|/?li)\b[^<>]*>)+\s*", re.IGNORECASE)
_HIDDEN = re.compile(r"<!--.*?(?:-->|$)|<(style|script|rt|rp)\b.*?(?:</\1>|$)", re.IGNORECASE | re.DOTALL)
_MARKUP = re.compile(r"</?[A-Za-z][^<>]*>|\[sound:[^\[\]]*\]")


def read_pleco(lines: Iterable[str]) -> Iterator[Record]:
    """`simplified[traditional]`, pinyin and definition, between tabs. A line that starts with // names a category."""
    for number, line in enumerate(lines, 1):
        if not line.strip() or is_remark(line.strip()):
            continue
        cells = [cell.strip() for cell in f"{line}\t".split("\t")]
        # A definition may be a quotation. A spreadsheet quotes every cell, or those with a comma or a quote.
        all_quoted = unquoted(cells[0]) != cells[0]
        form, sound, *rest = (unquoted(it) if all_quoted or "," in it or '""' in it else it for it in cells)
        variant = None
        if both := PLECO_HEADWORD.fullmatch(form):
            form, variant = both.groups()
            if len(variant) == len(form):  # a dash stands for a character that both scripts share
                variant = "".join(same if char == "-" else char for same, char in zip(form, variant, strict=True))
        gloss = PLECO_STYLE.sub("", _PLECO_TARGET.sub("", " ".join(rest)).replace(PLECO_LINE_END, "\n")).strip()
        sound, variant = sound.replace("//", ""), variant if variant != form else None
        yield WordFields(form, pinyin=sound or None, gloss=gloss or None, variant=variant or None, line=number)


def is_anki(lines: Sequence[str]) -> bool:
    """By its settings or, as older versions write none, by HTML between tabs."""
    top = lines[: tables.HEADER_WITHIN]
    marked_up = any("\t" in line and _ANKI_MARKUP.search(line) for line in lines[: tables.SAMPLE])
    return any(map(_ANKI_SETTING.match, top)) or (marked_up and not tables.find_header(top))


def read_anki(lines: Sequence[str], names: Sequence[str] | None = None) -> Iterator[Record]:
    """Notes in plain text. `names` are those of a note's fields, without the columns that Anki adds."""
    start = sum(1 for _ in takewhile(lambda line: line.startswith("#") or not line.strip(), lines))
    settings = {found[1]: found[2] for line in lines[:start] if (found := _ANKI_SETTING.match(line))}
    separator = settings.get("separator") or tables.delimiter_of(lines[start:])
    if len(separator := _SEPARATORS.get(separator.strip().lower(), separator.strip() or separator[0])) != 1:
        raise InputError(f"#separator is one character, or one of {', '.join(_SEPARATORS)}")
    added = {value.strip() for name, value in settings.items() if name.endswith(" column")}
    marked_up = settings.get("html", "true").strip().lower() != "false"

    def fields(cells: Sequence[str]) -> list[str]:
        own = [cell for place, cell in enumerate(cells, 1) if str(place) not in added]
        return list(map(_plain, own)) if marked_up else own

    rows: Iterable[Row | BadRow] = (
        row if isinstance(row, BadRow) else (row[0], fields(row[1]))
        for row in tables.delimited(lines, start, separator)
    )
    if "tags column" in settings:
        yield Note("Anki's tags are no parts of speech, and were not read.")
    header = fields(settings.get("columns", "").split(separator))
    if header == list(ANKI_COLUMNS[:-1]):
        header[:2] = "word", "gloss"
    yield from (
        tables.under_header(header, rows) if not names and columns.of_header(header) else tables.read_rows(rows, names)
    )


def _plain(cell: str) -> str:
    return html.unescape(_MARKUP.sub("", _BREAK.sub("\n", _HIDDEN.sub("", cell)))).replace("\xa0", " ").strip()

"""Opens a file of any format, within the limits, and hands it to its reader."""

import gzip
import io
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import chain
from typing import BinaryIO, cast

from morphdb.errors import InputError
from morphdb.formats import (
    card_senses,
    cards,
    cedict,
    cilin,
    ckip_affixes,
    columns,
    corpora,
    decoding,
    dump,
    glossaries,
    headings,
    input_methods,
    jieba,
    limits,
    solr,
    tables,
    word_lists,
)
from morphdb.formats.lift import reading as lift
from morphdb.formats.recognising import by_name, judged, recognise, with_tabs
from morphdb.formats.records import EnglishWord, Note, Record, is_number, is_remark, shown
from morphdb.formats.workbooks import Workbook
from morphdb.results.exchange import IMPORT_FORMATS
from morphdb.results.fields import WordFields
from morphdb.text.classes import has_han

_READERS: dict[str, Callable[[Sequence[str]], Iterable[Record]]] = {
    "words": word_lists.read_words,
    "jieba": jieba.read,
    "lac": word_lists.read_lac,
    "rime": input_methods.read_rime,
    "sogou": partial(input_methods.read_coded, "sogou"),
    "libpinyin": partial(input_methods.read_coded, "libpinyin"),
    "gboard": input_methods.read_gboard,
    "glossary": glossaries.read_lines,
    "markdown": glossaries.read_markdown,
    "stopwords": word_lists.read_stop_words,
    "solr": solr.read,
    "bmes": corpora.read_bmes,
    "pleco": cards.read_pleco,
    "anki": cards.read_anki,
    "hanlp": word_lists.read_hanlp,
    "english": word_lists.read_english,
    "cedict": cedict.read,
    "cilin": cilin.read,
    "csv": tables.read_text,
    "tsv": tables.read_text,
    "segmented": corpora.read_segmented,
    "tagged": corpora.read_tagged,
    "ckip": corpora.read_ckip,
    "conllu": corpora.read_conllu,
    "sinica": corpora.read_sinica,
    "ckip-affixes": ckip_affixes.read,
    "jsonl": dump.read,
}
_TABLES = ("csv", "tsv", "xlsx", "anki", "glossary", "markdown")
# Their headings are taken out line by line. A table's cell may have several lines, so its reader looks at rows.
_LISTS = ("words", "jieba", "hanlp", "lac", "pleco", "glossary")
_ZIP_START = b"PK\x03\x04"
_TOTAL = re.compile(r"((grand )?total|sum|[合总總共][计計])[:：]?", re.IGNORECASE)


def read(
    source: decoding.Source,
    format: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    named: str | Sequence[str] | None = None,
) -> tuple[str, Iterable[Record], int]:
    """The file's format, its records, and its number of lines, which is 0 for a workbook.

    `named` are the columns of a table, in their order.
    """
    taken: list[str] = []
    format, records, size = _read(source, format, encoding, sheet, named, taken.append)
    notes = [
        Note(f"The text was read as {each}; `encoding` names another.")
        for each in taken
        if each not in ("utf-8", encoding)
    ]
    records = chain(notes, card_senses.with_senses(records) if format in ("pleco", "anki") else records)
    return format, _without_total(records) if format in (*_TABLES, "jieba", "english") else records, size


def _read(
    source: decoding.Source,
    format: str | None,
    encoding: str | None,
    sheet: str | None,
    named: str | Sequence[str] | None,
    report: decoding.Report,
) -> tuple[str, Iterable[Record], int]:
    if format is not None and format not in IMPORT_FORMATS:
        raise InputError(f"{format} is not a format; choose from {', '.join(IMPORT_FORMATS)}", "format")
    if named is not None and format not in (None, *_TABLES):
        raise InputError(f"`columns` is for tables, and {format} has its own; leave out one of the two", "columns")
    name, names = decoding.name_of(source), None if named is None else columns.given(named)
    with _opened(source, name) as stream:
        start = stream.peek(64)[:256]
        if format == "xlsx" or (format is None and start.startswith(_ZIP_START)):
            data = stream.read(limits.MAX_UNPACKED)
            return "xlsx", tables.read_workbook(Workbook(data, name), sheet, names), 0
        if sheet is not None:
            raise InputError(f"{name} is no workbook, so it has no sheets", "sheet")
        if format == "lift" or (
            format is None and (name.lower().endswith(".lift") or lift.START.match(stream.peek(1)))
        ):
            return "lift", lift.read(stream.read(limits.MAX_UNPACKED)), 0
        if start.startswith(decoding.DATABASE_START):
            raise InputError(f"{name} is a database; take the edits of a knowledge file with `morphdb merge`")
        longest = limits.MAX_DUMP_ROW if format == "jsonl" or _starts_dump(start) else limits.MAX_ROW
        lines = _lines(stream, name, encoding, longest, report)
    if names is not None:
        return *_table(lines, format, names), len(lines)
    if format is not None:
        return (
            format,
            _READERS[format](with_tabs(lines) if format in ("jieba", "hanlp", "english") else lines),
            len(lines),
        )
    return *_recognised(lines, name), len(lines)


def _recognised(lines: list[str], name: str) -> tuple[str, Iterable[Record]]:
    body, titles = headings.taken_out(lines)
    body = glossaries.without_bullets(body)
    if not (format := by_name(name) or glossaries.format_of(body)):
        format = recognise(body := with_tabs(body), name)
    if format in _LISTS:
        records = chain(headings.note(titles), _read_list(body, format))
    else:
        records = chain(_READERS[format](with_tabs(lines) if format in ("tsv", "english", "rime", "gboard") else lines))
    vouched = format in ("rime", "gboard", "cedict") or (format in _TABLES and tables.find_header(lines))
    return format, records if vouched else _judging(records, name, format)


def _table(lines: Sequence[str], format: str | None, names: Sequence[str]) -> tuple[str, Iterable[Record]]:
    if format == "anki" or (format is None and cards.is_anki(lines)):
        return "anki", cards.read_anki(lines, names)
    if (format := format or glossaries.format_of(lines, any_terms=True)) == "markdown":
        return format, glossaries.read_markdown(lines, names)
    if format == "glossary":
        return format, glossaries.read_lines(lines, names)
    start = input_methods.rime_body(lines)
    lines = [""] * start + [*lines[start:]]
    format = format or ("tsv" if tables.delimiter_of(lines, len(names)) == "\t" else "csv")
    return format, tables.read_text(lines, names)


def _without_total(records: Iterable[Record]) -> Iterator[Record]:
    total = 0
    for row in records:
        if isinstance(row, (WordFields, EnglishWord)) and row.frequency:
            if total == row.frequency and not getattr(row, "tags", ()) and _TOTAL.fullmatch(row.form):
                yield Note(f"Line {row.line} sums up the rows above it, and was not taken for a word.")
                continue
            total += row.frequency
        yield row


def _judging(records: Iterable[Record], name: str, format: str) -> Iterator[Record]:
    words = []
    for record in records:
        if isinstance(record, WordFields):
            words.append(record)
        yield record
    yield from judged(words, name, format)


def _read_list(lines: list[str], format: str) -> Iterator[Record]:
    """The first line is a header if it names the column, and a title if it stands apart and is unlike the rows."""
    top = [(at, text) for at, line in enumerate(lines[: tables.HEADER_WITHIN]) if (text := line.strip())]
    if format != "glossary" and len(top := [row for row in top if not is_remark(row[1])]) > 1:
        (index, first), (second, _) = top[:2]
        test = has_han if format == "pleco" else lambda text: any(map(is_number, text.split()))
        unlike = not test(first) and all(test(text) for _, text in top[1:])
        rest = [text for _, text in top[1:]]
        named = format == "words" and columns.heads_words(first, rest)
        if named:
            yield Note(f"The first line, {shown(first)}, was taken for a header; `format='words'` takes it for a word.")
            lines[index] = ""
        elif columns.column_of(first) == "word" or (unlike and (second > index + 1 or format == "pleco")):
            yield from headings.note([first])
            lines[index] = ""
        elif unlike or (format == "words" and not has_han(first) and all(map(has_han, rest))):
            yield Note(f"The first line, {shown(first)}, was taken for a word. If it is a heading, put # before it.")
    yield from _READERS[format](lines)


def lines_of(source: decoding.Source, encoding: str | None = None) -> list[str]:
    """The lines of a file that may be packed. Those of a workbook are the rows of its first sheet, as TSV."""
    name = decoding.name_of(source)
    with _opened(source, name) as stream:
        if not stream.peek(4).startswith(_ZIP_START):
            return _lines(stream, name, encoding, limits.MAX_DUMP_ROW, None)
        book, text = Workbook(stream.read(limits.MAX_UNPACKED), name), io.StringIO()
    tables.write_text(text, (cells for sheet in list(book.sheets)[:1] for _, cells in book.rows(sheet)), "\t")
    return text.getvalue().split("\n")


def is_dump(path: str | os.PathLike[str]) -> bool:
    with _opened(path, os.fspath(path)) as stream:
        return _starts_dump(stream.peek(64)[:256])


def _starts_dump(start: bytes) -> bool:
    return dump.NAME.encode() in start.replace(b"\x00", b"")  # also in UTF-16


@contextmanager
def _opened(source: decoding.Source, name: str) -> Iterator[io.BufferedReader]:
    """The bytes of a file or stream, unpacked if they are gzip's or the only file in a zip, as Gboard's are."""
    try:
        with open(source, "rb") if isinstance(source, str | os.PathLike) else _borrowed(source) as stream:
            if stream.peek(2).startswith(b"\x1f\x8b"):
                with _borrowed(gzip.GzipFile(fileobj=stream)) as unpacked:
                    yield unpacked
            elif stream.peek(4).startswith(_ZIP_START):
                with _borrowed(_unzipped(stream.read(limits.MAX_UNPACKED), name)) as unpacked:
                    yield unpacked
            else:
                yield stream
    except (gzip.BadGzipFile, zipfile.BadZipFile, zlib.error, EOFError):
        raise InputError(f"{name} is damaged or truncated: it cannot be unpacked") from None
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from error


def _unzipped(data: bytes, name: str) -> BinaryIO:
    """A workbook is a zip too, and stays as it is."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except zipfile.BadZipFile:
        raise InputError(f"{name} is not a whole xlsx workbook or zip") from None
    files = [each for each in archive.namelist() if not each.endswith("/") and not each.startswith("__MACOSX/")]
    if any(each.startswith("xl/") for each in files):
        return io.BytesIO(data)
    if len(files) != 1:
        raise InputError(f"{name} is no xlsx workbook, but a zip of {len(files):,} files; unpack it and import one")
    try:
        return cast(BinaryIO, archive.open(files[0]))
    except RuntimeError:  # also NotImplementedError
        raise InputError(f"{name} is encrypted, or packed in a rare way; unpack it first") from None


@contextmanager
def _borrowed(stream: io.BufferedIOBase | BinaryIO) -> Iterator[io.BufferedReader]:
    """A reader that can peek, and that leaves its stream open."""
    reader = io.BufferedReader(cast(io.RawIOBase, stream), 1 << 16)
    try:
        yield cast(io.BufferedReader, reader)
    finally:
        reader.detach()


def _lines(
    stream: io.BufferedReader, name: str, encoding: str | None, longest: int, report: decoding.Report | None
) -> list[str]:
    lines, size = [], 0
    for line in decoding.stream_lines(stream, name, encoding, longest, report):
        lines.append(line)
        size += len(line)
        if size > limits.MAX_UNPACKED or len(lines) > limits.MAX_ROWS:
            most = f"{limits.MAX_ROWS:,} lines and {limits.MAX_UNPACKED:,} characters"
            raise InputError(f"{name} is too large: one import takes at most {most}")
    if lines and re.fullmatch(r"```\w*", lines[0]):  # copied out of a page, with its code fence
        return ["" if line.startswith("```") else line for line in lines]
    return lines

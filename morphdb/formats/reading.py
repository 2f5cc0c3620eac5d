"""Opens a file of any format, within the limits, and hands it to its reader."""

import gzip
import io
import os
import re
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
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
    input_methods,
    jieba,
    limits,
    tables,
    word_lists,
)
from morphdb.formats.lift import reading as lift
from morphdb.formats.recognising import judged, recognise, with_tabs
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
    "sogou": input_methods.read_sogou,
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
_TABLES = ("csv", "tsv", "xlsx", "anki")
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
        if format == "xlsx" or (format is None and start.startswith(b"PK\x03\x04")):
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
    if format in (None, "jieba", "hanlp", "english"):
        lines = with_tabs(lines)
    if format is not None:
        return format, _READERS[format](lines), len(lines)
    format = recognise(lines, name)
    records = chain(_doubts(lines, format), _READERS[format](lines))
    vouched = format in ("rime", "cedict") or (format in _TABLES and tables.find_header(lines))
    return format, records if vouched else _judging(records, name, format), len(lines)


def _table(lines: Sequence[str], format: str | None, names: Sequence[str]) -> tuple[str, Iterable[Record]]:
    if format == "anki" or any(map(cards.ANKI_SETTING.match, lines[: tables.HEADER_WITHIN])):
        return "anki", cards.read_anki(lines, names)
    start = input_methods.rime_body(lines)
    lines = [""] * start + [*lines[start:]]
    return format or ("tsv" if tables.delimiter_of(lines, len(names)) == "\t" else "csv"), tables.read_text(
        lines, names
    )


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


def _doubts(lines: Sequence[str], format: str) -> Iterator[Note]:
    """A list's first line may be a header or a title, but it may as well be a word."""
    texts = [text for line in lines[: tables.HEADER_WITHIN] if (text := line.strip()) and not is_remark(text)]
    if len(texts) < 2:
        return
    if format in ("words", "jieba", "hanlp"):
        first, *rest = (any(map(is_number, text.split())) for text in texts)
        doubtful = columns.column_of(texts[0]) == "word" or (not first and all(rest))
    else:
        first, *rest = map(has_han, texts)
        doubtful = format in ("pleco", "anki", "tsv") and not first and all(rest) and not tables.find_header(lines)
    if doubtful:
        yield Note(f"The first line, {shown(texts[0])}, was taken for a word. If it is a heading, put # before it.")


def is_dump(path: str | os.PathLike[str]) -> bool:
    with _opened(path, os.fspath(path)) as stream:
        return _starts_dump(stream.peek(64)[:256])


def _starts_dump(start: bytes) -> bool:
    return dump.NAME.encode() in start.replace(b"\x00", b"")  # also in UTF-16


@contextmanager
def _opened(source: decoding.Source, name: str) -> Iterator[io.BufferedReader]:
    """The bytes of a file or stream, unpacked if they are gzip's."""
    try:
        with open(source, "rb") if isinstance(source, str | os.PathLike) else _borrowed(source) as stream:
            if stream.peek(2).startswith(b"\x1f\x8b"):
                with _borrowed(gzip.GzipFile(fileobj=stream)) as unpacked:
                    yield unpacked
            else:
                yield stream
    except (gzip.BadGzipFile, zlib.error, EOFError):
        raise InputError(f"{name} is damaged or truncated: it cannot be unpacked") from None
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from error


@contextmanager
def _borrowed(stream: io.BufferedIOBase | BinaryIO) -> Iterator[io.BufferedReader]:
    """A reader that can peek, and that leaves its stream open."""
    reader = io.BufferedReader(cast(io.RawIOBase, stream), 1 << 16)
    try:
        yield cast(io.BufferedReader, reader)
    finally:
        reader.detach()


def _lines(
    stream: io.BufferedReader, name: str, encoding: str | None, longest: int, report: decoding.Report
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

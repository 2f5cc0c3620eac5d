"""An export from beginning to end: which words go into it, and which writer gets them."""

import io
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO, get_args

from morphdb.dictionary import reading
from morphdb.errors import InputError
from morphdb.exchange import dumps, entries, exported_lists, output_files, sources
from morphdb.exchange.destination import counted
from morphdb.formats import (
    decoding,
    input_methods,
    jieba,
    table_rows,
    tables,
    word_lists,
    workbooks,
)
from morphdb.progress import Progress, silent
from morphdb.results.choices import SheetFormat
from morphdb.results.exchange import EXPORT_FORMATS, READER_FORMATS, Exported, format_of
from morphdb.results.fields import WordFields
from morphdb.store import USER, Store
from morphdb.store.queries import headwords, lexemes, lexicon
from morphdb.text.checks import checked_text

_LINE_WRITERS: dict[str, Callable[[WordFields], str | None]] = {
    "words": word_lists.write_word,
    "jieba": jieba.write,
    "rime": input_methods.write_rime,
    "hanlp": word_lists.write_hanlp,
}


def export(
    store: Store,
    file: decoding.Source,
    format: str | None,
    mine: bool,
    source: str | None,
    progress: Progress,
    keys: list[str] | None = None,
    force: bool = False,
    title: str | None = None,
    restricted: bool = False,
    dry_run: bool = False,
) -> Exported:
    if mine and source not in (None, USER):
        raise InputError("export your own entries or those of a source, not both", "source")
    if source is not None:
        sources.existing(store, source)
    source = USER if mine else source
    format = format or format_of(decoding.name_of(file))
    if format not in EXPORT_FORMATS:
        problem = f"{format} cannot be written" if format else "the file's name does not tell its format"
        raise InputError(f"{problem}; choose `format` from {', '.join(EXPORT_FORMATS)}", "format")
    if keys is not None and format in ("jsonl", *exported_lists.LINES):
        raise InputError(f"{format} cannot be limited to some words; choose another `format`", "format")
    if (title or restricted) and format not in READER_FORMATS:
        option = "title" if title else "restricted"
        raise InputError(f"`{option}` is for {', '.join(READER_FORMATS)}, and not for {format}", option)
    title = title and checked_text(title, "title")
    with output_files.opened(store, file, format, force, dry_run) as stream, store.frozen() as store:
        if format in READER_FORMATS:
            from morphdb.exchange import publishing  # only these need the analyzers and the templates

            return publishing.write(store, stream, format, source, keys, title, restricted, progress)
        if format == "jsonl":
            return Exported(format, _write_lines(stream, dumps.lines(store, source, progress)) - 1, ())
        if format in exported_lists.LINES:
            progress("Writing", 0, 0)
            lines = exported_lists.LINES[format](store, source)
            return Exported(format, _write_lines(stream, lines), ())
        found = _words(store, format, source, progress, keys)
        if format == "rime":
            name = (
                Path(file).name.removesuffix(".yaml").removesuffix(".dict")
                if isinstance(file, str | os.PathLike)
                else ""
            )
            stream.write(input_methods.rime_header(name or "morphdb").encode(errors="replace"))
        left_out = _write_words(stream, format, counted(found, "Writing", len(found), progress), store.revision)
    return Exported(format, len(found) - len(left_out), tuple(left_out))


def export_search(store: Store, file: decoding.Source, format: str | None, keys: list[str], force: bool) -> Exported:
    """A row for each word, in the given order, with its comparable frequency in a column of its own."""
    format = format or Path(decoding.name_of(file)).suffix.lower()[1:]
    if format not in get_args(SheetFormat):
        raise InputError("a search's results go to a .csv, .tsv or .xlsx file; or choose a `format`", "format")
    header, *rows = table_rows.table(reading.in_force(store, keys, silent), store.revision)
    words = lexemes.current(store)
    words.fetch(keys)
    shares = (round(words.per_million(key), 3) if words[key].counts else None for key in keys)
    with output_files.opened(store, file, format, force) as stream:
        shown: list[Any] = [[*row[:-1], share, row[-1]] for row, share in zip(rows, shares, strict=True)]
        _write_table(stream, format, [[*header[:-1], "per million", header[-1]], *shown])
    return Exported(format, len(rows), ())


def _words(
    store: Store, format: str, source: str | None, progress: Progress, keys: list[str] | None
) -> list[WordFields]:
    if source:
        held = reading.of_source(store, source)
    else:
        wanted = sorted(lexicon.keys(store) if keys is None else keys)
        held = {store.fold(word.form): word for word in reading.in_force(store, wanted, progress)}
        # Rime has a line for each headword. A sheet sums up the starter's senses, and has a row for each other one.
        defined = held.keys() & (held if format == "rime" else lexicon.defined_keys(store))
        for key, listed in headwords.many(store, defined).items():
            held[key] = held[key]._replace(pinyin=None, gloss=None, variant=None, headwords=tuple(listed))
    found = [held[key] for key in sorted(held if keys is None else held.keys() & keys)]
    # jieba would take any other tag for a part of the word.
    unfit = {name: like for name, like in lexemes.own_tags(store).items() if not (name.isascii() and name.isalpha())}
    return [entries.with_tags_renamed(word, unfit) for word in found] if unfit and format == "jieba" else found


def _write_words(stream: BinaryIO, format: str, found: Iterable[WordFields], revision: int) -> list[str]:
    """Returns the words that the format cannot spell."""
    left_out = []
    if format in _LINE_WRITERS:
        with _text(stream, "utf-8") as text:
            for word in found:
                if (line := _LINE_WRITERS[format](word)) is None:
                    left_out.append(word.form)
                else:
                    text.write(line + "\n")
    else:
        _write_table(stream, format, table_rows.table(found, revision))
    return left_out


def _write_table(stream: BinaryIO, format: str, rows: Iterable[Sequence[str | int | None]]) -> None:
    if format == "xlsx":
        workbooks.write(stream, rows)
    else:
        # Without a byte-order mark, Excel reads CSV in the system's code page.
        with _text(stream, "utf-8-sig" if format == "csv" else "utf-8") as text:
            tables.write_text(text, rows, "," if format == "csv" else "\t")


def _write_lines(stream: BinaryIO, lines: Iterable[str]) -> int:
    count = 0
    for line in lines:
        stream.write(f"{line}\n".encode())
        count += 1
    return count


@contextmanager
def _text(stream: BinaryIO, encoding: str) -> Iterator[io.TextIOWrapper]:
    text = io.TextIOWrapper(stream, encoding, newline="")
    try:
        yield text
    finally:
        text.detach()

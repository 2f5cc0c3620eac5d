"""Writes lists, spreadsheets and dumps. A file gets its name only once it is whole."""

import io
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path
from typing import Any, BinaryIO, cast, get_args

from morphdb.dictionary import reading
from morphdb.errors import InputError
from morphdb.exchange import dumps, entries, sources
from morphdb.exchange.destination import counted
from morphdb.formats import (
    cards,
    cedict,
    cilin,
    decoding,
    input_methods,
    jieba,
    solr,
    table_rows,
    tables,
    word_lists,
    workbooks,
)
from morphdb.progress import Progress, silent
from morphdb.results.choices import SheetFormat
from morphdb.results.exchange import EXPORT_FORMATS, Exported
from morphdb.results.fields import WordFields
from morphdb.store import USER, Store, schema, sql
from morphdb.store.file import files
from morphdb.store.queries import headwords, layers, lexemes, lexicon, thesaurus

_LINE_WRITERS: dict[str, Callable[[WordFields], str | None]] = {
    "words": word_lists.write_word,
    "jieba": jieba.write,
    "rime": input_methods.write_rime,
    "pleco": cards.write_pleco,
    "hanlp": word_lists.write_hanlp,
    "cedict": cedict.write,
}
_BY_HEADWORD = ("cedict", "pleco", "rime")  # these have a line for each
_BY_EXTENSION = {".txt": "jieba", ".dict": "jieba", ".dic": "words", ".u8": "cedict", ".json": "jsonl", ".yaml": "rime"}
_BY_EXTENSION |= {f".{name}": name for name in EXPORT_FORMATS}


def export(
    store: Store,
    file: decoding.Source,
    format: str | None,
    mine: bool,
    source: str | None,
    progress: Progress,
    keys: list[str] | None = None,
    force: bool = False,
) -> Exported:
    if mine and source not in (None, USER):
        raise InputError("export your own entries or those of a source, not both", "source")
    if source is not None:
        sources.existing(store, source)
    source = USER if mine else source
    format = format or _BY_EXTENSION.get(Path(decoding.name_of(file)).suffix.lower())
    if format not in EXPORT_FORMATS:
        problem = f"{format} cannot be written" if format else "the file's name does not tell its format"
        raise InputError(f"{problem}; choose `format` from {', '.join(EXPORT_FORMATS)}", "format")
    if keys is not None and format in ("jsonl", "cilin", "solr", "english"):
        raise InputError(f"{format} cannot be limited to some words; choose another `format`", "format")
    with _output(store, file, format, force) as stream, store.frozen() as store:
        if format == "jsonl":
            return Exported(format, _write_lines(stream, dumps.lines(store, source, progress)) - 1, ())
        if format in ("cilin", "solr", "english"):
            progress("Writing", 0, 0)
            lines = {"cilin": _thesaurus, "solr": _synonyms, "english": _english}[format](store, source)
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
    with _output(store, file, format, force) as stream:
        shown: list[Any] = [[*row[:-1], share, row[-1]] for row, share in zip(rows, shares, strict=True)]
        _write_table(stream, format, [[*header[:-1], "per million", header[-1]], *shown])
    return Exported(format, len(rows), ())


def _words(
    store: Store, format: str, source: str | None, progress: Progress, keys: list[str] | None
) -> list[WordFields]:
    if format == "cedict" and not source and keys is None:
        # A word that only the starter's word lists have has no place in it.
        glossed, own = headwords.many(store, lexicon.keys(store)), lexicon.edited_keys(store, "", sql.END)
        bare = {key: WordFields(word.form) for key, word in lexemes.many(store, own).items() if word.sources}
        rows = bare | {key: WordFields(each[0].simplified, headwords=tuple(each)) for key, each in glossed.items()}
        return [rows[key] for key in sorted(rows)]
    if source:
        held = reading.of_source(store, source)
    else:
        wanted = sorted(lexicon.keys(store) if keys is None else keys)
        held = {store.fold(word.form): word for word in reading.in_force(store, wanted, progress)}
        # A sheet sums up the starter's senses in one cell, and has a row for each of the others.
        defined = held.keys() & (held if format in _BY_HEADWORD else lexicon.defined_keys(store))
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


def _thesaurus(store: Store, source: str | None) -> Iterator[str]:
    return (cilin.write(code, words) for code, words in _classes(store, source))


def _synonyms(store: Store, source: str | None) -> Iterator[str]:
    """Folded, as index terms are. Only a class whose code ends in = holds synonyms; # marks related words."""
    classes = _classes(store, source)
    if source == USER:  # a word of the user's is a synonym of the others in its class, whoever listed those
        own = dict(classes)
        classes = (each for each in _classes(store, None) if each[0] in own)
    groups = (dict.fromkeys(map(store.fold, words)) for code, words in classes if code.endswith("="))
    return (solr.write(words) for words in groups if len(words) > 1)


def _classes(store: Store, source: str | None) -> Iterator[tuple[str, list[str]]]:
    if source is None:
        found = [(member.code, member.form) for member in thesaurus.members(store)]
    else:
        c = schema.class_members.c
        rows = layers.of_source(store, source, (c.code, c.rank, c.form))
        found = [(code, form) for code, _, form in sorted(rows)]
    return ((code, [form for _, form in group]) for code, group in groupby(found, key=lambda row: row[0]))


def _english(store: Store, source: str | None) -> Iterator[str]:
    wanted = (schema.english_words.c.key, schema.english_words.c.frequency)
    rows = layers.in_force(store, wanted) if source is None else layers.of_source(store, source, wanted)
    return (f"{key} {count}" for key, count in sorted(rows, key=lambda row: (-row[1], row[0])))


@contextmanager
def _text(stream: BinaryIO, encoding: str) -> Iterator[io.TextIOWrapper]:
    text = io.TextIOWrapper(stream, encoding, newline="")
    try:
        yield text
    finally:
        text.detach()


@contextmanager
def _output(store: Store, file: decoding.Source, format: str, force: bool) -> Iterator[BinaryIO]:
    if not isinstance(file, str | os.PathLike):
        yield cast(BinaryIO, file)
        return
    path = target(store, file)
    if _is_database(path):
        raise InputError(f"{os.fspath(file)} is a database; it was left as it is", "file")
    # People work in spreadsheets, so one may hold the only copy of their edits.
    overwrite = force or not {format, path.suffix.lower()[1:]} & set(get_args(SheetFormat))
    if path.exists() and not overwrite:
        raise InputError(f"{os.fspath(file)} exists already; choose another name, or replace it with `force`", "file")
    with files.new_file(path, overwrite, database=False) as temporary, temporary.open("wb") as stream:
        yield stream


def target(store: Store, file: str | os.PathLike[str]) -> Path:
    """The file that a name stands for, which must be an ordinary one and not the open knowledge file."""
    path = Path(os.path.realpath(file))
    if path.exists() and not path.is_file():
        raise InputError(f"{os.fspath(file)} is not an ordinary file", "file")
    own = os.path.realpath(store.path)
    if str(path) in (own, f"{own}-journal") or (path.exists() and os.path.exists(own) and path.samefile(own)):
        raise InputError(f"{os.fspath(file)} is the knowledge file itself; choose another name", "file")
    return path


def _is_database(path: Path) -> bool:
    try:
        with path.open("rb") as stream:
            return stream.read(len(decoding.DATABASE_START)) == decoding.DATABASE_START
    except OSError:
        return False

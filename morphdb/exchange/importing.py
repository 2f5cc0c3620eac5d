"""An import from beginning to end: read and check the whole file, then write it as one change."""

import os
import unicodedata
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import nullcontext
from itertools import islice
from typing import Any, NamedTuple

from morphdb.dictionary import source_words
from morphdb.dictionary.writer import list_orphans
from morphdb.editing import word_lists
from morphdb.errors import InputError
from morphdb.exchange import affixes, corpus, differences, dumps, entries, old_dumps, other_lists, sheets, sources
from morphdb.exchange.destination import Destination, counted
from morphdb.formats import cedict, decoding, reading, seeds, table_rows
from morphdb.formats.records import (
    AffixSense,
    CedictLine,
    EnglishWord,
    Note,
    Record,
    SentenceRow,
    SheetRow,
    StopWord,
    StoredRow,
    SynonymLine,
    Synonyms,
    tidied,
)
from morphdb.memo import uncollected
from morphdb.progress import Progress
from morphdb.results.exchange import BadRow, BadRowsError, Imported
from morphdb.results.fields import WordFields
from morphdb.store import USER, Store
from morphdb.store.edited import removed_keys
from morphdb.store.file.connection import WIDE_CACHE
from morphdb.store.history import edits, tracking
from morphdb.store.names import RESTRICTED
from morphdb.text import checks
from morphdb.trees.word_lists import STOP

_SHOWN = 50  # bad rows in an error's message
_PREVIEWED = 10  # rows


class Options(NamedTuple):
    format: str | None
    encoding: str | None
    source: str | None
    credit: str | None
    terms: str | None
    skip_bad: bool
    overwrite: bool
    dry_run: bool
    sheet: str | None
    columns: str | Sequence[str] | None
    sharing: str | None


_WRITERS: dict[type, Callable[[Destination, Any], None]] = {
    WordFields: entries.write_rows,
    SentenceRow: corpus.write,
    Synonyms: other_lists.write_thesaurus,
    SynonymLine: other_lists.write_synonyms,
    StopWord: other_lists.write_stop_words,
    EnglishWord: other_lists.write_english,
    AffixSense: affixes.write,
    dumps.CheckedRow: dumps.write,
    dumps.RowVersions: dumps.write_versions,
}


@uncollected()
def import_file(store: Store, file: decoding.Source, options: Options, progress: Progress) -> Imported:
    source = USER if options.source is None else options.source
    if source != USER:
        sources.check_name(store, source)
    name = decoding.name_of(file).encode(errors="replace").decode()
    progress("Reading", 0, 0)
    format, records, size = reading.read(file, options.format, options.encoding, options.sheet, options.columns)
    if format == "jsonl" and source != USER:
        raise InputError("a dump names its own sources, so it takes no `source`", "source")
    if options.source is None and _usual_terms(format).get("sharing") == RESTRICTED:
        source, records = _as_source(format, list(records))
    if source == USER and (options.credit or options.terms or options.sharing):
        raise InputError("credit, terms and sharing describe a source; name it with `source`", "source")
    records = counted(records, "Reading", size, progress)
    found = checked_records(store, old_dumps.current(store, records) if format == "jsonl" else records)
    rows = found.pop(SheetRow, [])
    exported_at = rows[0].revision if rows and source == USER and store.has_had(rows[0].revision) else None
    sheet = sheets.edits(store, rows, options.overwrite) if exported_at else sheets.Read([*map(sheets.whole, rows)])
    for kind, batch in checked_records(store, sheet.words).items():
        found.setdefault(kind, []).extend(batch)
    bad, notes = tuple(sorted(found.pop(BadRow, ()))), [note.text for note in found.pop(Note, ())]
    if bad and not (options.skip_bad and found):
        raise bad_rows_error(name, format, bad, bool(found))
    if not (found or rows) and (format != "jsonl" or not size):
        raise InputError(f"{name} has nothing to import")
    # A sheet without its last column still has the ids of its senses.
    own_export = format == "jsonl" or (not rows and any(map(entries.has_ids, found.get(WordFields, ()))))
    summary = f"import {os.path.basename(name)}" + (f" as {source}" if source != USER else "")
    with edits.edit(store, summary, tracking.import_subject(os.path.basename(name)), options.dry_run) as edit:
        protected = frozenset[str]() if options.overwrite and source == USER else removed_keys(store)
        into = Destination(edit, source, progress, protected, options.overwrite, notes=edit.notes)
        into.notes += notes
        into.unchanged, into.kept = len(sheet.untouched), list(sheet.outdated)
        # A source only lies under the user's edits, so none needs to be guarded from it.
        guard = tracking.importing(
            edit, os.path.basename(name), options.overwrite, own_export=own_export, exported_at=exported_at
        )
        with (
            source_words.followed(edit, dumps.dictionaries(found.get(dumps.CheckedRow, ()))),
            guard if into.mine else nullcontext(tracking.Outcome([], [], [])) as outcome,
            store.connection.cache_of(WIDE_CACHE),
        ):
            if source != USER:
                _describe_source(into, "corpus" if SentenceRow in found and format != "sinica" else format, options)
            for kind, batch in found.items():
                _WRITERS[kind](into, batch)
            if source != USER:
                sources.clear(edit, source, but=into.tables)
        list_orphans(edit)
        _report(into, outcome, format == "jsonl")
        progress("Saving", 0, 0)
    counts = (into.added, into.updated, into.unchanged, into.dropped)
    imported = Imported(edit.change, format, *counts, tuple(into.kept), into.sentences, bad, tuple(into.notes))
    return imported._replace(preview=tuple(islice(_understood(found), _PREVIEWED))) if options.dry_run else imported


def _report(into: Destination, outcome: tracking.Outcome, by_row: bool) -> None:
    """Names the user's edits that stayed, and those that gave way. A dump counts rows, and any other file words."""

    def named(found: list[tracking.Touched]) -> list[str]:
        entries = {each.name: each.before for each in (*outcome.kept, *outcome.changed)}
        return list(dict.fromkeys(differences.subject(each.name, entries) for each in found))

    kept, changed = (
        {each.name if by_row else each.name.word for each in found} for found in (outcome.kept, outcome.changed)
    )
    for name in kept - changed:
        into.uncount(name)
    into.kept += [name for name in named(outcome.kept) if name not in into.kept]
    into.note(f"The {'dump' if by_row else 'file'}'s values replaced yours for", named(outcome.replaced))


def _understood(found: dict[type, list[Any]]) -> Iterator[dict[str, str]]:
    """Each record's cells, by the names of their columns."""
    for record in (record for batch in found.values() for record in batch):
        match record:
            case WordFields():
                for cells, _ in table_rows.rows(record):
                    yield {column: str(cell) for column, cell in cells.items()}
            case SentenceRow():
                yield {"words": " ".join(record.words), "tags": " ".join(record.tags or ())}
            case Synonyms():
                yield {"class": record.code, "words": " ".join(record.words)}
            case SynonymLine():
                yield {"synonyms": ", ".join(record.words)}
            case StopWord():
                yield {"stop word": record.form}
            case EnglishWord():
                yield {"word": record.form, "frequency": str(record.frequency)}
            case AffixSense():
                examples = " ".join(each.word for each in record.examples[:5])
                yield {
                    "affix": record.form,
                    "position": record.position,
                    "category": record.category or "",
                    "examples": examples,
                }


def checked_records(store: Store, records: Iterable[Record]) -> dict[type, list[Any]]:
    """The records by their type, with a bad row in place of each that the store would not take."""
    found: dict[type, list[Any]] = defaultdict(list)

    def take(record: Record) -> None:
        try:
            checked = _checked(store, record)
        except InputError as error:
            assert not isinstance(record, Note)
            checked = BadRow(record.line, str(error))
        found[type(checked)].append(checked)

    words = found[WordFields]
    for record in records:
        if type(record) is WordFields and entries.is_plain(record):
            words.append(record)
        else:
            take(record)
    for word in cedict.words(found.pop(CedictLine, ()), store.fold):
        take(word)
    if dumps.CheckedRow in found:
        found[dumps.CheckedRow], dangling = dumps.with_references(store, found[dumps.CheckedRow])
        found[BadRow] += dangling
    return {kind: batch for kind, batch in found.items() if batch}


def _checked(store: Store, record: Record) -> object:
    match record:
        case WordFields():
            return entries.checked(store, record)
        case StoredRow():
            return dumps.checked(store, record)
        case SentenceRow() | Synonyms() | SynonymLine():
            # All at once: a check for each of a million tokens would double the time.
            joined = "".join(record.words)
            if len(max(record.words, key=len)) > checks.MAX_WORD or not joined.isprintable():
                for word in record.words:
                    checks.refuse_colours(checks.checked_word(word))
            if not unicodedata.is_normalized("NFC", joined):
                return record._replace(words=[tidied(word) or word for word in record.words])
        case StopWord():
            record = record._replace(form=checks.checked_word(tidied(record.form)))
            checks.refuse_colours(record.form)
            word_lists.check(STOP, store.fold(record.form), None)
        case EnglishWord():
            record = record._replace(form=tidied(record.form))
            checks.checked_word(record.form)
            checks.checked_frequency(record.frequency)
        case AffixSense():
            for word in (record.form, *(example.word for example in record.examples)):
                checks.checked_word(word)
    return record


def bad_rows_error(name: str, format: str, bad: tuple[BadRow, ...], has_good: bool) -> BadRowsError:
    advice = "mend them, or take the rest with `skip_bad`" if has_good else "is `format` right?"
    count = "1 bad row" if len(bad) == 1 else f"{len(bad):,} bad rows"
    lines = [f"{name}, read as {format}, has {count}, so nothing was changed; {advice}"]
    lines += [f"  {row}" for row in bad[:_SHOWN]]
    lines += (
        [f"  and {len(bad) - _SHOWN:,} more; `skip_bad` with `dry_run` lists them all"] if len(bad) > _SHOWN else []
    )
    return BadRowsError("\n".join(lines), bad)


def _usual_terms(format: str) -> dict[str, str]:
    return next((row for row in seeds.read("format_terms") if row["format"] == format), {})


def _as_source(format: str, records: list[Record]) -> tuple[str, list[Record]]:
    """What one publisher restricts must be kept apart. The name comes from the rows, so no other file replaces them."""
    rows = "".join(repr(record[1:]) for record in records if not isinstance(record, Note))
    name = f"{format}-{zlib.crc32(rows.encode()):08x}"
    return name, [*records, Note(f"It is kept as the source {name}. If you made it yourself, give `source='{USER}'`.")]


def _describe_source(into: Destination, format: str, options: Options) -> None:
    """A new source gets what is usual for its format, where the user has said nothing."""
    usual = {} if sources.find(into.store, into.source) else _usual_terms(format)
    credit, terms, sharing = (
        getattr(options, name) or usual.get(name) or None for name in ("credit", "terms", "sharing")
    )
    sources.put(into.edit, into.source, credit, terms, sharing)
    if sharing == RESTRICTED and not options.sharing:
        into.notes.append("It counts as restricted. If it may be passed on, import it with `sharing='open'`.")

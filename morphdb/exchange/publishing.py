"""The exports for readers: which words each takes, and its writer."""

from collections.abc import Callable
from typing import BinaryIO

from morphdb.exchange import whole_entries
from morphdb.formats.lift import writing as lift
from morphdb.formats.publishing import cedict_file, flashcards, web_page, yomitan
from morphdb.formats.publishing.publication import Publication
from morphdb.progress import Progress
from morphdb.results.exchange import Exported
from morphdb.store import USER, Store, sql
from morphdb.store.queries import lexicon

_WRITERS: dict[str, Callable[[BinaryIO, Publication], list[str]]] = {
    "cedict": cedict_file.write,
    "pleco": flashcards.write_pleco,
    "anki": flashcards.write_anki,
    "yomitan": yomitan.write,
    "html": web_page.write,
    "lift": lift.write,
}
_WITHOUT_PARTS = ("cedict", "pleco")


def write(
    store: Store,
    stream: BinaryIO,
    format: str,
    source: str | None,
    keys: list[str] | None,
    title: str | None,
    restricted: bool,
    progress: Progress,
) -> Exported:
    """To name a restricted source is to ask for it. Without a choice of words, those of bare word lists stay out."""
    withheld = set() if restricted else lexicon.restricted_sources(store) - {source}
    if source is not None:
        wanted = lexicon.worked_on(store) if source == USER else lexicon.keys_of(store, source)
        wanted = wanted if keys is None else wanted.intersection(keys)
    elif keys is None:
        wanted = lexicon.glossed_keys(store) | set(lexicon.edited_keys(store, "", sql.END))
    else:
        wanted = set(keys)
    wanted = lexicon.listed_among(store, wanted)
    book = whole_entries.gather(store, wanted, title, withheld, source, format not in _WITHOUT_PARTS, progress)
    progress("Writing", 0, 0)
    unspelled = _WRITERS[format](stream, book)
    left_out = (*dict.fromkeys(unspelled), *sorted(wanted - book.by_key.keys()))
    return Exported(format, len(book.asked_for) - len(unspelled), left_out)

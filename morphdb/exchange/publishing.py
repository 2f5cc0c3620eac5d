"""The exports for readers: which words each takes, and its writer."""

from collections.abc import Callable
from typing import BinaryIO

from morphdb.exchange.whole_entries import Depth, gather
from morphdb.formats.lift import writing as lift
from morphdb.formats.publishing import cedict_file, flashcards, web_page, yomitan
from morphdb.formats.publishing.publication import Publication
from morphdb.progress import Progress
from morphdb.results.exchange import Exported
from morphdb.store import DERIVED, USER, Store
from morphdb.store.names import END
from morphdb.store.queries import lexicon

_WRITERS: dict[str, tuple[Callable[[BinaryIO, Publication], list[str]], Depth]] = {
    "cedict": (cedict_file.write, Depth.SENSES),
    "pleco": (flashcards.write_pleco, Depth.SENSES),
    "anki": (flashcards.write_anki, Depth.PARTS),
    "yomitan": (yomitan.write, Depth.PARTS),
    "lift": (lift.write, Depth.PARTS),
    "html": (web_page.write, Depth.FAMILIES),
}
_WITH_REFERRED = ("html", "lift")  # these give a word's parts and the ends of its links entries too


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
        wanted = lexicon.glossed_keys(store) | set(lexicon.edited_keys(store, "", END))
    else:
        wanted = set(keys)
    wanted = lexicon.listed_among(store, wanted)
    writer, depth = _WRITERS[format]
    book = gather(store, wanted, title, withheld, source, depth, progress)
    progress("Writing", 0, 0)
    unspelled = writer(stream, book)
    left_out = (*dict.fromkeys(unspelled), *sorted(wanted - book.by_key.keys()))
    named = tuple(each.name for each in lexicon.sources(store) if each.name in withheld - {DERIVED})
    rows, referred = len(book.asked_for) - len(unspelled), len(book.entries) - len(book.asked_for)
    return Exported(format, rows, left_out, referred * (format in _WITH_REFERRED), tuple(book.sources), named)

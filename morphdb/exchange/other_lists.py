"""Imports a thesaurus, and a list of English frequencies."""

from collections import Counter
from collections.abc import Sequence

from morphdb.editing.thesaurus import put_groups
from morphdb.exchange.destination import Destination
from morphdb.formats.records import EnglishWord, Synonyms
from morphdb.semantics.train import train
from morphdb.store import schema
from morphdb.store.queries import lexemes, lexicon
from morphdb.text import checks

_ENTRY = schema.entries.c
_ENGLISH = schema.english_words.c


def write_thesaurus(destination: Destination, groups: Sequence[Synonyms]) -> None:
    """The groups, the senses of heads that follow from them, and entries for the words that are new."""
    store = destination.store
    found = {store.fold(word): word for group in groups for word in group.words}
    hidden = destination.protected & lexemes.removed_keys(store) if destination.mine else set()
    listed = lexicon.keys_in(store, schema.entries, found, but=None if destination.mine else destination.source)
    pairs = ((code, [word for word in group if store.fold(word) not in hidden]) for _, code, group in groups)
    destination.progress("Writing", 0, 0)
    if changed := put_groups(destination.edit, pairs, destination.source):
        destination.notes.append(f"{changed:,} classes and memberships were stored.")
    new = [(key, word) for key, word in sorted(found.items()) if key not in listed]
    destination.put_counting((_ENTRY.key, _ENTRY.form), new)
    destination.kept += [found[key] for key in sorted(hidden & found.keys())]
    destination.unchanged += len(listed - hidden)
    destination.tables |= {schema.classes.name, schema.class_members.name}
    if changed:
        train(destination.edit, destination.progress)


def write_english(destination: Destination, found: Sequence[EnglishWord]) -> None:
    counts: Counter[str] = Counter()
    for word in found:
        counts[destination.store.fold(word.form)] += word.frequency
    rows = [(key, min(count, checks.MAX_FREQUENCY)) for key, count in sorted(counts.items())]
    destination.put_counting((_ENGLISH.key, _ENGLISH.frequency), rows)
    destination.notes.append("Run `morphdb train english` to learn affixes from these words.")

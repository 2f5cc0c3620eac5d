"""Imports a thesaurus, and a list of English frequencies."""

from collections import Counter
from collections.abc import Sequence

from morphdb.exchange.destination import Destination
from morphdb.formats.records import EnglishWord, Synonyms
from morphdb.semantics import members, training
from morphdb.store import exchange, words


def write_thesaurus(destination: Destination, groups: Sequence[Synonyms]) -> None:
    """The groups, the senses of heads that follow from them, and entries for the words that are new."""
    store = destination.store
    found = {store.fold(word): word for group in groups for word in group.words}
    hidden = destination.protected & exchange.removed_keys(store) if destination.mine else set()
    listed = exchange.keys_in(store, "entries", found, but=None if destination.mine else destination.source)
    pairs = ((code, [word for word in group if store.fold(word) not in hidden]) for _, code, group in groups)
    destination.progress("Writing", 0, 0)
    if changed := members.put_groups(destination.edit, pairs, destination.source):
        destination.notes.append(f"{changed:,} classes and memberships were stored.")
    new = [(key, word) for key, word in sorted(found.items()) if key not in listed]
    destination.put_counting("entries", ("key", "form"), new)
    destination.kept += [found[key] for key in sorted(hidden & found.keys())]
    destination.unchanged += len(listed - hidden)
    destination.tables |= {"classes", "class_members"}
    if changed:
        training.train(destination.edit, destination.progress)


def write_english(destination: Destination, found: Sequence[EnglishWord]) -> None:
    counts: Counter[str] = Counter()
    for word in found:
        counts[destination.store.fold(word.form)] += word.frequency
    rows = [(key, min(count, words.MAX_FREQUENCY)) for key, count in sorted(counts.items())]
    destination.put_counting("english_words", ("key", "frequency"), rows)
    destination.notes.append("Run `morphdb train english` to learn affixes from these words.")

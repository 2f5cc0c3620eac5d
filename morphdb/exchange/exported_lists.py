"""The lines of the exports that are not made of entries: the thesaurus, its synonyms, and the English words."""

from collections.abc import Iterator
from itertools import groupby

from morphdb.formats import cilin, solr
from morphdb.store import USER, Store, schema
from morphdb.store.queries import layers, thesaurus
from morphdb.trees import terms


def _thesaurus(store: Store, source: str | None) -> Iterator[str]:
    return (cilin.write(code, words) for code, words in _classes(store, source))


def _synonyms(store: Store, source: str | None) -> Iterator[str]:
    """Spelled as index terms are. Only a class whose code ends in = holds synonyms; # marks related words."""
    classes = _classes(store, source)
    if source == USER:  # a word of the user's is a synonym of the others in its class, whoever listed those
        own = dict(classes)
        classes = (each for each in _classes(store, None) if each[0] in own)
    groups = (
        dict.fromkeys(terms.spelled(store, word) for word in words) for code, words in classes if code.endswith("=")
    )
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


LINES = {"cilin": _thesaurus, "solr": _synonyms, "english": _english}  # by format

"""Entries for what only the English tables list."""

from morphdb.english import affixes
from morphdb.english.spelling import key_of, unhyphenated
from morphdb.english.vocabulary import vocabulary
from morphdb.results.dictionary import summary
from morphdb.results.entries import Entry
from morphdb.store import Store, schema
from morphdb.store.queries import headwords, layers


def entry_of(store: Store, word: str) -> Entry | None:
    """Of a word of the list, or of an affix."""
    plain = key_of(word)
    if written := unhyphenated(plain):
        if defined := headwords.one(store, plain):
            return Entry(word, plain, None, None, summary(defined).gloss, None, (), (), False, (defined[0].source,))
        affix = affixes.table(store, False).at(written[1]).get(written[0])
        return affix and Entry(word, plain, None, None, None, None, (), (), False, (affix.source,))
    if plain not in vocabulary(store).frequencies:
        return None
    c = schema.english_words.c
    for key in (store.fold(word), plain):  # a list may spell café with its accent or without
        for frequency, source in layers.in_force(store, (c.frequency, c.source), key=key):
            return Entry(word, key, None, None, None, frequency, (), (), False, (source,))
    return None

"""Keeps the user's tag and category of a word in agreement, when an edit gives only one of them."""

from collections.abc import Mapping

from morphdb.compounds import tables
from morphdb.results.fields import WordFields
from morphdb.store import CKIP, PKU, USER, Store
from morphdb.store.queries import lexemes


def followed(store: Store, words: Mapping[str, WordFields]) -> dict[str, WordFields]:
    """Those of the words, by key, whose other half has to follow. What a source says is left to it."""
    found = {}
    halves = [key for key, word in words.items() if len({tag[0] for tag in word.tags}) == 1]
    for key, held in lexemes.many(store, halves).items():
        word = words[key]
        tagset, given = word.tags[0][0], [tag[1] for tag in word.tags]
        if tagset == PKU and held.category_source == USER:
            if (allowed := _categories_of(store, given)) and allowed.isdisjoint(held.categories):
                found[key] = word._replace(taken_back=(*word.taken_back, CKIP))  # the analyzer chooses one that fits
        elif tagset == CKIP and held.tag_source == USER and PKU not in word.taken_back:
            # A tag changes the tags in text, so only another part of speech replaces it: ns stays beside Nb.
            kinds = {name[0] for name in _categories_of(store, list(held.tags))}
            tag = lexemes.tagset(store, CKIP)[given[0]].counterpart
            if tag and kinds and kinds.isdisjoint(name[0] for name in given):
                found[key] = word._replace(tags=((PKU, tag, None), *word.tags))
    return found


def _categories_of(store: Store, tags: list[str]) -> set[str]:
    """The categories that a word with any of these PKU tags may have."""
    allowed, bases = tables.tag_categories(store), lexemes.own_tags(store)
    return {name for tag in tags for name in allowed.get(bases.get(tag, tag), ())}

"""Reads the Type and Segs of one word, which `show` does without the means to edit them."""

from morphdb.results.trees import SEPARATOR, Structure
from morphdb.store import DERIVED, Store
from morphdb.store.queries import lexemes
from morphdb.text.folding import respell
from morphdb.trees import structure


def get(store: Store, word: str) -> Structure | None:
    stated = lexemes.one(store, store.fold(word)).structure
    if stated is None or stated.removed:
        return None
    rule, parts = stated.type, tuple(stated.segs.split(SEPARATOR))
    if stated.source == DERIVED:  # that row is as old as the last training
        division = structure.load(store).of(store.fold(word))
        if division.rule is None:
            return None
        rule, parts = division.rule, division.parts
    return Structure(word, rule, SEPARATOR.join(respell(word, parts)), stated.source)

"""The starter's English word list."""

from morphdb.formats import decoding, english_words
from morphdb.progress import Progress
from morphdb.starter.ingredients import ENGLISH, Ingredients
from morphdb.store import schema
from morphdb.store.history.edits import Edit


def fill(edit: Edit, ingredients: Ingredients, progress: Progress) -> None:
    """`ingredients` is empty for an empty knowledge base."""
    if ENGLISH in ingredients:
        progress("Reading the English words", 0, 0)
        frequencies = english_words.read(decoding.lines(ingredients[ENGLISH].path, "utf-8"))
        c = schema.english_words.c
        edit.replace_source(ENGLISH, (c.key, c.frequency), frequencies.items())

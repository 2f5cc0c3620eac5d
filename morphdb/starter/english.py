"""The starter's English word list."""

from morphdb.formats import decoding, english_words
from morphdb.progress import Progress
from morphdb.starter.ingredients import ENGLISH, Ingredients
from morphdb.store.edits import Edit


def fill(edit: Edit, ingredients: Ingredients, progress: Progress) -> None:
    """`ingredients` is empty for an empty knowledge base."""
    if ENGLISH in ingredients:
        progress("Reading the English words", 0, 0)
        frequencies = english_words.read(decoding.lines(ingredients[ENGLISH].path, "utf-8"))
        edit.replace_source("english_words", ENGLISH, ("key", "frequency"), frequencies.items())

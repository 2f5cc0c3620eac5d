"""The starter's tables for semantics."""

from morphdb.progress import Progress
from morphdb.starter.ingredients import Ingredients
from morphdb.store.edits import Edit


def fill(edit: Edit, ingredients: Ingredients, progress: Progress) -> None:
    """Loads the tables. `ingredients` is empty for an empty knowledge base."""

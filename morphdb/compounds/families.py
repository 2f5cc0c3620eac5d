"""Loads the characters' families."""

from morphdb.compounds.kernels.families import Families
from morphdb.store import Store, cached
from morphdb.store.models import arrays

MODEL = "compound families"
_PARTS = {"characters": "B", "starts": "I", "marks": "H"}


@cached
def load(store: Store) -> Families | None:
    """None for a file that was trained before there were families."""
    if (parts := arrays.load(store, MODEL, _PARTS)) is None:
        return None
    try:
        return Families({**parts, "characters": arrays.text(parts["characters"])})
    except ValueError as error:
        raise arrays.damaged(store, MODEL, str(error)) from error

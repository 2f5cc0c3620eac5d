"""Section 3.1: the Type and Segs of listed words."""

from morphdb.editing.stored_structure import get
from morphdb.errors import InputError
from morphdb.results.trees import SEPARATOR, Structure
from morphdb.store import USER, Store, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import layers
from morphdb.trees import rules


def put(edit: Edit, word: str, type: str | None, segs: str | None) -> None:
    """Stores the user's structure of a word. Where one of Type and Segs is None, the stored one stays."""
    if (held := get(edit.store, word)) is not None:
        type, segs = type or held.type, segs or held.segs
    type, segs = checked(edit.store, word, type, segs)
    edit.put_mine(schema.structures, key=edit.store.fold(word), type=type, segs=segs)


def checked(store: Store, word: str, type: str | None, segs: str | None) -> tuple[str, str]:
    """Type and Segs as they are stored."""
    fold = store.fold
    if not type or not segs:
        raise InputError("a structure needs both a type and segs, as in NounSfx 语言_学", "segs" if type else "type")
    type, parts = rules.checked_name(type.strip(), "type"), fold(segs.strip()).split(SEPARATOR)
    if "".join(parts) != fold(word):
        raise InputError(f"the segs {segs} do not spell {word}", "segs")
    if len(parts) < 2 or not all(parts):
        raise InputError(f"the segs {segs} must be two parts or more, with one {SEPARATOR} between them", "segs")
    if any(part != part.strip() for part in parts):
        raise InputError(f"a part of {segs} starts or ends with a space", "segs")
    return type, SEPARATOR.join(parts)


def remove(edit: Edit, word: str) -> None:
    """Leaves a mark that keeps the word a leaf, also where no row is stored and only the rules find parts."""
    key = edit.store.fold(word)
    edit.put(schema.structures, key=key, source=USER, type="", segs=key, removed=True)


def take_back(edit: Edit, word: str) -> None:
    """Drops what the user has said, so that the sources and the rules decide again."""
    edit.delete(schema.structures, key=edit.store.fold(word), source=USER)


def page(store: Store, containing: str, limit: int, offset: int) -> list[Structure]:
    c = schema.structures.c
    wanted = layers.containing(store.fold(containing), c.key, c.type, c.source)
    rows = layers.in_force(store, (c.key, c.type, c.segs, c.source), wanted, limit=limit, offset=offset)
    return [Structure(*row) for row in rows]

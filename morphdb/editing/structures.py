"""Section 3.1: the Type and Segs of listed words."""

from morphdb.compounds import tables
from morphdb.errors import InputError
from morphdb.results.trees import SEPARATOR, Structure
from morphdb.store import USER, Store, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import layers
from morphdb.trees import rules, structure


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


def checked_relation(store: Store, word: str, relation: str, has_segs: bool) -> str:
    """The name of a relation that the word's parts can stand in."""
    names, name, key = tables.relations(store), relation.strip(), store.fold(word)
    if name not in names:
        raise InputError(f"there is no relation {name}; choose from {', '.join(names)}", "relation")
    if "+" in key:
        raise InputError(f"{word} holds a +, so it cannot have a relation", "relation")
    if not has_segs and len(structure.load(store).of(key).top) < 2:
        raise InputError(f"{word} has no parts to relate; give its `type` and `segs` too", "relation")
    return name


def remove(edit: Edit, word: str) -> None:
    """Leaves a mark that keeps the word a leaf, also where no row is stored and only the rules find parts."""
    key = edit.store.fold(word)
    edit.put(schema.structures, key=key, source=USER, type="", segs=key, removed=True)


def page(store: Store, containing: str, limit: int, offset: int) -> list[Structure]:
    c = schema.structures.c
    wanted = layers.containing(store.fold(containing), c.key, c.type, c.source)
    rows = layers.in_force(store, (c.key, c.type, c.segs, c.source), wanted, limit=limit, offset=offset)
    return [Structure(*row) for row in rows]

"""Checks and writes the user's corrections of which headword a part of a word is."""

from morphdb.dictionary import choosing, defining
from morphdb.errors import InputError, NotFoundError
from morphdb.results.morphemes import Part
from morphdb.store import USER, Store, schema
from morphdb.store.history import authors
from morphdb.store.history.edits import Edit
from morphdb.store.history.units import Name
from morphdb.store.queries import headwords


def named(store: Store, word: str, parts: list[Part], part: str, at: int | None) -> list[Part]:
    """The parts of a word that are meant: all with this spelling, or the one at a character."""
    found = [each for each in parts if store.fold(each.text) == store.fold(part) and at in (None, each.start + 1)]
    if not found:
        known = f"its parts are {', '.join(each.text for each in parts)}" if parts else "it has no parts"
        place = "" if at is None else f" at character {at}"
        raise NotFoundError(f"{word} has no part {part}{place}; {known}. `morphdb add --segs` changes them")
    return found


def put(
    edit: Edit, word: str, parts: list[Part], part: str, reading: str | None, traditional: str | None, sense: int | None
) -> str:
    """Returns what they are now tied to, in words."""
    if not (reading or traditional or sense is not None or edit.store.fold(part) != part.lower()):
        raise InputError(f"say which {part} it is, with `pinyin`, `traditional` or `sense`", "pinyin")
    key = edit.store.fold(part)
    name = choosing.Name.of(key, part, traditional, reading and choosing.strict_reading(reading, part))
    found, current = choosing.existing(headwords.one(edit.store, key), name), parts[0].headword
    if current is None or current not in found or reading or traditional:
        current = choosing.only(part, found)
    meant = None if sense is None else defining.numbered(current, sense)
    for each in parts:
        where = {"key": edit.store.fold(word), "start": each.start, "part": key, "headword": current.id}
        edit.put_mine(schema.ties, **where, definition=meant and meant.id, source_gloss=meant and meant.wording)
    return current.name + ("" if sense is None else f", sense {sense}")


def author(store: Store, word: str, part: Part) -> str | None:
    name = Name(schema.ties.name, (store.fold(word), part.start, store.fold(part.text)))
    return authors.of_field(store, name, schema.ties.c.headword.name)


def take_back(edit: Edit, word: str, parts: list[Part]) -> None:
    fold = edit.store.fold
    for each in parts:
        edit.delete(schema.ties, key=fold(word), start=each.start, part=fold(each.text), source=USER)

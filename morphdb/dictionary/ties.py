"""Checks and writes the user's ties of words' parts to headwords and senses."""

from collections.abc import Iterable, Sequence

from morphdb.dictionary import choosing, defining, draft, sense_tables, tables
from morphdb.errors import InputError, NotFoundError
from morphdb.results.dictionary import Definition, Headword
from morphdb.results.morphemes import Part
from morphdb.store import USER, Store, schema
from morphdb.store.history import authors
from morphdb.store.history.edits import Edit
from morphdb.store.history.units import Name
from morphdb.store.queries import headwords
from morphdb.store.rows import TieRow
from morphdb.text.classes import has_han


def named(store: Store, word: str, parts: list[Part], part: str, at: int | None) -> list[Part]:
    """The parts of a word that are meant: all with this spelling, or the one at a character."""
    found = [each for each in parts if store.fold(each.name) == store.fold(part) and at in (None, each.start + 1)]
    if not found:
        known = f"its parts are {', '.join(each.name for each in parts)}" if parts else "it has no parts"
        place = "" if at is None else f" at character {at}"
        advice = ". `morphdb add --segs` changes them" * has_han(word)
        raise NotFoundError(f"{word} has no part {part}{place}; {known}{advice}")
    return found


def meant(
    store: Store,
    part: str,
    current: Iterable[Headword | None],
    reading: str | None,
    traditional: str | None,
    number: int | None,
    sense: int | None,
) -> tuple[Headword, Definition | None]:
    """The headword and sense that are named. `number` is a headword's id; `current` are those that the words have."""
    key = store.fold(part)
    if number is not None and (reading or traditional):
        raise InputError("`headword` takes no `pinyin` or `traditional`", "headword")
    if not (reading or traditional or number is not None or sense is not None or key != part.lower()):
        raise InputError(f"say which {part} it is, with `pinyin`, `traditional` or `sense`", "pinyin")
    name = choosing.Name.of(key, part, traditional, reading and choosing.strict_reading(reading, part))
    held = headwords.one(store, key)
    found = choosing.existing(held, name) if number is None else [choosing.with_id(part, held, number)]
    if len(found) > 1 and not (reading or traditional):
        present = {each and each.id for each in current}
        found = [each for each in found if present == {each.id}] or found
    headword = choosing.only(part, found)
    return headword, None if sense is None else defining.numbered(headword, sense)


def put(edit: Edit, wanted: Sequence[tuple[str, Part, Headword | None, Definition | None]]) -> None:
    """Ties a part of each word. Without a headword, it says that the part is no morpheme in that word."""
    fold, rows = edit.store.fold, []
    drafts = draft.drafts_of(edit.store, {fold(part.name) for _, part, _, sense in wanted if sense})
    for word, part, headword, sense in wanted:
        key, number = fold(part.name), (headword and headword.id) or 0
        # By its wording the tie follows a source's sense when that changes.
        sourced = drafts[key].source_sense(number, sense.id) if headword and sense else None
        rows.append(
            TieRow(fold(word), part.start, key, number, sense and sense.id, sourced and sourced.wording, not headword)
        )
    edit.put_many(tables.TIES, rows)
    sense_tables.ties_changed(edit, [(word, fold(part.name), sense) for word, part, _, sense in wanted])


def author(store: Store, word: str, part: Part) -> str | None:
    name = Name(schema.ties.name, (store.fold(word), part.start, store.fold(part.name)))
    return authors.of_field(store, name, schema.ties.c.headword.name)


def take_back(edit: Edit, word: str, parts: list[Part]) -> None:
    fold = edit.store.fold
    for each in parts:
        edit.delete(schema.ties, key=fold(word), start=each.start, part=fold(each.name), source=USER)
    sense_tables.ties_changed(edit, [(word, fold(parts[0].name), None)])

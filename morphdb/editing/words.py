"""Checks and writes the user's own entries."""

import re
from collections.abc import Sequence

from morphdb.errors import InputError
from morphdb.store import PKU, USER, Store, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import headwords, layers, lexemes
from morphdb.text import pinyin as spelling
from morphdb.text.checks import checked_frequency, checked_text
from morphdb.text.classes import has_han


def checked_tags(store: Store, tagset: str, tags: str | Sequence[str]) -> list[str]:
    """Tags given as a list, or in one string between commas or spaces."""
    names = list(dict.fromkeys(re.findall(r"[^,\s]+", tags) if isinstance(tags, str) else tags))
    known = lexemes.tagset(store, tagset)
    field = "tag" if tagset == PKU else "category"
    for name in names:
        if name not in known:
            hint = f", or declare it with `morphdb tag add {name} --like n`" if tagset == PKU else ""
            raise InputError(f"{name} is not a {tagset.upper()} {field}; choose from {' '.join(known)}{hint}", field)
    return names


def put_entry(
    edit: Edit, word: str, *, frequency: int | None, pinyin: str | None, gloss: str | None, forced: bool | None
) -> None:
    """Creates the user's entry for a checked word, or changes the fields of it that are given."""
    row: dict[str, object] = {"in_bulk": False}
    if frequency is not None:
        row.update(frequency=checked_frequency(frequency))
    if pinyin is not None:
        marked = spelling.with_marks(checked_text(pinyin, "pinyin"))
        row.update(pinyin=marked, pinyin_key=spelling.search_key(marked) or None)
    if gloss is not None:
        row.update(gloss=checked_text(gloss, "gloss"))
    if forced is not None:
        row.update(forced=bool(forced))
    held = lexemes.one(edit.store, key := edit.store.fold(word))
    if held.sources == (USER,) and (held.form.lower() == key) != (word.lower() == key) and has_han(word):
        row.update(variant=held.form)  # no source has the spelling that this one replaces
    edit.put_mine(schema.entries, key=key, form=word, **row)


def remarks(store: Store, word: str, pinyin: str | None, said_anything: bool) -> tuple[str, ...]:
    """What the user should hear after adding a word."""
    found = []
    if pinyin and not all(spelling.syllables(reading) for reading in pinyin.split(";")):
        found.append(f"{pinyin} does not look like pinyin; it was stored all the same.")
    if said_anything and len(listed := headwords.one(store, store.fold(word))) > 1:
        found.append(
            f"This covers all {len(listed)} headwords of {word}: {headwords.described(listed)}. "
            "`morphdb define` edits one of them."
        )
    return tuple(found)


def put_cutting(edit: Edit, word: str, forced: bool | None, apart: bool | None) -> None:
    """Sets whether a word is always cut whole, or never. Either one ends the other."""
    if forced and apart:
        raise InputError("a word cannot be both always cut whole (`force`) and never (`apart`)", "apart")
    if apart and len(word) == 1:
        raise InputError(f"{word} is one character, so it cannot be cut apart", "apart")
    flags = {"forced": False if apart else forced, "apart": False if forced else apart}
    if given := {name: bool(value) for name, value in flags.items() if value is not None}:
        edit.put_mine(schema.entries, key=edit.store.fold(word), form=word, **given)


def put_tags(edit: Edit, key: str, tagset: str, tags: str | Sequence[str]) -> None:
    """Replaces the user's tags of a word, the main one first. With none, the sources' count again."""
    names = checked_tags(edit.store, tagset, tags)
    for (old,) in layers.of_source(edit.store, USER, [schema.categories.c.tag], key=key, tagset=tagset):
        if old not in names:
            edit.delete(schema.categories, key=key, tagset=tagset, source=USER, tag=old)
    for place, name in enumerate(names):
        edit.put(schema.categories, key=key, tagset=tagset, source=USER, tag=name, frequency=len(names) - place)

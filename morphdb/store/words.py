"""Checks and writes the user's own entries."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from morphdb.errors import InputError
from morphdb.store import lexicon
from morphdb.store.connection import USER, Store
from morphdb.text import pinyin as spelling

if TYPE_CHECKING:
    from morphdb.store.edits import Edit

MAX_WORD = 200  # characters
MAX_TEXT = 10_000  # characters of a gloss or of pinyin
MAX_FREQUENCY = 10**15

_NOT_IN_WORDS = re.compile("[\x00\t\n\x0b\x0c\r\x1c-\x1f\x85\u2028\u2029\ud800-\udfff]")


def not_text(value: object) -> InputError:
    return InputError(
        f"expected a string, not {type(value).__name__}" + ("; decode it first" * isinstance(value, bytes))
    )


def checked_word(word: str) -> str:
    """The word without the whitespace around it."""
    if not isinstance(word, str):
        raise not_text(word)
    word = word.strip()
    if not word:
        raise InputError("the word is empty", "word")
    if len(word) > MAX_WORD:
        raise InputError(f"{word[:12]}… has {len(word):,} characters; a word can have at most {MAX_WORD}", "word")
    if found := _NOT_IN_WORDS.search(word):
        raise InputError(f"a word cannot hold the character {found[0]!a}", "word")
    return word


def checked_tags(store: Store, tagset: str, tags: str | Sequence[str]) -> list[str]:
    """Tags given as a list, or in one string between commas or spaces."""
    names = list(dict.fromkeys(re.findall(r"[^,\s]+", tags) if isinstance(tags, str) else tags))
    known = lexicon.tags(store, tagset)
    field = "tag" if tagset == lexicon.PKU else "category"
    for name in names:
        if name not in known:
            raise InputError(f"{name} is not a {tagset.upper()} {field}; choose from {' '.join(known)}", field)
    return names


def checked_frequency(frequency: int) -> int:
    if not isinstance(frequency, int) or not 0 <= frequency <= MAX_FREQUENCY:
        raise InputError(f"a frequency is a whole number from 0 to {MAX_FREQUENCY:,}, not {frequency}", "frequency")
    return frequency


def checked_text(text: str, field: str) -> str:
    if len(text) > MAX_TEXT:
        raise InputError(f"the {field} has {len(text):,} characters; it can have at most {MAX_TEXT:,}", field)
    if "\x00" in text:
        raise InputError(f"the {field} cannot hold the character '\\x00'", field)
    return text.strip()


def put_entry(
    edit: "Edit", word: str, *, frequency: int | None, pinyin: str | None, gloss: str | None, forced: bool | None
) -> None:
    """Creates the user's entry for a checked word, or changes the fields of it that are given."""
    row: dict[str, object] = {"key": edit.store.fold(word), "form": word}
    if frequency is not None:
        row["frequency"] = checked_frequency(frequency)
    if pinyin is not None:
        marked = spelling.with_marks(checked_text(pinyin, "pinyin"))
        row |= {"pinyin": marked, "pinyin_key": spelling.search_key(marked) or None}
    if gloss is not None:
        row["gloss"] = checked_text(gloss, "gloss")
    if forced is not None:
        row["forced"] = forced
    edit.put_mine("entries", **row)


def put_tags(edit: "Edit", key: str, tagset: str, tags: str | Sequence[str]) -> None:
    """Replaces the user's tags of a word, the main one first. With none, the sources' count again."""
    names = checked_tags(edit.store, tagset, tags)
    for (old,) in edit.store.query(
        "SELECT tag FROM categories WHERE key = ? AND tagset = ? AND source = ?", (key, tagset, USER)
    ):
        if old not in names:
            edit.delete("categories", key=key, tagset=tagset, source=USER, tag=old)
    for place, name in enumerate(names):
        edit.put("categories", key=key, tagset=tagset, source=USER, tag=name, frequency=len(names) - place)


def remove_entry(edit: "Edit", word: str) -> None:
    """Leaves a mark that hides the word in every source, and drops what the user had said of it."""
    key = edit.store.fold(word)
    blank = dict.fromkeys(("variant", "pinyin", "pinyin_key", "gloss", "frequency"))
    edit.put("entries", key=key, source=USER, form=word, forced=False, removed=True, **blank)
    edit.delete("categories", key=key, source=USER)
    for table in ("structures", "class_members"):
        edit.delete(table, key=key, source=USER, removed=False)

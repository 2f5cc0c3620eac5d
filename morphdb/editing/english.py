"""The user's decisions about English affixes, and about what they are learned from."""

import os
import re
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from morphdb.english.affixes import table
from morphdb.english.settings import OWN_LIST, checked, load
from morphdb.english.spelling import MAX_LETTERS, key_of
from morphdb.errors import InputError
from morphdb.formats import decoding, english_words
from morphdb.results.english import PREFIX, SUFFIX, EnglishAffix, EnglishSettings
from morphdb.store import SEEDS, USER, Store, schema
from morphdb.store.history.edits import Edit
from morphdb.store.names import IMPORTED
from morphdb.store.queries import layers

_TABLE = schema.english_affixes
# An affix that the user adds is cut off as readily as -ment, also from an unlisted stem of four letters.
_ADDED_WEIGHT, _ADDED_ROOT = 3.5, 4
_FORMS = {PREFIX: re.compile(r"[^\W\d_]+"), SUFFIX: re.compile(r"(?:[^\W\d_]|')+")}


class OwnList(NamedTuple):
    name: str  # of the file
    frequencies: Mapping[str, int]


def listed(store: Store, containing: str, position: str | None) -> list[EnglishAffix]:
    """The highest score first; before all, an affix spelled exactly like `containing`."""
    text, affixes = key_of(containing.strip()).strip("-"), table(store, True)
    positions = (PREFIX, SUFFIX) if not position else (position,)
    found = [affix for place in positions for affix in affixes.at(place).values() if text in affix.form]
    return sorted(found, key=lambda affix: (affix.form != text, -(affix.score or 0), affix.form, affix.position))


def checked_form(form: str, position: str) -> str:
    """The key of an affix, which may be written with its hyphen: un-, -ness."""
    key = key_of(form.strip()).strip("-")
    if not _FORMS[position].fullmatch(key) or len(key) > MAX_LETTERS or max(key) >= "\u0250":
        raise InputError(f"an English affix is 1 to {MAX_LETTERS} Latin letters, not {form[:MAX_LETTERS]!r}", "form")
    return key


def add(edit: Edit, form: str, position: str, kind: str | None) -> None:
    """Vouches for an affix. Giving a kind to one that the seeds describe changes only that."""
    seeded = layers.stored(edit.store, [_TABLE.c.weight], form=form, position=position, source=SEEDS)
    row: dict[str, object] = {}
    if kind:
        row.update(kind=kind)
    if not seeded:
        row.update(weight=_ADDED_WEIGHT, root=_ADDED_ROOT)
    elif not kind and (form, position) not in table(edit.store, True).rejected:
        row.update(weight=max(_ADDED_WEIGHT, seeded[0][0] or 0))
    edit.put_mine(_TABLE, form=form, position=position, **row)


def reject(edit: Edit, form: str, position: str) -> bool:
    """Leaves a mark that outranks whatever is learned later. False if there is no such affix."""
    if form not in table(edit.store, True).at(position):
        return False
    edit.put(_TABLE, form=form, position=position, source=USER, removed=True, kind=None, weight=None, root=None)
    return True


def update_settings(edit: Edit, changes: Mapping[str, Any], from_defaults: bool) -> None:
    settings = checked((EnglishSettings() if from_defaults else load(edit.store))._replace(**changes))
    for field, value, default in zip(settings._fields, settings, EnglishSettings(), strict=True):
        if value == default:
            edit.delete(schema.settings, name=f"english.{field}")
        else:
            edit.put(schema.settings, name=f"english.{field}", value=str(value))


def read_own_list(path: str | os.PathLike[str], encoding: str | None) -> OwnList:
    frequencies: Counter[str] = Counter()
    for word, count in english_words.read(decoding.lines(path, encoding)).items():
        if 0 < len(key := key_of(word)) <= MAX_LETTERS:
            frequencies[key] = min(frequencies[key] + count, english_words.MAX_COUNT)
    if not frequencies:
        raise InputError(f"{os.fspath(path)} holds no English words", "words")
    return OwnList(Path(path).name.encode(errors="replace").decode(), frequencies)


def replace_own_list(edit: Edit, own: OwnList | None) -> None:
    """Stores the words to learn from in place of the file's other ones; with None, goes back to those."""
    if own is None:
        edit.delete(schema.sources, name=OWN_LIST)
        return
    edit.put(schema.sources, name=OWN_LIST, kind=IMPORTED, rank=0, credit=f"The words of {own.name}")
    c = schema.english_words.c
    edit.replace_source(OWN_LIST, (c.key, c.frequency), own.frequencies.items())

"""The affix table: reading it, and the user's decisions about it."""

import re
from typing import TYPE_CHECKING, NamedTuple

from morphdb.english.spelling import MAX_LETTERS, key_of
from morphdb.errors import InputError
from morphdb.results.english import DERIVATIONAL, INFLECTIONAL, PREFIX, SUFFIX, EnglishAffix
from morphdb.store import english, layers
from morphdb.store.connection import SEEDS, USER, Store

if TYPE_CHECKING:
    from morphdb.store.edits import Edit

TABLE = "english_affixes"
TABLES = (TABLE, "sources")

# An affix that the user adds is cut off as readily as -ment, also from an unlisted stem of four letters.
_ADDED_WEIGHT, _ADDED_ROOT = 3.5, 4
_FORMS = {PREFIX: re.compile(r"[^\W\d_]+"), SUFFIX: re.compile(r"(?:[^\W\d_]|')+")}


class AffixTable(NamedTuple):
    prefixes: dict[str, EnglishAffix]
    suffixes: dict[str, EnglishAffix]
    rejected: frozenset[tuple[str, str]]  # form and position

    def at(self, position: str) -> dict[str, EnglishAffix]:
        return self.prefixes if position == PREFIX else self.suffixes


def table(store: Store, everything: bool = True) -> AffixTable:
    """With `everything` off, only what `best` can cut: that reloads quickly after an edit."""

    def load() -> AffixTable:
        rows = english.affixes(store, EnglishAffix._fields, everything)
        found = AffixTable({}, {}, frozenset(row[1:3] for row in rows if row[0]))
        for row in rows:
            if not row[0] and row[1]:
                found.at(row[2])[row[1]] = EnglishAffix._make(row[1:])
        return found

    return store.cached(f"english affixes, all: {everything}", TABLES, load)


def listed(store: Store, containing: str, position: str | None) -> list[EnglishAffix]:
    """The highest score first; before all, an affix spelled exactly like `containing`."""
    text, affixes = key_of(containing.strip()).strip("-"), table(store)
    positions = (PREFIX, SUFFIX) if position is None else (_checked_position(position),)
    found = [affix for place in positions for affix in affixes.at(place).values() if text in affix.form]
    return sorted(found, key=lambda affix: (affix.form != text, -(affix.score or 0), affix.form, affix.position))


def checked_form(form: str, position: str) -> str:
    """The key of an affix, which may be written with its hyphen: un-, -ness."""
    key = key_of(form.strip()).strip("-")
    if not _FORMS[_checked_position(position)].fullmatch(key) or len(key) > MAX_LETTERS or max(key) >= "\u0250":
        raise InputError(f"an English affix is 1 to {MAX_LETTERS} Latin letters, not {form[:MAX_LETTERS]!r}", "form")
    return key


def add(edit: "Edit", form: str, position: str, kind: str | None) -> None:
    """Vouches for an affix. Giving a kind to one that the seeds describe changes only that."""
    if kind not in (None, INFLECTIONAL, DERIVATIONAL):
        raise InputError(f"{kind} is not a kind of affix; choose from {INFLECTIONAL}, {DERIVATIONAL}", "kind")
    seeded = layers.stored(edit.store, TABLE, form=form, position=position, source=SEEDS)
    row: dict[str, object] = {} if kind is None else {"kind": kind}
    if not seeded:
        row |= {"weight": _ADDED_WEIGHT, "root": _ADDED_ROOT}
    elif kind is None and (form, position) not in table(edit.store).rejected:
        row["weight"] = max(_ADDED_WEIGHT, seeded[0]["weight"] or 0)
    edit.put_mine(TABLE, form=form, position=position, **row)


def reject(edit: "Edit", form: str, position: str) -> bool:
    """Leaves a mark that outranks whatever is learned later. False if there is no such affix."""
    if form not in table(edit.store).at(position):
        return False
    blank = dict.fromkeys(("kind", "weight", "root"))
    edit.put(TABLE, form=form, position=position, source=USER, removed=True, **blank)
    return True


def _checked_position(position: str) -> str:
    if position not in (PREFIX, SUFFIX):
        raise InputError(f"an English affix is a {PREFIX} or a {SUFFIX}, not {position}", "position")
    return position

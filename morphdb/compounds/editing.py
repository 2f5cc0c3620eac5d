"""Lists, checks and writes affixes and categorical rules."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from morphdb.compounds import knowledge
from morphdb.compounds.grammar import POSITIONS
from morphdb.errors import InputError
from morphdb.results.analysis import Affix
from morphdb.store import compounds, layers, words
from morphdb.store.connection import Store
from morphdb.store.lexicon import CKIP

if TYPE_CHECKING:
    from morphdb.store.edits import Edit


def checked_position(position: str) -> str:
    if position not in POSITIONS:
        raise InputError(f"{position} is not a position; choose from {', '.join(POSITIONS)}", "position")
    return position


def checked_categories(store: Store, categories: str | Sequence[str], field: str) -> list[str]:
    try:
        names = words.checked_tags(store, CKIP, categories)
    except InputError as error:
        raise InputError(str(error), field) from None
    if not names:
        raise InputError("give a CKIP category, such as Na", field)
    return names


def checked_category(store: Store, category: str, field: str = "category") -> str:
    name, *others = checked_categories(store, category, field)
    if others:
        raise InputError(f"give one category, not {category}", field)
    return name


def checked_parts(store: Store, parts: str | Sequence[str]) -> str:
    names = re.findall(r"[^+,\s]+", parts) if isinstance(parts, str) else list(parts)
    if len(names) < 2:
        raise InputError("a rule needs the categories of two or more morphemes, such as VC+Na", "parts")
    return "+".join(checked_category(store, name, "parts") for name in names)


def checked_probability(probability: float) -> float:
    if not isinstance(probability, int | float) or not 0 <= probability <= 1:
        raise InputError(f"a probability is a number from 0 to 1, not {probability}", "probability")
    return float(probability)


def checked_form(form: str) -> str:
    try:
        return words.checked_word(form)
    except InputError as error:
        raise InputError(str(error), "form") from None


def affixes(store: Store, containing: str, position: str | None, limit: int, offset: int) -> list[Affix]:
    known, found = knowledge.current(store), []
    for key, place, productivity in compounds.affix_page(
        store, store.fold(containing.strip()), position, limit, offset
    ):
        if use := known.affix(key, place):
            found.append(Affix(use.form, place, use.categories, use.makes, productivity, use.source))
    return found


def put_affix(edit: "Edit", form: str, position: str, categories: Sequence[str], makes: str | None) -> None:
    """The given categories replace those that the affix had."""
    key = edit.store.fold(form)
    for (old,) in layers.select(edit.store, "affixes", ["category"], key=key, position=position):
        if old not in categories:
            edit.hide("affixes", key=key, position=position, category=old)
    for rank, category in enumerate(categories):
        edit.put_mine("affixes", key=key, position=position, category=category, form=form, makes=makes, rank=rank)

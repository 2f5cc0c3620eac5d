"""Lists, checks and writes affixes and categorical rules."""

import re
from collections.abc import Sequence, Set

from morphdb.compounds import knowledge
from morphdb.editing.tags import checked_tags
from morphdb.errors import InputError
from morphdb.results.analysis import Affix, CategoricalRule
from morphdb.store import CKIP, Store, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import compounds, layers
from morphdb.text import checks
from morphdb.trees import word_lists
from morphdb.trees.affixes import POSITIONS, PREFIX, SUFFIX, usual_list


def checked_categories(store: Store, categories: str | Sequence[str], field: str) -> list[str]:
    try:
        names = checked_tags(store, CKIP, categories)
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
        return checks.checked_word(form)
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


def associations(store: Store, key: str) -> dict[str, dict[str, float]]:
    c, found = schema.associations.c, dict[str, dict[str, float]]()
    columns, order = (c.position, c.category, c.strength), (c.position, c.strength.desc())
    for position, category, strength in layers.in_force(store, columns, order=order, morpheme=key):
        found.setdefault(position, {})[category] = strength
    return found


def rules(store: Store, containing: str, category: str | None, limit: int, offset: int) -> list[CategoricalRule]:
    c = schema.categorical_rules.c
    wanted = [layers.containing(containing, c.category, c.parts)]
    wanted += [c.category == checked_category(store, category)] if category else []
    columns = [c[field] for field in CategoricalRule._fields]
    rows = layers.in_force(store, columns, *wanted, order=[c.probability.desc()], limit=limit, offset=offset)
    return [CategoricalRule(*row) for row in rows]


def put_affix(
    edit: Edit, form: str, position: str, categories: Sequence[str], makes: str | None, lists: Set[str] | None = None
) -> None:
    """The given categories replace those that the affix had. It stays on its `lists`, or joins the usual one."""
    key = edit.store.fold(form)
    lists = lists_for(edit.store, key, position, makes) if lists is None else lists
    fields = {"form": form, "makes": makes, "lists": None if lists is None else " ".join(sorted(lists))}
    for rank, category in enumerate(categories):
        edit.put_mine(schema.affixes, key=key, position=position, category=category, rank=rank, in_bulk=False, **fields)
    for (old,) in layers.in_force(edit.store, [schema.affixes.c.category], key=key, position=position):
        if old not in categories:
            edit.hide(schema.affixes, key=key, position=position, category=old)


def lists_for(store: Store, key: str, position: str, makes: str | None) -> set[str] | None:
    """Those that a prefix or suffix is on, or else the usual one."""
    return (lists_of(store, key, position) or {usual_list(position, makes)}) if position in (PREFIX, SUFFIX) else None


def lists_of(store: Store, key: str, position: str) -> set[str]:
    return {name for name in word_lists.load(store).holding(key) if POSITIONS.get(name) == position}


def set_lists(edit: Edit, key: str, position: str, lists: Set[str]) -> None:
    """An affix that is new takes the categories that it has as a morpheme. One left on no list is removed."""
    known = knowledge.current(edit.store)
    use = known.affix(key, position)
    if lists:
        categories = use.categories if use else known.morpheme_categories(key, position) or ("Na",)
        put_affix(edit, use.form if use else key, position, categories, use.makes if use else None, lists)
    else:
        edit.hide(schema.affixes, key=key, position=position)


def remove_affix(edit: Edit, form: str, position: str) -> None:
    edit.hide_existing(schema.affixes, f"{position} {form}", key=edit.store.fold(form), position=position)


def put_rule(edit: Edit, category: str, parts: str, probability: float) -> None:
    edit.put_mine(schema.categorical_rules, category=category, parts=parts, probability=probability)


def remove_rule(edit: Edit, category: str, parts: str) -> None:
    edit.hide_existing(schema.categorical_rules, f"rule {parts} -> {category}", category=category, parts=parts)

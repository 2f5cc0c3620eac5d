"""Lists, checks and writes relations, quantities, reduplications and the categories of tags."""

from collections.abc import Mapping
from types import SimpleNamespace

from morphdb.compounds.grammar import ACTIVE, NOUN, OTHER, STATIVE
from morphdb.editing.tags import checked_tags
from morphdb.errors import InputError
from morphdb.results.analysis import GrammarRow
from morphdb.results.choices import GrammarTable
from morphdb.store import CKIP, PKU, SEEDS, Store, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import layers
from morphdb.text import checks
from morphdb.trees import shapes

TABLES = {
    "relations": schema.relations,
    "quantities": schema.quantities,
    "reduplications": schema.reduplications,
    "tag-categories": schema.tag_categories,
}
_KINDS = (NOUN, ACTIVE, STATIVE, OTHER, "same")


def columns(table: GrammarTable) -> layers.Columns:
    """The key and the fields."""
    c = TABLES[table].c
    return [column for column in c if column not in {c.source, c.removed}]


def rows(store: Store, table: GrammarTable) -> list[GrammarRow]:
    c, (key, *fields) = TABLES[table].c, columns(table)
    found = layers.in_force(store, (key, c.source, *fields), order=[c.rank] if hasattr(c, "rank") else [])
    names = [column.name for column in fields]
    return [GrammarRow(name, dict(zip(names, values, strict=True)), source) for name, source, *values in found]


def put(edit: Edit, table: GrammarTable, name: str, given: Mapping[str, str | int | None]) -> None:
    name, (key, *fields) = checks.checked_word(name), columns(table)
    names = [column.name for column in fields]
    if unknown := [each for each in given if each not in names]:
        raise InputError(f"the {table} have no field {unknown[0]}; choose from {', '.join(names)}", "fields")
    values = next((row.fields for row in rows(edit.store, table) if row.name == name), {}) | dict(given)
    for column in fields:
        text = checks.checked_text(str("" if (value := values.get(column.name)) is None else value), column.name)
        if column.type.python_type is not int:
            values[column.name] = text or None
        elif text and not text.removeprefix("-").isdecimal():
            raise InputError(f"the {column.name} is a whole number, not {text}", "fields")
        else:
            values[column.name] = int(text or 0)
        if values[column.name] is None and not column.nullable:
            raise InputError(f"{name} needs a value for {column.name}", "fields")
    if table == "tag-categories":
        checked_tags(edit.store, PKU, [name])
    check(edit.store, table, SimpleNamespace(**values))
    edit.put_mine(TABLES[table], **{key.name: name}, **values)
    check_patterns(edit.store)


def remove(edit: Edit, table: GrammarTable, name: str) -> None:
    key = columns(table)[0]
    if key.table is schema.relations and layers.count(edit.store, key.table, name=name, source=SEEDS):
        raise InputError(f"the analyzers give the relation {name}, so it can be changed but not removed", "name")
    edit.hide_existing(key.table, f"{name} among the {table}", **{key.name: name})
    check_patterns(edit.store)


def check(store: Store, table: GrammarTable, row: SimpleNamespace) -> None:
    if table == "relations":
        if row.head not in ("first", "last"):
            raise InputError(f"the head is first or last, not {row.head}", "fields")
        if wrong := [kind for kind in f"{row.first or ''} {row.last or ''}".split() if kind not in _KINDS]:
            raise InputError(f"{wrong[0]} is not a kind of morpheme; choose from {', '.join(_KINDS)}", "fields")
    elif table == "quantities":
        checked_tags(store, CKIP, [*row.tags.split(), row.category])
    elif table == "reduplications":
        checked_tags(store, CKIP, [made for made in (row.noun, row.active, row.stative) if made != "="])
    else:
        checked_tags(store, CKIP, row.categories.split())


def check_patterns(store: Store) -> None:
    try:
        shapes.read(store)
    except ValueError as error:
        raise InputError(str(error), "fields") from None

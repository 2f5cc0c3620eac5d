"""Reads and writes any table as plain rows, by the schema's metadata. Dumps, diffs and merges build on it."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from types import SimpleNamespace
from typing import Any, NamedTuple

from sqlalchemy import Column, DefaultClause, Select, Table, select

from morphdb.store import jsons, schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history.writing import Columns, Edit
from morphdb.store.names import DERIVED, USER

Row = tuple[Any, ...]  # in the order of its shape's columns
Tables = dict[str, list[Row]]

# In these tables, a row that names no source belongs to the file. In the others, it is the user's.
COMMON = ("sources", "tagsets", "tags", "models")


class Shape(NamedTuple):
    """A table's columns, without its serial number, which differs between two files of the same content."""

    name: str
    columns: tuple[str, ...]  # those of the key first
    key_size: int  # how many of them tell a source's rows apart
    types: dict[str, type]
    defaults: dict[str, Any]  # of the columns that may be left out
    layered: bool  # each source has its own row for a key
    serial: bool  # rows have an order and may repeat
    parents: dict[str, str]  # column -> the table of knowledge whose key it holds
    choices: dict[str, tuple[str, ...]]  # of the columns that take only some values

    def get(self, row: Row, column: str) -> Any:
        return row[self.columns.index(column)] if column in self.types else None

    def named(self, row: Row) -> dict[str, Any]:
        return dict(zip(self.columns, row, strict=True))

    def changed(self, row: Row, **values: Any) -> Row:
        return tuple((self.named(row) | values).values())

    def view(self, row: Row) -> Any:
        """The row with an attribute for each column."""
        return SimpleNamespace(**self.named(row))

    @property
    def table(self) -> Table:
        return schema.metadata.tables[self.name]

    @property
    def has_source(self) -> bool:
        return "source" in self.types

    @property
    def stored_columns(self) -> Columns:
        return [self.table.c[name] for name in self.columns]

    @property
    def selected(self) -> Select[Any]:
        """Its whole rows, which may go on to another source or file."""
        return select(*map(sql.filled, self.stored_columns))

    def owner(self, row: Row) -> str | None:
        """The row's source; None for what is common to all."""
        return self.get(row, "source") or (None if self.name in COMMON else USER)


@cache
def shapes() -> dict[str, Shape]:
    """Each table comes after those that it refers to."""
    return {table.name: _shape(table) for table in schema.CONTENT}


def _shape(table: Table) -> Shape:
    columns = [column for column in table.columns if column is not table.autoincrement_column]
    serial = len(columns) < len(table.columns)
    key = [column.name for column in (columns if serial else table.primary_key) if column.name != "source"]
    references = {link.parent.name: link.column.table.name for link in table.foreign_keys}
    return Shape(
        table.name,
        tuple(dict.fromkeys([*key, *(column.name for column in columns)])),
        len(key),
        {column.name: column.type.python_type for column in columns},
        {column.name: _default(column) for column in columns if _is_optional(column)},
        "source" in table.primary_key.columns,
        serial,
        {column: parent for column, parent in references.items() if parent not in COMMON},
        {column: values for constraint in table.constraints for column, values in constraint.info.items()},
    )


def _is_optional(column: Column[Any]) -> bool:
    return bool(column.server_default or (column.nullable and "else" not in column.info))


def _default(column: Column[Any]) -> Any:
    if not isinstance(column.server_default, DefaultClause):
        return None
    value = column.server_default.arg
    return column.type.python_type(value) if isinstance(value, str) else False


def rows(store: Store, table: str, source: str | None = None) -> list[Row]:
    """All rows of a table, or those that one source owns."""
    shape = shapes()[table]
    found = shape.selected.order_by(*(shape.table.primary_key if shape.serial else ()))
    if source is not None and shape.has_source:
        return sql.rows(store, found.filter_by(source=source))
    return sql.rows(store, found) if source is None or (source == USER and table not in COMMON) else []


def starting_with(store: Store, table: str, firsts: Iterable[Any]) -> list[Row]:
    """The rows with one of some values in their first column; of a layered table, only the user's."""
    return sql.rows(store, _starting_with(table), firsts=jsons.array(firsts))


@cache
def _starting_with(table: str) -> Select[Any]:
    shape = shapes()[table]
    found = shape.selected.where(shape.stored_columns[0].in_(sql.listed("firsts")))
    return found.where(sql.unindexed(shape.table.c.source) == USER) if shape.layered else found


def owned(store: Store, source: str) -> Tables:
    """All that a source says. The user's texts are material, not edits, so only a whole dump has them."""
    return {
        table: found for table in shapes() if table != schema.passages.name and (found := rows(store, table, source))
    }


def borrowed(tables: Tables, all_rows: Callable[[str], Iterable[Row]]) -> Tables:
    """The rows of other sources that these refer to, such as a word's class, marked as derived; and own tags.

    A class comes without its label, which may quote a restricted thesaurus.
    """

    @cache
    def by_key(table: str) -> dict[str, Row]:
        return {row[0]: row for row in all_rows(table)}

    found: Tables = {}
    parents = {parent for shape in shapes().values() for parent in shape.parents.values()}
    seen = {(table, row[0]) for table in parents for row in tables.get(table, ())}
    waiting = [(shapes()[table], row) for table in tables if shapes()[table].parents for row in tables[table]]
    while waiting:
        shape, row = waiting.pop()
        for column, table in shape.parents.items():
            if (key := shape.get(row, column)) is not None and (table, key) not in seen and key in by_key(table):
                seen.add((table, key))
                parent = shapes()[table].named(by_key(table)[key]) | {"source": DERIVED}
                parent |= {"label": None} if table == schema.classes.name else {}
                found.setdefault(table, []).append(tuple(parent.values()))
                waiting.append((shapes()[table], by_key(table)[key]))
    tags, uses = shapes()[schema.tags.name], shapes()[schema.categories.name]
    used = {uses.get(row, "tag") for row in tables.get(uses.name, ())}
    used -= {tags.get(row, "tag") for row in tables.get(tags.name, ())}
    if used and (own := [row for row in all_rows(tags.name) if tags.owner(row) and tags.get(row, "tag") in used]):
        found[tags.name] = own
    return found


def put(edit: Edit, table: str, new: Iterable[Row]) -> int:
    return edit.put_many(shapes()[table].stored_columns, new)


def put_missing(edit: Edit, tables: Tables) -> None:
    for table, wanted in tables.items():
        size = shapes()[table].key_size
        held = {row[:size] for row in rows(edit.store, table)}
        put(edit, table, (row for row in wanted if row[:size] not in held))


def delete(edit: Edit, table: str, old: Iterable[Row]) -> int:
    """Deletes rows; of a row that is repeated, one each time."""
    shape = shapes()[table]
    if shape.serial:
        surplus, doomed, (number,) = Counter(old), [], shape.table.primary_key
        numbered = select(number, *shape.stored_columns).order_by(number.desc())
        for place, *row in sql.rows(edit.store, numbered) if surplus else ():
            if surplus[tuple(row)] > 0:
                surplus[tuple(row)] -= 1
                doomed.append((place,))
        return edit.delete_many([number], doomed)
    key = list(shape.table.primary_key)
    return edit.delete_many(key, ([shape.get(row, column.name) for column in key] for row in old))


def differences(shape: Shape, held: Sequence[Row], wanted: Sequence[Row]) -> tuple[list[Row], list[Row], list[Row]]:
    """The rows to add, to update and to delete so that one source's rows become the wanted ones."""
    if shape.serial:
        return _without(wanted, held), [], _without(held, wanted)
    old = {row[: shape.key_size]: row for row in held}
    added, updated = [], []
    for row in wanted:
        if (before := old.pop(row[: shape.key_size], None)) is None:
            added.append(row)
        elif before != row:
            updated.append(row)
    return added, updated, list(old.values())


def _without(these: Sequence[Row], those: Sequence[Row]) -> list[Row]:
    matches, left = Counter(those), []
    for row in these:
        matches[row] -= 1
        if matches[row] < 0:
            left.append(row)
    return left


def allowed_values(store: Store, table: str, wanted: Mapping[str, Sequence[Row]]) -> list[tuple[list[int], set[Row]]]:
    """For each foreign key of a table: the places of its columns, and the values held or wanted for them."""
    found = []
    for constraint in shapes()[table].table.foreign_key_constraints:
        parent = shapes()[constraint.referred_table.name]
        theirs = [parent.columns.index(link.column.name) for link in constraint.elements]
        known = {tuple(row[at] for at in theirs) for row in [*rows(store, parent.name), *wanted.get(parent.name, ())]}
        found.append(([shapes()[table].columns.index(name) for name in constraint.column_keys], known))
    return found

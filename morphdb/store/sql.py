"""Runs SQLAlchemy Core statements on a store. A statement that is kept is compiled only once."""

from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from sqlalchemy import ClauseElement, Column, ColumnElement, Select, Text, bindparam, func, select
from sqlalchemy.dialects.sqlite.base import SQLiteCompiler, SQLiteDialect
from sqlalchemy.sql.expression import UnaryExpression, custom_op

if TYPE_CHECKING:
    from morphdb.store.file.handle import Store

Condition = ColumnElement[Any]
SPACE = func.char(32, type_=Text)  # a written one could end up as the end of a line in `compiled.py`


class Compiler(SQLiteCompiler):
    def get_from_hint_text(self, table: Any, text: str | None) -> str | None:
        return text  # INDEXED BY


class Dialect(SQLiteDialect):
    statement_compiler = Compiler


NAMED = Dialect(paramstyle="named")

_compiled: "WeakKeyDictionary[ClauseElement, tuple[str, dict[str, Any]]]" = WeakKeyDictionary()


def compiled(statement: ClauseElement) -> tuple[str, dict[str, Any]]:
    """The SQL, and the values that the statement itself holds."""
    if (found := _compiled.get(statement)) is None:
        result = statement.compile(dialect=NAMED)
        values = {name: bound.value for bound, name in result.bind_names.items() if not bound.required}  # type: ignore[attr-defined]
        found = _compiled[statement] = str(result), values
    return found


def rows(store: "Store", statement: ClauseElement, /, **parameters: Any) -> list[Any]:
    text, values = compiled(statement)
    return store.query(text, values | parameters)


def column(store: "Store", statement: ClauseElement, /, **parameters: Any) -> list[Any]:
    return [row[0] for row in rows(store, statement, **parameters)]


def value(store: "Store", statement: ClauseElement, /, **parameters: Any) -> Any:
    return next(iter(column(store, statement, **parameters)), None)


def listed(name: str) -> Select[Any]:
    """The items of a parameter that holds a JSON array, so that one statement serves any number of them."""
    return select(func.json_each(bindparam(name)).table_valued("value").c.value)


def unindexed(value: Condition) -> Condition:
    """Keeps SQLite from choosing an index for its condition on a column."""
    return UnaryExpression(value, operator=custom_op("+"), type_=value.type)


def filled(column: Column[Any]) -> Condition:
    """A column that is left null where it would repeat another one, with that value put back."""
    other = column.info.get("else")
    return func.coalesce(column, column.table.c[other]) if other else column


def holds(text: Condition, part: Any) -> Condition:
    return func.instr(text, part) > 0

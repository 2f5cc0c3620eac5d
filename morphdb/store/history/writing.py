"""`Edit`: the state of an open edit, and the ways in which it writes rows."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from itertools import chain, count, islice
from operator import itemgetter
from typing import Any

from sqlalchemy import Column, Delete, Table, Update, bindparam, delete, literal_column, or_, select
from sqlalchemy.dialects.sqlite import insert

from morphdb.errors import NotFoundError
from morphdb.results.entries import Change
from morphdb.store import jsons, precedence, schema, sql
from morphdb.store.file import arrays
from morphdb.store.file.connection import Parameters
from morphdb.store.file.handle import Store
from morphdb.store.names import USER

Columns = Sequence[Column[Any]]  # of one table
Rows = Iterable[Sequence[Any]]

_BATCH = 200  # rows
_drafts = count(-1, -1)  # revisions of uncommitted content, which no saved one can equal

# Where the user's removals outlast that of their word, since training would bring the rows back.
_KEEP_MARKS = (
    schema.structures,
    schema.class_members,
    schema.labelled_compounds,
    schema.sense_examples,
    schema.english_words,
)


class Edit:
    """Writes rows inside an open change. `edits.edit` makes one."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self.notes: list[str] = []  # what the user should hear of it
        self.summary = ""  # may be set once the outcome is known
        self.change: Change | None = None  # set on leaving, unless nothing changed
        self.watch = store.new_watch(store)
        self.written: dict[str, int] = {}  # a draft revision for each table changed so far
        self.drafts: dict[Any, Any] = {}  # caches of uncommitted content, which other threads must not see
        self.change_id = 0
        self.uid = ""  # tells the change from those of every other file
        self.versioned_step = 0  # the steps up to this one have been turned into versions
        self.is_merge = False  # it takes in edits that were made in another file
        self.resolves_conflict = False  # then it is a change even if no value changes

    def _write(self, table: Table, text: str, rows: Iterable[Parameters]) -> int:
        connection = self.store.connection
        assert connection.edit is not None
        try:
            return connection.run_many(text, rows)
        finally:
            self.written.update(dict.fromkeys(_with_dependents(table), next(_drafts)))

    def run(self, statement: Update | Delete, rows: Iterable[Mapping[str, Any]] = ({},)) -> int:
        """Runs a statement once for each row of parameters. Returns how many rows changed."""
        assert isinstance(statement.table, Table)
        text, values = sql.compiled(statement)
        return self._write(statement.table, text, ({**values, **row} for row in rows))

    def put_many(self, columns: Columns, rows: Rows) -> int:
        """Inserts rows, or updates these columns where the primary key exists. Returns how many changed."""
        table, names = columns[0].table, [column.name for column in columns]
        ordered = tuple(column.name for column in table.c if column.name in names)
        changed, remaining = 0, iter(rows) if [*ordered] == names else map(itemgetter(*map(names.index, ordered)), rows)
        # Under the history triggers, a statement of many rows takes half the time of as many statements.
        while len(batch := list(islice(remaining, _BATCH))) == _BATCH:
            changed += self._write(table, _upsert(table, ordered, _BATCH), [list(chain.from_iterable(batch))])
        return changed + (self._write(table, _upsert(table, ordered, 1), batch) if batch else 0)

    def put(self, table: Table, /, **row: Any) -> int:
        return self.put_many([table.c[name] for name in row], [list(row.values())])

    def put_mine(self, table: Table, /, **row: Any) -> int:
        """Writes the user's own row of a layered table, which outranks every source."""
        return self.put(table, **row, source=USER, removed=False)

    def delete(self, table: Table, /, **where: Any) -> int:
        return self.run(_deletion(table, tuple(where)), [where])

    def delete_many(self, columns: Columns, rows: Rows) -> int:
        names = tuple(column.name for column in columns)
        return self.run(_deletion(columns[0].table, names), (dict(zip(names, row, strict=True)) for row in rows))

    def replace_source(self, source: str, columns: Columns, rows: Rows) -> int:
        """Makes these rows all that a source has in a table, writing only the difference."""
        owner = columns[0].table.c.source
        keys = [column for column in owner.table.primary_key if column is not owner]
        places = [[each.name for each in columns].index(column.name) for column in keys]
        wanted = {tuple([row[place] for place in places]): (*row, source) for row in rows}
        held = sql.rows(self.store, select(*keys).where(owner == source))
        gone = self.delete_many([*keys, owner], [(*key, source) for key in held if key not in wanted])
        # In key order, so that the pages of the table fill up.
        return gone + self.put_many([*columns, owner], (wanted[key] for key in sorted(wanted)))

    def hide(self, table: Table, /, *conditions: sql.Condition, **where: Any) -> int:
        """Removes the matching rows of a layered table for good: also where a source has or regains them."""
        kept = [column for column in table.c if column not in {table.c.source, table.c.removed}]
        found = sql.rows(self.store, select(*kept).filter_by(**where).where(*conditions, precedence.stands(table)))
        self.put_many([*kept, table.c.source, table.c.removed], [(*row, USER, True) for row in found])
        return len(found)

    def hide_existing(self, table: Table, what: str, /, **where: Any) -> None:
        if not self.hide(table, **where):
            raise NotFoundError(f"there is no {what}")

    def remove_word(self, word: str) -> None:
        """Leaves a mark that hides the word in every source, and drops what the user had said of it."""
        key = self.store.fold(word)
        self.put(
            schema.entries, key=key, source=USER, form=word, forced=False, apart=False, removed=True, frequency=None
        )
        for table in precedence.ABOUT_WORDS:
            if table is not schema.entries:
                self.delete(table, key=key, source=USER, **({"removed": False} if table in _KEEP_MARKS else {}))

    def defer_references(self) -> None:
        """Lets rows arrive before those that they refer to. The commit checks them."""
        self.store.connection.run("PRAGMA defer_foreign_keys=ON")

    def save_model(self, name: str, parts: Mapping[str, Any]) -> None:
        """Replaces a model. A part is a string, or anything with the buffer protocol."""
        table = schema.models
        self.run(
            delete(table).where(table.c.name == name, table.c.part.not_in(sql.listed("parts"))),
            [{"parts": jsons.array(parts)}],
        )
        self.put_many(list(table.c), [(name, part, *arrays.encoded(value)) for part, value in parts.items()])


@cache
def _upsert(table: Table, names: tuple[str, ...], rows: int) -> str:
    """With a question mark for each value. The names are in the table's order."""
    row: dict[str, Any] = dict.fromkeys(names, literal_column("?"))
    statement, keys = insert(table).values([row] * rows), list(table.primary_key)
    new = {name: statement.excluded[name] for name in names if not table.c[name].primary_key}
    if not new:
        return sql.compiled(statement.on_conflict_do_nothing(keys))[0]
    differs = or_(*(table.c[name].is_distinct_from(value) for name, value in new.items()))
    return sql.compiled(statement.on_conflict_do_update(keys, set_=new, where=differs))[0]


@cache
def _deletion(table: Table, names: tuple[str, ...]) -> Delete:
    return delete(table).where(*(table.c[name].is_not_distinct_from(bindparam(name)) for name in names))


@cache
def _with_dependents(table: Table) -> frozenset[str]:
    """The table, and those that a deletion from it cascades into."""
    found = {table}
    for other in schema.metadata.sorted_tables:
        if any(key.ondelete and key.column.table in found for key in other.foreign_keys):
            found.add(other)
    return frozenset(each.name for each in found)

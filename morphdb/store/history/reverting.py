"""Takes back one older change, and leaves those after it standing.

Each row that the change wrote goes back to what it was, field by field. A later change depends on it if it wrote the
same field, refers to a row that would go, or says something of a word whose entry would go.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from sqlalchemy import Column, Table, func, select

from morphdb.errors import InputError
from morphdb.results.entries import Change
from morphdb.store import jsons, precedence, schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history import bulk, edits, references, tracking, undoing
from morphdb.store.history.units import SOURCE_WORDING

_CHANGE, _STEP = schema.changes.c, schema.change_steps.c
_MOST_NAMED = 3  # of the changes that stand in the way
_UNDECLARED = [
    (columns[-1], [column for column in table.primary_key if column.name != "source"][-1])
    for table, columns in references.UNDECLARED
]

Key = tuple[Any, ...]
State = dict[str, Any] | None  # of a row, by column; None where there is no row


class RowHistory(NamedTuple):
    """What some changes did to one row."""

    before: dict[int, State]  # by change, in their order
    now: State

    @property
    def start(self) -> State:
        return next(iter(self.before.values()))

    def writers(self, columns: Collection[str] | None = None) -> list[int]:
        """The changes that wrote these columns; none if they have come back to what they were."""
        if not _differ(self.start, self.now, columns):
            return []
        states = pairwise([*self.before.values(), self.now])
        return [change for change, pair in zip(self.before, states, strict=True) if _differ(*pair, columns)]


def revert(store: Store, number: int, dry_run: bool) -> Change | None:
    subject = sql.value(store, select(_CHANGE.subject).where(_CHANGE.id == number))
    with edits.edit(store, "", subject, dry_run) as edit:
        change = undoing.change(store, number)
        if change.state != "done":
            raise InputError(f"change {number} has been undone already", "change")
        edit.summary = f"revert change {number} ({change.summary})"
        bulk.unfold(edit, number)
        names = sql.column(store, select(_STEP.table_name).distinct().where(_STEP.change_id == number))
        own = {t: _row_histories(store, t, _STEP.change_id == number) for t in schema.CONTENT if t.name in names}
        if (plan := _Plan(store, number, own)).is_needed:
            if obstacles := sorted(set(plan.obstacles()), reverse=True):
                raise InputError(_refusal(store, number, obstacles), "change")
            tracking.record(edit)
            plan.write(edit)
            if sql.value(store, select(_CHANGE.is_merge).where(_CHANGE.id == number)):
                since = select(_CHANGE.id).where(_CHANGE.id >= number, _CHANGE.state == "done")
                pages = _row_histories(store, schema.versions, _STEP.change_id.in_(since))
                tracking.record_declined(edit, {key: (page.start or {}).get("fields") for key, page in pages.items()})
    return edit.change


def _refusal(store: Store, number: int, later: list[int]) -> str:
    named = ", ".join(f"change {each} ({undoing.change(store, each).summary})" for each in later[:_MOST_NAMED])
    more = f" and {len(later) - _MOST_NAMED:,} more" if len(later) > _MOST_NAMED else ""
    ending = "depends on it; revert that first" if len(later) == 1 else "depend on it; revert those first"
    return f"change {number} cannot be reverted: {named}{more} {ending}"


class _Plan:
    def __init__(self, store: Store, number: int, own: dict[Table, dict[Key, RowHistory]]) -> None:
        self._store, self._number = store, number
        self.is_needed = False  # unless all that the change did is gone already
        self._overwriters: set[int] = set()
        self._rows: dict[Table, list[tuple[State, State]]] = defaultdict(list)  # each as it is, and as it is to be
        for table, histories in own.items():
            later = self._later(next(iter(table.primary_key)), {key[0] for key in histories})
            for key, history in histories.items():
                before, now = history.start, history.now
                after = later[key].start if key in later else now
                if not _differ(before, after):
                    continue
                fields = [name for name in before if before[name] != after.get(name)] if before and after else None
                self.is_needed |= _differ(before, now, fields)
                if key in later and (writers := later[key].writers(fields)):
                    self._overwriters.update(writers)
                elif before and now and fields:
                    self._rows[table].append((now, now | {name: before[name] for name in fields}))
                else:
                    self._rows[table].append((now, before))

    def _later(self, column: Column[Any], values: Collection[Any]) -> dict[Key, RowHistory]:
        """What the later changes did to the rows in which a column has one of the values."""
        if not values:
            return {}
        standing = select(_CHANGE.id).where(_CHANGE.id > self._number, _CHANGE.state == "done")
        steps: sql.Condition = _STEP.change_id.in_(standing)
        if column.primary_key:  # else a step may not name it
            steps &= func.json_extract(_STEP.row, f"$.{column.name}").in_(sql.listed("values"))
        found = _row_histories(self._store, column.table, steps, values=jsons.array(values))
        return {key: row for key, row in found.items() if (row.now or row.start or {}).get(column.name) in values}

    def obstacles(self) -> Iterator[int]:
        """The later changes that depend on this one."""
        yield from self._overwriters
        for history in (*self._by_reference(), *self._by_word()):
            yield from history.writers()

    def _by_reference(self) -> Iterator[RowHistory]:
        declared = (link.elements[-1] for table in schema.CONTENT for link in table.foreign_key_constraints)
        for child, parent in (*((link.parent, link.column) for link in declared), *_UNDECLARED):
            going = {now[parent.name] for now, wanted in self._rows.get(parent.table, ()) if now and not wanted}
            yield from (history for history in self._later(child, going).values() if history.now)
            needed = {wanted.get(child.name) for _, wanted in self._rows.get(child.table, ()) if wanted} - {None}
            yield from (history for history in self._later(parent, needed).values() if not history.now)

    def _by_word(self) -> Iterator[RowHistory]:
        def words(table: Table) -> set[str]:
            return {row["key"] for pair in self._rows.get(table, ()) for row in pair if row}

        entries = self._rows.get(schema.entries, ())
        going = {now["key"] for now, wanted in entries if now and _is_listed(now) and not _is_listed(wanted)}
        for table in precedence.ABOUT_WORDS:
            # A word's tags count as one list.
            affected = going | words(table) if table is schema.categories else going
            yield from self._later(table.c.key, affected).values()
        returning = {row["key"] for t in precedence.ABOUT_WORDS for _, row in self._rows.get(t, ()) if row}
        for history in self._later(schema.entries.c.key, returning).values():
            if not _is_listed(history.now):
                yield history

    def write(self, edit: edits.Edit) -> None:
        edit.defer_references()
        for table in reversed(schema.CONTENT):
            gone = [now for now, wanted in self._rows.get(table, ()) if now and not wanted]
            edit.delete_many(list(table.primary_key), [_key(table, row) for row in gone])
        for table in schema.CONTENT:
            alike = defaultdict(list)  # a step from before a migration has fewer columns
            for _, wanted in self._rows.get(table, ()):
                if wanted:
                    alike[tuple(wanted)].append(list(wanted.values()))
            for names, rows in alike.items():
                edit.put_many([table.c[name] for name in names], rows)


def _row_histories(store: Store, table: Table, wanted: sql.Condition, **parameters: Any) -> dict[Key, RowHistory]:
    """By primary key, the rows of a table that the wanted steps are about."""
    steps = select(_STEP.change_id, _STEP.action, _STEP.row, _STEP.data).where(_STEP.table_name == table.name, wanted)
    found: dict[Key, RowHistory] = {}
    for change, action, *step in sql.rows(store, steps.order_by(_STEP.change_id, _STEP.id), **parameters):
        columns, (values,) = undoing.decoded(store, table.name, [(step[0], step[1])])
        row = {column.name: value for column, value in zip(columns, values, strict=True)}
        found.setdefault(_key(table, row), RowHistory({}, None)).before.setdefault(
            change, None if action == "delete" else row
        )
    stored = select(table).where(next(iter(table.primary_key)).in_(sql.listed("firsts")))
    for values in sql.rows(store, stored, firsts=jsons.array({key[0] for key in found})) if found else ():
        row = dict(zip(table.c.keys(), values, strict=True))
        if (key := _key(table, row)) in found:
            found[key] = found[key]._replace(now=row)
    return found


def _key(table: Table, row: dict[str, Any]) -> Key:
    return tuple([row[column.name] for column in table.primary_key])


def _is_listed(entry: State) -> bool:
    return entry is not None and not entry["removed"]


def _differ(old: State, new: State, columns: Collection[str] | None = None) -> bool:
    """A column that only the newer state has was added by a migration, and was empty then."""
    if old is None or new is None:
        return old is not new
    return any(
        old[name] != new.get(name) if name in old else new[name] for name in columns or new.keys() - SOURCE_WORDING
    )

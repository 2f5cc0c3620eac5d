"""Turns the steps of a change into versions, and keeps an import from taking back what was edited by hand."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import cache
from itertools import groupby
from typing import Any, NamedTuple

from sqlalchemy import Select, bindparam, func, or_, select

from morphdb.store import jsons, schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history import contents, units, versions
from morphdb.store.history.contents import Row, Shape
from morphdb.store.history.units import QUIET, STATE, Name, Unit
from morphdb.store.history.versions import EMPTY, IMPORTED, IMPORTS, Lineage, Lineages, Version
from morphdb.store.history.writing import Edit
from morphdb.store.names import USER

_STEP, _CHANGE = schema.change_steps.c, schema.changes.c
_LAST = select(func.coalesce(func.max(_STEP.id), 0))
_NEW = _STEP.id > bindparam("start")
_AFTER = _STEP.id > bindparam("mark")
_STANDING = _STEP.change_id.in_(select(_CHANGE.id).where(_CHANGE.state == "done"))
_TABLES = select(_STEP.table_name).distinct().where(_NEW)
_IS_INSERTION = _STEP.action == "delete"  # a step is the reverse of what was done
_OLDER = select(_CHANGE.id, _CHANGE.time, _CHANGE.summary, _CHANGE.subject).where(
    _CHANGE.stamp.is_(None), _CHANGE.state == "done"
)
_IMPORT_OF = "import\t"  # before the file's name in the subject of a change; no word holds a tab
_REFERRED_TO = (schema.tags.name, schema.classes.name, schema.profiles.name)


class Touched(NamedTuple):
    name: Name
    before: Unit
    now: Unit
    steps: list[int]


class Outcome(NamedTuple):
    """What an import met among the user's own rows."""

    kept: list[Touched]  # edited by hand, and left so in some field
    replaced: list[Touched]  # a value gave way to the file's
    changed: list[Touched]


def import_subject(file_name: str) -> str:
    return _IMPORT_OF + file_name


def begin(edit: Edit) -> None:
    edit.uid, edit.versioned_step = versions.new_stamp(), sql.value(edit.store, _LAST)


def record(edit: Edit) -> None:
    """Gives a new version to each field that has been edited since the last call."""
    store = edit.store
    for shape in _changed_tables(edit):
        _put_versions(edit, _touched(edit, shape, _NEW), edit.uid)
    edit.versioned_step = sql.value(store, _LAST)


@contextmanager
def untracked(edit: Edit) -> Iterator[None]:
    """For a merge, which writes the versions of what it takes."""
    record(edit)
    yield
    edit.versioned_step = sql.value(edit.store, _LAST)


@contextmanager
def importing(edit: Edit, file_name: str, overwrite: bool) -> Iterator[Outcome]:
    """Lets an import write, and then restores the fields that were edited by hand since they were imported."""
    store, outcome = edit.store, Outcome([], [], [])
    with untracked(edit):
        yield outcome
        held, stamp = lineages(store), IMPORTED + edit.uid
        own = versions.id_of(Name(IMPORTS, (file_name,)))
        since = min((each.stamp.removeprefix(IMPORTED) for each in held.get(own, {}).get(STATE, ())), default=None)
        for shape in _changed_tables(edit):
            found = _met_by_import(edit, shape, held)
            if not overwrite:
                found = _restore(edit, found, held, since, outcome.kept)
            _put_versions(edit, found, stamp)
            outcome.changed.extend(each for each in found if each.before != each.now)
        outcome.replaced.extend(filter(_loses, outcome.changed))
        if since is None:
            versions.put(edit, {own: {STATE: [Version(stamp, EMPTY, True)]}})


def _changed_tables(edit: Edit) -> list[Shape]:
    names = sql.column(edit.store, _TABLES, start=edit.versioned_step)
    return [shape for shape in _tracked_tables() if shape.name in names]


@cache
def _tracked_tables() -> list[Shape]:
    """Sentences and texts are material, which nobody edits."""
    editable = (shape for shape in contents.shapes().values() if shape.has_source or shape.name not in contents.COMMON)
    return [shape for shape in editable if not shape.serial and shape.table is not schema.passages]


def _first_column(shape: Shape) -> sql.Condition:
    return func.json_extract(_STEP.row, f"$.{shape.columns[0]}")


def _of_user(shape: Shape) -> list[sql.Condition]:
    mine = [sql.holds(_STEP.row, f'"source":"{USER}"')] if shape.layered else []
    return [_STEP.table_name == shape.name, *mine]


@cache
def _steps(shape_name: str, wanted: sql.Condition) -> Select[Any]:
    found = select(_STEP.id, _STEP.change_id, _STEP.action, _STEP.row)
    return found.where(*_of_user(contents.shapes()[shape_name]), wanted).order_by(_STEP.id.desc())


@cache
def _about(shape_name: str, wanted: sql.Condition) -> sql.Condition:
    return wanted & _first_column(contents.shapes()[shape_name]).in_(sql.listed("firsts"))


def _touched(edit: Edit, shape: Shape, wanted: sql.Condition, **parameters: Any) -> list[Touched]:
    """The user's units that some steps are about, before those and now."""
    store = edit.store
    steps = sql.rows(store, _steps(shape.name, wanted), start=edit.versioned_step, **parameters)
    rows = [(number, action, _row(shape, text)) for number, _, action, text in steps]
    held = contents.starting_with(store, shape.name, {row[0] for *_, row in rows}) if rows else []
    earlier, size = {row[: shape.key_size]: row for row in held}, len(units.key_columns(shape))
    numbers = defaultdict(list)
    for number, action, row in rows:
        _reverse(earlier, shape, action, row)
        numbers[Name(shape.name, row[:size])].append(number)
    before, now = units.owned(shape, earlier.values()), units.owned(shape, held)
    return [Touched(name, before.get(name, ()), now.get(name, ()), each) for name, each in numbers.items()]


def _row(shape: Shape, text: str) -> Row:
    """The step of an insertion has only the key, and one from an older file lacks the newer columns."""
    named = json.loads(text)
    return tuple([named.get(column, shape.defaults.get(column)) for column in shape.columns])


def _reverse(rows: dict[Row, Row], shape: Shape, action: str, row: Row) -> None:
    if action == "delete":
        rows.pop(row[: shape.key_size], None)
    else:
        rows[row[: shape.key_size]] = row


def _advanced(stored: Lineage, before: Mapping[str, str], now: Mapping[str, str], stamp: str) -> Lineage:
    """The lineage with a version for each field that differs. An import's first versions need no stamp."""
    seen, found = versions.current(stored, before), dict(stored)
    for field in {**before, **now}:
        value, earlier = now.get(field, EMPTY), seen.get(field, [])
        known = field in stored and stored[field][-1].digest == value
        if value != before.get(field, EMPTY) and not known and (earlier or not stamp.startswith(IMPORTED)):
            found[field] = [*earlier, Version(stamp, value, not earlier)]
    return found


def _put_versions(edit: Edit, touched: list[Touched], stamp: str) -> None:
    if not (changed := {versions.id_of(each.name): each for each in touched if each.before != each.now}):
        return
    table = touched[0].name.table
    held, new = versions.stored(edit.store, table, (row for _, row in changed)), {}
    for name, each in changed.items():
        before, now = versions.digests(table, each.before), versions.digests(table, each.now)
        if (lineage := _advanced(held.get(name, {}), before, now, stamp)) != held.get(name, {}):
            new[name] = lineage
    versions.put(edit, new)


def _met_by_import(edit: Edit, shape: Shape, held: Lineages) -> list[Touched]:
    """The units that were there, or have a past. The others may be a million, and are not looked at."""
    store = edit.store
    start, known = edit.versioned_step, {row for table, row in held if table == shape.name}
    steps = select(_first_column(shape)).where(*_of_user(shape), _NEW)  # not those that `bulk` has folded
    firsts = set(sql.column(store, steps.where(~_IS_INSERTION), start=start))
    if known:
        key = (func.json_extract(_STEP.row, f"$.{column}") for column in units.key_columns(shape))
        inserted = sql.rows(store, steps.with_only_columns(*key).where(_IS_INSERTION), start=start)
        firsts |= {key[0] for key in inserted if versions.row_digest(key) in known}
    return _touched(edit, shape, _about(shape.name, _NEW), firsts=jsons.array(firsts)) if firsts else []


def _restore(
    edit: Edit, touched: list[Touched], held: Lineages, since: str | None, kept: list[Touched]
) -> list[Touched]:
    """Writes back what the import should not have changed, and returns the units as they then are."""
    found, restored = [], {}
    for each in touched:
        table = each.name.table
        edited = _edited_fields(each, held.get(versions.id_of(each.name), {}), since)
        if edited - set(QUIET) and (each.before or table not in _REFERRED_TO):
            same_state = units.state(table, each.before) == units.state(table, each.now)
            restored[each.name] = units.combined(table, each.now, each.before, edited) if same_state else each.before
            kept.append(each)
        found.append(each._replace(now=restored.get(each.name, each.now)))
    mark = sql.value(edit.store, _LAST)
    units.write(edit, {each.name: each.now for each in touched}, restored)
    if restored and (idle := [each for each in found if each.name in restored and each.before == each.now]):
        # Steps that cancel each other would make a change of an import that changed nothing.
        shape, names = contents.shapes()[idle[0].name.table], {each.name for each in idle}
        later = _touched(edit, shape, _AFTER, mark=mark)
        steps = [(step,) for each in (*idle, *later) if each.name in names for step in each.steps]
        edit.delete_many([_STEP.id], steps)
    return found


def _edited_fields(touched: Touched, stored: Lineage, since: str | None) -> set[str]:
    """Those that the import changed, and that were edited by hand after this file was imported or gave their value."""
    if not stored:
        return set()
    before, now = (versions.digests(touched.name.table, unit) for unit in (touched.before, touched.now))
    found = set()
    for field, (*earlier, last) in versions.current(stored, before).items():
        if last.by_hand and last.digest != (value := now.get(field, EMPTY)):
            imported = any(each.digest == value and not each.by_hand for each in earlier)
            if imported or (since is not None and last.stamp >= since):
                found.add(field)
    return found


def _loses(touched: Touched) -> bool:
    """Whether a value was replaced, and not merely filled in."""
    before, now = (units.fields(touched.name.table, unit) for unit in (touched.before, touched.now))
    return any(units.said(before[field]) != units.said(now.get(field)) for field in before if field not in QUIET)


def lineages(store: Store) -> Lineages:
    """The stored lineages, after those of the changes that an older morphdb made, which only its history holds."""
    found = versions.stored(store)
    with suppress(ValueError, TypeError, AttributeError):  # a damaged history only tells less
        for name, older in _of_older_changes(store).items():
            newer = found.get(name, {})
            found[name] = newer | {
                field: versions.joined(newer.get(field) or seen, seen, ()) for field, seen in older.items()
            }
    return found


def _of_older_changes(store: Store) -> Lineages:
    stamps, found = {}, Lineages()
    for number, time, summary, subject in sql.rows(store, _OLDER.order_by(_CHANGE.id)):
        # Copies of a file agree on these, and the number orders the changes of one second.
        stamp = versions.stamp_at(datetime.fromisoformat(time).timestamp(), f"{number:06x}{versions.digest(summary)}")
        imported = (subject or "").startswith(_IMPORT_OF)
        stamps[number] = IMPORTED * imported + stamp
        if imported:
            own = versions.id_of(Name(IMPORTS, (subject.removeprefix(_IMPORT_OF),)))
            found.setdefault(own, {STATE: [Version(stamps[number], EMPTY, True)]})
    for shape in _tracked_tables() if stamps else ():
        older = select(_first_column(shape)).where(*_of_user(shape), _STEP.change_id.in_(sql.listed("changes")))
        by_hand = _STEP.change_id.in_(sql.listed("by_hand"))
        numbers = {"changes": stamps, "by_hand": [n for n, stamp in stamps.items() if not stamp.startswith(IMPORTED)]}
        parameters = {name: jsons.array(each) for name, each in numbers.items()}
        if firsts := set(sql.column(store, older.where(or_(~_IS_INSERTION, by_hand)), **parameters)):
            found |= _replayed(store, shape, firsts, stamps)
    return found


def _replayed(store: Store, shape: Shape, firsts: set[Any], stamps: Mapping[int, str]) -> Lineages:
    """Walks back through the changes of some rows, and then gives them their versions from the first on."""
    size, groups = len(units.key_columns(shape)), defaultdict[Row, dict[Row, Row]](dict)
    for row in contents.starting_with(store, shape.name, firsts):
        groups[row[:size]][row[: shape.key_size]] = row

    def values(key: Row) -> dict[str, str]:
        return versions.digests(shape.name, units.owned(shape, groups[key].values()).get(Name(shape.name, key), ()))

    edits = []
    recorded = sql.rows(store, _steps(shape.name, _about(shape.name, _STANDING)), firsts=jsons.array(firsts))
    for change, own in groupby(sorted(recorded, key=lambda step: (-step[1], -step[0])), key=lambda step: step[1]):
        rows = [(action, _row(shape, text)) for *_, action, text in own]
        after = {row[:size]: values(row[:size]) for _, row in rows}
        for action, row in rows:
            _reverse(groups[row[:size]], shape, action, row)
        edits += [(key, values(key), now, stamps[change]) for key, now in after.items() if change in stamps]
    found: Lineages = {}
    for key, before, now, stamp in reversed(edits):
        name = versions.id_of(Name(shape.name, key))
        found[name] = _advanced(found.get(name, {}), before, now, stamp)
    return found

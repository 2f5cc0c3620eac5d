"""Turns the steps of a change into versions, and keeps an import from taking back what was edited by hand."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

from sqlalchemy import Select, bindparam, func, select

from morphdb.store import jsons, schema, sql
from morphdb.store.history import contents, references, units, versions
from morphdb.store.history.contents import Row, Shape
from morphdb.store.history.units import ENTRIES, FORM, QUIET, STATE, Name, Unit
from morphdb.store.history.versions import EMPTY, IMPORTED, IMPORTS, Lineage, Version
from morphdb.store.history.writing import Edit
from morphdb.store.names import USER

_STEP = schema.change_steps.c
_LAST = select(func.coalesce(func.max(_STEP.id), 0))
_NEW = _STEP.id > bindparam("start")
_AFTER = _STEP.id > bindparam("mark")
_TABLES = select(_STEP.table_name).distinct().where(_NEW)
_IS_INSERTION = _STEP.action == "delete"  # a step is the reverse of what was done
_IMPORT_OF = "import\t"  # before the file's name in the subject of a change; no word holds a tab
_REFERRED_TO = (schema.tags.name, schema.classes.name, schema.profiles.name)


class Touched(NamedTuple):
    """A unit that some steps are about."""

    name: Name
    before: Unit
    now: Unit
    steps: list[int]


class Outcome(NamedTuple):
    """What an import did to the user's own rows."""

    kept: list[Touched]  # edited by hand, and left so in some field
    replaced: list[Touched]  # a value gave way to the file's
    changed: list[Touched]


def import_subject(file_name: str) -> str:
    return _IMPORT_OF + file_name


def record(edit: Edit) -> None:
    """Gives a new version to each field that has been edited since the last call."""
    for shape in _changed_tables(edit):
        _put_versions(edit, _touched(edit, shape, _NEW), edit.uid)
    skip_steps(edit)


def record_declined(edit: Edit, earlier: Mapping[tuple[str, str], str | None]) -> None:
    """Like `record`, for the revert of a merge. `earlier` has the pages of versions as they were before the merge.

    The fields lose the versions that the merge brought, as if its edits had been declined at once.
    """
    for shape in _changed_tables(edit):
        changed = {versions.id_of(each.name): each for each in _touched(edit, shape, _NEW) if each.before != each.now}
        pages = versions.pages(edit.store, changed)
        lineages = versions.from_pages(pages)
        unmerged = versions.from_pages({key: text for key, text in {**pages, **earlier}.items() if text})
        for name, each in changed.items():
            before, now = (versions.value_hashes(shape.name, unit) for unit in (each.before, each.now))
            seen = versions.current(unmerged.get(name, {}), now)
            for field in {**before, **now}:
                if (value := now.get(field, EMPTY)) != before.get(field, EMPTY):
                    lineages.setdefault(name, {})[field] = versions.declining(seen.get(field, ()), edit.uid, value)
        versions.put(edit, lineages)
    skip_steps(edit)


def skip_steps(edit: Edit) -> None:
    """Keeps the steps so far from giving versions."""
    edit.versioned_step = sql.value(edit.store, _LAST)


@contextmanager
def untracked(edit: Edit) -> Iterator[None]:
    """For a merge, which writes the versions of what it takes."""
    record(edit)
    yield
    skip_steps(edit)


@contextmanager
def importing(
    edit: Edit, file_name: str, overwrite: bool, *, own_export: bool = False, exported_at: int | None = None
) -> Iterator[Outcome]:
    """Lets an import write, and then, unless it may `overwrite`, restores the edits by hand that it must not undo.

    Those are the edits that replaced the very value that the file gives, where an import had given that value or
    morphdb wrote the file (`own_export`); and all that were made after a file of this name was first imported, or
    after the revision `exported_at`.
    """
    outcome, uid = Outcome([], [], []), IMPORTED + edit.uid
    edit.is_merge |= own_export
    with untracked(edit):
        yield outcome
        this_file = versions.id_of(Name(IMPORTS, (file_name,)))
        imports = versions.stored(edit.store, [this_file]).get(this_file, {}).get(STATE, [])
        starts = [each.change for each in imports]
        starts += [] if exported_at is None else [versions.first_uid_at(exported_at + 1)]
        protection = _Protection(edit, min(starts, default=None), own_export, outcome.kept)
        # What is restored in a table depends on the words' entries, and on the rows that refer to it.
        for shape in sorted(_changed_tables(edit), key=lambda s: (s.name != ENTRIES, s.name in _REFERRED_TO)):
            found = _touched_by_import(edit, shape)
            if not overwrite:
                found = protection.restore(found)
            _put_versions(edit, found, uid)
            outcome.changed.extend(each for each in found if each.before != each.now)
        outcome.replaced.extend(filter(_loses_a_value, outcome.changed))
        if not imports:
            versions.put(edit, {this_file: {STATE: [Version(uid, EMPTY, True)]}})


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
    """The step of an insertion has only the key; any column that a step lacks has its default."""
    named = json.loads(text)
    return tuple([named.get(column, shape.defaults.get(column)) for column in shape.columns])


def _reverse(rows: dict[Row, Row], shape: Shape, action: str, row: Row) -> None:
    if action == "delete":
        rows.pop(row[: shape.key_size], None)
    else:
        rows[row[: shape.key_size]] = row


def _advanced(stored: Lineage, before: Mapping[str, str], now: Mapping[str, str], uid: str) -> Lineage:
    """The lineage with a version for each field that differs. An import's first versions are not stored."""
    seen, found = versions.current(stored, before), dict(stored)
    for field in {**before, **now}:
        value, earlier = now.get(field, EMPTY), seen.get(field, [])
        known = field in stored and stored[field][-1].value == value
        if value != before.get(field, EMPTY) and not known and (earlier or not uid.startswith(IMPORTED)):
            found[field] = [*earlier, Version(uid, value, not earlier)]
    return found


def _put_versions(edit: Edit, touched: list[Touched], uid: str) -> None:
    if not (changed := {versions.id_of(each.name): each for each in touched if each.before != each.now}):
        return
    table = touched[0].name.table
    held, new = versions.stored(edit.store, changed), {}
    for name, each in changed.items():
        before, now = versions.value_hashes(table, each.before), versions.value_hashes(table, each.now)
        if (lineage := _advanced(held.get(name, {}), before, now, uid)) != held.get(name, {}):
            new[name] = lineage
    versions.put(edit, new)


def _touched_by_import(edit: Edit, shape: Shape) -> list[Touched]:
    """The units that were there, or have versions. The new ones may be a million, and are not looked at."""
    store, start = edit.store, edit.versioned_step
    steps = select(_first_column(shape)).where(*_of_user(shape), _NEW)  # not those that `bulk` has folded
    firsts = set(sql.column(store, steps.where(~_IS_INSERTION), start=start))
    if known := versions.rows_of(store, shape.name):
        key = (func.json_extract(_STEP.row, f"$.{column}") for column in units.key_columns(shape))
        inserted = sql.rows(store, steps.with_only_columns(*key).where(_IS_INSERTION), start=start)
        firsts |= {key[0] for key in inserted if versions.row_hash(key) in known}
    return _touched(edit, shape, _about(shape.name, _NEW), firsts=jsons.array(firsts)) if firsts else []


class _Protection:
    """Keeps one import from undoing edits by hand. Those from the uid `since` on stand, whatever the file says."""

    def __init__(self, edit: Edit, since: str | None, own_export: bool, kept: list[Touched]) -> None:
        self._edit, self._since, self._own_export, self._kept = edit, since, own_export, kept
        self._removed_words: set[str | None] = set()  # by this import
        # A list moves senses merely by adding others, but an export states their order.
        self._ignored = {FORM} if own_export else set(QUIET)

    def restore(self, touched: list[Touched]) -> list[Touched]:
        """Writes back what the import should not have changed in one table. Returns the units as they then are."""
        edit, found, restored = self._edit, [], {}
        lineages = versions.stored(edit.store, (versions.id_of(each.name) for each in touched))
        for each in touched:
            table, unit = each.name.table, each.now
            edited = self._edited_fields(each, lineages.get(versions.id_of(each.name), {}))
            if edited - self._ignored and self._can_restore(each):
                same_state = units.state(table, each.before) == units.state(table, each.now)
                unit = units.combined(table, each.now, each.before, edited) if same_state else each.before
                restored[each.name] = unit
                self._kept.append(each)
            elif table == ENTRIES and units.is_removal(table, unit) and not units.is_removal(table, each.before):
                self._removed_words.add(each.name.word)
            found.append(each._replace(now=unit))
        mark = sql.value(edit.store, _LAST)
        units.write(edit, {each.name: each.now for each in touched}, restored)
        if idle := [each for each in found if each.name in restored and each.before == each.now]:
            # Steps that cancel each other would make a change of an import that changed nothing.
            shape, names = contents.shapes()[idle[0].name.table], {each.name for each in idle}
            later = _touched(edit, shape, _AFTER, mark=mark)
            steps = [(step,) for each in (*idle, *later) if each.name in names for step in each.steps]
            edit.delete_many([_STEP.id], steps)
        return found

    def _can_restore(self, touched: Touched) -> bool:
        """Not a row of a word that has gone, nor the deletion of a tag, class or profile that is in use again."""
        if touched.name.table in _REFERRED_TO and not touched.before:
            return not references.is_used(self._edit.store, touched.name)
        return touched.name.word not in self._removed_words

    def _edited_fields(self, touched: Touched, stored: Lineage) -> set[str]:
        """Those that the import changed, and in which the edit by hand stands."""
        if not stored:
            return set()
        table, found = touched.name.table, set()
        before, now = (versions.value_hashes(table, unit) for unit in (touched.before, touched.now))
        for field, (*earlier, last) in versions.current(stored, before).items():
            if not last.by_hand or last.value == (value := now.get(field, EMPTY)):
                continue
            outdated = {each.value for each in earlier if self._own_export or not each.by_hand}
            if self._own_export and not units.is_removal(table, touched.now):
                outdated.add(EMPTY)  # as every field was at first
            if value in outdated or (self._since is not None and last.uid >= self._since):
                found.add(field)
        return found


def _loses_a_value(touched: Touched) -> bool:
    """Whether a value was replaced, and not merely filled in."""
    before, now = (units.fields(touched.name.table, unit) for unit in (touched.before, touched.now))
    return any(units.said(before[field]) != units.said(now.get(field)) for field in before if field not in QUIET)

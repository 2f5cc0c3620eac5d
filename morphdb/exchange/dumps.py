"""A knowledge file's content to and from the lines of a dump."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from morphdb.dictionary import arriving
from morphdb.errors import InputError
from morphdb.exchange import class_removals, row_checks, text_names
from morphdb.exchange.destination import Destination, counted
from morphdb.formats import dump
from morphdb.formats.records import StoredRow, shown
from morphdb.progress import Progress
from morphdb.results.exchange import BadRow
from morphdb.store import USER, Store, schema
from morphdb.store.history import contents, units, versions
from morphdb.store.history.contents import Row, Shape, Tables
from morphdb.store.history.triggers import WORD_TABLES
from morphdb.store.names import IMPORTED
from morphdb.store.queries import lexicon, restricted
from morphdb.text import checks

PLACE = "place"  # of a sentence in its source; it keeps their order in the sorted dump
_OWN_MODEL = "text"  # character tables, which every file has from its birth and never changes
_SOURCES = schema.sources.name
_GRAMMAR = (schema.relations, schema.quantities, schema.reduplications, schema.tag_categories)
_KINDS = {str: "text", int: "a whole number", float: "a number", bool: "true or false", bytes: "text"}


class CheckedRow(NamedTuple):
    line: int
    table: str
    row: Row


class RowVersions(NamedTuple):
    """The versions of one of the user's rows."""

    id: versions.Id
    lineage: versions.Lineage


def lines(store: Store, source: str | None, progress: Progress) -> Iterator[str]:
    """The dump of everything, or of one source with the classes and profiles that it refers to."""
    part: Tables = {}
    if source is not None:
        part = units.without_texts(contents.owned(store, source))
        part = restricted.unquoted(store, part, lexicon.restricted_sources(store) - {source})
        for table, rows in contents.borrowed(part, lambda table: contents.rows(store, table)).items():
            part[table] = part.get(table, []) + rows
        part[_SOURCES] = [row for row in contents.rows(store, _SOURCES) if row[0] == source != USER]
    yield dump.header()
    for done, (table, shape) in enumerate(sorted(contents.shapes().items())):
        progress("Writing", done, len(contents.shapes()))
        rows = contents.rows(store, table) if source is None else part.get(table, [])
        rows = text_names.without_paths(rows) if shape.table is schema.passages else rows
        yield from dump.lines(table, _records(shape, _portable(table, rows)))
    lineages = versions.to_dump(versions.stored(store)) if source in (None, USER) else {}
    records = ({"of": table, "row": row, "fields": versions.written(each)} for (table, row), each in lineages.items())
    yield from dump.lines(schema.versions.name, records)


def _portable(table: str, rows: list[Row]) -> list[Row]:
    return [row for row in rows if row[0] != _OWN_MODEL] if table == schema.models.name else rows


def _records(shape: Shape, rows: Sequence[Row]) -> Iterator[dict[str, Any]]:
    """Rows without the values that are defaults."""
    places: Counter[str | None] = Counter()
    absent = object()
    columns = [(name, shape.defaults.get(name, absent), shape.types[name] is bool) for name in shape.columns]
    for row in rows:
        record = {
            name: bool(value) if is_flag else value
            for (name, default, is_flag), value in zip(columns, row, strict=True)
            if value != default
        }
        if shape.serial:
            places[source := shape.owner(row)] += 1
            record = dict(source=source, place=f"{places[source]:08}") | record
        yield record


def checked(store: Store, record: StoredRow) -> CheckedRow | RowVersions:
    """The row in its table's shape. A dump may have been edited by hand, or come from a stranger."""
    if record.table == schema.versions.name:
        table, row, lineage = (
            record.values.get("of"),
            record.values.get("row"),
            versions.parsed(record.values.get("fields")),
        )
        if not (isinstance(table, str) and versions.is_row_hash(row) and lineage):
            raise InputError("the versions cannot be read; the dump does without this line")
        return RowVersions((table, str(row)), lineage)
    if (shape := contents.shapes().get(record.table)) is None:
        raise InputError(f"there is no table {shown(record.table)}")
    values = shape.defaults | record.values
    if shape.serial:
        values.pop(PLACE, None)
    if values.keys() != shape.types.keys():
        name = min(values.keys() ^ shape.types.keys())
        raise InputError(f"{shape.name} has no column {shown(name)}" if name in values else f"{name} is missing")
    for name, value in record.values.items():
        if name in values and (value is not None or shape.defaults.get(name, "") is not None):
            values[name] = _checked_value(name, value, shape.types[name])
    row = tuple([values[name] for name in shape.columns])
    _check_fields(store, shape, shape.view(row))
    row_checks.check(store, shape, row)
    return CheckedRow(record.line, shape.name, row)


def check_stored(store: Store, shape: Shape, row: Row) -> None:
    """Checks a row of another knowledge file. SQLite takes any value in any column, and has flags as numbers."""
    for name, value in shape.named(row).items():
        if not (name in shape.defaults if value is None else shape.types[name] is bool and value in (0, 1)):
            _checked_value(name, value, shape.types[name])
    _check_fields(store, shape, shape.view(row))
    row_checks.check(store, shape, row)


def _check_fields(store: Store, shape: Shape, row: Any) -> None:
    if shape.table in WORD_TABLES and store.fold(checks.checked_word(row.key)) != row.key:
        raise InputError(f"the key {row.key} should be {store.fold(row.key)}")
    arriving.check(store, shape.name, row)


def _checked_value(name: str, value: Any, kind: type) -> Any:
    found = type(value)
    if found is str and kind in (str, bytes):
        return value if kind is str else dump.decoded(value)
    if found is kind is bool or (found is int and kind in (int, float) and abs(value) < 2**63):
        return value
    if found is kind is float and not math.isnan(value):
        return value
    raise InputError(f"{name} must be {_KINDS[kind]}")


def with_references(store: Store, found: Sequence[CheckedRow]) -> tuple[list[CheckedRow], list[BadRow]]:
    """The rows whose source, tag and class the dump or the file has, and the others as bad rows."""
    wanted = tables(found)
    allowed = {table: contents.allowed_values(store, table, wanted) for table in wanted}
    good, bad = [], []
    for each in found:
        for places, known in allowed[each.table]:
            if (value := tuple([each.row[at] for at in places])) not in known and None not in value:
                column = contents.shapes()[each.table].columns[places[-1]]
                bad.append(BadRow(each.line, f"there is no {column} {shown(value[-1])}"))
                break
        else:
            good.append(each)
    return good, bad


def tables(found: Sequence[CheckedRow]) -> Tables:
    grouped: Tables = defaultdict(list)
    for _, table, row in found:
        grouped[table].append(row)
    return dict(grouped)


def dictionaries(found: Sequence[CheckedRow]) -> set[str]:
    """The sources of which the dump has headwords."""
    shape = contents.shapes()[schema.headwords.name]
    return {shape.get(row, "source") for _, table, row in found if table == shape.name} - {USER}


def by_owner(everything: Tables) -> dict[str | None, Tables]:
    owners: dict[str | None, Tables] = defaultdict(lambda: defaultdict(list))
    for table, rows in everything.items():
        for row in rows:
            owners[contents.shapes()[table].owner(row)][table].append(row)
    return owners


def write(destination: Destination, found: Sequence[CheckedRow]) -> None:
    """The dump's sources replace those of the same name, and its user's rows are added to the user's."""
    everything = tables(found)
    owners = by_owner(everything)
    if texts := owners[USER].get(schema.passages.name):
        owners[USER][schema.passages.name] = text_names.arriving(destination.store, texts, destination.overwrite)
    destination.edit.defer_references()
    taken = _write_common(destination, everything)
    for source in taken:
        for table, shape in contents.shapes().items():
            # A dump of the first format has no grammar, without which a file cannot analyse.
            if shape.has_source and (table in everything or shape.table not in _GRAMMAR):
                _replace(destination, shape, contents.rows(destination.store, table, source), owners[source][table])
    theirs, destination.left_out = class_removals.arriving(destination.store, units.of(owners[USER]))
    _write_mine(destination, arriving.aligned(destination.store, theirs)[0])
    for source in (*taken, USER):
        contents.put_missing(destination.edit, contents.borrowed(owners[source], lambda name: everything.get(name, ())))
    row_checks.check_together(destination.edit)


def _write_common(destination: Destination, everything: Tables) -> list[str]:
    """Writes the sources that are taken, and returns their names, the lowest ranked first.

    The starter's sources, what was derived from them and the models are taken together, and only from a dump
    that has all the starter's sources that the file has: the dump of an empty file must not blank a starter.
    """
    store, shapes = destination.store, contents.shapes()
    described = sorted(map(shapes[_SOURCES].view, everything.get(_SOURCES, ())), key=lambda row: row.rank)
    built_in = {name for name, kind in lexicon.kinds(store).items() if kind != IMPORTED} - {USER}
    whole = built_in <= {row.name for row in described}
    described = [row for row in described if USER not in (row.name, row.kind)]
    taken = [row for row in described if whole or (row.kind == IMPORTED and row.name not in built_in)]
    left = [row.name for row in described if row not in taken]
    destination.note("This file has more of the starter than the dump, so it keeps its own models and", left)
    highest = lexicon.rank(store, USER) - 1
    for row in taken:
        row.rank = min(row.rank, highest)
    contents.put(destination.edit, _SOURCES, (tuple(vars(row).values()) for row in taken))
    for table in contents.COMMON if whole else ():
        if table != _SOURCES and table in everything:
            sides = contents.rows(store, table), everything[table]
            held, wanted = ([row for row in _portable(table, rows) if not shapes[table].owner(row)] for rows in sides)
            _replace(destination, shapes[table], held, wanted)
    return [row.name for row in taken]


def _replace(destination: Destination, shape: Shape, held: Sequence[Row], wanted: Sequence[Row]) -> None:
    added, updated, stale = contents.differences(shape, held, wanted)
    if shape.has_source and not (shape.layered or shape.serial):
        # One row serves all sources: others may refer to it, and the user may have taken it over.
        mine = {row[: shape.key_size] for row in contents.rows(destination.store, shape.name, USER)}
        added, stale = [row for row in added if row[: shape.key_size] not in mine], []
    destination.added += len(added)
    destination.updated += len(updated)
    destination.unchanged += len(wanted) - len(added) - len(updated)
    destination.dropped += contents.delete(destination.edit, shape.name, stale)
    new = added + updated
    contents.put(destination.edit, shape.name, counted(new, "Writing", len(new), destination.progress))


def _write_mine(destination: Destination, theirs: units.Units) -> None:
    held = units.of(contents.owned(destination.store, USER))
    new: units.Units = {}
    kept: dict[str, None] = {}
    for name, unit in theirs.items():
        before = held.get(name)
        if before and name.table == schema.candidates.name and units.decided({name.table: [*before]}).get(name) == unit:
            unit = before  # a dump of the user's edits lacks the sentences, and must not blank them here
        removed = not destination.overwrite and units.is_removal(name.table, before or ())
        if before != unit and (name.word in destination.protected or removed):
            kept[name.word or name.key[0]] = None
            continue
        destination.count(before, unit, name)
        if before != unit:
            new[name] = unit
    destination.kept += kept
    for name, unit in new.items():
        if name.table == units.ENTRIES and units.is_removal(name.table, unit):
            destination.edit.remove_word(contents.shapes()[name.table].view(unit[0]).form)
    units.write(destination.edit, held, new)
    class_removals.empty(destination.edit, held, new)


def write_versions(destination: Destination, found: Sequence[RowVersions]) -> None:
    """A row that has versions in this file keeps those. One that was left out gets none, or it would seem deleted."""
    held = versions.stored(destination.store, (each.id for each in found)).keys() | destination.left_out
    versions.put(destination.edit, {name: lineage for name, lineage in found if name not in held})

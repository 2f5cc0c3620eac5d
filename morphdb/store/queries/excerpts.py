"""Copies what a file says of some words into a new, empty one, without what comes from restricted sources."""

from collections.abc import Collection, Set

from sqlalchemy import Column, func, select

from morphdb.store import jsons, precedence, schema, sql
from morphdb.store.file.characters import CHARACTERS
from morphdb.store.file.handle import Store
from morphdb.store.history import contents, units, versions
from morphdb.store.history.contents import Row, Tables
from morphdb.store.history.edits import Edit
from morphdb.store.names import DERIVED, IMPORTED, SEEDS, USER
from morphdb.store.queries import lexicon, restricted

_GRAMMAR = (schema.tags, schema.relations, schema.quantities, schema.reduplications, schema.tag_categories)
_SOURCE = schema.sources.c


def tied_parts(store: Store, keys: Collection[str]) -> set[str]:
    """The morphemes that the ties of some words point to."""
    t = schema.ties.c
    return set(sql.column(store, select(t.part).where(t.key.in_(sql.listed("keys"))), keys=jsons.array(keys)))


def copy(store: Store, edit: Edit, keys: Set[str]) -> None:
    """The user's rows bring their versions along, so that the two files can be merged."""
    barred = lexicon.restricted_sources(store) | {DERIVED}
    found = {table.name: contents.rows(store, table.name, USER) for table in _GRAMMAR}
    for column in (*(table.c.key for table in precedence.KEYED), schema.head_senses.c.head):
        found[column.table.name] = _rows(store, column, keys)
    shapes = contents.shapes()
    kept = {table: [row for row in rows if shapes[table].owner(row) not in barred] for table, rows in found.items()}
    kept[schema.sense_examples.name] = [row for row in kept[schema.sense_examples.name] if row[0] in keys]
    kept = restricted.unquoted(store, kept, barred)
    kept[schema.classes.name] = _classes(store, kept, barred)

    edit.defer_references()
    _copy_sources(store, edit, {str(shapes[table].owner(row)) for table, rows in kept.items() for row in rows})
    folding = select(schema.models).where(schema.models.c.name == CHARACTERS.name)  # by which the keys were made
    edit.put_many(list(schema.models.c), sql.rows(store, folding))
    for table in (name for name in shapes if name in kept):
        contents.put(edit, table, kept[table])
    own = (name for table, rows in kept.items() for name in units.owned(shapes[table], rows))
    versions.put(edit, versions.stored(store, map(versions.id_of, own)))


def _rows(store: Store, column: Column[str], keys: Set[str]) -> list[Row]:
    shape = contents.shapes()[column.table.name]
    wanted = shape.selected.where(column.in_(sql.listed("keys")), precedence.is_visible(shape.table))
    return sql.rows(store, wanted, keys=jsons.array(keys))


def _classes(store: Store, kept: Tables, barred: Set[str]) -> list[Row]:
    """Those that the rows refer to, and those above them. Of a restricted thesaurus, only the codes."""
    shapes = contents.shapes()
    shape = shapes[schema.classes.name]
    held = {row[0]: row for row in contents.rows(store, shape.name)}
    columns = ("code", schema.definitions.c.semantic_class.name)
    waiting = {shapes[table].get(row, name) for table, rows in kept.items() for row in rows for name in columns}
    found = {}
    while waiting:
        if (code := waiting.pop()) in held and code not in found:
            row = held[code]
            found[code] = shape.changed(row, label=None, source=DERIVED) if shape.owner(row) in barred else row
            waiting.add(shape.get(row, "parent"))
    return list(found.values())


def _copy_sources(store: Store, edit: Edit, names: Set[str]) -> None:
    """They arrive as imported ones, whose words count without training. Each keeps the size that scales its counts."""
    e = schema.entries.c
    size = func.coalesce(_SOURCE.size, select(func.sum(e.frequency)).where(e.source == _SOURCE.name).scalar_subquery())
    columns = _SOURCE.name, _SOURCE.rank, _SOURCE.version, _SOURCE.credit, _SOURCE.terms, _SOURCE.sharing
    wanted = select(*columns, size).where(_SOURCE.name.in_(sql.listed("names")))
    rows = sql.rows(store, wanted, names=jsons.array(names - {USER, SEEDS, DERIVED}))
    edit.put_many((*columns, _SOURCE.size, _SOURCE.kind), [(*row, IMPORTED) for row in rows])

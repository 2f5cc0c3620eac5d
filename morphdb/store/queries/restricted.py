"""Deletes what restricted sources leave behind in other sources' rows, from a file that is to do without them."""

from collections.abc import Collection, Set

from sqlalchemy import delete, exists, func, or_, select, union, update

from morphdb.store import jsons, precedence, schema, sql
from morphdb.store.file.characters import CHARACTERS
from morphdb.store.file.handle import Store
from morphdb.store.history import contents
from morphdb.store.history.contents import Tables
from morphdb.store.history.edits import Edit
from morphdb.store.names import DERIVED, USER
from morphdb.store.queries.class_edits import CODED_TABLES

_CLASS, _MEMBER, _SENSE, _TIE = schema.classes.c, schema.class_members.c, schema.definitions.c, schema.ties.c


def drop_models(edit: Edit) -> None:
    """All but the tables of characters, by which the keys were made."""
    edit.run(delete(schema.models).where(schema.models.c.name != CHARACTERS.name))


def blank_classes(edit: Edit, sources: Collection[str]) -> None:
    """Leaves only the codes of the sources' classes, and of those that the user removed."""
    for source in sources:
        drop_labels(edit, source)
        edit.run(update(schema.classes).where(_CLASS.source == source).values(source=DERIVED))


def drop_labels(edit: Edit, source: str) -> None:
    """Those of a source's classes, and of the removed ones, which may have been the source's."""
    theirs = or_(_CLASS.source == source, _CLASS.removed), _CLASS.label.is_not(None)
    edit.run(update(schema.classes).where(*theirs).values(label=None))


def widen_removals(edit: Edit, length: int) -> None:
    """A word that the user took out of a group is out of the class above it, whose code has that length."""
    marks = select(_MEMBER.key, func.substr(_MEMBER.code, 1, length), _MEMBER.form).where(_MEMBER.removed)
    own = set(sql.rows(edit.store, select(_MEMBER.key, _MEMBER.code).where(_MEMBER.source == USER)))
    rows = [(*row, USER, True) for row in sql.rows(edit.store, marks) if row[:2] not in own]
    edit.put_many((_MEMBER.key, _MEMBER.code, _MEMBER.form, _MEMBER.source, _MEMBER.removed), rows)


def drop_quotations(edit: Edit) -> None:
    """A note on a sense, or a tie to it, quotes its wording. That goes where no source has the sense any more."""
    theirs = schema.definitions.alias("theirs").c
    for table, names in (
        (schema.definitions, (_SENSE.key, _SENSE.headword, _SENSE.id)),
        (schema.ties, (_TIE.part, _TIE.headword, _TIE.definition)),
    ):
        same = (one == other for one, other in zip((theirs.key, theirs.headword, theirs.id), names, strict=True))
        gone = ~exists().where(*same, theirs.source != USER)
        edit.run(update(table).where(table.c.source_gloss.is_not(None), gone).values(source_gloss=None))


def unquoted(store: Store, tables: Tables, sources: Set[str]) -> Tables:
    """Rows that leave a file, without their quotations of the senses that only these sources have there."""
    quoting = {schema.definitions.name: ("key", "headword", "id"), schema.ties.name: ("part", "headword", "definition")}
    found = dict(tables)
    for table in quoting.keys() & tables.keys() if sources else ():
        shape = contents.shapes()[table]
        senses = [tuple(shape.get(row, name) for name in quoting[table]) for row in tables[table]]
        held = select(_SENSE.key, _SENSE.headword, _SENSE.id, _SENSE.source).where(_SENSE.key.in_(sql.listed("keys")))
        rows = sql.rows(store, held, keys=jsons.array({key for key, *_ in senses}))
        elsewhere = {row[:3] for row in rows if row[3] not in sources and row[3] != USER}
        barred = {row[:3] for row in rows if row[3] in sources} - elsewhere
        found[table] = [
            shape.changed(row, source_gloss=None) if sense in barred else row
            for row, sense in zip(tables[table], senses, strict=True)
        ]
    return found


def drop_idle_removals(edit: Edit, below: int = 0) -> None:
    """Removing a class marks each of its words. The marks that hide nothing any more would still list them.

    Only those go whose code is longer than `below`.
    """
    for table in CODED_TABLES:
        rival = table.alias("rival")
        same = (rival.c[column.name] == column for column in precedence.contested(table))
        idle = ~exists().where(*same, rival.c.source != USER)
        edit.run(delete(table).where(table.c.removed, func.length(table.c.code) > below, idle))


def drop_unused_classes(edit: Edit) -> None:
    """Those that `blank_classes` left without a source, unless a row refers to them or to one below them."""
    coded = (select(table.c.code) for table in CODED_TABLES)
    stated = select(_SENSE.semantic_class).where(_SENSE.semantic_class.is_not(None))
    used = sql.column(edit.store, union(*coded, stated, select(_CLASS.code).where(_CLASS.source != DERIVED)))
    kept = {code[:end] for code in used for end in range(1, len(code) + 1)}
    blank = sql.column(edit.store, select(_CLASS.code).where(_CLASS.source == DERIVED))
    # SQLite looks for the rows that refer to each deleted class, which without an index takes a minute in all.
    for table in CODED_TABLES:
        edit.store.query(f"CREATE INDEX passing_{table.name} ON {table.name} (code)")
    edit.delete_many([_CLASS.code], [(code,) for code in blank if code not in kept])
    for table in CODED_TABLES:
        edit.store.query(f"DROP INDEX passing_{table.name}")

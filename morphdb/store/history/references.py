"""Which rows need which others: a word's entry, a class, a profile, a tag or a headword."""

from functools import cache

from sqlalchemy import exists, select

from morphdb.store import schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history import contents
from morphdb.store.history.units import ENTRIES, Name, Unit
from morphdb.store.names import PKU, PROFILE_SETTING

_DEFINITION, _TIE = schema.definitions.c, schema.ties.c
# References that are no foreign keys: a table, and the columns of another that hold its key.
UNDECLARED = (
    (schema.profiles, (schema.settings.c.value,)),
    (schema.tags, (_DEFINITION.tag,)),
    (schema.classes, (_DEFINITION.semantic_class,)),
    (schema.headwords, (_DEFINITION.key, _DEFINITION.headword)),
    (schema.headwords, (_TIE.part, _TIE.headword)),
    (schema.definitions, (_TIE.part, _TIE.headword, _TIE.definition)),
)


@cache
def _links(table: str) -> list[tuple[str, list[str]]]:
    declared = contents.shapes()[table].table.foreign_key_constraints
    found = [(link.referred_table.name, list(link.column_keys)) for link in declared]
    return found + [
        (to.name, [c.name for c in columns]) for to, columns in UNDECLARED if columns[0].table.name == table
    ]


def needed(name: Name, unit: Unit) -> set[Name]:
    """The units that this one refers to."""
    if not unit or (name.table == schema.settings.name and name.key != (PROFILE_SETTING,)):
        return set()
    shape = contents.shapes()[name.table]
    found = {Name(ENTRIES, (name.word,))} if name.word is not None and name.table != ENTRIES else set()
    for table, columns in _links(name.table):
        tagset = (PKU,) if table == schema.tags.name and len(columns) == 1 else ()
        found |= {Name(table, (*tagset, *(shape.get(row, column) for column in columns))) for row in unit}
    return found


def is_used(store: Store, name: Name) -> bool:
    """Whether a row of any source refers to this class, tag or profile."""
    keys = (link for table in schema.CONTENT for link in table.foreign_key_constraints)
    columns = [link.elements[-1].parent for link in keys if link.referred_table.name == name.table]
    columns += [undeclared[-1] for table, undeclared in UNDECLARED if table.name == name.table]
    return any(sql.value(store, select(exists().where(column == name.key[-1]))) for column in columns)

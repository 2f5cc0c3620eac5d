"""Edits that reach all the tables which name classes of the thesaurus."""

from sqlalchemy import select, update

from morphdb.store import schema, sql
from morphdb.store.history.edits import Edit
from morphdb.store.names import USER
from morphdb.store.queries import layers
from morphdb.store.statements.analysis import below

CODED_TABLES = (schema.class_members, schema.head_senses, schema.sense_examples)
_CLASS = schema.classes.c


def hide_class(edit: Edit, code: str) -> None:
    """Removes a class for good, with the classes, members, senses and examples below it."""
    for table in CODED_TABLES:
        edit.hide(table, below(table, code))
    standing = update(schema.classes).where(below(schema.classes, code), ~_CLASS.removed)
    edit.run(standing.values(source=USER, removed=True, label=None))  # it may quote a restricted thesaurus


def keep_hidden(edit: Edit, key: str) -> None:
    """Keeps a word out of the classes that have been removed, after the user's marks on it were deleted."""
    removed = select(_CLASS.code).where(_CLASS.removed)
    for table in (schema.class_members, schema.sense_examples):
        edit.hide(table, table.c.code.in_(removed), key=key)


def release_classes(edit: Edit, source: str) -> None:
    """Hands the classes of a source that others still use over to them, so that the source can be dropped."""
    owned = {code for (code,) in layers.stored(edit.store, [_CLASS.code], source=source)}
    heirs: dict[str, str] = {}
    for table in (schema.classes, *CODED_TABLES) if owned else ():
        users = select(table.c.code, table.c.source).distinct().where(table.c.source != source)
        for code, other in sql.rows(edit.store, users):
            heirs |= {code[:end]: other for end in range(1, len(code) + 1) if code[:end] in owned}
    edit.put_many((_CLASS.code, _CLASS.source), sorted(heirs.items()))

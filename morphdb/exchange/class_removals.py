"""Takes another file's removals of classes, without the restricted thesaurus that they may quote.

A removed class leaves a mark for each of its members, senses and examples. Those list its words.
"""

from morphdb.store import Store, schema
from morphdb.store.history import contents, references, units, versions
from morphdb.store.history.authors import LoggedChange
from morphdb.store.history.edits import Edit
from morphdb.store.history.units import Units
from morphdb.store.queries import class_edits, lexicon, thesaurus


def arriving(store: Store, theirs: Units) -> tuple[Units, set[versions.Id]]:
    """Their units, and the ids of those that were left out.

    A removed class brings no label, even from a file that kept one. A file without restricted sources takes only
    the marks that hide something in it.
    """
    found, shapes = dict(theirs), contents.shapes()
    removals = [name for name, unit in theirs.items() if units.is_removal(name.table, unit)]
    classes = [name for name in removals if name.table == schema.classes.name]
    held = thesaurus.classes(store, [name.key[0] for name in classes])
    for name in classes:
        label = held[code].label if (code := name.key[0]) in held and held[code].removed else None
        found[name] = (shapes[name.table].changed(theirs[name][0], label=label),)
    for table in () if lexicon.restricted_sources(store) else class_edits.CODED_TABLES:
        if marks := [name for name in removals if name.table == table.name]:
            listed = {row[: len(marks[0].key)] for row in contents.rows(store, table.name)}
            for name in marks:
                if name.key not in listed:
                    del found[name]
    return found, set(map(versions.id_of, theirs.keys() - found.keys()))


def unlisted(changes: list[LoggedChange], before: Units, after: Units) -> list[LoggedChange]:
    """A change lists the words that it touched. These no longer list those of which nothing has arrived."""
    gone = {part for name in before.keys() - after.keys() for part in name.key}
    gone -= {part for name in after for part in name.key}
    return [
        each._replace(words=each.words and "\n".join(word for word in each.words.split("\n") if word not in gone))
        for each in changes
    ]


def empty(edit: Edit, held: Units, taken: Units) -> None:
    """Hides what this file's sources list in a removed class, which the other file may not have known of."""
    near = {each for name in taken for each in (name, *references.needed(name, held.get(name, ())))}
    for name in near:
        if name.table == schema.classes.name and units.is_removal(name.table, taken.get(name, held.get(name, ()))):
            for table in class_edits.CODED_TABLES:
                edit.hide(table, code=name.key[0])

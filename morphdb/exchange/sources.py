"""Named sources: made by an import, refreshed by the next, and dropped as a whole."""

from collections.abc import Collection

from morphdb.dictionary.writer import list_orphans
from morphdb.errors import InputError, NotFoundError
from morphdb.progress import Progress
from morphdb.results.entries import Change, Source
from morphdb.semantics.train import derive_senses, save_precomputed
from morphdb.store import Store, schema
from morphdb.store.history import edits
from morphdb.store.history.edits import Edit
from morphdb.store.names import IMPORTED, RESTRICTED
from morphdb.store.queries import class_edits, lexicon, restricted
from morphdb.text import checks

MAX_NAME = 100


def find(store: Store, name: str) -> Source | None:
    return next(iter(lexicon.sources(store, schema.sources.c.name == name)), None)


def existing(store: Store, name: str) -> Source:
    if (source := find(store, name)) is None:
        raise NotFoundError(f"there is no source {name}; `morphdb source list` shows them")
    return source


def check_spelling(name: str) -> None:
    if not 0 < len(name) <= MAX_NAME or not name.isprintable() or " " in name:
        raise InputError(f"a source's name has 1 to {MAX_NAME} characters and no spaces", "source")


def check_name(store: Store, name: str) -> None:
    check_spelling(name)
    if (source := find(store, name)) and source.kind != IMPORTED:
        raise InputError(f"{name} is one of morphdb's own sources; choose another name, such as my-{name}", "source")


def put(edit: Edit, name: str, credit: str | None, terms: str | None, sharing: str | None) -> None:
    """Creates a source above the earlier ones, or changes what is given of it."""
    said = dict(credit=credit, terms=terms, sharing=sharing)
    row = {field: checks.checked_text(text, field) for field, text in said.items() if text is not None}
    edit.put(schema.sources, name=name, kind=IMPORTED, rank=lexicon.rank(edit.store, name), **row)


def clear(edit: Edit, name: str, but: Collection[str] = ()) -> None:
    """Deletes a source's rows from all tables but some. Classes that others use are handed to them."""
    for table in reversed(schema.CONTENT):
        if hasattr(table.c, "source") and table.name not in but:
            if table is schema.classes:
                class_edits.release_classes(edit, name)
            edit.delete(table, source=name)


def drop(store: Store, name: str, dry_run: bool, progress: Progress) -> Change | None:
    with edits.edit(store, f"drop the source {name}", dry_run=dry_run) as edit:
        if (source := existing(store, name)).kind != IMPORTED:
            raise InputError(f"{name} was not imported, so it cannot be dropped; `morphdb remove` hides a word", "name")
        progress(f"Dropping {name}", 0, 0)
        if members := edit.delete(schema.class_members, source=name):  # the senses drawn from them go too
            derive_senses(edit, progress)
        if source.sharing == RESTRICTED:
            restricted.drop_labels(edit, name)
        clear(edit, name)
        edit.delete(schema.sources, name=name)
        if source.sharing == RESTRICTED:
            restricted.drop_idle_removals(edit)
            restricted.drop_quotations(edit)
        list_orphans(edit)
        if members:
            save_precomputed(edit)
    return edit.change

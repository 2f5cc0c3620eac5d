"""Takes what is private out of a copy of the file. Each `drop_` function returns whether there was any."""

import json
import re
from collections.abc import Mapping
from typing import Any

from sqlalchemy import (
    Column,
    Delete,
    FromClause,
    Table,
    Update,
    bindparam,
    delete,
    exists,
    func,
    literal,
    or_,
    select,
    union,
    update,
)

from morphdb.store import jsons, precedence, schema, sql
from morphdb.store.file.handle import Store
from morphdb.store.history import contents, forgetting, units, versions
from morphdb.store.history.edits import Edit
from morphdb.store.names import DERIVED, USER

_STEP, _PASSAGE, _CHANGE = schema.change_steps.c, schema.passages.c, schema.changes.c
_STEP_TEXT = func.json_extract(_STEP.row, "$.corpus"), func.json_extract(_STEP.row, "$.file")
_DROPPED_FILE = re.compile(r"(?<=^drop ).*[/\\](?=.* from the corpus )", re.DOTALL)  # its folders, in a summary
_SPELLINGS = (*(table.c.key for table in precedence.KEYED), schema.head_senses.c.head)
# A removal in these decides how even an unlisted string is cut.
_DECIDING = (schema.entries, schema.structures, schema.labelled_compounds)


def has_rows(store: Store, table: Table) -> bool:
    """Now, or in the history."""
    held = exists().select_from(table) | exists().where(_STEP.table_name == table.name)
    return bool(sql.value(store, select(held)))


def drop_history(edit: Edit) -> bool:
    """Deletes the changes with their authors, and all that they overwrote."""
    had = forgetting.forget(edit, keep=0)
    # The latest stays, so that a merge with the original knows where the two parted.
    latest = select(func.max(schema.past_revisions.c.revision)).scalar_subquery()
    edit.run(delete(schema.past_revisions).where(schema.past_revisions.c.revision < latest))
    return bool(had)


def drop_table(edit: Edit, table: Table) -> bool:
    """With its steps in the history, and its versions: by those, a merge would take the rows for deleted by hand."""
    edit.delete(schema.versions, table_name=table.name)
    return bool(edit.delete(schema.change_steps, table_name=table.name) + edit.delete(table))


def drop_queued_sentences(edit: Edit) -> None:
    """Deletes the examples of the words under review, also in the history."""
    c = schema.candidates.c
    queued = sql.rows(edit.store, select(c.key, c.proposal))
    blank = update(schema.candidates).where(c.key == bindparam("word")).values(proposal=bindparam("bare"))
    edit.run(blank, [{"word": key, "bare": units.without_examples(proposal)} for key, proposal in queued])
    for number, row in _steps(edit.store, schema.candidates):
        if "proposal" in row:
            _put_step(edit, number, row | {"proposal": units.without_examples(row["proposal"])})


def texts(store: Store) -> list[tuple[str, str]]:
    """The corpus and file of each text that is stored, or in the history."""
    in_history = select(*_STEP_TEXT).where(_STEP.table_name == schema.passages.name)
    return sql.rows(store, union(select(_PASSAGE.corpus, _PASSAGE.file), in_history))


def rename_texts(edit: Edit, names: Mapping[tuple[str, str], str]) -> None:
    """Gives texts new names, also in the history. Its summaries lose their folders."""
    named = _PASSAGE.corpus == bindparam("held_in"), _PASSAGE.file == bindparam("old")
    rows = [{"held_in": corpus, "old": old, "new": new} for (corpus, old), new in names.items()]
    edit.run(update(schema.passages).where(*named).values(file=bindparam("new")), rows)
    for number, row in _steps(edit.store, schema.passages):
        if name := names.get((row["corpus"], row["file"])):
            _put_step(edit, number, row | {"file": name})
    for number, summary in sql.rows(edit.store, select(_CHANGE.id, _CHANGE.summary)):
        if (short := _DROPPED_FILE.sub("", summary)) != summary:
            edit.run(update(schema.changes).where(_CHANGE.id == number).values(summary=short))


def _steps(store: Store, table: Table) -> list[tuple[int, dict[str, Any]]]:
    found = sql.rows(store, select(_STEP.id, _STEP.row).where(_STEP.table_name == table.name))
    return [(number, json.loads(row)) for number, row in found]


_PUT_STEP = update(schema.change_steps).where(_STEP.id == bindparam("number")).values(row=bindparam("text"))


def _put_step(edit: Edit, number: int, row: dict[str, Any]) -> None:
    edit.run(_PUT_STEP, [{"number": number, "text": jsons.encoded(row)}])


def drop_removed_words(edit: Edit) -> bool:
    """Deletes the traces of the words that no source has and the user no longer: removal marks, and derived rows."""
    words, count = _added_and_removed(edit.store), 0
    _drop_versions_of_removals(edit, words)
    for column in _SPELLINGS:
        table = column.table
        assert isinstance(table, Table)
        if table in precedence.ABOUT_WORDS:
            _run_if_any(edit, delete(table).where(table.c.source == DERIVED, ~_is_known(column)))
        if "removed" in table.c:
            key = [table.c[name] for name in units.key_columns(contents.shapes()[table.name])]
            marks = sql.rows(edit.store, select(*key).where(_is_idle_mark(table, column)))
            if marks := [mark for mark in marks if table not in _DECIDING or mark[0] in words]:
                versions.put(edit, {(table.name, versions.row_hash(mark)): {} for mark in marks})
                count += edit.delete_many([*key, table.c.source], [(*mark, USER) for mark in marks])
    c = schema.classes.c
    _run_if_any(edit, update(schema.classes).where(c.removed, c.label.is_not(None)).values(label=None))
    return bool(count)


def _added_and_removed(store: Store) -> set[str]:
    """Not the strings that the user only ever declared to be no word, which are rules for the segmenter."""
    table = schema.entries
    marked = sql.column(store, select(table.c.key).where(_is_idle_mark(table, table.c.key)))
    lineages = versions.stored(store, map(_entry_id, marked))
    # The edits of the first formats have no versions, but their steps tell.
    listed = func.json_extract(_STEP.row, "$.removed") == 0
    steps = select(func.json_extract(_STEP.row, "$.key")).where(_STEP.table_name == table.name, listed)
    added = set(sql.column(store, steps.where(sql.holds(_STEP.row, f'"source":"{USER}"')))) if marked else set()
    return {key for key in marked if key in added or len(lineages.get(_entry_id(key), {}).get(units.STATE, ())) > 1}


def _entry_id(key: str) -> versions.Id:
    return versions.id_of(units.Name(units.ENTRIES, (key,)))


def _is_known(spelling: Column[Any]) -> sql.Condition:
    """Whether any table has it in a row that is neither derived nor a removal."""

    def has(rows: FromClause, name: str) -> sql.Condition:
        standing = [~rows.c.removed] if "removed" in rows.c else []
        return exists().where(rows.c[name] == spelling, sql.unindexed(rows.c.source) != DERIVED, *standing)

    # Only tables that start with it can be searched for it, and most words are found in the first.
    searched = sorted(_SPELLINGS, key=lambda column: column.table is not schema.entries)
    return or_(*(has(each.table.alias(), each.name) for each in searched if each is next(iter(each.table.primary_key))))


def _is_idle_mark(table: Table, spelling: Column[Any]) -> sql.Condition:
    """Whether a row is the user's removal of something that no source says, about a word that nobody has."""
    rival = table.alias("rival")
    same = (rival.c[column.name] == column for column in precedence.contested(table))
    hides = exists().where(*same, rival.c.source != USER)
    return (table.c.source == USER) & table.c.removed & ~hides & ~_is_known(spelling)


def _drop_versions_of_removals(edit: Edit, words: set[str]) -> None:
    """Those of the rows that went with the words. A merge would strip a word of them in a copy that still has it."""
    marks = versions.stored(edit.store, map(_entry_id, words))
    if removals := {each[units.STATE][-1].uid for each in marks.values() if units.STATE in each}:
        about_words = {table.name for table in precedence.ABOUT_WORDS}
        states = {name: each.get(units.STATE) for name, each in versions.stored(edit.store).items()}
        last = {name: seen[-1] for name, seen in states.items() if seen and name[0] in about_words}
        versions.put(edit, {n: {} for n, each in last.items() if each.uid in removals and each.value == versions.EMPTY})


def _run_if_any(edit: Edit, statement: Update | Delete) -> int:
    """Writing gives a table a new revision even if no row changes, and a merge would then compare all of it."""
    assert statement.whereclause is not None
    matching = select(literal(1)).select_from(statement.table).where(statement.whereclause).limit(1)
    return edit.run(statement) if sql.rows(edit.store, matching) else 0


def compact(store: Store) -> None:
    """Rewrites every page, so that nothing deleted stays readable."""
    store.query("VACUUM")


def free_bytes(store: Store) -> int:
    """In the pages that hold nothing any more."""
    return int(store.connection.value("PRAGMA freelist_count") * store.connection.value("PRAGMA page_size"))

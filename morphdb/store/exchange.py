"""Queries that importing, merging and packing need."""

import json
from collections.abc import Iterable, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from morphdb.store import layers
from morphdb.store.connection import USER, Store, connect
from morphdb.store.edits import Edit
from morphdb.store.schema import metadata

FIRST_IMPORTED_RANK = 100  # above the starter's sources


def rank(store: Store, source: str) -> int:
    """The rank of a source; for a new one, just above those imported before."""
    sql = """SELECT coalesce((SELECT rank FROM sources WHERE name = ?), max(rank) + 1, ?)
        FROM sources WHERE kind = 'imported'"""
    return int(store.value(sql, (source, FIRST_IMPORTED_RANK)))


def source_rows(store: Store, source: str, table: str, columns: Sequence[str]) -> list[Any]:
    """What one source says in a table, without removals."""
    standing = "AND NOT removed" if "removed" in metadata.tables[table].columns else ""
    return store.query(f"SELECT {layers.quoted(columns)} FROM {table} WHERE source = ? {standing}", (source,))


def entry_keys(store: Store) -> list[str]:
    return [key for (key,) in store.query("SELECT DISTINCT key FROM entries ORDER BY key")]


def removed_keys(store: Store) -> set[str]:
    return {key for (key,) in store.query("SELECT key FROM entries WHERE source = ? AND removed", (USER,))}


def keys_in(store: Store, table: str, keys: Iterable[str], but: str | None = None, **where: Any) -> set[str]:
    """Those of the keys that have a row in a table, from any source but one."""
    sql = f"""SELECT t.key FROM json_each(:_keys) AS wanted CROSS JOIN {table} t ON t.key = wanted.value
        WHERE t.source IS NOT :_but AND {layers.equal(where, "t.")}"""
    values = {"_keys": json.dumps(list(keys), ensure_ascii=False), "_but": but, **where}
    return {key for (key,) in store.query(sql, values)}


def compounds_with_category(store: Store, but: str | None) -> list[tuple[str, str, str | None]]:
    """Key, parts and relation of the labelled compounds that have a category, from any source but one."""
    sql = """SELECT key, parts, relation FROM labelled_compounds
        WHERE category IS NOT NULL AND NOT removed AND source IS NOT ?"""
    return store.query(sql, (but,))


def edited_since(store: Store, subject: str) -> set[str]:
    """The keys of the words that were edited by name after the first standing change with this subject."""
    sql = """SELECT subject FROM changes WHERE state = 'done' AND subject IS NOT NULL
        AND id > (SELECT min(id) FROM changes WHERE subject = ? AND state = 'done')"""
    return {key for (key,) in store.query(sql, (subject,))}


def last_shared_change(one: Store, other: Store) -> int:
    """The last change of the history that two files have in common, as copies do; 0 if there is none."""
    sql = "SELECT id, time, summary FROM changes WHERE state = 'done' ORDER BY id"
    shared = 0
    for first, second in zip(one.query(sql), other.query(sql), strict=False):
        if first != second:
            break
        shared = first[0]
    return shared


def last_changes(store: Store, table: str, columns: Sequence[str]) -> dict[tuple[Any, ...], int]:
    """For each value of the columns, the last standing change that wrote or deleted the user's row with it."""
    values = ", ".join(f"json_extract(row, '$.{name}')" for name in columns)
    sql = f"""SELECT max(change_id), {values} FROM change_steps JOIN changes ON changes.id = change_id
        WHERE table_name = ? AND state = 'done' AND coalesce(json_extract(row, '$.source'), '{USER}') = '{USER}'
        GROUP BY {values}"""
    return {tuple(key): change for change, *key in store.query(sql, (table,))}


def copy(store: Store, path: Path) -> None:
    """Copies one state of the file, page by page."""
    with store.guarded(), closing(connect(path, "rwc")) as target:
        store.connection.backup(target)


def drop_history(edit: Edit) -> None:
    for table in ("change_steps", "changes", "touched_words"):
        edit.run(table, f"DELETE FROM {table}", [()])


def drop_corpus(edit: Edit) -> None:
    """Deletes the sentences, and their copies in the history and in the examples of words under review."""
    edit.run("sentences", "DELETE FROM sentences", [()])
    edit.run("change_steps", "DELETE FROM change_steps WHERE table_name IN ('sentences', 'candidates')", [()])
    edit.run("candidates", "UPDATE candidates SET proposal = json_replace(proposal, '$.examples', json('[]'))", [()])

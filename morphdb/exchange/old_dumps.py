"""Migrates a dump of version 1, whose entries have their own readings and glosses, as its file would be migrated."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from importlib import import_module
from typing import Any

from morphdb.formats import dump
from morphdb.formats.records import Record, StoredRow
from morphdb.results.exchange import BadRow
from morphdb.store import USER, Store, schema
from morphdb.store.queries import headwords, layers

_TABLES = (schema.entries.name, schema.headwords.name, schema.definitions.name)
_VERSIONS = schema.versions.name


def current(store: Store, records: Iterable[Record]) -> Iterator[Record]:
    """A dump's rows in today's layout, without its header. Sorting its lines may have put the header anywhere."""
    found = list(records)
    headers = [row for row in found if isinstance(row, StoredRow) and row.table == dump.NAME]
    rows = (row for row in found if not (isinstance(row, StoredRow) and row.table == dump.NAME))
    return rows if headers and all(row.values["version"] == dump.VERSION for row in headers) else _migrated(store, rows)


def _migrated(store: Store, records: Iterable[Record]) -> Iterator[Record]:
    """Where the dump lacks a source, this file's rows of it stand in."""
    migration = import_module("morphdb.migrations.versions.v0010_word_record")
    words: dict[str, list[StoredRow]] = defaultdict(list)
    versions: dict[tuple[str, str], StoredRow] = {}
    ranks = dict(layers.stored(store, (schema.sources.c.name, schema.sources.c.rank)))
    dumped, tied = {USER}, set()
    for record in _with_sharing(list(records)):
        values = record.values if isinstance(record, StoredRow) else {}
        match record:
            case StoredRow(table=table) if table in _TABLES and isinstance(values.get("key"), str):
                words[values["key"]].append(record)
            case StoredRow(table="versions", values={"of": str(table), "row": str(row)}) if table in _TABLES:
                versions[table, row] = record
            case StoredRow(table="models", values={"name": "search terms"}):
                pass
            case StoredRow(table="sources", values={"name": str(name), "rank": int(rank)}):
                ranks[name] = rank
                dumped.add(name)
                yield record
            case StoredRow(table="ties", values={"part": str(part), "headword": int(number)}):
                tied.add((part, number))
                yield record
            case _:
                yield record
    held = headwords.rows(store, words)
    for key, rows in words.items():
        tables: dict[str, list[Any]] = {table: [row.values for row in rows if row.table == table] for table in _TABLES}
        stored: Any
        for table, stored in zip(_TABLES[1:], held.get(key, ((), ())), strict=True):
            tables[table] += [row._asdict() for row in stored if row.source not in dumped]
        try:
            yield from _converted(migration, key, rows, tables, versions, ranks, tied, dumped)
        except (KeyError, TypeError, AttributeError):
            yield BadRow(rows[0].line, "a row of this word lacks a column, or has a value of the wrong type")
    yield from versions.values()


def _with_sharing(records: list[Record]) -> list[Record]:
    sharing = import_module("morphdb.migrations.versions.v0011_sharing").sharing
    sources = [row.values for row in records if isinstance(row, StoredRow) and row.table == schema.sources.name]
    for source in sources:
        source.setdefault("sharing", sharing(source, sources))
    return records


def _converted(
    migration: Any,
    key: str,
    rows: list[StoredRow],
    tables: dict[str, list[Any]],
    versions: dict[tuple[str, str], StoredRow],
    ranks: dict[str, int],
    tied: set[tuple[str, int]],
    dumped: set[str],
) -> list[StoredRow]:
    entries = [row for row in rows if row.table == schema.entries.name]
    found = [row._replace(values={k: v for k, v in row.values.items() if k not in migration.FLAT}) for row in entries]
    if len(rows) == len(entries) and found == entries:  # a word of a plain list
        return found
    names = [migration.versions_name(row.table, row.values) for row in rows if row.values["source"] == USER]
    lists = {name: versions.pop(name).values["fields"] for name in names if name in versions}
    word = migration.converted(key, migration.word_of(tables, lists), ranks, tied)
    line = rows[0].line
    for table in _TABLES[1:]:
        own = (row for row in word[table].values() if row["source"] in dumped)
        found += [StoredRow(line, table, row | {"removed": bool(row["removed"])}) for row in own]
    for (table, row), fields in migration.versions_of(word).items():
        found.append(StoredRow(line, _VERSIONS, {"of": table, "row": row, "fields": fields}))
    return found

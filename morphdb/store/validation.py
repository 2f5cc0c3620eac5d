"""Queries that find rows which break a rule of the data."""

from collections.abc import Iterator
from typing import Any

from morphdb.store import layers
from morphdb.store.connection import Store


def damage(store: Store) -> list[str]:
    """What SQLite finds wrong with the file's pages and constraints."""
    return [message for (message,) in store.query("PRAGMA quick_check(10)") if message != "ok"]


def dangling(store: Store) -> list[tuple[str, str, int]]:
    """(table, the table it refers to, how many of its rows refer to nothing)."""
    return store.query('SELECT "table", parent, count(*) FROM pragma_foreign_key_check GROUP BY 1, 2 ORDER BY 1, 2')


def unknown_categories(store: Store) -> list[tuple[str, str, str]]:
    """(key, tag set, tag) of the lexicon's tags that their set lacks."""
    sql = """SELECT DISTINCT key, tagset, tag FROM categories c
        WHERE NOT EXISTS (SELECT 1 FROM tags t WHERE t.tagset = c.tagset AND t.tag = c.tag)"""
    return store.query(sql)


def without_class(store: Store, table: str, subject: str) -> list[tuple[str, str]]:
    """(subject, code) of the rows in force whose class is missing or removed."""
    sql = f"""SELECT {subject}, code FROM {table} t
        WHERE code NOT IN (SELECT code FROM classes WHERE NOT removed) AND {layers.in_force(store, table)}"""
    return store.query(sql)


def forms(store: Store, table: str) -> Iterator[tuple[str, str]]:
    """(key, form) of every row."""
    return _streamed(store, f"SELECT key, form FROM {table}")


def class_parents(store: Store) -> list[tuple[str, str | None]]:
    return store.query("SELECT code, parent FROM classes ORDER BY code")


def tagged_sentences(store: Store) -> Iterator[Any]:
    """(id, words, tags, tag set)."""
    return _streamed(store, "SELECT id, words, tags, tagset FROM sentences WHERE tags IS NOT NULL ORDER BY id")


def _streamed(store: Store, sql: str) -> Iterator[Any]:
    with store.guarded():
        yield from store.connection.execute(sql)

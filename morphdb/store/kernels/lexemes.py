# cython: boundscheck=True, wraparound=True
"""Makes the words' records from their rows.

It applies rules 1 to 3 of `store.precedence` itself: in SQL they take longer than reading the rows does.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from sys import intern
from typing import Any

import cython

from morphdb.store.names import PKU, USER
from morphdb.store.rows import APART, CLASS, ENTRY, LABEL, STRUCTURE, TAG, Label, Membership, StatedStructure

if not cython.compiled:  # else the .pxd file has brought this in
    new_record = tuple.__new__


def in_force(keys: list, tables: Sequence[str], places: dict, bases: Mapping[str, str]) -> list:
    """The rows that count, as (key, kind, source, four fields). Of each word and kind, the highest ranked comes first.

    `tables` are those of `compiled.LEXEMES`. `places` ranks the sources, and `bases` has the user's own tags.
    """
    entries, tags, members, structures, labels = map(json.loads, tables)
    removed = {row[0] for row in entries if row[2] and row[1] == USER}
    found: list = []
    row: list
    for row in _visible(entries, removed, places):
        key = keys[row[0]]
        found.append((key, ENTRY, row[-1], row[2], row[3], key if row[4] is None else row[4], row[5]))
    at = None
    tops: dict = {}  # the highest source for each tagset, or class, of the word `at`
    for row in _visible(tags, removed, places):
        if row[0] != at:
            at, tops = row[0], {}
        if tops.setdefault(row[4], row[-1]) == row[-1]:  # all of a word's tags in one set come from one source
            base = bases.get(row[3]) if bases and row[4] == PKU else None
            found.append((keys[at], TAG, row[-1], row[3], row[4], base, None))
    at = None
    for row in _visible(members, removed, places):
        if row[0] != at:
            at, tops = row[0], {}
        if tops.setdefault(row[3], row[-1]) == row[-1] and not row[5]:
            found.append((keys[at], CLASS, row[-1], row[3], row[4], row[2], None))
    for row in _on_top(_visible(structures, removed, places)):
        found.append((keys[row[0]], STRUCTURE, row[-1], row[2], row[3], row[4], None))
    for row in _on_top(_visible(labels, removed, places)):
        if not row[5]:
            found.append((keys[row[0]], LABEL, row[-1], row[2], row[3], row[4], None))
    return found


@cython.cfunc
def _visible(rows: list, removed: set, places: dict) -> list:
    """In order. A row starts with its word's number and its source; that moves to its end, and its place stays."""
    row: list
    if removed:
        rows = [row for row in rows if row[0] not in removed or row[1] == USER]
    for row in rows:
        row.append(source := intern(row[1]))
        row[1] = places.setdefault(source, len(places))  # a damaged file may lack it
    rows.sort()
    return rows


@cython.cfunc
def _on_top(rows: list) -> list:
    return [rows[at] for at in range(len(rows)) if not at or rows[at - 1][0] != rows[at][0]]


def merge(words: dict, rows: Iterable[Any]) -> None:
    """Fills in the records by key. The first row to give a field keeps it."""
    shared: dict = {}  # most words have the same few sources and tags
    kind: cython.int
    row: tuple
    for row in rows:
        key, kind, source, first, second, third, count = row
        word, source = words[key], intern(source)
        if kind == TAG:
            if second == PKU:
                word.stated_tags, word.tag_source = _with(word.stated_tags, first, shared), source
                if (third or first) not in word.tags:
                    word.tags = _with(word.tags, third or first, shared)
            else:
                word.categories, word.category_source = _with(word.categories, first, shared), source
        elif kind == ENTRY:
            if first:
                word.removed = not word.sources
                continue
            if not word.sources:
                word.forced, word.apart, word.form = second == 1, second == APART, word.key if third == key else third
            word.sources = _with(word.sources, source, shared)
            if third != key:
                word.spellings += (third,)
            if type(count) is int:
                word.counts = new_record(tuple, word.counts + (new_record(tuple, (source, count)),))  # noqa: RUF005
        elif kind == CLASS:
            member = new_record(Membership, (word.key, first, word.key if second == key else second, third, source))
            word.memberships = new_record(tuple, word.memberships + (member,))  # noqa: RUF005
        elif kind == STRUCTURE:
            word.structure = new_record(StatedStructure, (first, second, source, bool(third)))
        else:
            word.label = new_record(Label, (first, second and intern(second), third and intern(third), source))


@cython.cfunc
def _with(names: tuple, name: str, shared: dict) -> tuple:
    names += (intern(name),)
    return shared.setdefault(names, names)

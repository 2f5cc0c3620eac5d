"""Queries on the thesaurus and on the senses of heads."""

import json
import zlib
from collections.abc import Iterable
from typing import NamedTuple

from morphdb.store import compiled, jsons
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store
from morphdb.store.models.precomputed import table_state
from morphdb.store.queries import lexemes
from morphdb.store.rows import Membership

_STATES = (compiled.STATE_OF_CLASS_MEMBERS, compiled.STATE_OF_HEAD_SENSES, compiled.STATE_OF_SENSE_EXAMPLES)


class ClassRow(NamedTuple):
    code: str
    label: str | None
    source: str
    removed: bool


class SenseRow(NamedTuple):
    head: str
    code: str
    form: str
    source: str


class ExampleRow(NamedTuple):
    code: str
    key: str
    form: str
    frequency: int
    source: str


def classes(store: Store, codes: Iterable[str]) -> dict[str, ClassRow]:
    """Those of the codes that have a row, removed or not."""
    return {row[0]: ClassRow(*row) for row in store.query(compiled.CLASSES, {"codes": jsons.array(codes)})}


def codes(store: Store, longest: int) -> list[str]:
    """The codes of the upper levels."""
    return [code for (code,) in store.query(compiled.CLASS_CODES, {"longest": longest})]


def labelled(store: Store) -> list[str]:
    """The codes of the classes that have a label."""
    return [code for (code,) in store.query(compiled.LABELLED_CLASSES)]


def children(store: Store, parent: str | None) -> list[ClassRow]:
    return [ClassRow(*row) for row in store.query(compiled.CHILD_CLASSES, {"parent": parent})]


def matching(store: Store, text: str, limit: int, offset: int) -> list[ClassRow]:
    """The classes whose label holds a text, whose code starts with it, or which list it; the widest first."""
    rows = store.query(compiled.MATCHING_CLASSES, {"text": text, "limit": limit, "offset": offset})
    return [ClassRow(*row) for row in rows]


def sizes(store: Store, code: str) -> tuple[int, int]:
    """How many classes lie directly below a class, and how many members in and below it."""
    found: tuple[int, int] = store.query(compiled.CLASS_SIZES, {"code": code})[0]
    return found


def members(store: Store, code: str = "", containing: str = "", limit: int = -1, offset: int = 0) -> list[Membership]:
    """The words in and below a class, in the order of the thesaurus."""
    rows = store.query(compiled.MEMBERS, {"code": code, "text": containing, "limit": limit, "offset": offset})
    return [Membership(*row) for row in rows]


def memberships(store: Store, keys: Iterable[str]) -> dict[str, list[Membership]]:
    """That one field of these words' records, which loads several times faster than the whole."""
    found: dict[str, list[Membership]] = {key: [] for key in keys}
    for row in store.query(compiled.MEMBERSHIPS, {"keys": jsons.array(found)}) if found else ():
        found[row[0]].append(Membership(*row))
    return found


def senses(store: Store, head: str) -> list[SenseRow]:
    """The senses of a head, the main one first."""
    return [SenseRow(*row) for row in store.query(compiled.SENSES, {"head": head})]


def sense_page(store: Store, text: str, limit: int, offset: int) -> list[SenseRow]:
    """The senses whose head holds a text, or whose code starts with it."""
    rows = store.query(compiled.SENSE_PAGE, {"text": text, "limit": limit, "offset": offset})
    return [SenseRow(*row) for row in rows]


def examples(store: Store, head: str) -> list[ExampleRow]:
    """The examples of a head's senses, those of the highest source first."""
    return list(map(ExampleRow._make, store.query(compiled.EXAMPLES, {"head": head})))


class Own(NamedTuple):
    """What the user's rows speak of, removals too."""

    members: frozenset[str]
    codes: frozenset[str]  # of those members' classes, and of all above them
    heads: frozenset[str]  # of senses and examples


@cached
def _table_state(store: Store, statement: str) -> tuple[str, frozenset[str], frozenset[str]]:
    ((rows, imported, keys, codes),) = store.query(statement)
    return f"{rows} {zlib.crc32((imported or '').encode())}", frozenset(json.loads(keys)), frozenset(json.loads(codes))


@cached
def own(store: Store) -> Own:
    (_, keys, codes), (_, heads, _), (_, of_examples, _) = (_table_state(store, each) for each in _STATES)
    above = frozenset(code[:end] for code in codes for end in range(1, len(code) + 1))
    return Own(keys, above, heads | of_examples)


@cached
def state(store: Store) -> str:
    """A text that changes whenever the thesaurus does, but for what `own` tells. Removing a word changes it too."""
    removed = lexemes.removed_keys(store)
    hidden = store.query(compiled.IN_THESAURUS, {"keys": jsons.array(removed)}) if removed else []
    tables = table_state(store, compiled.STATE_OF_CLASSES), *(_table_state(store, each)[0] for each in _STATES)
    return " ".join([*tables, *(key for (key,) in hidden)])

"""Queries on the thesaurus and on the senses of heads."""

from collections.abc import Iterable
from typing import NamedTuple

from morphdb.store import compiled, jsons
from morphdb.store.file.handle import Store
from morphdb.store.rows import Membership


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


def labels(store: Store, longest: int) -> dict[str, str]:
    """Those of the upper levels, by code."""
    return dict(store.query(compiled.CLASS_LABELS, {"longest": longest}))


def member_codes(store: Store) -> list[str]:
    """The classes that list a word, or did before it was removed."""
    return [code for (code,) in store.query(compiled.MEMBER_CODES)]


def heads(store: Store) -> list[tuple[str, str]]:
    """Each head with the major classes of its senses, removed ones too."""
    return store.query(compiled.HEADS)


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


def examples(store: Store, head: str, keys: Iterable[str] | None = None) -> list[ExampleRow]:
    """The examples of a head's senses, those of the highest source first: all, or those among `keys`."""
    if keys is None:
        return list(map(ExampleRow._make, store.query(compiled.EXAMPLES, {"head": head})))
    return list(map(ExampleRow._make, store.query(compiled.SOME_EXAMPLES, {"head": head, "keys": jsons.array(keys)})))

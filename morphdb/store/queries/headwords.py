"""A word's headwords and definitions, merged from its sources' rows.

An entry's flat reading and gloss speak for the word as a whole. They come from `add`, from word lists and from older
files, and are shown as a headword too. Those of a source that has headwords are only a summary, unless it is the user.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar
from zlib import crc32

from morphdb.results.dictionary import WHOLE_WORD, Definition, Headword, Link
from morphdb.store import compiled, jsons
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store
from morphdb.store.names import USER
from morphdb.store.rows import SAID, DefinitionRow, EntryRow, HeadwordRow
from morphdb.text import pinyin

_BATCH = 5000  # keys in one query


Row = TypeVar("Row", HeadwordRow, DefinitionRow)


def hashed(*texts: str) -> int:
    """An id that fits four bytes, and is never that of the whole word's gloss."""
    return crc32("\t".join(texts).encode(errors="replace")) >> 1 or 1


def headword_id(traditional: str, reading: str | None) -> int:
    return hashed(traditional, pinyin.identity(reading or ""))


@cached
def defined_by_user(store: Store) -> frozenset[str]:
    """The keys of the words of whose headwords the user has said something."""
    return frozenset(key for (key,) in store.query(compiled.DEFINED_BY_USER))


def one(store: Store, key: str) -> list[Headword]:
    return many(store, [key]).get(key, [])


def many(store: Store, keys: Iterable[str], source: str | None = None) -> dict[str, list[Headword]]:
    """The headwords of those words that have any, the usual one first: in force, or as one source alone has them."""
    wanted, found = sorted({key for key in keys if "\0" not in key}), {}
    statements = {
        EntryRow: compiled.FLAT_ENTRIES,
        HeadwordRow: compiled.HEADWORDS,
        DefinitionRow: compiled.DEFINITIONS,
    }
    for start in range(0, len(wanted), _BATCH):
        batch = {"keys": jsons.array(wanted[start : start + _BATCH]), "source": source}
        rows: dict[str, tuple[list[Any], ...]] = defaultdict(lambda: ([], [], []))
        for place, (kind, statement) in enumerate(statements.items()):
            for row in store.query(statement, batch):
                rows[row[0]][place].append(kind(*row))
        for key, (entries, headwords, definitions) in rows.items():
            if merged := _merged(entries, headwords, definitions, store.fold):
                found[key] = merged
    return found


def glosses(store: Store, keys: Iterable[str]) -> list[tuple[str, str | None]]:
    """Key and gloss of all the sources' rows of some words, outranked ones too. Much quicker than `many`."""
    batch = {"keys": jsons.array(sorted(keys)), "source": None}
    rows: list[EntryRow | DefinitionRow] = [EntryRow(*row) for row in store.query(compiled.FLAT_ENTRIES, batch)]
    rows += [DefinitionRow(*row) for row in store.query(compiled.DEFINITIONS, batch)]
    return [(row.key, row.gloss) for row in rows]


def matching(store: Store, word: str, reading: str | None, traditional: str | None = None) -> list[Headword]:
    """The headwords that a spelling and reading may mean, the likeliest first."""
    found = one(store, store.fold(word))
    if traditional:
        found = [each for each in found if each.traditional == traditional]
    elif store.fold(word) != word.lower():  # a Traditional character was typed
        found = [each for each in found if word in each[:2]]
    if reading and (typed := pinyin.typed(reading)):
        exact = [each for each in found if pinyin.identity(each.pinyin or "") == pinyin.identity(reading)]
        alike = [each for each in found if any(pinyin.agrees(typed, other) for other in each.readings)]
        own = [each for each in alike if pinyin.agrees(typed, each.pinyin or "")]
        found = (exact if typed.tones else None) or own or alike
    return found


def described(found: Sequence[Headword]) -> str:
    return ", ".join(f"{each.traditional} {each.pinyin or ''}".strip() for each in found)


def _merged(
    entries: list[EntryRow], headwords: list[HeadwordRow], definitions: list[DefinitionRow], fold: Any
) -> list[Headword]:
    structured = {row.source for row in headwords} - {USER}
    flat = sorted((row for row in entries if row.source not in structured), key=_standing)
    for entry in flat:  # the lowest first, so that each lands on what the lower ones have made
        _add_flat(entry, headwords, definitions, fold)
    found = []
    for layers in _in_order(headwords):
        top = layers[0]
        simplified = _first(layers, "simplified") or top.key
        senses = _in_order([row for row in definitions if row.headword == top.id])
        # A row that only ranks a sense outlives the source's row.
        senses = [rows for rows in senses if rows[-1].gloss or any(_first(rows, name) is not None for name in SAID)]
        found.append(
            Headword(
                simplified,
                _first(layers, "traditional") or simplified,
                _first(layers, "pinyin") or None,
                tuple(_definition(number, rows) for number, rows in enumerate(senses, 1)),
                _links(_first(layers, "links")),
                top.source,
                top.id,
            )
        )
    return found


def _add_flat(entry: EntryRow, headwords: list[HeadwordRow], definitions: list[DefinitionRow], fold: Any) -> None:
    """Adds the rows that an entry amounts to: on the headword with its reading or spelling, else the usual one."""
    owner = entry[:3]
    forms = sorted({entry.form, entry.variant or entry.form}, key=lambda form: (fold(form) != form, form != entry.form))
    spelled = forms[0] if len(forms) > 1 or fold(forms[0]) == forms[0].lower() else None, forms[-1]
    held = [layers for layers in _in_order(headwords) if layers[-1].standing <= entry.standing]
    if fold(entry.form) != entry.form:
        held.sort(key=lambda layers: _first(layers, "traditional") != entry.form)
    readings = [reading.strip() for reading in (entry.pinyin or "").split(";") if reading.strip()]
    ids: list[int] = []
    for place, reading in enumerate(readings or [None]):
        alike = (each for each in held if reading and _sounds_alike(reading, _first(each, "pinyin")))
        if layers := next(alike, None):
            row = HeadwordRow(*owner, layers[0].id, rank=place, pinyin=reading)
        elif held and not place:
            row = HeadwordRow(*owner, held[0][0].id, pinyin=entry.pinyin and reading, rank=held[0][0].rank)
        else:
            row = HeadwordRow(*owner, headword_id(spelled[1], reading), False, place, *spelled, reading)
        headwords.append(row._replace(traditional=forms[-1]) if entry.variant and not place else row)
        ids.append(row.id)
    if entry.gloss is not None:
        kept = {row.id for row in definitions if row.standing >= entry.standing} - {WHOLE_WORD}
        definitions[:] = [
            row for row in definitions if row.headword != ids[0] or row.id in kept or row.standing >= entry.standing
        ]
        if entry.gloss:
            definitions.append(DefinitionRow(*owner, WHOLE_WORD, False, 0, ids[0], entry.gloss))


def _sounds_alike(reading: str, other: str | None) -> bool:
    return pinyin.identity(reading) == pinyin.identity(other or "")


def _standing(row: EntryRow | HeadwordRow | DefinitionRow) -> tuple[int, str]:
    return row.standing, row.source


def _in_order(rows: list[Row]) -> list[list[Row]]:
    """The rows of each id that stands, the highest ranked first. The user's ranks are places among the others."""
    by_id: dict[int, list[Row]] = {}
    for row in sorted(rows, key=_standing, reverse=True):
        by_id.setdefault(row.id, []).append(row)
    placed, others = [], []
    for layers in by_id.values():
        if not layers[0].removed:
            ranked = next((row for row in layers if row.rank is not None), layers[-1])
            if ranked.source == USER:
                placed.append((len(rows) if ranked.rank is None else ranked.rank, ranked.id, layers))
            else:
                others.append((-ranked.standing, ranked.rank or 0, ranked.id, layers))
    found = [layers for *_, layers in sorted(others)]
    lowest = 0
    for rank, _, layers in sorted(placed):
        found.insert(place := max(rank, lowest), layers)
        lowest = place + 1
    return found


def _first(layers: Sequence[Any], field: str) -> Any:
    return next((value for row in layers if (value := getattr(row, field)) is not None), None)


def _definition(number: int, layers: list[DefinitionRow]) -> Definition:
    row = layers[0] if len(layers) == 1 else layers[0]._replace(**{name: _first(layers, name) for name in SAID})
    fields: dict[str, str] = {}
    for layer in reversed(layers):
        fields |= jsons.decoded(layer.fields, dict)
    mine = [layer for layer in layers if layer.source == USER]
    return Definition(
        number,
        row.gloss or None,
        row.tag or None,
        row.category or None,
        row.semantic_class or None,
        tuple(map(str, jsons.decoded(row.labels, list))),
        tuple(map(str, jsons.decoded(row.examples, list))),
        row.note or None,
        {name: str(value) for name, value in fields.items() if value},
        row.source,
        _links(row.links),
        row.id,
        tuple(name for name in SAID if _first(mine, name) is not None) if mine else (),
    )


def _links(text: str | None) -> tuple[Link, ...]:
    return (
        tuple(Link(*link[:4]) for link in jsons.decoded(text, list) if isinstance(link, list) and link) if text else ()
    )

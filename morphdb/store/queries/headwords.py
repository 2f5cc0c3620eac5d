"""A word's headwords and their senses, merged field by field from its sources' rows."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

from morphdb.results.dictionary import OVERALL, Definition, Headword, Link
from morphdb.store import compiled, jsons
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store
from morphdb.store.names import USER
from morphdb.store.rows import SENSE_FIELDS, DefinitionRow, HeadwordRow

_BATCH = 5000  # keys in one query
_RARE = slice(DefinitionRow._fields.index("tag"), -1)  # the fields that dictionaries seldom have
_NOTHING_RARE = DefinitionRow("", 0, 0)[_RARE]

Row = TypeVar("Row", HeadwordRow, DefinitionRow)
Places = Mapping[str, int]  # of the sources by name, from 0 for the highest ranked


class Rows(NamedTuple):
    """Those of one word."""

    headwords: list[HeadwordRow]
    senses: list[DefinitionRow]

    def of(self, sources: Container[str]) -> "Rows":
        headwords = [row for row in self.headwords if row.source in sources]
        return Rows(headwords, [row for row in self.senses if row.source in sources])


@cached
def source_places(store: Store) -> Places:
    return {name: place for place, (name,) in enumerate(store.query(compiled.SOURCE_NAMES))}


def one(store: Store, key: str) -> list[Headword]:
    return many(store, [key]).get(key, [])


def many(store: Store, keys: Iterable[str], source: str | None = None) -> dict[str, list[Headword]]:
    """The headwords of those words that have any, the usual one first: in force, or as one source alone has them."""
    places = source_places(store)
    return {key: found for key, each in rows(store, keys, source).items() if (found := merged(each, places))}


def rows(store: Store, keys: Iterable[str], source: str | None = None) -> dict[str, Rows]:
    """The rows of those words that have any: all that no removal of the word hides, or those of one source."""
    wanted, found = sorted({key for key in keys if "\0" not in key}), dict[str, Rows]()
    statement = compiled.HEADWORDS if source is None else compiled.HEADWORDS_OF_SOURCE
    for start in range(0, len(wanted), _BATCH):
        visible = set()
        for row in store.query(statement, {"keys": jsons.array(wanted[start : start + _BATCH]), "source": source}):
            head = tuple.__new__(HeadwordRow, row)
            found.setdefault(head.key, Rows([], [])).headwords.append(head)
            visible.add((head.key, head.source))
        keys_found = jsons.array(sorted({key for key, _ in visible}))
        for row in store.query(compiled.DEFINITIONS, {"keys": keys_found}) if visible else ():
            sense = tuple.__new__(DefinitionRow, row)
            if (sense.key, sense.source) in visible:
                found[sense.key].senses.append(sense)
    return found


def merged(word: Rows, places: Places) -> list[Headword]:
    senses = defaultdict(list)
    for row in word.senses:
        senses[row.headword].append(row)
    found = []
    for layers in _in_order(word.headwords, places):
        top = layers[0]
        spelled = top if len(layers) == 1 else _flattened(layers)
        simplified = spelled.simplified or top.key
        shown = filter(_is_shown, _in_order(_not_replaced(senses[top.id], places), places))
        found.append(
            Headword(
                simplified,
                spelled.traditional or (len(layers) == 1 and top.source_traditional) or simplified,
                (top.source_pinyin if spelled.pinyin is None and len(layers) == 1 else spelled.pinyin) or None,
                tuple([_definition(number, each) for number, each in enumerate(shown, 1)]),
                decoded_links(spelled.links),
                top.source,
                top.id,
            )
        )
    return found


def _not_replaced(senses: list[DefinitionRow], places: Places) -> list[DefinitionRow]:
    """An overall gloss hides the senses of lower sources, except those that its own or a higher one speaks of."""
    if not (overall := [places.get(row.source, 0) for row in senses if row.id == OVERALL and row.gloss is not None]):
        return senses
    higher = [row for row in senses if places.get(row.source, 0) <= min(overall)]
    spoken_of = {row.id for row in higher} - {OVERALL}
    return [row for row in senses if row in higher or row.id in spoken_of]


def _in_order(rows: list[Row], places: Places) -> list[list[Row]]:
    """The rows of each id that stands, the highest ranked first. The user's ranks are places among the others."""
    sources = {row.source for row in rows}
    if len(sources) == 1 and USER not in sources and all(row.rank is not None for row in rows):  # most words
        return [[row] for row in sorted(rows, key=attrgetter("rank", "id")) if not row.removed]
    by_id: dict[int, list[Row]] = {}
    for row in sorted(rows, key=lambda row: places.get(row.source, 0)):
        by_id.setdefault(row.id, []).append(row)
    placed, others = [], []
    for layers in by_id.values():
        if not layers[0].removed:
            ranked = next((row for row in layers if row.rank is not None), layers[-1])
            if ranked.source == USER:
                placed.append((len(rows) if ranked.rank is None else ranked.rank, ranked.id, layers))
            else:
                others.append((places.get(ranked.source, 0), ranked.rank or 0, ranked.id, layers))
    found = [layers for *_, layers in sorted(others)]
    lowest = 0
    for rank, _, layers in sorted(placed):
        found.insert(place := max(rank, lowest), layers)
        lowest = place + 1
    return found


def _flattened(layers: Sequence[Row]) -> Row:
    """Each field from the highest row that gives it."""
    columns = zip(*layers, strict=True)
    return type(layers[0])._make(next((value for value in column if value is not None), None) for column in columns)


def _is_shown(layers: list[DefinitionRow]) -> bool:
    """A row that only ranks a sense outlives the source's row, and an overall gloss may only hide others."""
    return bool(layers[-1].gloss) or any(getattr(row, name) for row in layers for name in SENSE_FIELDS)


def _definition(number: int, layers: list[DefinitionRow]) -> Definition:
    row, own = layers[0], layers[0].source == USER
    if len(layers) == 1 and not own and row[_RARE] == _NOTHING_RARE:  # most senses
        labels, links = _texts(row.labels), decoded_links(row.links)
        return Definition(
            number, row.gloss or None, labels=labels, fields={}, source=row.source, links=links, id=row.id
        )
    said = _flattened(layers)
    fields: dict[str, Any] = {}
    for layer in reversed(layers):
        fields |= jsons.decoded(layer.fields, dict)
    return Definition(
        number,
        (row.source_gloss if said.gloss is None and len(layers) == 1 else said.gloss) or None,
        said.tag or None,
        said.category or None,
        said.semantic_class or None,
        _texts(said.labels),
        _texts(said.examples),
        said.note or None,
        {name: str(value) for name, value in fields.items() if value},
        row.source,
        decoded_links(said.links),
        row.id,
        tuple(name for name in SENSE_FIELDS if own and getattr(row, name) is not None),
        tuple((said.use or "").split()),
    )


def _texts(text: str | None) -> tuple[str, ...]:
    return tuple(map(str, jsons.decoded(text, list))) if text else ()


def decoded_links(text: str | None) -> tuple[Link, ...]:
    if not text:
        return ()
    return tuple(Link(*link[:4]) for link in jsons.decoded(text, list) if isinstance(link, list) and link)

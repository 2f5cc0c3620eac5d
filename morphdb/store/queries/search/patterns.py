"""What a search pattern asks for: the things that its text may mean, and its filters."""

import math
import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import NamedTuple

from morphdb.errors import InputError
from morphdb.store.file.handle import Store
from morphdb.store.names import CKIP, PKU
from morphdb.store.queries import headwords, lexemes
from morphdb.store.queries.search import criteria, orders
from morphdb.store.queries.search.criteria import Criterion
from morphdb.text import pinyin, zhuyin
from morphdb.text.classes import has_han

MAX_PATTERN = 200

_NAMES = "tag|category|class|source|pinyin|gloss|label|field|length|frequency|relation"
_FILTER = re.compile(rf'(?:^|\s)({_NAMES}):(?:"([^"]*)"|(\S*))', re.IGNORECASE)
_NUMBER = r"\d{1,15}(?:\.\d{1,15})?"
_RANGE = re.compile(rf"([<>]=?)({_NUMBER})|({_NUMBER})?(\.\.|-)?({_NUMBER})?")

# Given a relation, what keeps the words that have it. Only the analyzer knows, and it sits above the store.
Related = Callable[[str], orders.Keep]


class Query(NamedTuple):
    meanings: Iterator[list[Criterion]]  # a word must meet one of these lists; the closest first
    filters: list[Criterion]  # and all of these; the cheapest first
    frequencies: orders.Range


def parse(store: Store, pattern: str, related: Related | None) -> Query:
    if len(pattern) > MAX_PATTERN:
        raise InputError(f"a search pattern can have at most {MAX_PATTERN} characters")
    if re.search("[\0\ud800-\udfff]", pattern):
        return Query(iter(()), [], orders.ANY)
    filters, slow, limits = [], [], orders.ANY
    for name, quoted, plain in _FILTER.findall(pattern):
        name, value = name.lower(), (quoted or plain).strip()
        if name == "frequency" and value:
            low, high = _range(name, value)
            filters.append(orders.within(store, limits := (max(low, limits[0]), min(high, limits[1]))))
        elif name == "relation" and value and related:
            slow.append(Criterion(lambda: None, related(value)))
        elif value:
            filters.append(_filter(store, name, value))
    text = _FILTER.sub("", pattern).strip()
    meanings = chain(_meanings(store, text), [[criteria.in_any_field(store, text)]]) if text else iter([[]])
    return Query(meanings, filters + slow, limits)


def _meanings(store: Store, text: str) -> Iterator[list[Criterion]]:
    key = store.fold(text)
    yield [criteria.exactly(key)]
    spelling = [each] if (each := criteria.spelled(store, text)) else []
    if "*" in key or "?" in key:
        yield [criteria.shaped(store, key), *spelling]
        return
    yield [criteria.shaped(store, f"{key}*"), *spelling]
    if has_han(key):
        yield [criteria.shaped(store, f"*{key}*"), *spelling]
        return
    if re.search("[ㄅ-ㄩ]", key):
        # A syllable without a mark has the first tone, unless the tones were left out.
        for spelled in filter(None, (pinyin.typed(zhuyin.to_pinyin(key, tone)) for tone in ("1", ""))):
            yield from ([each] for each in criteria.sounding(store, spelled))
        return
    if key:
        yield [criteria.accented(store, key)]
    first, same, holding = criteria.glossed(store, text)
    if (typed := pinyin.typed(key)) is None:
        yield from ([first], [same], [holding])
        return
    sounds, begins = criteria.sounding(store, typed)
    if typed.tones or len(key) == 1:  # so it is hardly English
        yield from ([sounds], [begins], [holding])
    else:
        yield from ([criteria.either(sounds, first)], [same], [begins], [holding])


def _filter(store: Store, name: str, value: str) -> Criterion:
    match name:
        case "tag" | "category":
            sets = (CKIP, PKU) if name == "category" else (PKU, CKIP)
            known = [tag for each in sets for tag in lexemes.tagset(store, each)]
            return criteria.stored(store, "TAG", _as_in(value, known))
        case "class":
            return criteria.stored(store, "CLASS", value[:1].upper() + value[1:2].lower() + value[2:].upper())
        case "source":
            return criteria.stored(store, "SOURCE", _as_in(value, list(headwords.source_places(store))))
        case "pinyin":
            typed = pinyin.typed(zhuyin.to_pinyin(value, unmarked=""))
            return criteria.sounding(store, typed)[1] if typed else criteria.exactly("")
        case "label":
            return criteria.labelled(store, value)
        case "field":
            return criteria.with_field(store, *value.partition("=")[::2])
        case "length":
            return criteria.of_length(store, *_range(name, value))
        case "gloss":
            return list(criteria.glossed(store, value))[-1]
    raise InputError(f"{name}: cannot be used here", "pattern")


def _as_in(value: str, names: list[str]) -> str:
    """A name as the file has it, from one in any letter case."""
    return value if value in names else next((name for name in names if name.lower() == value.lower()), value)


def _range(name: str, value: str) -> orders.Range:
    """A frequency by itself is a least one: nobody knows the exact figure."""
    if not (found := _RANGE.fullmatch(value)) or not any(found.group(2, 3, 5)) or (found[5] and not found[4]):
        raise InputError(f"{value} is not a {name}; write it as 2, 2-4, >2 or <=4", name)
    sign, bound, low, between, high = found.groups()
    if sign:
        edge = float(bound) if "=" in sign else math.nextafter(float(bound), math.inf if ">" in sign else -math.inf)
        return (edge, math.inf) if ">" in sign else (0, edge)
    return float(low or 0), float(high or math.inf) if between or name == "frequency" else float(low)

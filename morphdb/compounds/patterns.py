"""Words that are recognised by their shape: quantities, reduplications (Table 1) and parallel words."""

import re
from functools import cache
from typing import NamedTuple

from morphdb.compounds.grammar import ACTIVE, MODIFIER_HEAD, NOUN, ROOT, STATIVE, SUFFIX, Parts, Reading, kind
from morphdb.compounds.knowledge import Knowledge
from morphdb.formats import seeds

_MEASURE = "Nf"


class _Quantity(NamedTuple):
    name: str
    expression: re.Pattern[str]
    tags: list[str]
    category: str


class Reduplication(NamedTuple):
    pattern: str
    parts: Parts
    base: str  # the word that is repeated
    makes: dict[str, str]  # the category of the whole by the kind of the base; = is the base's own

    def category(self, base_category: str | None) -> str | None:
        made = self.makes.get(kind(base_category), "=")
        return base_category if made == "=" else made


@cache
def _quantities() -> list[_Quantity]:
    rows = seeds.read("quantities")
    number = "(?:" + next(row["expression"] for row in rows if row["name"] == "number")[1:]
    return [
        _Quantity(
            row["name"], re.compile(row["expression"].replace("<number>", number)), row["tags"].split(), row["category"]
        )
        for row in rows
    ]


@cache
def _any_quantity() -> re.Pattern[str]:
    return re.compile("|".join(each.expression.pattern for each in _quantities()))


def quantity(known: Knowledge, key: str) -> tuple[str, Reading] | None:
    """The name of the pattern and its reading, for a number, a date or a determiner-measure compound."""
    if not _any_quantity().fullmatch(key):
        return None
    for name, expression, tags, category in _quantities():
        if found := expression.fullmatch(key):
            parts, kept = zip(*[pair for pair in zip(found.groups(), tags, strict=True) if pair[0]], strict=True)
            if kept[-1] != _MEASURE or _is_measure(known, parts[-1]):
                relation = MODIFIER_HEAD if len(parts) > 1 else None
                return name, Reading(parts, kept, category, relation, base=None if kind(category) == NOUN else key)
    return None


def _is_measure(known: Knowledge, key: str) -> bool:
    return _MEASURE in known.word_categories(key) or _MEASURE in known.morpheme_categories(key, ROOT)


@cache
def _reduplications() -> list[tuple[re.Pattern[str], dict[str, str]]]:
    return [(_compiled(row["pattern"]), row) for row in seeds.read("reduplications")]


def _compiled(pattern: str) -> re.Pattern[str]:
    """A+BB becomes (?P<part0>(?P<A>.))(?P<part1>(?P<B>.)(?P=B))."""
    seen = set()

    def letter(found: re.Match[str]) -> str:
        if found[0] in seen:
            return f"(?P={found[0]})"
        seen.add(found[0])
        return rf"(?P<{found[0]}>[^\W\da-z_])"

    parts = [re.sub("[A-Za-z]", letter, part) for part in pattern.split("+")]
    return re.compile("".join(f"(?P<part{place}>{part})" for place, part in enumerate(parts)))


def reduplication(key: str) -> Reduplication | None:
    if len(set(key)) == len(key):
        return None
    for expression, row in _reduplications():
        if found := expression.fullmatch(key):
            parts = tuple(found[f"part{place}"] for place in range(row["pattern"].count("+") + 1))
            base = "".join(found[letter] for letter in row["base"])
            return Reduplication(row["pattern"], parts, base, {name: row[name] for name in (NOUN, ACTIVE, STATIVE)})
    return None


def doubles_verb(known: Knowledge, key: str) -> bool:
    """Whether a word is AAB for an established verb AB, as 聊聊天 is."""
    if len(key) != 3 or key[0] != key[1] or known.words[key[1:]].sources < 2:
        return False
    return kind(_first(known.word_categories(key[1:]))) == ACTIVE


def parallel(known: Knowledge, key: str) -> tuple[str, str] | None:
    """The nouns AC and BC that share their head in ABC, where they are likelier words than AB."""
    if not 3 <= len(key) <= 4 or key[0] == key[1] or kind(_first(known.morpheme_categories(key[2:], SUFFIX))) != NOUN:
        return None
    second = known.words[key[1:]]
    if second.sources < 2:
        return None
    first, modifiers = known.words[key[0] + key[2:]], known.words[key[:2]]
    if first.sources < 2 or (modifiers.sources > 1 and modifiers.frequency > min(first.frequency, second.frequency)):
        return None
    nouns = all(kind(_first(known.word_categories(word.key))) == NOUN for word in (first, second))
    return (first.key, second.key) if nouns else None


def sibling_words(known: Knowledge, key: str) -> tuple[str, str] | None:
    """The words AC and BC of ABC, where both they and A and B share a class without being synonyms: 男女生."""
    if len(key) != 3 or key[0] == key[1]:
        return None

    def are_siblings(one: str, other: str) -> bool:
        ours, theirs = known.words[one].classes, known.words[other].classes
        synonyms = any(code.endswith("=") and code in theirs for code in ours)
        return not synonyms and not {code[:4] for code in ours}.isdisjoint(code[:4] for code in theirs)

    words = key[0] + key[2], key[1:]
    return words if are_siblings(key[0], key[1]) and are_siblings(*words) else None


@cache
def _pairs() -> frozenset[str]:
    return frozenset(word for row in seeds.read("word_lists") if row["list"] == "pair" for word in row["words"].split())


def merged(known: Knowledge, key: str) -> tuple[Parts, Parts] | None:
    """The cut of a word that merges nouns around characters that belong together, and those nouns: 动植物, 室内外."""
    if len(key) == 3 and key[1:] in _pairs():
        parts, words = (key[0], key[1:]), [key[:2], key[0] + key[2]]
    elif len(key) in (3, 4) and all(key[at : at + 2] in _pairs() for at in range(len(key) - 2)):
        parts, words = (key[:-1], key[-1]), [char + key[-1] for char in key[:-1]]
    else:
        return None
    nouns = all(known.words[word].sources > 1 and kind(_first(known.word_categories(word))) == NOUN for word in words)
    return (parts, tuple(words)) if nouns and len(set(key)) == len(key) else None


def _first(categories: tuple[str, ...]) -> str | None:
    return categories[0] if categories else None

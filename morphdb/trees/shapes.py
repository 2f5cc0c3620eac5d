"""The tables of quantities and reduplications, compiled: words that are known by their shape."""

import re
from typing import NamedTuple

from morphdb.errors import StoreError
from morphdb.store import Store, cached, compiled

NUMBER = "number"  # the quantity for which <number> stands in the others
MEASURE = "Nf"  # a part with this tag must be a measure word

_UNNAMED, _LONGEST_TRIED = "\ue000", 8
_TELLS_OTHERS_APART = re.compile(r"\\\w|-[^ -~]|\(\?[^:=!<]")

Parts = tuple[str, ...]


class Quantity(NamedTuple):
    name: str
    expression: re.Pattern[str]
    tags: list[str]
    category: str


class Doubling(NamedTuple):
    pattern: str
    expression: re.Pattern[str]
    base: str
    makes: tuple[str, ...]  # the category of the whole for a noun, an active and a stative base; = is the base's own


class Shapes(NamedTuple):
    quantities: list[Quantity]
    doublings: list[Doubling]
    cues: frozenset[str] | None  # a quantity has one of these characters; None if that cannot be told

    def may_spell(self, key: str) -> bool:
        """A quick test that most words fail."""
        return self.cues is None or not self.cues.isdisjoint(key) or len(key) > _LONGEST_TRIED or len({*key}) < len(key)

    def counted(self, key: str) -> list[tuple[Quantity, Parts, Parts]]:
        """The quantities that spell a word, each with its parts and their tags."""
        found = []
        for each in self.quantities:
            if (match := each.expression.fullmatch(key)) and "".join(filter(None, match.groups())) == key:
                parts, tags = zip(
                    *[pair for pair in zip(match.groups(), each.tags, strict=True) if pair[0]], strict=True
                )
                found.append((each, parts, tags))
        return found

    def doubled(self, key: str) -> tuple[Doubling, Parts, str] | None:
        """The first reduplication that spells a word, its parts, and the word that is repeated."""
        for each in self.doublings if len(set(key)) < len(key) else ():
            if found := each.expression.fullmatch(key):
                parts = tuple(found[f"part{place}"] for place in range(each.pattern.count("+") + 1))
                return each, parts, "".join(found[letter] for letter in each.base)
        return None


@cached
def load(store: Store) -> Shapes:
    try:
        return read(store)
    except ValueError as error:
        raise StoreError(f"the grammar in {store.path} is damaged: {error}; mend it with `morphdb grammar`") from None


@cached
def reduplications(store: Store) -> frozenset[str]:
    return frozenset(row[0] for row in store.query(compiled.REDUPLICATIONS))


def read(store: Store) -> Shapes:
    """Raises `ValueError` for a row that cannot be used."""
    rows = store.query(compiled.QUANTITIES)
    number = next(("(?:" + row[1][1:] for row in rows if row[0] == NUMBER), "(?!)")
    try:
        quantities = [_quantity(name, text.replace("<number>", number), *rest) for name, text, *rest in rows]
        doublings = [_doubling(*row) for row in store.query(compiled.REDUPLICATIONS)]
    except re.error as error:
        raise ValueError(f"a pattern is not a regular expression ({error.msg})") from None
    return Shapes(quantities, doublings, _cues([each.expression for each in quantities]))


def _cues(expressions: list[re.Pattern[str]]) -> frozenset[str] | None:
    """ASCII and the characters that the expressions name.

    Unless an expression has escapes, wider ranges or flags, it takes all other characters alike, so one stands for all.
    """
    text = "".join([each.pattern for each in expressions])
    others = [_UNNAMED * length for length in range(_LONGEST_TRIED + 1)]
    if _UNNAMED in text or _TELLS_OTHERS_APART.search(text):
        return None
    if any(each.fullmatch(word) for each in expressions for word in others):
        return None
    return frozenset([*text, *map(chr, range(128))])


def _quantity(name: str, expression: str, tags: str, category: str) -> Quantity:
    found = Quantity(name, re.compile(expression), tags.split(), category)
    if found.expression.groups != len(found.tags):
        raise ValueError(f"the quantity {name} needs one tag for each of its {found.expression.groups} groups")
    return found


def _doubling(pattern: str, base: str, *makes: str) -> Doubling:
    """A+BB becomes (?P<part0>(?P<A>.))(?P<part1>(?P<B>.)(?P=B))."""
    seen = set()

    def letter(found: re.Match[str]) -> str:
        if found[0] in seen:
            return f"(?P={found[0]})"
        seen.add(found[0])
        return rf"(?P<{found[0]}>[^\W\da-z_])"

    parts = [re.sub("[A-Za-z]", letter, part) for part in pattern.split("+")]
    if len(parts) < 2 or not all(parts) or not base or not seen.issuperset(base):
        raise ValueError(f"the reduplication {pattern} needs parts joined by +, and a base among its letters")
    expression = re.compile("".join(f"(?P<part{place}>{part})" for place, part in enumerate(parts)))
    return Doubling(pattern, expression, base, makes)

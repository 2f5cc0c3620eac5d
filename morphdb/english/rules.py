"""The affix and spelling tables, compiled for finding every way to strip an affix from a word."""

from collections import defaultdict
from typing import NamedTuple

from morphdb.english import affixes
from morphdb.english.spelling import hyphenated
from morphdb.results.english import PREFIX, SUFFIX, EnglishAffix
from morphdb.store import Store, cached, schema
from morphdb.store.queries import english, layers

_REGULAR_COST = 0.2


class Stripping(NamedTuple):
    """A word that ends in `written` + `affix.form` may be formed from one that ends in `ending`."""

    affix: EnglishAffix
    name: str  # the affix with its hyphen
    written: str
    ending: str
    weight: float  # the affix's, less the cost of the spelling change
    regular: bool = True  # the change is so usual that it may be assumed of an unknown base


class Branch:
    """A node of a letter tree that is entered from the edge of a word, with the rules that fit so far in."""

    __slots__ = ("children", "rules")

    def __init__(self) -> None:
        self.children: dict[str, Branch] = {}
        self.rules: list[Stripping] = []

    def add(self, letters: str, rule: Stripping) -> None:
        node = self
        for letter in letters:
            node = node.children.get(letter) or node.children.setdefault(letter, Branch())
        node.rules.append(rule)


class Rules:
    """The affixes that have a weight; each suffix once for every spelling change that may come before it."""

    def __init__(self, store: Store, table: affixes.AffixTable) -> None:
        self.table = table
        spellings = _spellings(store)
        self.starts, self.ends = Branch(), Branch()
        for form, affix in table.prefixes.items():
            if affix.weight is not None:
                self.starts.add(form, Stripping(affix, hyphenated(form, PREFIX), "", "", affix.weight))
        for form, affix in table.suffixes.items():
            if affix.weight is None or "'" in form:
                continue
            general = spellings.get("V" if form[0] in "aeiouy" else "C", {})
            for (written, ending), cost in ({("", ""): 0.0} | general | spellings.get(form, {})).items():
                rule = Stripping(
                    affix, hyphenated(form, SUFFIX), written, ending, affix.weight - cost, cost <= _REGULAR_COST
                )
                self.ends.add((written + form)[::-1], rule)
        # How many words the learner saw a part of a compound form. None for an affix, even a rejected one or one
        # that is also a word: careless and overdo are no compounds.
        self.first_parts: dict[str, int | None] = {**english.affix_counts(store, PREFIX)}
        self.last_parts: dict[str, int | None] = {**english.affix_counts(store, SUFFIX)}
        for parts, position in ((self.first_parts, PREFIX), (self.last_parts, SUFFIX)):
            parts.update((form, None) for form, affix in table.at(position).items() if affix.weight is not None)
            parts.update((form, None) for form, place in table.rejected if place == position)


@cached
def rules(store: Store) -> Rules:
    return Rules(store, affixes.table(store, False))


def _spellings(store: Store) -> dict[str, dict[tuple[str, str], float]]:
    spellings: dict[str, dict[tuple[str, str], float]] = defaultdict(dict)
    c = schema.english_spellings.c
    for suffix, written, ending, cost in layers.in_force(store, (c.suffix, c.written, c.ending, c.cost)):
        spellings[suffix][written, ending] = cost
    return spellings

"""The affix and spelling tables, compiled for finding every way to strip an affix from a word."""

from collections import defaultdict
from typing import NamedTuple

from morphdb.english import affixes
from morphdb.english.results import EnglishAffix
from morphdb.store import layers
from morphdb.store.connection import Store

TABLES = (*affixes.TABLES, "english_spellings")

_REGULAR_COST = 0.2


class Rule(NamedTuple):
    """A word that ends in `written` + `affix.form` may be formed from one that ends in `ending`."""

    affix: EnglishAffix
    written: str
    ending: str
    weight: float  # the affix's, less the cost of the spelling change
    regular: bool = True  # the change is so usual that it may be assumed of an unknown base


class Rules:
    """Every tail of a key is a key too, so that a search from the edge of a word can stop at the first miss."""

    def __init__(self, table: affixes.AffixTable, spellings: dict[str, dict[tuple[str, str], float]]) -> None:
        self.table = table
        self.by_start: dict[str, list[Rule]] = {}
        self.by_end: dict[str, list[Rule]] = {}
        for form, affix in table.prefixes.items():
            if affix.weight is not None:
                for size in range(1, len(form) + 1):
                    self.by_start.setdefault(form[:size], [])
                self.by_start[form].append(Rule(affix, "", "", affix.weight))
        for form, affix in table.suffixes.items():
            if affix.weight is None or "'" in form:
                continue
            general = spellings.get("V" if form[0] in "aeiouy" else "C", {})
            for (written, ending), cost in ({("", ""): 0.0} | general | spellings.get(form, {})).items():
                end = written + form
                for size in range(1, len(end) + 1):
                    self.by_end.setdefault(end[-size:], [])
                self.by_end[end].append(Rule(affix, written, ending, affix.weight - cost, cost <= _REGULAR_COST))


def rules(store: Store) -> Rules:
    def load() -> Rules:
        spellings: dict[str, dict[tuple[str, str], float]] = defaultdict(dict)
        columns = ("suffix", "written", "ending", "cost")
        for suffix, written, ending, cost in layers.select(store, "english_spellings", columns):
            spellings[suffix][written, ending] = cost
        return Rules(affixes.table(store), spellings)

    return store.cached("english rules", TABLES, load)

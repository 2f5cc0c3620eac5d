"""The affix table."""

from typing import NamedTuple

from morphdb.results.english import PREFIX, EnglishAffix
from morphdb.store import Store, cached
from morphdb.store.queries import english


class AffixTable(NamedTuple):
    prefixes: dict[str, EnglishAffix]
    suffixes: dict[str, EnglishAffix]
    rejected: frozenset[tuple[str, str]]  # form and position

    def at(self, position: str) -> dict[str, EnglishAffix]:
        return self.prefixes if position == PREFIX else self.suffixes


@cached
def table(store: Store, everything: bool, own: bool = True) -> AffixTable:
    """With `everything` off, only what `best` can cut: that reloads quickly after an edit.

    With `own` off, as if the user had added and rejected none.
    """
    rows = english.affixes(store, everything, own)
    found = AffixTable({}, {}, frozenset(affix[:2] for removed, affix in rows if removed))
    for removed, affix in rows:
        if not removed and affix.form:
            found.at(affix.position)[affix.form] = affix
    return found

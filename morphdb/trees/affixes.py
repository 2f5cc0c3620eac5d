"""The affixes as a word's structure reads them: those on the rules' lists, the infixes, and what the user has said."""

from morphdb.results.trees import ListedWord
from morphdb.store import USER, Store, cached
from morphdb.store.queries import lexemes

PREFIX, INFIX, SUFFIX = "prefix", "infix", "suffix"
# The rules' lists that hold affixes.
POSITIONS = {
    **dict.fromkeys(("noun-prefix", "title-prefix", "adjective-prefix", "able-prefix", "name-prefix"), PREFIX),
    **dict.fromkeys(("noun-suffix", "bound-suffix", "place-suffix", "verb-suffix", "adjective-suffix"), SUFFIX),
    **dict.fromkeys(("plural", "rhotic"), SUFFIX),
}


def usual_list(position: str, makes: str | None) -> str:
    """The list for an affix that forms words of this CKIP category, or of none in particular."""
    if position == PREFIX:
        return "noun-prefix" if (makes or "N")[0] == "N" else "adjective-prefix"
    return {"N": "noun-suffix", "V": "verb-suffix"}.get((makes or "N")[0], "adjective-suffix")


class Affixes:
    def __init__(self, rows: list[lexemes.AffixRow]) -> None:
        standing = {(row.key, row.position) for row in rows if row.counts}
        own = [row for row in rows if row.source == USER]
        self.infixes = frozenset(key for key, position in standing if position == INFIX)
        self.removed = {(row.key, row.position) for row in own} - standing
        # An affix of the user's forces a cut, unless it is on no list, or came in bulk and another source has it too.
        known = {(row.key, row.position) for row in rows if row.source != USER}
        self.forced = {
            (row.key, row.position)
            for row in own
            if row.counts and row.lists != "" and not (row.in_bulk and (row.key, row.position) in known)
        }
        # An affix is on the lists of the highest source that names any.
        stated = {(row.key, row.position): row for row in reversed(rows) if row.lists is not None}
        self.listed = [
            ListedWord(name, row.key, None, row.source)
            for place, row in stated.items()
            for name in (row.lists or "").split()
            if place not in self.removed and name in POSITIONS
        ]

    def has_removed(self, name: str, key: str) -> bool:
        return (key, POSITIONS.get(name)) in self.removed

    def forced_cuts(self, key: str, places: list[int]) -> list[tuple[str, ...]]:
        """Of the cuts at these places, those at an affix of the user's."""
        forced = self.forced
        around = [(key[:at], key[at], key[at + 1 :]) for at in places if (key[at], INFIX) in forced and key[at + 1 :]]
        halves = [(key[:at], key[at:]) for at in places if (key[:at], PREFIX) in forced or (key[at:], SUFFIX) in forced]
        return list(around or halves)

    def forbids(self, parts: tuple[str, ...]) -> bool:
        """Whether a cut would leave a stem beside an affix that the user removed."""
        return (parts[0], PREFIX) in self.removed or (parts[-1], SUFFIX) in self.removed


@cached
def load(store: Store) -> Affixes:
    return Affixes(lexemes.affixes(store))

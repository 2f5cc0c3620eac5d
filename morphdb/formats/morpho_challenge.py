"""Gold segmentations of English words: `word<TAB>analyses`, the morphs of each between spaces.

Morpho Challenge 2005 separates analyses with commas. That of 2010 also labels each morph, as `morph:label`,
and writes `~` for a morph without letters. A bar may stand for the comma.
"""

from collections.abc import Iterable

from morphdb.errors import InputError
from morphdb.formats import gold_tables

Gold = list[tuple[str, list[list[str]]]]  # each word with its acceptable analyses


def read(lines: Iterable[str]) -> Gold:
    names, table = gold_tables.named(gold_tables.rows(lines))
    gold = []
    for line, cells in table:
        said = dict(zip(names, cells, strict=False))
        if not (word := said.get("word")) or not said.get("morphemes"):
            raise InputError(f"line {line} of the gold file is not a word and its analyses")
        if not (usable := gold_tables.analyses(word, said["morphemes"])):
            raise InputError(
                f"line {line} of the gold file: the morphs do not spell {word[:60]}; "
                "scoring boundaries needs segmentations, not labels alone"
            )
        gold.append((word, usable))
    return gold

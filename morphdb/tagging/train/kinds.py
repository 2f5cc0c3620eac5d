"""Sorts characters and pairs of characters into kinds, by what the word lists say of them.

The cutter learns weights for each kind besides those for each character and pair. So it can judge the many
that its corpus lacks, which are most of the new words in text of another time or field.
"""

from collections import Counter
from collections.abc import Hashable, Mapping
from math import log

from morphdb.tagging.train.material import Material
from morphdb.text.classes import is_han

_PRIOR_USES = 50  # added to a character's count as a word, since small counts say little
_COHESION_STEP, _LEAST_COHESION, _MOST_COHESION = 1.5, -2, 7
_FREQUENCY_BANDS = (5, 60)
_MOST_DIGITS = 5
_DOT = "\N{MIDDLE DOT}"
_NAME_USES = 2  # one might be chance


def of_pairs(material: Material) -> dict[str, int]:
    """For each listed word of two characters: which lists have it, how common it is, and how firmly it coheres."""
    counts, total = material.wide, sum(material.wide.values()) + 1
    kinds = {}
    for word in sorted(word for word in counts.keys() | material.curated if len(word) == 2):
        count = counts.get(word, 0)
        by_chance = (counts.get(word[0], 0) + _PRIOR_USES) * (counts.get(word[1], 0) + _PRIOR_USES) / total
        cohesion = min(max(round(log((count + 1) / by_chance) / _COHESION_STEP), _LEAST_COHESION), _MOST_COHESION)
        lists = [word in words for words in material.curated_lists]
        kinds[word] = (cohesion, sum(count > band for band in _FREQUENCY_BANDS), *lists)
    return _numbered(kinds)


def of_characters(material: Material) -> dict[str, int]:
    """For each Chinese character: whether it rather begins or ends words, how often it stands alone, and how common."""
    words = [word for word in material.wide.keys() | material.curated if len(word) > 1]
    begins, ends = Counter(word[0] for word in words), Counter(word[-1] for word in words)
    uses: dict[str, int] = {}
    for word, count in material.wide.items():
        for char in word:
            uses[char] = uses.get(char, 0) + count
    return _numbered(
        {
            char: (
                round(log((begins[char] + 2) / (ends[char] + 2))),
                round(log((material.wide.get(char, 0) + 2) / (uses[char] + 10))),
                min(len(str(uses[char])), _MOST_DIGITS),
            )
            for char in sorted(filter(is_han, uses))
        }
    )


def foreign_to_names(material: Material) -> list[str]:
    """The listed characters that foreign names are not spelled with, judged by the names that have a middle dot."""
    uses = Counter(char for name in foreign_names(material) for char in set(name))
    return sorted(char for char in set("".join(material.known)) if is_han(char) and uses[char] < _NAME_USES)


def foreign_names(material: Material) -> list[str]:
    """The parts of the names that have a middle dot."""
    return sorted({part for word in material.known if _DOT in word for part in word.split(_DOT)})


def _numbered(kinds: Mapping[str, Hashable]) -> dict[str, int]:
    """Numbers the kinds from 1. Kind 0 is for whatever no list has."""
    numbers: dict[Hashable, int] = {}
    return {text: numbers.setdefault(kind, len(numbers) + 1) for text, kind in kinds.items()}

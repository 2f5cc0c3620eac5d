"""Words that are recognised by their shape: quantities, reduplications (Table 1) and parallel words."""

from typing import NamedTuple

from morphdb.compounds.grammar import ACTIVE, MODIFIER_HEAD, NOUN, ROOT, STATIVE, SUFFIX, Parse, Parts, kind
from morphdb.compounds.knowledge import Morphology
from morphdb.trees.shapes import MEASURE


class Reduplication(NamedTuple):
    pattern: str
    parts: Parts
    base: str  # the word that is repeated
    makes: dict[str, str]  # the category of the whole by the kind of the base; = is the base's own

    def category(self, base_category: str | None) -> str | None:
        made = self.makes.get(kind(base_category), "=")
        return base_category if made == "=" else made


def quantity(known: Morphology, key: str) -> tuple[str, Parse] | None:
    """The name of the pattern and its reading, for a number, a date or a determiner-measure compound."""
    for (name, _, _, category), parts, tags in known.shapes.counted(key):
        if tags[-1] != MEASURE or _is_measure(known, parts[-1]):
            relation = MODIFIER_HEAD if len(parts) > 1 else None
            return name, Parse(parts, tags, category, relation, base=None if kind(category) == NOUN else key)
    return None


def _is_measure(known: Morphology, key: str) -> bool:
    return MEASURE in known.word_categories(key) or MEASURE in known.morpheme_categories(key, ROOT)


def reduplication(known: Morphology, key: str) -> Reduplication | None:
    if (found := known.shapes.doubled(key)) is None:
        return None
    row, parts, base = found
    return Reduplication(row.pattern, parts, base, dict(zip((NOUN, ACTIVE, STATIVE), row.makes, strict=True)))


def doubles_verb(known: Morphology, key: str) -> bool:
    """Whether a word is AAB for an established verb AB, as 聊聊天 is."""
    if len(key) != 3 or key[0] != key[1] or len(known.words[key[1:]].sources) < 2:
        return False
    return kind(_first(known.word_categories(key[1:]))) == ACTIVE


def parallel(known: Morphology, key: str) -> tuple[str, str] | None:
    """The nouns AC and BC that share their head in ABC, where they are likelier words than AB."""
    if not 3 <= len(key) <= 4 or key[0] == key[1] or kind(_first(known.morpheme_categories(key[2:], SUFFIX))) != NOUN:
        return None
    second = known.words[key[1:]]
    if len(second.sources) < 2:
        return None
    weight = known.words.weight
    first, modifiers = known.words[key[0] + key[2:]], known.words[key[:2]]
    if len(first.sources) < 2 or (
        len(modifiers.sources) > 1 and weight(key[:2]) > min(weight(first.key), weight(second.key))
    ):
        return None
    nouns = all(kind(_first(known.word_categories(word.key))) == NOUN for word in (first, second))
    return (first.key, second.key) if nouns else None


def sibling_words(known: Morphology, key: str) -> tuple[str, str] | None:
    """The words AC and BC of ABC, where both they and A and B share a class without being synonyms: 男女生."""
    if len(key) != 3 or key[0] == key[1]:
        return None

    def are_siblings(one: str, other: str) -> bool:
        if not (known.words[one].memberships and known.words[other].memberships):
            return False
        ours, theirs = known.words[one].classes, known.words[other].classes
        synonyms = any(code.endswith("=") and code in theirs for code in ours)
        return not synonyms and not {code[:4] for code in ours}.isdisjoint(code[:4] for code in theirs)

    words = key[0] + key[2], key[1:]
    return words if are_siblings(*words) and are_siblings(key[0], key[1]) else None


def merged(known: Morphology, key: str) -> tuple[Parts, Parts] | None:
    """The cut of a word that merges nouns around characters that belong together, and those nouns: 动植物, 室内外."""
    if len(key) == 3 and key[1:] in known.pairs:
        parts, words = (key[0], key[1:]), [key[:2], key[0] + key[2]]
    elif len(key) in (3, 4) and all(key[at : at + 2] in known.pairs for at in range(len(key) - 2)):
        parts, words = (key[:-1], key[-1]), [char + key[-1] for char in key[:-1]]
    else:
        return None
    nouns = all(
        len(known.words[word].sources) > 1 and kind(_first(known.word_categories(word))) == NOUN for word in words
    )
    return (parts, tuple(words)) if nouns and len(set(key)) == len(key) else None


def _first(categories: tuple[str, ...]) -> str | None:
    return categories[0] if categories else None

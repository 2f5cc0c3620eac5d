"""What both methods do: patterns first, then a cut and its readings, and the same for each part."""

from abc import ABC, abstractmethod

from morphdb.compounds import patterns
from morphdb.compounds.grammar import REDUPLICATION, ROOT, UNSPLIT, Notes, Parts, Reading, note, relations
from morphdb.compounds.knowledge import Knowledge, positions
from morphdb.compounds.memo import Memo
from morphdb.text.classes import has_han

MOST_READINGS = 6
_LONGEST_PART = 8  # characters


class Method(ABC):
    def __init__(self, known: Knowledge) -> None:
        self.known = known
        # The best reading of a part of a longer word, by the part and its category there.
        self.part_readings: Memo[tuple[str, str | None], Reading] = Memo(lambda part: self.readings(*part)[0])

    @abstractmethod
    def cut(self, key: str, notes: Notes = None) -> Parts:
        """The top cut of a word that no pattern covers."""

    @abstractmethod
    def weigh(self, parts: Parts, category: str | None, relation: str | None, notes: Notes) -> list[Reading]:
        """The readings of a cut, the likeliest first. A category or a relation that is given is fixed."""

    def labelled(self, key: str, category: str | None, stated: Reading, notes: Notes) -> list[Reading] | None:
        """The readings of a word among the labelled compounds, if the method uses them."""
        return None

    def accepts(self, key: str, found: patterns.Reduplication) -> bool:
        return True

    def readings(self, key: str, category: str | None = None, notes: Notes = None) -> list[Reading]:
        """The readings of a folded word, the likeliest first."""
        if len(key) == 1:
            return [self.whole(key, category)]
        known = self.known
        known.fetch(pieces(key))
        for parts, stated_category, relation, is_structure in known.stated_analyses(key):
            if "".join(cut := tuple(filter(None, parts.split("+")))) != key:
                continue
            if is_structure:
                note(notes, f"cut {parts}: the word's Type/Segs entry says so")
                if len(cut) == 1:
                    return [self.whole(key, category)]
                return self.weigh(cut, category, relation if relation in relations() else None, notes)
            stated = Reading(cut, (), stated_category, relation if relation in (*relations(), UNSPLIT) else None)
            if found := self.labelled(key, category, stated, notes):
                return found
        if reading := self._by_pattern(key, category, notes):
            return [reading]
        cut = self.cut(key, notes) if has_han(key) else (key,)
        return self.weigh(cut, category, None, notes) if len(cut) > 1 else [self.whole(key, category)]

    def whole(self, key: str, category: str | None) -> Reading:
        """A word that is its own only morpheme."""
        categories = self.known.word_categories(key) or self.known.morpheme_categories(key, ROOT)
        category = category or next(iter(categories), None)
        return Reading((key,), (category,), category, None)

    def candidates(self, part: str, position: str) -> tuple[str | None, ...]:
        """The categories that a morpheme may have; for an unlisted compound, the one that this method gives it."""
        return self.known.morpheme_categories(part, position) or (self.part_readings[part, None].category,)

    def own_category(self, key: str) -> str | None:
        """The main category that the user or an imported lexicon gives a word."""
        word = self.known.words[key]
        return word.categories[0] if word.category_source in self.known.edited_sources else None

    def _by_pattern(self, key: str, category: str | None, notes: Notes) -> Reading | None:
        listed = self.known.word_categories(key) if self.known.words[key].sources > 1 else ()
        if counted := patterns.quantity(self.known, key):
            name, reading = counted
            # 百合 and 千金 only look like quantities.
            if not listed or listed[0] in ("Neu", "Neqa", "DM", "Nd", "Nf", "Nh") or self.own_category(key):
                note(notes, f"cut {'+'.join(reading.parts)}: matches the pattern '{name}'")
                return reading._replace(category=category or self.own_category(key) or reading.category)
        if (found := patterns.reduplication(key)) and self.accepts(key, found):
            note(notes, f"cut {'+'.join(found.parts)}: reduplication {found.pattern} of {found.base}")
            base = self.candidates(found.base, ROOT)[0]
            tags = tuple(
                base if set(part) <= set(found.base) else self.candidates(part, position)[0]
                for part, position in zip(found.parts, positions(found.parts), strict=True)
            )
            category = category or next(iter(self.known.words[key].categories), None) or found.category(base)
            return Reading(found.parts, tags, category, REDUPLICATION)
        return None


def cuts(key: str) -> list[tuple[str, str]]:
    """The ways to cut a word in two; a long one only near its ends."""
    return [(key[:at], key[at:]) for at in range(1, len(key)) if min(at, len(key) - at) < _LONGEST_PART]


def pieces(key: str) -> list[str]:
    """The strings that the analysis of a word will look up."""
    if len(key) == 2:
        return [key, key[0], key[1], key[::-1]]
    return [key, *[piece for left, right in cuts(key) for piece in (left, right, left[-1] + right[0])]]

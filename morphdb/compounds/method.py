"""What both methods do with a word's parts: read them by a pattern or weigh them, and the same for each part."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from morphdb.compounds import patterns
from morphdb.compounds.grammar import (
    ACTIVE,
    LATIN_RUN,
    OTHER,
    REDUPLICATION,
    ROOT,
    Notes,
    Parse,
    Parts,
    kind,
    note,
)
from morphdb.compounds.knowledge import Morphology, positions
from morphdb.memo import LARGE, Memo
from morphdb.results.semantics import Meaning
from morphdb.store.queries.lexemes import Lexeme
from morphdb.trees.kernels.classifier import places
from morphdb.trees.kernels.constants import LONGEST_COMPOUND

MOST_READINGS = 6
_QUANTITIES = frozenset(["Neu", "Neqa", "DM", "Nd", "Nf", "Nh"])


class Method(ABC):
    def __init__(self, known: Morphology) -> None:
        self.known = known
        # The best reading of a part of a longer word, by the part and its category there.
        self.part_readings: Memo[tuple[str, str | None], Parse] = Memo(lambda part: self.readings(*part)[0], LARGE)

    @abstractmethod
    def weigh(
        self, word: Lexeme, parts: Parts, category: str | None, relation: str | None, notes: Notes
    ) -> list[Parse]:
        """The readings of a cut, the likeliest first. A category or a relation that is given is fixed."""

    def fetch(self, keys: Sequence[str]) -> None:
        """Reads together what the analysis of these words will need."""
        self.known.words.fetch({piece for key in keys for piece in pieces(key)}, summaries=False)

    def taught_class(self, reading: Parse, guessed: Meaning | None) -> Meaning | None:
        """A word's class, once the user's words of its family have had their say."""
        return guessed

    def accepts(self, key: str, found: patterns.Reduplication) -> bool:
        return True

    @abstractmethod
    def readings(self, key: str, category: str | None = None, notes: Notes = None) -> list[Parse]:
        """The readings of a folded word, the likeliest first."""

    def of_cut(self, word: Lexeme, parts: Parts, category: str | None, notes: Notes) -> list[Parse]:
        if len(parts) == 1:
            return [self.whole(parts[0], category)]
        stated = word.stated_relation if word.label and word.label.parts == "+".join(parts) else None
        return self.weigh(word, parts, category, stated if stated in self.known.relations else None, notes)

    def whole(self, key: str, category: str | None) -> Parse:
        """A word that is its own only morpheme."""
        categories = self.known.settled_categories(self.known.words[key]) or self.known.word_categories(key)
        categories = categories or self.known.morpheme_categories(key, ROOT)
        category = category or next(iter(categories), "FW" if LATIN_RUN.fullmatch(key) else None)
        return Parse((key,), (category,), category, None)

    def candidates(self, part: str, position: str) -> tuple[str | None, ...]:
        """The categories that a morpheme may have; for an unlisted compound, the one that this method gives it."""
        return self.known.morpheme_categories(part, position) or (self.part_readings[part, None].category,)

    def own_category(self, key: str) -> str | None:
        """The main category that the user or an imported lexicon gives a word."""
        word = self.known.words[key]
        return word.categories[0] if word.category_source in self.known.words.edited_sources else None

    def by_pattern(self, key: str, category: str | None, notes: Notes) -> Parse | None:
        if not self.known.shapes.may_spell(key):
            return None
        if counted := patterns.quantity(self.known, key):
            listed = self.known.word_categories(key) if len(self.known.words[key].sources) > 1 else ()
            name, reading = counted
            # 百合 and 千金 only look like quantities.
            if _QUANTITIES.issuperset(listed) or self.own_category(key):
                note(notes, f"{'+'.join(reading.parts)} matches the pattern '{name}'")
                return reading._replace(category=category or self.own_category(key) or reading.category)
        if (found := patterns.reduplication(self.known, key)) and self.accepts(key, found):
            note(notes, f"{'+'.join(found.parts)} is the reduplication {found.pattern} of {found.base}")
            bases = self.candidates(found.base, ROOT)
            if patterns.doubles_verb(self.known, key):  # 帮 in 帮帮忙 is no gang
                bases = tuple([name for name in bases if kind(name) == ACTIVE]) or self.known.word_categories(key[1:])
            base = next((name for name in bases if kind(name) != OTHER), bases[0])
            tags = tuple(
                self._beside_base(part, position, found.category(base)) if set(part).isdisjoint(found.base) else base
                for part, position in zip(found.parts, positions(found.parts), strict=True)
            )
            category = category or next(iter(self.known.words[key].categories), None) or found.category(base)
            return Parse(found.parts, tags, category, REDUPLICATION, base=found.base)
        return None

    def _beside_base(self, part: str, position: str, made: str | None) -> str | None:
        """The doubled ending of 亮晶晶 takes the category of the whole word, not the one that it has alone."""
        return made if len(part) == 2 and part[0] == part[1] else self.candidates(part, position)[0]


def cuts(key: str) -> list[tuple[str, str]]:
    """The ways to cut a word in two, but not at a space or inside a run of Latin letters and digits."""
    return [(key[:at], key[at:]) for at in places(key)]


def pieces(key: str) -> list[str]:
    """The strings that the analysis of a word will look up."""
    if len(key) > LONGEST_COMPOUND:
        return [key]
    return [
        key,
        *key,
        *[piece for at in range(1, len(key) - 1) for piece in (key[: at + 1], key[at:], key[at : at + 2])],
    ]

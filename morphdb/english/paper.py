"""The paper's analysis: section 3. The possessive, its first step, is cut off before a word comes here."""

from collections.abc import Mapping
from typing import NamedTuple

from morphdb.english import settings
from morphdb.english.affixes import AffixTable
from morphdb.english.letter_tree import LetterTree, mirrored
from morphdb.english.vocabulary import KnownWords
from morphdb.results.analysis import Morpheme
from morphdb.results.english import INFLECTIONAL, PREFIX, STEM, SUFFIX, EnglishAffix
from morphdb.store import SEEDS, USER, Store, cached

# The exceptions to "inflection comes last": section 3.2.
PRE_INFLECTIONAL = (("ed", "ly"), ("ing", "ly"), ("ed", "ness"))
MIN_STEM = 4  # letters; one fewer before an inflection, or a suffix of the user's


class Statistics:
    """The two letter trees and the dictionary."""

    def __init__(self, store: Store) -> None:
        self.settings = settings.load(store)
        words = settings.word_list(store)
        self.forward, self.backward = LetterTree(words), LetterTree(mirrored(words))
        self.dictionary = settings.dictionary(words, self.settings.dictionary_size)

    def transition(self, word: str, at: int, position: str) -> float:
        """The probability of the affix's first letter, seen from the stem, for a cut before `word[at]`."""
        if position == SUFFIX:
            return self.forward.transition(word, at)
        return self.backward.transition(word[::-1], len(word) - at)


@cached
def statistics(store: Store) -> Statistics:
    return Statistics(store)


class Cut(NamedTuple):
    at: int
    affix: EnglishAffix
    stem: str
    transition: float
    in_dictionary: bool


class Paper:
    """Uses the affixes that were learned, or that the user or an import added; of the seeds, only their kinds."""

    def __init__(self, statistics: Statistics, affixes: AffixTable, words: KnownWords) -> None:
        self._statistics, self._words = statistics, words
        self._filter = statistics.settings.cut_threshold
        self._prefixes, self._suffixes = (
            {form: affix for form, affix in affixes.at(position).items() if affix.score or affix.source != SEEDS}
            for position in (PREFIX, SUFFIX)
        )
        self._inflections = {form: affix for form, affix in self._suffixes.items() if affix.kind == INFLECTIONAL}
        self._derivations = {form: affix for form, affix in self._suffixes.items() if affix.kind != INFLECTIONAL}

    def morphemes(self, word: str, notes: list[str] | None = None) -> tuple[Morpheme, ...]:
        """Undoes word formation: the pre-inflectional endings or one inflection, then derivation."""
        prefixes, suffixes = [], self._pre_inflectional(word, notes)
        if suffixes:
            word = word[: -len("".join(suffixes))]
        elif cut := self._choose("inflection", word, self._cuts(word, self._inflections, SUFFIX), notes):
            word, suffixes = cut.stem, [cut.affix.form]
        while cut := self._choose("derivation", word, self._cuts(word, self._derivations, SUFFIX), notes):
            word, suffixes = cut.stem, [cut.affix.form, *suffixes]
        while cut := self._choose("derivation", word, self._cuts(word, self._prefixes, PREFIX), notes):
            word = cut.stem
            prefixes.append(Morpheme(cut.affix.form, PREFIX))
        return (*prefixes, Morpheme(word, STEM), *[Morpheme(form, SUFFIX) for form in suffixes])

    def _pre_inflectional(self, word: str, notes: list[str] | None) -> list[str]:
        for inner, outer in PRE_INFLECTIONAL:
            stem = word.removesuffix(inner + outer)
            if MIN_STEM - 1 <= len(stem) < len(word) and inner in self._suffixes and outer in self._suffixes:
                if notes is not None:
                    notes.append(f"pre-inflection: {stem}+{inner}+{outer}: cut")
                return [inner, outer]
        return []

    def _cuts(self, word: str, affixes: Mapping[str, EnglishAffix], position: str) -> list[Cut]:
        cuts = []
        if position == SUFFIX:
            fits = [(at, word[:at], word[at:]) for at in range(MIN_STEM - 1, len(word)) if word[at:] in affixes]
        else:
            fits = [(at, word[at:], word[:at]) for at in range(1, len(word) - MIN_STEM + 1) if word[:at] in affixes]
        for at, stem, form in fits:
            affix = affixes[form]
            listed = self._in_dictionary(stem)
            if len(stem) < MIN_STEM and not (affix.kind == INFLECTIONAL or (listed and affix.source == USER)):
                continue
            cuts.append(Cut(at, affix, stem, self._statistics.transition(word, at, position), listed))
        return cuts

    def _in_dictionary(self, stem: str) -> bool:
        return stem in self._words.added or (stem in self._statistics.dictionary and stem not in self._words.removed)

    def _choose(self, step: str, word: str, cuts: list[Cut], notes: list[str] | None) -> Cut | None:
        if not cuts:
            return None
        contested = cuts[0].affix.position == SUFFIX and self._several_suffixes_fit(word)
        objections = [self.combinatory_objection(cut, contested) for cut in cuts]
        chosen = intersectional_choice([cut for cut, why in zip(cuts, objections, strict=True) if why is None])
        if notes is not None:
            for cut, why in zip(cuts, objections, strict=True):
                parts = (cut.stem, cut.affix.form) if cut.affix.position == SUFFIX else (cut.affix.form, cut.stem)
                verdict = "cut" if cut is chosen else f"rejected, {why or 'another cut is likelier'}"
                notes.append(f"{step}: {'+'.join(parts)}, transition {cut.transition:.3f}: {verdict}")
        return chosen

    def _several_suffixes_fit(self, word: str) -> bool:
        """If several suffixes fit an unseen string, one of them is cut: the only question is which."""
        return sum([word[at:] in self._suffixes for at in range(2, len(word))]) > 1

    def combinatory_objection(self, cut: Cut, contested: bool) -> str | None:
        """Why there is no boundary here, if there is none: section 3.1.2."""
        if cut.affix.position == PREFIX and not cut.in_dictionary:
            return "the rest is not in the dictionary"
        if cut.affix.kind == INFLECTIONAL and cut.stem[-1] == cut.affix.form:
            return "a doubled letter is no inflection"
        if cut.transition == 0:  # the zero-probability rule
            return None if cut.in_dictionary or contested else "unseen, and the rest is not in the dictionary"
        return None if cut.transition < self._filter else f"not below {self._filter:.2f}"


def intersectional_choice(cuts: list[Cut]) -> Cut | None:
    """The lowest transition wins: section 3.1.1. An unseen string goes to the most frequent affix."""

    def rank(cut: Cut) -> tuple[bool, float, int]:
        return cut.transition == 0 and not cut.in_dictionary, cut.transition, -(cut.affix.count or 0)

    return min(cuts, key=rank, default=None)

"""The known English words: how common each is, and which word classes the list shows it to have."""

import math
import re
from itertools import compress, product

from morphdb.english.spelling import key_of, rekeyed
from morphdb.store import Store, cached
from morphdb.store.queries import english, lexemes, lexicon

_LATIN = ("a", "\u0250")  # the keys from the one up to the other

_ADDED_LEVEL = 2.0  # a word that the user adds counts as a common one
_LOWEST_RATIO = 0.1  # so that the counts of a small text do not look like noise beside a large list's
_CLASSES = {flags: frozenset(compress("nva", flags)) for flags in product((False, True), repeat=3)}
# Such a word doubles its last letter before a vowel: hop gives hopping, and hoping is from hope.
SHORT_SYLLABLE = re.compile(r"(?:[^aeiouy]|qu)*[aeiou][bdfgklmnprtv]")


class KnownWords:
    """The word list as the user's entries amend it."""

    def __init__(self, store: Store) -> None:
        listed, self._median = _listed(store)
        edited = {key_of(key): word for key, word in lexemes.many(store, lexicon.edited_keys(store, *_LATIN)).items()}
        self.removed = frozenset(key for key, word in edited.items() if word.removed)
        self.added = frozenset(edited.keys() - self.removed)
        self.forced = frozenset(key for key in self.added if edited[key].forced)
        self.frequencies = dict(listed) if edited else listed
        for key in self.removed:
            self.frequencies.pop(key, None)
        for key in self.added:
            self.frequencies.setdefault(key, round(self._median * 10**_ADDED_LEVEL))
        self._classes: dict[str, frozenset[str]] = {}

    def level(self, word: str) -> float:
        """By how many powers of ten a known word is commoner than the median one."""
        ratio = self.frequencies[word] / self._median
        return math.log10(ratio if ratio > _LOWEST_RATIO else _LOWEST_RATIO)

    def classes(self, word: str) -> frozenset[str]:
        """Among n, v and a. Names, abbreviations and function words mostly have none."""
        found = self._classes.get(word)
        if found is None:
            found = self._classes[word] = _CLASSES[
                (True, True, True) if word in self.added else self._attested_forms(word)
            ]
        return found

    def _attested_forms(self, word: str) -> tuple[bool, bool, bool]:
        """Whether the list has a word's plural, its form in -ing, and one in -ly, -ness or -est."""
        known, last = self.frequencies, word[-1]
        joined = word[:-1] + "i" if last == "y" else word
        if last == "e":
            before_vowel = word[:-1]
        else:
            before_vowel = word + last if word + last + "ing" in known or SHORT_SYLLABLE.fullmatch(word) else word
        return (
            (last != "s" and word + "s" in known) or (last in "sxzhoy" and joined + "es" in known),
            before_vowel + "ing" in known or (last == "e" and word + "ing" in known),
            joined + "ly" in known or joined + "ness" in known or before_vowel + "est" in known,
        )


@cached
def vocabulary(store: Store) -> KnownWords:
    return KnownWords(store)


@cached
def _listed(store: Store) -> tuple[dict[str, int], int]:
    frequencies = rekeyed(english.frequencies(store))
    counts = sorted(frequencies.values())
    return frequencies, max(counts[len(counts) // 2], 1) if counts else 1

"""The known English words: how common each is, and which word classes the list shows it to have."""

import math
import re

from morphdb.english.spelling import key_of, rekeyed
from morphdb.store import english
from morphdb.store.connection import Store

TABLES = ("english_words", "entries", "sources")

_ADDED_LEVEL = 2.0  # a word that the user adds counts as a common one
_LOWEST_LEVEL = -1.0  # so that the counts of a small text do not look like noise beside a large list's
# A word that has one of these forms is a noun, a verb or an adjective.
_WITNESSES = (("n", ("s",)), ("v", ("ing",)), ("a", ("ly", "ness", "est")))
# Such a word doubles its last letter before a vowel: hop gives hopping, and hoping is from hope.
SHORT_SYLLABLE = re.compile(r"(?:[^aeiouy]|qu)*[aeiou][bdfgklmnprtv]")


class Vocabulary:
    """The word list as the user's entries amend it."""

    def __init__(self, store: Store) -> None:
        listed, self._median = store.cached("english words", ("english_words",), lambda: _listed(store))
        edited = {key_of(word.key): word for word in english.edited_words(store)}
        self.removed = frozenset(key for key, word in edited.items() if word.removed)
        self.added = frozenset(edited.keys() - self.removed)
        self.forced = frozenset(key for key in self.added if edited[key].forced)
        self.frequencies = dict(listed) if edited else listed
        for key in self.removed:
            self.frequencies.pop(key, None)
        for key in self.added:
            self.frequencies.setdefault(key, round(self._median * 10**_ADDED_LEVEL))
        self._classes: dict[str, str] = {}

    def level(self, word: str) -> float:
        """By how many powers of ten a known word is commoner than the median one."""
        level = math.log10((self.frequencies[word] or 1) / self._median)
        return level if level > _LOWEST_LEVEL else _LOWEST_LEVEL

    def classes(self, word: str) -> str:
        """Letters among n, v and a. Names, abbreviations and function words mostly have none."""
        found = self._classes.get(word)
        if found is None:
            found = self._classes[word] = "nva" if word in self.added else self._witnessed(word)
        return found

    def _witnessed(self, word: str) -> str:
        known, found = self.frequencies, ""
        plain: tuple[str, ...] = (word[:-1] + "i", word[:-1] + "ie", word) if word[-1] == "y" else (word,)
        if SHORT_SYLLABLE.fullmatch(word):
            before_vowel: tuple[str, ...] = (word + word[-1],)
        else:
            before_vowel = (word[:-1], word) if word[-1] == "e" else (*plain, word + word[-1])
        if word.endswith(("s", "x", "z", "h", "o")):
            plain = (word + "e",) if word[-1] == "s" else (word, word + "e")
        for name, suffixes in _WITNESSES:
            for suffix in suffixes:
                for stem in before_vowel if suffix[0] in "ei" else plain:
                    if stem + suffix in known:
                        found += name
        return found


def vocabulary(store: Store) -> Vocabulary:
    return store.cached("english vocabulary", TABLES, lambda: Vocabulary(store))


def _listed(store: Store) -> tuple[dict[str, int], int]:
    frequencies = rekeyed(english.frequencies(store))
    counts = sorted(frequencies.values())
    return frequencies, max(counts[len(counts) // 2], 1) if counts else 1

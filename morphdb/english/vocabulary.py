"""The known English words: how common each is, and which word classes the list shows it to have."""

import math
import re
from collections import Counter
from itertools import compress, product

from morphdb.english.spelling import key_of, rekeyed
from morphdb.results.english import PREFIX, SUFFIX
from morphdb.store import Store, cached
from morphdb.store.queries import english, lexemes, lexicon

_LATIN = ("a", "\u0250")  # the keys from the one up to the other

_ADDED_LEVEL = 2.0  # a word that the user adds counts as a common one
_LOWEST_RATIO = 0.1  # so that the counts of a small text do not look like noise beside a large list's
_PLURAL_DISCOUNT = 4  # a form in -s may as well be that of a verb
_EDGES: dict[str, slice] = {PREFIX: slice(3), SUFFIX: slice(-4, None)}
_CLASSES = {flags: "".join(compress("nva", flags)) for flags in product((False, True), repeat=3)}
# Such a word doubles its last letter before a vowel: hop gives hopping, and hoping is from hope.
SHORT_SYLLABLE = re.compile(r"(?:[^aeiouy]|qu)*[aeiou][bdfgklmnprtv]")


class KnownWords:
    """The word list as the user's entries amend it, unless `own` is off."""

    def __init__(self, store: Store, own: bool = True) -> None:
        listed, self._median = _listed(store)
        keys = lexicon.edited_keys(store, *_LATIN) if own else []
        edited = {key_of(key): word for key, word in lexemes.many(store, keys).items()}
        self.removed = frozenset(key for key, word in edited.items() if word.removed)
        self.added = frozenset(edited.keys() - self.removed)
        self.forced = frozenset(key for key in self.added if edited[key].forced)
        self.frequencies = dict(listed) if edited else listed
        for key in self.removed:
            self.frequencies.pop(key, None)
        for key in self.added:
            self.frequencies.setdefault(key, round(self._median * 10**_ADDED_LEVEL))
        self._classes: dict[str, str] = {}
        self._edges: dict[str, Counter[str]] = {}

    def level(self, word: str) -> float:
        """By how many powers of ten a known word is commoner than the median one."""
        ratio = self.frequencies[word] / self._median
        return math.log10(ratio if ratio > _LOWEST_RATIO else _LOWEST_RATIO)

    def classes(self, word: str) -> str:
        """Letters among n, v and a. Names, abbreviations and function words mostly have none."""
        found = self._classes.get(word)
        if found is None:
            found = self._classes[word] = _CLASSES[
                (True, True, True) if word in self.added else self._attested_forms(word)
            ]
        return found

    def sharing_edge(self, base: str, position: str) -> int:
        """How many known words have the letters that a base has next to an affix in this position."""
        edge = _EDGES[position]
        if (counts := self._edges.get(position)) is None:
            counts = self._edges[position] = Counter([word[edge] for word in self.frequencies])
        return counts[base[edge]]

    def likeliest_classes(self, word: str) -> list[str]:
        """Its classes by how common the forms are that show them."""
        plural, *others = (sum(self.frequencies.get(form, 0) for form in forms) for forms in self._witnesses(word))
        counts = dict(zip("nva", (plural / _PLURAL_DISCOUNT, *others), strict=True))
        return sorted(self.classes(word), key=lambda letter: -counts[letter])

    def _attested_forms(self, word: str) -> tuple[bool, ...]:
        lacks, (plural, progressive, derived) = self.frequencies.keys().isdisjoint, self._witnesses(word)
        return not lacks(plural), not lacks(progressive), not lacks(derived)

    def _witnesses(self, word: str) -> tuple[tuple[str, ...], ...]:
        """The spellings that a word's plural may have, its form in -ing, and those in -ly, -ness and -est."""
        last = word[-1]
        joined = word[:-1] + "i" if last == "y" else word
        if last == "e":
            before_vowel = word[:-1]
        else:
            doubles = word + last + "ing" in self.frequencies or SHORT_SYLLABLE.fullmatch(word)
            before_vowel = word + last if doubles else word
        return (
            (word + "es",) if last == "s" else (word + "s", joined + "es") if last in "xzhoy" else (word + "s",),
            (before_vowel + "ing", word + "ing") if last == "e" else (before_vowel + "ing",),
            (joined + "ly", joined + "ness", before_vowel + "est"),
        )


@cached
def vocabulary(store: Store) -> KnownWords:
    return KnownWords(store)


@cached
def _listed(store: Store) -> tuple[dict[str, int], int]:
    frequencies = rekeyed(english.frequencies(store))
    counts = sorted(frequencies.values())
    return frequencies, max(counts[len(counts) // 2], 1) if counts else 1

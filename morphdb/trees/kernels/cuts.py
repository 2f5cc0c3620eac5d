"""Where a word is cut when nobody has said and no pattern tells: the classifiers, and rules of thumb without them."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import cython

from morphdb.trees.kernels.classifier import places as possible_cuts

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.trees.kernels import constants as c
    from morphdb.trees.kernels.word_facts import Lexicon

_LOAN_ODDS = 3.0  # from which a word is left whole
_LONGEST_WORD = 8  # characters, for longest matching
_VERBS = ("v", "Vg", "vn")
_PREDICATES = (*_VERBS, "a", "Ag", "ad")


class Cuts:
    def __init__(self, words: Lexicon, classifier: Any) -> None:
        """The classifier is None until `morphdb train` has run."""
        self.words, self.classifier = words, classifier

    def likeliest(self, key: str, places: list) -> tuple:
        """The halves of a word, cut at the best of these places."""
        best: cython.Py_ssize_t = places[0]
        at: cython.Py_ssize_t
        score: cython.int
        highest: cython.int = 0
        for at in places if len(places) > 1 else ():
            score = self.score(key, at)
            if at == best or score > highest:
                best, highest = at, score
        return key[:best], key[best:]

    def shares(self, key: str, places: list) -> list:
        """The probability of each cut with its halves, the likeliest first."""
        odds = {at: math.exp(float(self.score(key, at)) / c.WEIGHT_STEPS) for at in places}
        ranked = sorted(places, key=odds.__getitem__, reverse=True)  # of equals the first, as in `likeliest`
        return [(odds[at] / sum(odds.values()), (key[:at], key[at:])) for at in ranked]

    def is_loan(self, key: str, tag: str) -> cython.bint:
        """Whether a word is written for its sound."""
        words: Lexicon = self.words
        hint: cython.int = words.hint(key)
        stem: str = key[: len(key) - 1]
        if len(key) == 2 and hint == c.PLAIN:
            return False
        if len(key) > 2 and not hint and words.is_firm(stem) and words.hint(stem) == c.PLAIN:
            return False
        if self.classifier is None:
            return hint == c.LOAN or (len(key) > 2 and "transliteration+" in words.lists.holding(key))
        odds = math.exp(self.classifier.loan_score(key) / float(c.WEIGHT_STEPS))
        return odds > (1 / _LOAN_ODDS if tag == "nr" and not words.is_listed(key) else _LOAN_ODDS)

    def looks_like_name(self, key: str) -> cython.bint:
        """A surname and two characters, where no part is a common word."""
        words: Lexicon = self.words
        if len(key) not in (3, 4):
            return False
        surname, given = key[: len(key) - 2], key[len(key) - 2 :]
        if not words.lists.has("surname", surname) or words.hint(key) in (c.PLAIN, c.LOAN):
            return False
        if words.is_firm(key[:2]) and len(key) == 3:
            return False
        return words.hint(key) == c.NAME or not (words.is_firm(given) or words.lists.has("noun-suffix", given[1:]))

    def around_infix(self, key: str, infixes: frozenset) -> tuple | None:
        """A verb and its complement with an infix between them, as in 算得上."""
        words: Lexicon = self.words
        at: cython.Py_ssize_t
        for at in range(1, 3):
            if at < len(key) - 1 <= at + 2 and key[at] in infixes:
                verb, complement = key[:at], key[at + 1 :]
                verbal = words.main_tag(verb) in _VERBS and not words.lists.has("stative-verb", verb)
                fits = words.main_tag(complement) in _PREDICATES or words.lists.has("direction", complement)
                if verbal and fits and (len(key) == 3 or not words.is_firm(key[at : at + 2])):
                    return verb, key[at], complement
        return None

    def after_link(self, key: str) -> tuple | None:
        """A classical link goes with what stands before it: 一己之+心, 倾囊而+出."""
        at: cython.Py_ssize_t = len(key) - 1
        linked = at > 2 and self.words.lists.has("link", key[at - 1 : at])
        return (key[:at], key[at:]) if linked and not self.words.is_firm(key[at - 1 :]) else None

    def score(self, key: str, at: cython.Py_ssize_t) -> cython.int:
        if self.classifier is not None:
            return self.classifier.cut_score(key, at)
        # Established words on both sides, and a suffix rather than a prefix.
        words: Lexicon = self.words
        known = [min(words.facts(part) & c.STANDING_MASK, c.FIRM) for part in (key[:at], key[at:]) if len(part) > 1]
        suffixed = words.lists.has("noun-suffix", key[at:]) or words.lists.has("place-suffix", key[at:])
        return c.WEIGHT_STEPS * (2 * min(known, default=0) + sum(known) + 2 * suffixed) + min(at, 2)


def longest_match(key: str, is_listed: Callable[[str], object]) -> tuple[str, ...]:
    """Never the whole word, which is to be taken apart even if it is listed."""
    parts, start, ends = [], 0, [*possible_cuts(key), len(key)]
    while start < len(key):
        ahead = [end for end in ends if end > start]
        words = [end for end in ahead[:_LONGEST_WORD] if end - start < len(key) and is_listed(key[start:end])]
        stop = max(words, default=ahead[0])
        parts.append(key[start:stop])
        start = stop
    return tuple(parts)


def holds_any(key: str, words: set, more: set) -> cython.bint:
    """Whether a word holds one of some others. Rules also join what stands apart: 洗澡 in 洗了澡, 国外 in 国内外."""
    start: cython.Py_ssize_t
    end: cython.Py_ssize_t
    chars: list = list(key)
    pieces: list = list(chars)
    for start in range(len(key)):
        for end in range(start + 3, len(key) + 1):
            pieces.append(key[start:end])
        for end in range(len(key)):
            if end != start:
                pieces.append(cython.cast(str, chars[start]) + cython.cast(str, chars[end]))
        if len(key) > 3 and 0 < start < len(key) - 1:
            pieces.append(key[:start] + key[start + 1 :])
    return not (words.isdisjoint(pieces) and more.isdisjoint(pieces))

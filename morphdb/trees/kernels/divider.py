"""Decides a word's parts, in the order that `trees.structure` describes."""

from __future__ import annotations

import re
from itertools import accumulate
from typing import Any

import cython

from morphdb.memo import WORDS, Memo
from morphdb.text.classes import has_han, is_han
from morphdb.trees.kernels.classifier import places
from morphdb.trees.kernels.cuts import longest_match
from morphdb.trees.rules import GENERAL

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.trees.kernels import constants as c
    from morphdb.trees.kernels.cuts import Cuts
    from morphdb.trees.kernels.derivations import Deriver
    from morphdb.trees.kernels.index import Index
    from morphdb.trees.kernels.production import Derivation
    from morphdb.trees.kernels.word_facts import Lexicon

# What decided a word's parts, as an explanation says it.
SEGS = "the word's Type/Segs entry says so"
WHOLE = "it is on the list `whole`"
PATTERN = "it matches a pattern"
AFFIX = "at an affix of yours"
LABEL = "the word is among the labelled compounds"
LOAN = "it reads as a loan or a transliteration"
INFIX = "it has an infix"
CLASSIFIER = "the likeliest cut"
PHRASE = "it is a phrase, not a compound"
NO_PLACE = "it has no place for a cut"

_PAUSE = re.compile(r"(?<=\w)([,;:、。!?]+)(?=[^\W\da-z])")


@cython.no_gc
@cython.cclass
class Division:
    """How one word divides."""

    def __init__(self, parts: tuple, reason: str, rule: str | None = None, found: Derivation | None = None) -> None:
        self.parts, self.reason = parts, reason  # the word alone if it has no parts
        # What names its node in a tree. Without a name it is a leaf there: it is whole, or a plain pair of characters.
        self.rule = rule
        self.derivation = found  # where the word meets the conditions of that rule
        self.top = parts  # fewer, where several parts go together before they join the rest: 清清+楚楚


class Divider:
    """Holds the divisions that it has made, for one state of the file. A subclass says what the file states."""

    def __init__(self, words: Lexicon, productions: Index, cuts: Cuts, affixes: Any) -> None:
        self.words, self.productions, self.cuts, self.affixes = words, productions, cuts, affixes
        self.infixes, self.has_forced, self.has_removed = affixes.infixes, bool(affixes.forced), bool(affixes.removed)
        self.deriver = Deriver(productions, words, lambda key: self.of(key, "n").derivation is not None)
        self.divisions: Memo = Memo(lambda word: self.divide(word[0], word[1]), WORDS)

    def stated(self, key: str, tag: str) -> Division | None:
        """By the Segs of an edited word."""
        raise NotImplementedError

    def shaped(self, key: str, certain: bool) -> tuple | None:
        """By the tables of quantities and reduplications. It is `certain` if a rule has matched the word."""
        raise NotImplementedError

    def taught(self, key: str, guess: tuple) -> tuple | None:
        """The cut that the user's other words speak for, and the reason, if they overrule a guess."""
        raise NotImplementedError

    def of(self, key: str, tag: str | None = None) -> Division:
        """The division of a folded word. Its tag in a sentence can tell a name or a date; by default it has its own."""
        return self.divisions[key, self.tag_of(key) if tag is None else tag]

    def tag_of(self, key: str) -> str:
        """The main tag of a word's entry; without one, that of a personal name if it looks like one, else empty."""
        return self.words.main_tag(key) or ("nr" if self.cuts.looks_like_name(key) else "")

    def divide(self, key: str, tag: str) -> Division:
        found: Division
        if len(key) < 2:
            return Division((key,), NO_PLACE)
        self.words.expect(key)
        if key in self.words.edited and (found := self.stated(key, tag)) is not None:
            return found
        label: tuple = self.words.label(key)
        is_whole: cython.bint = label is not None and len(label) == 1
        if tag != "t" and self.words.lists.has("whole", key):
            return Division(tuple(key) if len(key) == 2 and not is_whole else (key,), WHOLE)
        if label and len(key) > 2 and self.has_removed and self.affixes.forbids(label):
            label, is_whole = None, False
        forced: list = self.affixes.forced_cuts(key, places(key)) if self.has_forced and len(key) > 2 else []
        if is_whole and not forced:
            return Division(label, LABEL)
        found = self.by_pattern(key, tag, label, forced)
        if found is not None:
            return found
        found = self.by_evidence(key, tag, label, forced)
        is_guess: cython.bint = len(key) > 2 and found.reason in (CLASSIFIER, LOAN)
        taught: tuple = self.taught(key, found.top) if is_guess else None
        return found if taught is None else self.named(key, taught[0], tag, taught[1])

    def guessed(self, key: str) -> tuple:
        """The cut that a word would get if nobody had said anything of it."""
        return self.by_evidence(key, self.tag_of(key), None, []).top

    def by_pattern(self, key: str, tag: str, label: tuple | None, forced: list) -> Division | None:
        """A pattern always decides. A `sure` form does too, unless the user's affix or a label disagrees."""
        found: Derivation = self.deriver.matched(key, tag)
        grouped: tuple
        if found is not None:
            return _division(found, PATTERN, (label or self.shaped(key, True)) if len(found.parts) > 2 else None)
        if forced:
            return None
        if (found := self.deriver.sure(key, tag)) is not None:
            at = found.production.rule.main_cut
            grouped = (key[:at], key[at:]) if at else found.parts
            return _division(found, PATTERN, grouped) if label is None or label == grouped else None
        grouped = None if label or (len(key) == 2 and not key.isascii()) else self.shaped(key, False)
        return self.named(key, grouped, tag, PATTERN) if grouped else None

    def by_evidence(self, key: str, tag: str, label: tuple | None, forced: list) -> Division:
        parts: tuple
        if label and (not forced or label in forced):
            return self.named(key, label if forced else self.suffix_outside(label, True), tag, LABEL)
        if forced:
            parts = forced[0] if len(forced[0]) > 2 else self.cuts.likeliest(key, [len(each[0]) for each in forced])
            return self.named(key, parts, tag, AFFIX)
        allowed: list = self.allowed_cuts(key)
        if not allowed or not (is_han(key[0]) or has_han(key)):
            return Division((key,), NO_PLACE)
        if len(key) > 4 and len(parts := tuple(_PAUSE.split(key))) > 1:
            return self.named(key, parts, tag, PHRASE)
        if len(key) > c.LONGEST_COMPOUND:
            return self.named(key, longest_match(key, cython.cast(object, self.words).is_listed), tag, PHRASE)
        if self.cuts.is_loan(key, tag):
            return Division((key,), LOAN)
        if parts := self.cuts.around_infix(key, self.infixes):
            return self.named(key, parts, tag, INFIX)
        if parts := self.cuts.after_link(key):
            return self.named(key, parts, tag, PATTERN)
        return self.named(key, self.suffix_outside(self.cuts.likeliest(key, allowed), False), tag, CLASSIFIER)

    def suffix_outside(self, parts: tuple, needs_word: cython.bint) -> tuple:
        """A suffix attaches after a prefix, as when the rules join tokens: 核物理+学, 泛政治+化."""
        if len(parts) != 2 or len(parts[1]) < 3:
            return parts
        lists: frozenset = self.words.lists.holding(parts[0])
        if ("noun-prefix" not in lists and "adjective-prefix" not in lists) or "title-prefix" in lists:
            return parts
        rest: Division = self.of(parts[1])
        suffix: str = rest.parts[len(rest.parts) - 1]
        stem: str = parts[0] + parts[1].removesuffix(suffix)
        suffixed = rest.rule in ("NounSfx", "VerbSfx", "AdjSfx") and len(suffix) == 1
        return (stem, suffix) if suffixed and (self.words.is_listed(stem) or not needs_word) else parts

    def allowed_cuts(self, key: str) -> list:
        """The places that the classifier chooses among."""
        found: list = places(key)
        ending: str = key[len(key) - 2 :]
        if self.has_removed:
            found = [at for at in found if not self.affixes.forbids((key[:at], key[at:]))] or found
        if self.words.lists.has("fraction", ending):  # 百分之, as the analysis of 百分之五 groups it
            found = [at for at in found if at == len(key) - 2] or found
        if len(key) > 3 and self.words.lists.has("two-suffixes", ending):
            found = [at for at in found if at != len(key) - 2] or found
        stem: str = key[: len(key) - 1]
        is_rhotic: cython.bint = (
            len(key) > 2 and self.words.lists.has("rhotic", ending[1:]) and self.words.is_firm(stem)
        )
        if is_rhotic and self.words.frequency(stem) > self.words.frequency(ending):  # 小孩+儿, but 小+女儿
            found = [at for at in found if at == len(stem)] or found
        return found

    def named(self, key: str, parts: tuple, tag: str, reason: str) -> Division:
        found: Derivation = self.deriver.named(key, len(parts[0]), tag) if len(parts) == 2 else None
        if found is not None:
            return _division(found, reason, parts)
        return Division(parts, reason, GENERAL.name if len(parts) > 1 and len(key) > 2 and not key.isascii() else None)


@cython.cfunc
def _division(found: Derivation, reason: str, grouped: tuple | None) -> Division:
    """`grouped` counts only if it is a coarser cut of the same parts."""
    made: Division = Division(found.parts, reason, found.production.name, found)
    is_coarser: cython.bint = grouped is not None and 1 < len(grouped) < len(found.parts)
    if is_coarser and set(accumulate(map(len, found.parts))).issuperset(accumulate(map(len, grouped or ()))):
        made.top = grouped
    return made

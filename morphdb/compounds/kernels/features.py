# cython: boundscheck=True, wraparound=True
"""What the classifiers of the best method see of a word. A feature is a name and some values.

Most features speak of one morpheme alone. They have functions of their own, so that their evidence is summed only
once for each morpheme. Features may be added but not renamed: a file's classifiers may be older than the program.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from sys import intern

import cython

from morphdb.compounds.grammar import PREFIX, ROOT, SUFFIX, kind
from morphdb.compounds.kernels.families import VIEWS, Families
from morphdb.compounds.knowledge import Morphology
from morphdb.memo import LARGE, Memo
from morphdb.store.queries.glosses import NO_GLOSS
from morphdb.store.queries.lexemes import Lexeme

if not cython.compiled:  # else the .pxd file has brought this in
    from morphdb.compounds.kernels.linear import Evidence

_GLOSS_START = 36  # characters, whose words are features
_SHARED_LENGTHS = (0, 1, 2, 2, 4, 5, 5, 5, 8)  # of the lowest class above two Cilin codes that start alike for so long
_NUMBERS = cython.declare(tuple, tuple(map(str, range(100))))
_SHAPES = cython.declare(tuple, tuple([f"{first}{last}" for first in range(4) for last in range(4)]))
_SHAPES_OF_TWO = cython.declare(tuple, tuple([f"{shape}False" for shape in _SHAPES]))


@cython.no_gc
@cython.cclass
class Traits:
    """A morpheme at one end of a word."""

    if not cython.compiled:  # else the .pxd file has declared these
        key: str
        is_last: bool
        side: str  # left or right
        name: str  # the morpheme itself if it may be an affix; a longer stem is too rare to learn by name
        tag: str  # its main category there; ? and its last character's, if it has none
        tags: str
        kind: str
        pku: str  # its main tag as a word
        productivity: str  # as an affix at this end
        makes: str
        classes: tuple
        sense: str  # its main medium class in Cilin
        major: str
        gloss: str  # this and the next only of a character
        weight: str
        glosses: tuple
        verbal: str  # in how many quarters of the listed words with this character at this end the word is a verb
        evidence: dict  # the weigher's cache, by the fact about the whole word


@cython.cfunc
def _truth(value: cython.bint) -> str:
    return "True" if value else "False"


@cython.cfunc
def _magnitude(count: int) -> cython.int:
    """0, then one more for each power of about three."""
    return (count.bit_length() * 2 + 1) // 3


@cython.cfunc
def _words(gloss: str, length: cython.Py_ssize_t) -> list:
    """The runs of three small letters or more in the first characters of a gloss."""
    found = []
    start: cython.Py_ssize_t = 0
    end: cython.Py_ssize_t = min(length, len(gloss))
    at: cython.Py_ssize_t
    for at in range(end + 1):
        if at == end or not 97 <= ord(gloss[at]) <= 122:
            if at - start >= 3:
                found.append(gloss[start:at])
            start = at + 1
    return found


@cython.ccall
def gloss_words(gloss: str) -> tuple:
    return tuple(dict.fromkeys([intern(name) for name in _words(gloss, len(gloss))])) if gloss else ()


@cython.cfunc
def _shared_words(ours: tuple, theirs: tuple) -> cython.int:
    """How many of their `gloss_words`, which are interned, two glosses share; counted up to 2."""
    shared: cython.int = 0
    for name in ours:
        for other in theirs:
            shared += name is other
    return min(shared, 2)


@cython.cfunc
def _classes(word: Lexeme) -> tuple:
    rows: tuple = word.memberships
    return tuple([row.code for row in rows]) if rows else ()


@cython.cfunc
def _closeness(first: tuple, second: tuple) -> cython.int:
    """The length of the longest class code that two words share."""
    longest: cython.Py_ssize_t = 0
    at: cython.Py_ssize_t
    one: str
    other: str
    for one in first:
        for other in second:
            at = 0
            while at < min(len(one), len(other), 8) and one[at] == other[at]:
                at += 1
            longest = max(longest, at)
    return _SHARED_LENGTHS[longest]


def category_shape(parts: tuple) -> str:
    shape: str = _SHAPES[4 * min(len(parts[0]), 3) + min(len(parts[-1]), 3)]
    return shape + parts[1] if len(parts) == 3 else shape


def relation_shape(parts: tuple) -> str:
    at: cython.Py_ssize_t = 4 * min(len(parts[0]), 2) + min(len(parts[-1]), 2)
    return _SHAPES[at] + "True" if len(parts) > 2 else _SHAPES_OF_TWO[at]


class Features:
    def __init__(self, known: Morphology, families: Families | None) -> None:
        self.known, self.families = known, families
        self.firsts: Memo = Memo(lambda key: self.new_traits(key, PREFIX), LARGE)
        self.lasts: Memo = Memo(lambda key: self.new_traits(key, SUFFIX), LARGE)

    def first(self, key: str) -> Traits:
        return self.firsts[key]

    def last(self, key: str) -> Traits:
        return self.lasts[key]

    def new_traits(self, key: str, position: str) -> Traits:
        known, single = self.known, len(key) == 1
        word, use = known.words[key], known.affix(key, position)
        categories: tuple = known.morpheme_categories(key, position)
        if single and (root := known.affix(key, ROOT)):
            categories += root.categories
        elif not single and not word.categories and not use:
            categories = ("?" + (word.tag or self.last(key[-1]).tag),)
        named = single or known.may_be_affix(key)
        this: Traits = Traits.__new__(Traits)
        this.evidence = {}
        this.key, this.is_last = key, position == SUFFIX
        this.side = "right" if this.is_last else "left"
        this.name = key if named else "stem"
        this.tag = intern(categories[0]) if categories else "?"
        this.tags = intern(",".join(sorted(set(categories))))
        this.kind = this.tag if this.tag.startswith("?") else kind(this.tag)
        this.pku, this.makes = word.tag, (use.makes or "") if use else "-"
        this.productivity = _NUMBERS[_magnitude(known.productivity[key].get(position, (0, 0))[1]) if named else 0]
        this.classes = _classes(word)
        this.sense = intern(this.classes[0][:2]) if this.classes else ""
        this.major = this.sense[:1]
        if single:
            this.gloss, this.weight = self.gloss_of(word)[0], _NUMBERS[_magnitude(known.words.weight(key))]
            this.glosses, this.verbal = gloss_words(this.gloss), self.verbal(key, position)
        else:
            edge: Traits = self.last(key[-1]) if this.is_last else self.first(key[0])
            this.glosses, this.verbal = (), edge.verbal
        return this

    def verbal(self, char: str, position: str) -> str:
        prior: dict = self.known.priors
        strengths: dict = self.known.associations(char, position)
        total: cython.double = 0.0
        name: str
        for name, value in strengths.items():
            if name.startswith("V"):
                total += math.exp(min(prior.get(name, 0) + value, 0))
        return intern(str(round(4 * total))) if strengths else "?"

    def gloss_of(self, word: Lexeme) -> tuple:
        return self.known.glosses[word.key] if word.sources else NO_GLOSS

    def relation_word(self, into: Evidence, first: Traits, last: Traits, shape: str, word: Lexeme) -> None:
        near: str = _NUMBERS[_closeness(first.classes, last.classes)]
        alike: str = _truth(first.kind == last.kind)
        into.add("tags", first.tag, last.tag)
        into.add("kinds", shape, first.kind, last.kind)
        into.add("after", first.kind, last.name)
        into.add("before", first.name, last.kind)
        into.add("near", near)
        into.add("near", near, alike, shape)
        into.add("glosses", _NUMBERS[_shared_words(first.glosses, last.glosses)])
        into.add("classes", first.major, last.major)
        into.add("verbal", first.verbal, last.verbal)
        _of_pair(into, first, last, word)
        if self.families is not None and len(word.key) == 2:
            total: cython.double = 0.0
            cosine: cython.double
            for view, cosine in enumerate(self.families.likeness(first.key, last.key)):
                into.add("family", VIEWS[view], _step(cosine))
                total += cosine
            into.add("family", _step(total / 2), first.kind, alike)

    def relation_entry(self, into: Evidence, first: Traits, last: Traits, word: Lexeme) -> None:
        """A word means much what its head does, or what both its parts do."""
        self.entry(into, word)
        if classes := _classes(word):
            into.add("like", _NUMBERS[_closeness(classes, first.classes)], _NUMBERS[_closeness(classes, last.classes)])
        if glosses := gloss_words(self.gloss_of(word)[0]):
            shared: str = _NUMBERS[_shared_words(glosses, first.glosses)]
            into.add("glossed like", shared, _NUMBERS[_shared_words(glosses, last.glosses)])

    def entry(self, into: Evidence, word: Lexeme) -> None:
        gloss, is_name = self.gloss_of(word)
        of_entry(into, word, gloss, is_name)


@cython.cfunc
def _of_sense(into: Evidence, this: Traits):  # type: ignore[no-untyped-def]
    """What a morpheme means. By this a rare character is treated as the common ones like it are."""
    side, single = this.side, len(this.key) == 1
    code: str = this.classes[0] if this.classes else ""
    into.add(side, "class", this.sense)
    into.add(side, "sense", code[:4])
    into.add(side, "pku", this.pku, _truth(not single))
    if single:
        into.add(side, "free", this.pku[:1], this.weight)
        into.add(side, "glossed", _truth(this.gloss.startswith("to ")), _NUMBERS[min(this.gloss.count("to "), 3)])
        for code in sorted({code[:2] for code in this.classes[:5]}):
            into.add(side, "in", code)


def category_morpheme(into: Evidence, this: Traits, shape: str) -> None:
    into.add(this.side, this.name)
    into.add(this.side, "tags", shape, this.tags)
    into.add(this.side, "tag", this.tag)
    into.add(this.side, "makes", shape, this.makes)
    _of_sense(into, this)
    if this.is_last:
        into.add("shape", shape)
        into.add("right", shape, this.name)
    if len(this.key) > 1:
        into.add("ending" if this.is_last else "beginning", this.key[-1:] if this.is_last else this.key[:1])


def category_word(into: Evidence, first: Traits, last: Traits, shape: str, word: Lexeme) -> None:
    into.add("tags", first.tag, last.tag)
    into.add("kinds", shape, first.kind, last.kind)
    into.add("after", first.tag, last.name)
    into.add("before", first.name, last.kind)
    into.add("verbal", shape, first.verbal, last.verbal)
    _of_pair(into, first, last, word)


def relation_morpheme(into: Evidence, this: Traits, shape: str) -> None:
    into.add(this.side, this.name)
    into.add(this.side, "tags", this.tags)
    into.add(this.side, "productivity", this.productivity, this.kind)
    _of_sense(into, this)
    if this.is_last:
        into.add("shape", shape)
        into.add("right", shape, this.name)
        into.add("right majors", "".join(sorted({code[:1] for code in this.classes})))


def relation_morpheme_in(into: Evidence, this: Traits, group: str) -> None:
    """Features of a morpheme in a word of a known category, whose kind is `group`."""
    into.add("in", group, this.side, this.name)
    into.add("in", group, this.side, "tags", this.tags)


def relation_word_in(into: Evidence, first: Traits, last: Traits, category: str) -> None:
    into.add("in", category)
    into.add("in", category, first.kind, last.kind)


@cython.cfunc
def _step(cosine: cython.double) -> str:
    """The bucket of a cosine. Most are small, so the buckets are finest there."""
    return _NUMBERS[int(2.5 * math.log1p(30 * cosine))] if cosine else "0"


@cython.cfunc
def _of_pair(into: Evidence, first: Traits, last: Traits, word: Lexeme):  # type: ignore[no-untyped-def]
    """Whether sources list the word matters: new coinages are formed in other ways than old words."""
    into.add("standing", _NUMBERS[min(len(word.sources), 2)], first.kind, last.kind, _truth(len(word.key) > 2))
    into.add("senses", first.sense, last.sense)
    into.add("pkus", first.pku, last.pku)
    into.add("tag sense", first.tag, last.sense)
    into.add("sense tag", first.sense, last.tag)


def of_whole(into: Evidence, key: str) -> None:
    """For the category of a word without parts."""
    into.add("whole")
    into.add("whole", _NUMBERS[min(len(key), 5)])
    into.add("whole starts", key[:1])
    into.add("whole ends", key[-1:])


def of_entry(into: Evidence, word: Lexeme, gloss: str, is_name: cython.bint) -> None:
    """What an entry says of its word's category."""
    if word.tags:
        into.add("pku", word.tags[0], word.tag_source)
    code: str
    for code in _classes(word)[:2]:
        into.add("class", code[:2])
        into.add("class", code[:4])
    if gloss:
        for name in _words(gloss, _GLOSS_START):
            into.add("gloss", name)
        into.add("glossed", _truth(gloss.startswith("to ")), _truth("; to " in gloss), _truth(is_name))


def named(describe: Callable[..., None], *arguments: object) -> list[str]:
    """The features that one of these functions adds, to train on."""
    describe(found := Evidence(), *arguments)
    return found.names

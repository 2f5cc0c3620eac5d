# cython: boundscheck=True, wraparound=True
"""What the classifiers of the best method see of a word. A feature is a name and a value in one string.

Most features speak of one morpheme alone. They have functions of their own, so that their rows need looking up only
once for each morpheme. Features may be added but not renamed: a file's classifiers may be older than the program.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import cython

from morphdb.compounds.grammar import PREFIX, ROOT, SUFFIX, kind
from morphdb.compounds.kernels.families import VIEWS, Families
from morphdb.compounds.knowledge import Morphology
from morphdb.compounds.paper import PRIOR
from morphdb.memo import LARGE, Memo
from morphdb.store.queries.lexemes import Lexeme

_GLOSS_LENGTH = 80  # characters; the first senses are the main ones
_GLOSS_START = 36  # characters, whose words are features
_SHARED_LENGTHS = (0, 1, 2, 2, 4, 5, 5, 5, 8)  # of the lowest class above two Cilin codes that start alike for so long
_SIDES = {PREFIX: "left", SUFFIX: "right"}

OfMorpheme = Callable[[str, str, str], list[str]]  # by the morpheme, its position, and one fact about the whole word


@cython.final
@cython.cclass
class Traits:
    """A morpheme at one end of a word."""

    name: str  # the morpheme itself if it may be an affix; a longer stem is too rare to learn by name
    tag: str  # its main category there; ? and its last character's, if it has none
    tags: str
    kind: str
    pku: str  # its main tag as a word
    productivity: str  # as an affix at this end
    makes: str
    sense: str  # its main medium class in Cilin
    classes: tuple
    glosses: tuple
    verbal: str  # in how many quarters of the listed words with this character at this end the word is a verb
    evidence = cython.declare(dict, visibility="readonly")  # the weigher's cache of feature rows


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
def gloss_words(word: Lexeme) -> tuple:
    return tuple(dict.fromkeys(_words(word.gloss, _GLOSS_LENGTH))) if word.gloss else ()


@cython.cfunc
def _shared_words(ours: tuple, theirs: tuple) -> cython.int:
    """How many words two glosses share, counted up to 2."""
    shared: cython.int = 0
    for name in ours:
        shared += name in theirs
    return min(shared, 2)


@cython.cfunc
def _classes(word: Lexeme) -> tuple:
    return tuple([row[1] for row in word.memberships])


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


@cython.ccall
def category_shape(parts: tuple) -> str:
    return f"{min(len(parts[0]), 3)}{min(len(parts[-1]), 3)}{parts[1] if len(parts) == 3 else ''}"


@cython.ccall
def relation_shape(parts: tuple) -> str:
    return f"{min(len(parts[0]), 2)}{min(len(parts[-1]), 2)}{len(parts) > 2}"


def at_both_ends(of_morpheme: OfMorpheme, parts: tuple, fact: str) -> list:
    return of_morpheme(parts[0], PREFIX, fact) + of_morpheme(parts[-1], SUFFIX, fact)


@cython.final
@cython.cclass
class Features:
    known = cython.declare(object, visibility="readonly")
    families = cython.declare(object, visibility="readonly")
    firsts = cython.declare(object, visibility="readonly")  # the traits of first morphemes
    lasts = cython.declare(object, visibility="readonly")

    def __init__(self, known: Morphology, families: Families | None) -> None:
        self.known, self.families = known, families
        self.firsts = Memo(lambda key: self.new_traits(key, PREFIX), LARGE)
        self.lasts = Memo(lambda key: self.new_traits(key, SUFFIX), LARGE)

    @cython.cfunc
    def traits(self, key: str, position: str) -> Traits:
        return self.lasts[key] if position == SUFFIX else self.firsts[key]

    @cython.cfunc
    def new_traits(self, key: str, position: str) -> Traits:
        known, single = self.known, len(key) == 1
        word, use = known.words[key], known.affix(key, position)
        categories: tuple = known.morpheme_categories(key, position)
        if single and (root := known.affix(key, ROOT)):
            categories += root.categories
        elif not single and not word.categories and not use:
            categories = ("?" + (word.tag or self.traits(key[-1], SUFFIX).tag),)
        named = single or known.may_be_affix(key)
        this: Traits = Traits.__new__(Traits)
        this.evidence = {}
        this.name, this.tag = key if named else "stem", categories[0] if categories else "?"
        this.tags = ",".join(sorted(set(categories)))
        this.kind = this.tag if this.tag.startswith("?") else kind(this.tag)
        this.pku, this.makes = word.tag, (use.makes or "") if use else "-"
        this.productivity = str(_magnitude(known.productivity[key].get(position, (0, 0))[1])) if named else "0"
        this.classes, this.glosses = _classes(word), gloss_words(word) if single else ()
        this.sense = this.classes[0][:2] if this.classes else ""
        edge = key[-1] if position == SUFFIX else key[0]
        this.verbal = self.verbal(key, position) if single else self.traits(edge, position).verbal
        return this

    @cython.cfunc
    def verbal(self, char: str, position: str) -> str:
        prior: dict = self.known.associations(*PRIOR)
        strengths: dict = self.known.associations(char, position)
        total: cython.double = 0.0
        name: str
        for name, value in strengths.items():
            if name.startswith("V"):
                total += math.exp(min(prior.get(name, 0) + value, 0))
        return str(round(4 * total)) if strengths else "?"

    @cython.cfunc
    def of_sense(self, key: str, this: Traits, side: str) -> list:
        """What a morpheme means. By this a rare character is treated as the common ones like it are."""
        main: str = this.classes[0] if this.classes else ""
        found = [f"{side} class {this.sense}", f"{side} sense {main[:4]}", f"{side} pku {this.pku} {len(key) > 1}"]
        if len(key) == 1:
            gloss: str = (self.known.words[key].gloss or "")[:_GLOSS_LENGTH]
            found.append(f"{side} free {this.pku[:1]} {_magnitude(self.known.words.weight(key))}")
            found.append(f"{side} glossed {gloss.startswith('to ')} {min(gloss.count('to '), 3)}")
            found += sorted({f"{side} in {main[:2]}" for main in this.classes[:5]})
        return found

    def category_morpheme(self, key: str, position: str, shape: str) -> list:
        this: Traits = self.traits(key, position)
        side: str = _SIDES[position]
        found = [
            f"{side} {this.name}",
            f"{side} tags {shape} {this.tags}",
            f"{side} tag {this.tag}",
            f"{side} makes {shape} {this.makes}",
            *self.of_sense(key, this, side),
        ]
        if position == SUFFIX:
            found += [f"shape {shape}", f"right {shape} {this.name}"]
        if len(key) > 1:
            found.append(f"ending {key[-1]}" if position == SUFFIX else f"beginning {key[0]}")
        return found

    def category_word(self, parts: tuple, shape: str, word: Lexeme) -> list:
        first: Traits = self.firsts[parts[0]]
        last: Traits = self.lasts[parts[-1]]
        return [
            f"tags {first.tag} {last.tag}",
            f"kinds {shape} {first.kind} {last.kind}",
            f"after {first.tag} {last.name}",
            f"before {first.name} {last.kind}",
            f"verbal {shape} {first.verbal} {last.verbal}",
            *_of_pair(first, last, word),
        ]

    def relation_morpheme(self, key: str, position: str, shape: str) -> list:
        this: Traits = self.traits(key, position)
        side: str = _SIDES[position]
        found = [
            f"{side} {this.name}",
            f"{side} tags {this.tags}",
            f"{side} productivity {this.productivity} {this.kind}",
            *self.of_sense(key, this, side),
        ]
        if position == SUFFIX:
            majors = "".join(sorted({code[:1] for code in this.classes}))
            found += [f"shape {shape}", f"right {shape} {this.name}", f"right majors {majors}"]
        return found

    def relation_word(self, parts: tuple, shape: str, word: Lexeme) -> list:
        first: Traits = self.firsts[parts[0]]
        last: Traits = self.lasts[parts[-1]]
        near: cython.int = _closeness(first.classes, last.classes)
        found = [
            f"tags {first.tag} {last.tag}",
            f"kinds {shape} {first.kind} {last.kind}",
            f"after {first.kind} {last.name}",
            f"before {first.name} {last.kind}",
            f"near {near}",
            f"near {near} {first.kind == last.kind} {shape}",
            f"glosses {_shared_words(first.glosses, last.glosses)}",
            f"classes {first.sense[:1]} {last.sense[:1]}",
            f"verbal {first.verbal} {last.verbal}",
            *_of_pair(first, last, word),
        ]
        if self.families and len(word.key) == 2:
            cosines = self.families.likeness(parts[0], parts[1])
            found += [f"family {VIEWS[view]} {_step(cosines[view])}" for view in range(len(VIEWS))]
            found.append(f"family {_step(sum(cosines) / 2)} {first.kind} {first.kind == last.kind}")
        return found

    def relation_entry(self, parts: tuple, word: Lexeme) -> list:
        """A word means much what its head does, or what both its parts do."""
        first: Traits = self.firsts[parts[0]]
        last: Traits = self.lasts[parts[-1]]
        found = of_entry(word)
        if word.memberships:
            classes = _classes(word)
            found.append(f"like {_closeness(classes, first.classes)} {_closeness(classes, last.classes)}")
        if glosses := gloss_words(word):
            found.append(f"glossed like {_shared_words(glosses, first.glosses)} {_shared_words(glosses, last.glosses)}")
        return found

    def relation_morpheme_in(self, key: str, position: str, group: str) -> list:
        """Features of a morpheme in a word of a known category, whose kind is `group`."""
        this: Traits = self.traits(key, position)
        side: str = _SIDES[position]
        return [f"in {group} {side} {this.name}", f"in {group} {side} tags {this.tags}"]

    def relation_word_in(self, parts: tuple, category: str) -> list:
        first: Traits = self.firsts[parts[0]]
        last: Traits = self.lasts[parts[-1]]
        return [f"in {category}", f"in {category} {first.kind} {last.kind}"]


@cython.cfunc
def _step(cosine: cython.double) -> cython.int:
    """The bucket of a cosine. Most are small, so the buckets are finest there."""
    return int(2.5 * math.log1p(30 * cosine))


@cython.cfunc
def _of_pair(first: Traits, last: Traits, word: Lexeme) -> list:
    """Whether sources list the word matters: new coinages are formed in other ways than old words."""
    return [
        f"standing {min(len(word.sources), 2)} {first.kind} {last.kind} {len(word.key) > 2}",
        f"senses {first.sense} {last.sense}",
        f"pkus {first.pku} {last.pku}",
        f"tag sense {first.tag} {last.sense}",
        f"sense tag {first.sense} {last.tag}",
    ]


def of_whole(key: str) -> list:
    """For the category of a word without parts."""
    return ["whole", f"whole {min(len(key), 5)}", f"whole starts {key[0]}", f"whole ends {key[-1]}"]


@cython.ccall
def of_entry(word: Lexeme) -> list:
    """What an entry says of its word's category."""
    found = [f"pku {word.tags[0]} {word.tag_source}"] if word.tags else []
    code: str
    for code in _classes(word)[:2]:
        found += [f"class {code[:2]}", f"class {code[:4]}"]
    gloss: str = (word.gloss or "")[:_GLOSS_LENGTH]
    if gloss:
        found += [f"gloss {name}" for name in _words(gloss, _GLOSS_START)]
        found.append(f"glossed {gloss.startswith('to ')} {'; to ' in gloss} {(word.pinyin or '')[:1].isupper()}")
    return found

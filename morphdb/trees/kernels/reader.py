"""Makes nodes of only those tokens that a profile's rules may join or split.

Most tokens are neither, as their spelling and the tags that they could get already show. Those are never tagged.
Their cells hold an *unread* node, whose size is 0.
"""

from __future__ import annotations

from collections.abc import Iterable

import cython

from morphdb.memo import WORDS
from morphdb.tagging.kernels.table import empty, hash_text
from morphdb.trees.rules import RULES

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as t
    from morphdb.tagging.kernels.inline import expect_item, fill, hash_items, ints_of, mix, unfilled
    from morphdb.tagging.kernels.line import Line
    from morphdb.tagging.kernels.tagger import Tagger
    from morphdb.trees.kernels import constants as c
    from morphdb.trees.kernels.builder import Builder, NodeCache, token_code
    from morphdb.trees.kernels.index import Shape, Subset, Tagged
    from morphdb.trees.kernels.nodes import Node, classes_of, leaf
    from morphdb.trees.kernels.resolution import Resolution


class Candidates:
    """All that a token may take part in, if it has one of some tags."""

    def __init__(self, tags: list, builder: Builder) -> None:
        resolution: Resolution = builder.resolution
        size: cython.int
        self.first = self.second = self.sequences = self.patterns = self.splits_before = self.splits_after = 0
        if not cython.compiled:
            self.joins_before, self.joins_after = [0] * (c.LONGEST_CLASS + 1), [0] * (c.LONGEST_CLASS + 1)
        for tag in tags:
            tagged: Tagged = builder.productions.tagged(tag)
            self.first |= tagged.first
            self.second |= tagged.second
            self.sequences |= tagged.inside.sequences & builder.splitting.sequences
            self.patterns |= tagged.inside.patterns & builder.splitting.patterns
            classes: list = classes_of(tag)
            self.splits_before |= resolution.splits_before.of_class(classes[1])
            self.splits_after |= resolution.splits_after.of_class(classes[1])
            for size in range(1, c.LONGEST_CLASS + 1):
                self.joins_before[size] |= resolution.joins_before.of_class(classes[size])
                self.joins_after[size] |= resolution.joins_after.of_class(classes[size])


@cython.no_gc
@cython.cclass
class Sketch:
    """All that a word may take part in, whatever tag it gets."""

    if not cython.compiled:  # else the .pxd file declares them
        opens = follows = spells = joins_before = joins_after = sequences = is_complex = 0


class SketchCache:
    """Words share their sketches, which are then few enough for the processor's cache."""

    def __init__(self) -> None:
        self.places, self.distinct = empty(WORDS), empty(c.MOST_SKETCHES)
        self.sketches: list = [None]

    def put(self, code: cython.ulonglong, sketch: Sketch) -> Sketch:
        own: cython.ulonglong = mix(mix(mix(mix(0, sketch.opens), sketch.follows), sketch.spells), sketch.sequences)
        own = mix(mix(mix(own, sketch.is_complex), sketch.joins_before), sketch.joins_after)
        place: cython.Py_ssize_t = self.distinct.lookup(own)
        if not place:
            place = len(self.sketches)
            self.sketches.append(sketch)
            if place >= c.MOST_SKETCHES or self.sketches[place] is not sketch:  # another thread may have come between
                return sketch
            self.distinct.put(own, place)
        if self.places.used < WORDS:
            self.places.put(code, place)
        return sketch


class Reader:
    def __init__(self, tagger: Tagger, builder: Builder, stated: Iterable[str]) -> None:
        """`builder` is pruned for the profile. `stated` are the words whose parts the user gave."""
        self.tagger, self.pos, self.overlay = tagger, tagger.pos, tagger.overlay
        self.builder, self.index, self.resolution = builder, builder.productions, builder.resolution
        self.splits = self.resolution.splits_leaves or any(map(self.resolution.can_split, RULES))
        self.unread, self.cache = leaf("", "", "", 0), SketchCache()
        self.candidates: list = [None] * (t.FIRST_CLASS + len(self.pos.offsets))
        self.any_tag = self.tags(t.ANY_TAG)
        pairs: list = [key for key in stated if len(key) == 2] if self.splits else []
        self.stated = empty(2 * len(pairs))
        for key in pairs:
            self.stated.put(hash_text(key), 1)

    def cells(self, line: Line, key: str, wanted: Subset) -> list:
        """A cell for each token of a line that has been cut. `key` is its folded text."""
        cells: list = [self.unread] * line.count
        self.pos.prepare(line, True)
        self.read(line, key, wanted, cells)
        return cells

    def read(self, line: Line, key: str, wanted: Subset, cells: list) -> None:
        """Reads the tokens that the profile may split, or that `Neighbours` or a `wanted` production may join."""
        i: cython.Py_ssize_t
        sketches: list = self.sketches(line, key)
        for i in range(line.count):
            line.search_starts[i] = i
        self.choose(line, sketches, wanted, line.count)
        self.pos.tag_wanted(line, self.overlay)
        count: cython.Py_ssize_t = _listed(line)
        self.choose(line, sketches, wanted, count)  # again, now by the tags that they have
        count = _listed(line)
        cache: NodeCache = self.builder.cache
        for i in range(count):
            line.search_codes[i] = self.code(line, line.search_starts[i])
            cache.places.expect(line.search_codes[i])
        for i in range(count):
            expect_item(cache.nodes, cache.places.lookup(line.search_codes[i]))
        for i in range(count):
            cells[line.search_starts[i]] = self.found(line, line.search_starts[i], line.search_codes[i])

    def sketches(self, line: Line, key: str) -> list:
        k: cython.Py_ssize_t
        found: list = unfilled(line.count)
        if self.cache.places.used >= WORDS or len(self.cache.sketches) >= c.MOST_SKETCHES:
            self.cache = SketchCache()
        cache: SketchCache = self.cache  # another thread may replace it
        for k in range(line.count):
            line.search_codes[k] = mix(line.hash_points(line.starts[k], line.ends[k]), line.entries[k])
            cache.places.expect(line.search_codes[k])
        for k in range(line.count):
            sketch: Sketch = cache.sketches[cache.places.lookup(line.search_codes[k])]
            if sketch is None:
                sketch = cache.put(line.search_codes[k], self.sketch(line, key, k))
            fill(found, k, sketch)
        return found

    def choose(self, line: Line, sketches: list, wanted: Subset, count: cython.Py_ssize_t) -> None:
        """Of the tokens in `search_starts`, marks those that may be split or joined as `wanted` in the line."""
        i: cython.Py_ssize_t
        k: cython.Py_ssize_t
        linked: cython.bint
        # Of the token before:
        last: cython.Py_ssize_t = 0
        opens: cython.ulonglong = 0
        spells: cython.ulonglong = 0
        joins: cython.uint = 0
        for i in range(count):
            k = line.search_starts[i]
            sketch: Sketch = sketches[k]
            tags: Candidates = self.any_tag if line.tags[k] == t.PENDING else self.tags(line.tags[k] & (t.MAX_TAGS - 1))
            linked = (opens & sketch.follows & tags.second | spells & sketch.spells | joins & sketch.joins_after) != 0
            linked &= k == last + 1
            line.wanted[k] = linked | sketch.is_complex | (sketch.sequences & tags.sequences != 0)
            line.wanted[last] |= linked
            last, opens = k, sketch.opens & tags.first & wanted.sequences
            spells, joins = sketch.spells & wanted.patterns, sketch.joins_before

    def sketch(self, line: Line, key: str, k: cython.Py_ssize_t) -> Sketch:
        start: cython.Py_ssize_t = line.starts[k]
        end: cython.Py_ssize_t = line.ends[k]
        size: cython.Py_ssize_t = min(end - start, c.LONG)
        tags: Candidates = self.tags(self.pos.candidates(line, self.overlay, k))
        shape: Shape = self.index.shape(key, start, end)
        made: Sketch = Sketch.__new__(Sketch)
        made.opens = shape.first[size] & tags.first & self.index.up.sequences
        made.follows = shape.second[size] & tags.second & self.index.up.sequences
        made.spells = self.index.spelling(key, start, end, self.index.up.patterns)
        if self.splits and size > 1:
            made.is_complex = size > 2 or self.is_complex_pair(line, key, start, tags)
        if self.splits and size == 2:
            sequences: cython.ulonglong = tags.sequences & self.index.down.sequences
            sequences &= self.index.shape(key, start, start + 1).first[1]
            made.sequences = sequences & self.index.shape(key, start + 1, end).second[1]
        if self.resolution.joins_tokens:
            size = min(size, c.LONGEST_CLASS)
            made.joins_before = self.resolution.joins_before.of_word(key, start, end) | tags.joins_before[size]
            made.joins_after = self.resolution.joins_after.of_word(key, start, end) | tags.joins_after[size]
        return made

    def is_complex_pair(self, line: Line, key: str, start: cython.Py_ssize_t, tags: Candidates) -> cython.bint:
        if self.stated.used and self.stated.lookup(line.hash_points(start, start + 2)):
            return True
        if self.resolution.splits_leaves:
            bits: cython.ulonglong = self.resolution.splits_before.of_word(key, start, start + 1) | tags.splits_before
            if bits and bits & (self.resolution.splits_after.of_word(key, start + 1, start + 2) | tags.splits_after):
                return True
        return self.index.may_match_pair(key, start, tags.patterns)

    def tags(self, number: cython.int) -> Candidates:
        if self.candidates[number] is None:
            self.candidates[number] = Candidates(self.pos.tags_in(number), self.builder)
        return self.candidates[number]

    def node(self, line: Line, k: cython.Py_ssize_t) -> Node:
        """Reads one more token."""
        return self.found(line, k, self.code(line, k))

    def code(self, line: Line, k: cython.Py_ssize_t) -> cython.ulonglong:
        """Tags a token, and gives the hash by which its node is found without making a string."""
        if not 0 <= self.pos.tag_of(line, self.overlay, k) < len(self.pos.names):
            raise IndexError("a token has no tag")
        return token_code(hash_items(line.raw, line.starts[k], line.ends[k]), self.pos.names[line.tags[k]])

    def found(self, line: Line, k: cython.Py_ssize_t, code: cython.ulonglong) -> Node:
        node: Node = self.builder.cache.get(code)
        if node is not None:
            return node
        key: str = line.spelled(ints_of(line.points), line.starts[k], line.ends[k])
        return self.builder.new_token(code, line.string(k), key, self.pos.names[line.tags[k]])

    def surnames(self, line: Line) -> list:
        """The places of the surnames that belong to a given name."""
        return self.pos.surname_places(line, 0) if self.pos.find_names(line, self.overlay) else []


@cython.cfunc
@cython.exceptval(check=False)
def _listed(line: Line) -> cython.Py_ssize_t:
    """Lists the `wanted` tokens in `search_starts`. Returns how many there are."""
    k: cython.Py_ssize_t
    count: cython.Py_ssize_t = 0
    for k in range(line.count):
        line.search_starts[count] = k
        count += line.wanted[k]
    return count

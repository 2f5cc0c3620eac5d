"""Cuts trees into the words of one profile.

`divided` is the only place that does. `cut` gives it trees with less in them: a token that the profile cannot split is
a leaf, and the rules that cannot change the profile's cut are not applied.
"""

from __future__ import annotations

from array import array
from functools import partial
from typing import Any

import cython

from morphdb.memo import WORDS, Memo
from morphdb.tagging.kernels.table import empty
from morphdb.tagging.spans import pieces
from morphdb.trees.rules import GENERAL

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import expect_item, mix, new_text, prefetch
    from morphdb.tagging.kernels.line import Line
    from morphdb.tagging.kernels.table import Table
    from morphdb.tagging.kernels.tagger import Tagger
    from morphdb.trees.kernels import constants as c
    from morphdb.trees.kernels.builder import Builder
    from morphdb.trees.kernels.chart import cells
    from morphdb.trees.kernels.index import Subset
    from morphdb.trees.kernels.nodes import Node, leaf, names_of
    from morphdb.trees.kernels.resolution import Resolution

_ZERO = array("i", [0])


@cython.final
@cython.no_gc
@cython.cclass
class Decision:
    """What one profile does with a node. It is kept on the node, so that meeting the node again costs no lookup."""

    profile: Any
    gaps: dict  # None if it stays whole
    # As a token before a gap, and after one. `Neighbours` can join two tokens only if theirs share a bit.
    before: cython.ulonglong
    after: cython.ulonglong

    def __init__(self, profile: Any, fields: tuple) -> None:
        self.profile, self.before, self.after, self.gaps = profile, fields[0], fields[1], dict(fields[2:]) or None


@cython.final
@cython.cclass
class NodeCache:
    """The nodes of the tokens seen so far. A token is found by its hash, so that no string is made for it."""

    places: Table  # in `nodes`
    nodes: list

    def __init__(self) -> None:
        self.places, self.nodes = empty(WORDS), [None]


@cython.final
@cython.cclass
class Cutter:
    builder: Builder
    resolution: Resolution
    profile: Any  # tells this cutter's decisions from another's
    joining: Subset  # the productions that may change the cut by joining tokens
    forming: Subset  # those that make a new word, and not a form of one as 看看 and 洗了澡 are
    splitting: Subset  # those that may change the cut by taking a token apart
    splits_any: cython.bint  # the profile may split any long word, whatever its rule
    has_edits: cython.bint
    cache: NodeCache
    plain: Decision  # that of most nodes: neither split nor joined
    decisions: Any  # nodes share them, which keeps them in the processor's cache

    def __init__(self, builder: Builder, resolution: Resolution) -> None:
        self.builder, self.resolution, self.profile = builder, resolution, object()
        self.cache, self.decisions = None, Memo(partial(Decision, self.profile))
        self.plain = self.decisions[0, 0]
        self.has_edits, self.splits_any = builder.has_edits, resolution.can_split(GENERAL.name)
        productions: list = builder.productions.all
        self.splitting = Subset([each for each in productions if resolution.can_split(each.name)])
        # A rule that never joins, and takes tokens as they are, matters only as the input of a later one.
        upward = [each for each in productions if each.form.direction & c.UP]
        needed = [
            each.order for each in upward if each.form.pattern or each.form.spread or resolution.can_join(each.name)
        ]
        self.forming = Subset([each for each in upward if not each.form.cue])
        self.joining = Subset([each for each in upward if each.order <= max(needed)])

    def cut(self, text: str, tagger: Tagger) -> list:
        tokens: list = []
        names: list = []
        keys: list = []
        starts: cython.int[::1] = _ZERO * (len(text) + 1)
        line: Line
        for start, end in pieces(text):
            line = tagger.decode(text[start:end])
            keys.append(new_text(line.points, line.length))
            self.read(tagger, line, keys[len(keys) - 1], start, tokens, starts, names)
            tagger.release(line)
        key: str = "".join(keys)
        closed: set = self.closed(tokens, starts)
        # The `split` of a rule that cannot join may still keep two neighbours apart.
        wanted: Subset = self.builder.productions.up if closed else self.joining
        return self.divided(cells(self.builder, key, tokens, starts, names, wanted), starts, closed)

    def joined(self, tagger: Tagger, line: Line) -> list:
        """The spans of the new words that are built over the tokens of a line that has been cut."""
        tokens: list = []
        names: list = []
        spans: list = []
        starts: cython.int[::1] = _ZERO * (line.count + 1)
        place: cython.Py_ssize_t
        key: str = new_text(line.points, line.length)
        self.read(tagger, line, key, 0, tokens, starts, names)
        roots: list = cells(self.builder, key, tokens, starts, names, self.forming)
        for place in range(len(roots)):
            if roots[place] is not tokens[place] and roots[place] is not None:
                _add_spans(spans, roots[place], starts[place])
        return spans

    def words(self, roots: list, starts: list, tokens: list, token_starts: list) -> list:
        if len(roots) != len(starts) or len(tokens) != len(token_starts):
            raise ValueError("each node needs its start")
        return self.divided(roots, array("i", starts), self.closed(tokens, array("i", token_starts)))

    @cython.cfunc
    def read(
        self,
        tagger: Tagger,
        line: Line,
        key: str,
        offset: cython.Py_ssize_t,
        tokens: list,
        starts: cython.int[::1],
        names: list,
    ) -> cython.void:
        """Tags a line. Adds its nodes and their starts, and the places of the surnames that belong to a given name."""
        if self.cache is None or len(self.cache.nodes) >= WORDS:
            self.cache = NodeCache()
        cache: NodeCache = self.cache  # another thread may replace it
        tags: list = tagger.pos.names
        first: cython.Py_ssize_t = len(tokens)
        name_tag: cython.int = tagger.pos.name_tag
        has_name: cython.bint = False
        k: cython.Py_ssize_t
        i: cython.Py_ssize_t
        code: cython.ulonglong
        node: Node
        tagger.pos.tag(line, tagger.overlay, True, False)
        for k in range(line.count):
            code = mix(0, line.tags[k])
            for i in range(line.starts[k], line.ends[k]):
                code = mix(code, line.raw[i])
            line.word_codes[k] = code
            cache.places.expect(code)
        for k in range(line.count):
            line.words[k] = cache.places.lookup(line.word_codes[k])
            expect_item(cache.nodes, line.words[k])
        for k in range(line.count):
            if i := line.words[k] or cache.places.lookup(line.word_codes[k]):
                node = cache.nodes[i]
                if cython.compiled:
                    prefetch(cython.cast(cython.p_void, node.text))
            else:
                if not 0 <= line.tags[k] < len(tags):
                    raise IndexError("a token has no tag")
                node = self.new_node(line.string(k), key[line.starts[k] : line.ends[k]], tags[line.tags[k]])
                _remember(cache, line.word_codes[k], node)
            tokens.append(node)
            starts[first + k] = offset + line.starts[k]
            has_name |= k > 0 and line.tags[k - 1] == line.tags[k] == name_tag
        if has_name:
            names += tagger.pos.join_names(line, tagger.overlay, first)

    @cython.cfunc
    def divided(self, roots: list, starts: cython.int[::1], closed: set) -> list:
        words: list = []
        place: cython.Py_ssize_t
        begin: cython.Py_ssize_t
        end: cython.Py_ssize_t
        root: Node
        for place in range(len(roots)):
            root = roots[place]
            if root is None:
                continue
            gaps: dict = self.decision(root).gaps
            is_open: cython.bint = len(closed) == 0 or starts[place] not in closed
            if gaps is None and is_open:
                words.append(root.text)
                continue
            begin = 0
            for end, firm in gaps.items() if gaps else ():
                self.add(words, root.text[begin:end], is_open)
                begin, is_open = end, firm or starts[place] + end not in closed
            self.add(words, root.text[begin:], is_open)
        return words

    @cython.cfunc
    def add(self, words: list, word: str, is_open: cython.bint) -> cython.void:
        last: cython.Py_ssize_t = len(words) - 1
        if is_open or last < 0 or (self.has_edits and self.is_removed(words[last] + word)):
            words.append(word)
        else:
            words[last] += word

    @cython.cfunc
    def is_removed(self, text: str) -> cython.bint:
        return self.builder.status(self.builder.fold(text)) == c.REMOVED

    @cython.cfunc
    def closed(self, tokens: list, starts: cython.int[::1]) -> set:
        """The offsets at which `Neighbours` would join two of the tagger's tokens."""
        found: set = set()
        place: cython.Py_ssize_t
        left: Node
        decision: Decision
        bits: cython.ulonglong = 0
        for place in range(len(tokens) if self.resolution.joins_tokens else 0):
            decision = self.decision(tokens[place])
            if bits & decision.after:
                left = tokens[place - 1]
                if starts[place - 1] + left.size == starts[place] and self.resolution.joins[left, tokens[place]]:
                    found.add(starts[place])
            bits = decision.before
        return found

    @cython.cfunc
    @cython.inline
    def decision(self, node: Node) -> Decision:
        found: Decision = node.decision
        return found if found is not None and found.profile is self.profile else self.decide(node)

    @cython.cfunc
    def decide(self, node: Node) -> Decision:
        gaps: dict = None
        before: cython.ulonglong = 0
        after: cython.ulonglong = 0
        if node.children or (self.resolution.splits_leaves and node.size > 1):
            gaps = self.resolution.gaps(node)
        if self.resolution.joins_tokens and not node.cuts:
            names: tuple = names_of(node.key, node.tag)
            before, after = self.resolution.joins_before.of(names), self.resolution.joins_after.of(names)
        found: Decision = self.plain
        if gaps or before or after:
            found = self.decisions[(before, after, *gaps.items()) if gaps else (before, after)]
        node.decision = found
        return found

    @cython.cfunc
    def new_node(self, text: str, key: str, tag: str) -> Node:
        key = text if key == text else key  # one string less to keep
        if not (self.has_edits and self.builder.is_edited(key)) and not self.may_split(key, tag):
            node: Node = self.builder.offered(leaf(text, key, tag, 0))
            if self.decision(node).gaps is None:
                return node
        return self.builder.offered(self.builder.built(text, key, tag, ()))

    @cython.cfunc
    def may_split(self, key: str, tag: str) -> cython.bint:
        if len(key) > 2 and self.splits_any:
            return True
        return len(key) > 1 and self.builder.productions.may_divide(key, tag, self.splitting)


@cython.cfunc
def _remember(cache: NodeCache, code: cython.ulonglong, node: Node) -> cython.void:
    place: cython.Py_ssize_t = len(cache.nodes)
    cache.nodes.append(node)
    if place < WORDS and cache.nodes[place] is node:  # uncompiled, another thread may have come between
        cache.places.put(code, place)


@cython.cfunc
def _add_spans(spans: list, node: Node, start: cython.Py_ssize_t) -> cython.void:
    child: Node
    if node.cuts:
        spans.append((start, start + node.size))
        for child in node.children:
            _add_spans(spans, child, start)
            start += child.size

"""Cuts trees into the words of one profile.

`divided` is the only place that does. `cut` gives it trees with less in them: a word that the profile cannot split is
a leaf, most tokens are left unread, and the rules that cannot change the profile's cut are not applied.
"""

from __future__ import annotations

from array import array
from functools import partial
from typing import Any

import cython

from morphdb.memo import Memo
from morphdb.tagging.spans import pieces

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as t
    from morphdb.tagging.kernels.inline import ints_of, new_text
    from morphdb.tagging.kernels.line import Line
    from morphdb.trees.kernels import constants as c
    from morphdb.trees.kernels.builder import Builder
    from morphdb.trees.kernels.chart import apply
    from morphdb.trees.kernels.index import Subset
    from morphdb.trees.kernels.nodes import Node, classes_of
    from morphdb.trees.kernels.reader import Reader
    from morphdb.trees.kernels.resolution import Resolution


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
class Cutter:
    builder: Builder
    resolution: Resolution
    profile: Any  # tells this cutter's decisions from another's
    joining: Subset  # the productions that may change the cut by joining tokens
    forming: Subset  # those that make a new word, and not a form of one as 看看 and 洗了澡 are
    plain: Decision  # that of most nodes: neither split nor joined
    decisions: Any  # nodes share them, which keeps them in the processor's cache

    def __init__(self, builder: Builder, resolution: Resolution) -> None:
        self.builder, self.resolution, self.profile = builder, resolution, object()
        self.decisions = Memo(partial(Decision, self.profile))
        self.plain = self.decisions[0, 0]
        # A rule that never joins, and takes tokens as they are, matters only as the input of a later one.
        upward = [each for each in builder.productions.all if each.form.direction & c.UP]
        needed = [
            each.order for each in upward if each.form.pattern or each.form.spread or resolution.can_join(each.name)
        ]
        self.forming = Subset([each for each in upward if not each.form.cue])
        self.joining = Subset([each for each in upward if each.order <= max(needed)])

    def cut(self, text: str, reader: Reader) -> list:
        if len(text) > t.PIECE and len(spans := pieces(text)) > 1:
            return [word for start, end in spans for word in self.cut(text[start:end], reader)]
        line: Line = reader.tagger.decode(text)
        key: str = new_text(ints_of(line.points), 0, line.length)
        wanted: Subset = self.joining
        cells: list = reader.cells(line, key, wanted)
        closed: set = self.closed(cells, line.starts)
        if closed:  # the `split` of a rule that cannot join may still keep two neighbours apart
            wanted = self.builder.productions.up
            reader.read(line, key, wanted, cells)
        apply(reader.builder, key, cells, line.starts, reader.surnames(line), wanted, reader, line)
        words: list = self.divided(cells, line.starts, closed, line)
        reader.tagger.release(line)
        return words

    def joined(self, line: Line, reader: Reader) -> list:
        """The spans of the new words that are built over the tokens of a line that has been cut."""
        spans: list = []
        place: cython.Py_ssize_t
        key: str = new_text(ints_of(line.points), 0, line.length)
        cells: list = reader.cells(line, key, self.forming)
        surnames: list = reader.surnames(line)
        apply(reader.builder, key, cells, line.starts, surnames, self.forming, reader, line)
        for place in range(1, len(cells)):
            if cells[place] is None and cells[place - 1] is not None:
                _add_spans(spans, cells[place - 1], line.starts[place - 1])
        if surnames:
            reader.pos.join_names(line)
        return spans

    def words(self, roots: list, starts: list, tokens: list, token_starts: list) -> list:
        if len(roots) != len(starts) or len(tokens) != len(token_starts):
            raise ValueError("each node needs its start")
        return self.divided(roots, array("i", starts), self.closed(tokens, array("i", token_starts)), None)

    @cython.cfunc
    def divided(self, roots: list, starts: cython.int[::1], closed: set, line: Line | None) -> list:
        """`line` has the text of the unread tokens."""
        words: list = []
        place: cython.Py_ssize_t
        begin: cython.Py_ssize_t
        end: cython.Py_ssize_t
        root: Node
        for place in range(len(roots)):
            root = roots[place]
            if root is None:
                continue
            if root.size == 0 and line is not None:
                words.append(line.string(place))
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
        if is_open or last < 0 or (self.builder.has_edits and self.is_removed(words[last] + word)):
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
            node: Node = tokens[place]
            decision = self.decision(node) if node.size else self.plain
            if bits & decision.after:
                left = tokens[place - 1]
                if starts[place - 1] + left.size == starts[place] and self.resolution.joins[left, node]:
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
            classes: list = classes_of(node.tag)
            before = self.resolution.joins_before.of(node.key, 0, node.size, classes)
            after = self.resolution.joins_after.of(node.key, 0, node.size, classes)
        found: Decision = self.plain
        if gaps or before or after:
            found = self.decisions[(before, after, *gaps.items()) if gaps else (before, after)]
        node.decision = found
        return found


@cython.cfunc
def _add_spans(spans: list, node: Node, start: cython.Py_ssize_t) -> cython.void:
    child: Node
    if node.cuts:
        spans.append((start, start + node.size))
        for child in node.children:
            _add_spans(spans, child, start)
            start += child.size

"""Upward: applies the rules to the tagger's tokens.

Only the places where a rule can begin are visited. Each node knows the productions that it can open and those in
which it can come second, so one bitwise AND for each pair of tokens finds them; patterns are found by their cues.
"""

from __future__ import annotations

from heapq import heappop, heappush

import cython

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels.inline import char_at, lowest_bit
    from morphdb.tagging.kernels.line import Line
    from morphdb.trees.kernels import constants as c
    from morphdb.trees.kernels.builder import Builder
    from morphdb.trees.kernels.index import Cue, Index, Subset
    from morphdb.trees.kernels.matcher import Matcher, matcher
    from morphdb.trees.kernels.nodes import Node
    from morphdb.trees.kernels.production import Production, Slot
    from morphdb.trees.kernels.reader import Reader


def apply(
    builder: Builder,
    key: str,
    cells: list,
    starts: cython.int[::1],
    names: list,
    wanted: Subset,
    reader: Reader | None,
    line: Line | None,
) -> None:
    """Takes a cell for each token. A new node is put in the cell of its first token, and None in those of its others.

    `key` is the folded text, `names` are the places of the surnames that the tagger joins to a given name, and
    `wanted` the productions to apply. If a `reader` made the cells of a `line`, it reads more tokens as needed.
    """
    if len(cells) > len(starts):
        raise ValueError("each token needs its start")
    chart: Chart = Chart.__new__(Chart)
    chart.builder, chart.index, chart.key = builder, builder.productions, key
    chart.sequences, chart.patterns = wanted.sequences, wanted.patterns
    chart.cells, chart.starts, chart.agenda, chart.reader, chart.line = cells, starts, [], reader, line
    chart.matcher = matcher(builder.words.lists.trie, key)
    chart.run(names)


@cython.final
@cython.cclass
class Chart:
    builder: Builder
    index: Index
    matcher: Matcher
    reader: Reader
    line: Line
    sequences: cython.ulonglong
    patterns: cython.ulonglong
    key: str
    cells: list
    starts: cython.int[::1]
    agenda: list  # the production's order and the cell, in one number: earlier rules first, then leftmost

    @cython.cfunc
    def run(self, names: list) -> cython.void:
        place: cython.Py_ssize_t
        item: cython.longlong
        production: Production
        node: Node
        opens: cython.ulonglong = 0
        spells: cython.ulonglong = 0
        for place in range(len(self.cells)):
            node = self.cells[place]
            if opens & node.follows | spells & node.spells:
                self.link(place - 1, place, 0)
            opens, spells = node.opens & self.sequences, node.spells
        self.find_cues()
        for place in names:
            self.cells[place] = self.builder.names[self.node(place), self.node(place + 1)]
            self.cells[place + 1] = None
        for place in names:
            self.link_around(place, 0)
        while self.agenda:
            item = heappop(self.agenda)
            place = item - (item >> c.CELL_BITS << c.CELL_BITS)
            if self.cells[place] is not None:
                production = self.index.all[item >> c.CELL_BITS]
                if production.pattern is not None:
                    self.pattern(production, place)
                elif production.anchor is not None:
                    self.chain(production, place)
                else:
                    self.sequence(production, place)

    @cython.cfunc
    def link(self, left: cython.Py_ssize_t, right: cython.Py_ssize_t, earliest: cython.int) -> cython.void:
        """Proposes the productions that two nodes can begin, from the order `earliest` on."""
        first: Node = self.node(left)
        second: Node = self.node(right)
        if first.opens & second.follows & self.sequences:
            self.propose_each(left, self.index.sequences, first.opens & second.follows & self.sequences, earliest)
        bits: cython.ulonglong = first.spells & second.spells & self.patterns
        if bits:
            self.propose_each(
                left, self.index.patterns, self.index.with_signs(self.key, self.starts[left], bits), earliest
            )

    @cython.cfunc
    def link_around(self, place: cython.Py_ssize_t, earliest: cython.int) -> cython.void:
        if self.before(place) >= 0:
            self.link(self.before(place), place, earliest)
        if self.after(place) >= 0:
            self.link(place, self.after(place), earliest)

    @cython.cfunc
    def propose_each(
        self, place: cython.Py_ssize_t, productions: list, bits: cython.ulonglong, earliest: cython.int
    ) -> cython.void:
        production: Production
        while bits:
            production = productions[lowest_bit(bits)]
            if production.order >= earliest:
                self.propose(place, production)
            bits &= bits - 1

    @cython.cfunc
    def propose(self, place: cython.Py_ssize_t, production: Production) -> cython.void:
        """A pattern is tried at once, since most fail, and one that stays inside a node has nothing to join."""
        start: cython.Py_ssize_t = self.starts[place]
        end: cython.Py_ssize_t = start + self.size(place)
        if production.separable and not self.builder.words.may_separate(char_at(self.key, start)):
            return
        if production.pattern is None or self.matcher.match(production.pattern, start, start + c.LONGEST) > end:
            heappush(self.agenda, cython.cast(cython.longlong, production.order) << c.CELL_BITS | place)

    @cython.cfunc
    def find_cues(self) -> cython.void:
        """Proposes each cue's patterns at the tokens that start shortly before it, or for a repeat up to it."""
        first: cython.Py_ssize_t = 0
        at: cython.Py_ssize_t
        place: cython.Py_ssize_t
        number: cython.int
        cues: cython.int
        index: Index = self.index
        key: str = self.key
        wanted: cython.int = 0
        for number in range(len(index.cues)):
            wanted |= (index.cue(number).patterns & self.patterns != 0) << number
        for at in range(len(key) if wanted else 0):
            cues = index.cues_at(key, at) & wanted
            for number in range(len(self.index.cues) if cues else 0):
                if not cues >> number & 1:
                    continue
                cue: Cue = self.index.cue(number)
                if self.matcher.match(cue.pattern, at, len(self.key)):
                    while first < len(self.cells) and self.starts[first] < at - c.CUE_REACH:
                        first += 1
                    place = first
                    while place < len(self.cells) and self.starts[place] < at + cue.is_repeat:
                        if self.starts[place] >= at + cue.is_repeat - c.CUE_REACH:
                            self.propose_each(place, index.patterns, cue.patterns & self.patterns, 0)
                        place += 1

    @cython.cfunc
    def sequence(self, production: Production, place: cython.Py_ssize_t) -> cython.void:
        last: cython.Py_ssize_t = self.after(place)
        number: cython.Py_ssize_t
        if last < 0 or not self.node(place).opens & self.node(last).follows & production.bit:
            return
        if production.seam is not None and not self.matcher.match(
            production.seam, self.starts[last] - 1, len(self.key)
        ):
            return
        nodes: tuple = (self.cells[place], self.cells[last])
        for number in range(2, len(production.slots)):
            last = self.after(last)
            if last < 0:
                return
            node: Node = self.node(last)
            slot: Slot = production.slot(number)
            if not (slot.takes(node.tag) and slot.has_shape(node.size, self.index.lists.holding(node.key))):
                return
            nodes = (*nodes, node)
        self.put(production, place, last, nodes)

    @cython.cfunc
    def pattern(self, production: Production, place: cython.Py_ssize_t) -> cython.void:
        """Takes the longest match that ends where a node does."""
        start: cython.Py_ssize_t = self.starts[place]
        limit: cython.Py_ssize_t = start + c.LONGEST
        last: cython.Py_ssize_t
        end: cython.Py_ssize_t
        wanted: cython.Py_ssize_t
        while wanted := self.matcher.match(production.pattern, start, limit):
            last, end = place, start + self.size(place)
            while end < wanted and self.after(last) >= 0:
                last = self.after(last)
                end += self.size(last)
            if last == place:
                return
            if end == wanted and self.may_match(production, place, start, end):
                nodes: list = [self.node(at) for at in range(place, last + 1) if self.cells[at] is not None]
                if self.put(production, place, last, tuple(nodes)):
                    return
            limit = self.starts[last]

    @cython.cfunc
    def may_match(
        self, production: Production, place: cython.Py_ssize_t, start: cython.Py_ssize_t, end: cython.Py_ssize_t
    ) -> cython.bint:
        """Quick tests that rule out most matches before the builder's slower ones."""
        if production.separable and not self.builder.words.is_separable(self.key[start] + self.key[end - 1 : end]):
            return False
        return self.matcher.marks[1] != start + self.size(place) or production.slot(0).takes(self.node(place).tag)

    @cython.cfunc
    def chain(self, production: Production, place: cython.Py_ssize_t) -> cython.void:
        head: cython.Py_ssize_t = self.after(place)
        at: cython.Py_ssize_t = place
        if head < 0 or not self.node(head).follows & production.bit:
            return
        modifiers: list = []
        while at >= 0 and self.node(at).opens & production.bit and len(modifiers) < c.MODIFIERS:
            modifiers.append(at)
            if self.node(at).tag in production.anchor.tags:
                break
            at = self.before(at)
        else:
            unique = production.guard(self.builder.words, [self.node(head).key], None)
            del modifiers[c.UNNAMED_MODIFIERS if unique else 0 :]
        for at in modifiers:
            if not self.put(production, at, head, (self.cells[at], self.cells[head])):
                return
            head = at

    @cython.cfunc
    def put(
        self, production: Production, place: cython.Py_ssize_t, last: cython.Py_ssize_t, nodes: tuple
    ) -> cython.bint:
        """Puts their parent in the place of some nodes, if the builder makes one."""
        node: Node = self.builder.joint(production, nodes)
        at: cython.Py_ssize_t
        if node is None or node.size > c.LONGEST:
            return False
        for at in range(place + 1, last + 1):
            self.cells[at] = None
        self.cells[place] = node
        self.link_around(place, production.rule_start)
        return True

    @cython.cfunc
    @cython.inline
    def node(self, place: cython.Py_ssize_t) -> Node:
        node: Node = self.cells[place]
        if node.size == 0 and self.reader is not None:
            node = self.cells[place] = self.reader.node(self.line, place)
        return node

    @cython.cfunc
    @cython.inline
    def size(self, place: cython.Py_ssize_t) -> cython.Py_ssize_t:
        node: Node = self.cells[place]
        return node.size if node.size or self.reader is None else self.line.ends[place] - self.starts[place]

    @cython.cfunc
    def after(self, place: cython.Py_ssize_t) -> cython.Py_ssize_t:
        """The cell of the next node; -1 if the text ends or a space comes first."""
        node: Node = self.cells[place]
        following: cython.Py_ssize_t = place + len(node.cuts) + 1
        if following < len(self.cells) and self.starts[following] == self.starts[place] + self.size(place):
            return following
        return -1

    @cython.cfunc
    def before(self, place: cython.Py_ssize_t) -> cython.Py_ssize_t:
        previous: cython.Py_ssize_t = place - 1
        while previous >= 0 and self.cells[previous] is None:
            previous -= 1
        return previous if previous >= 0 and self.after(previous) == place else -1

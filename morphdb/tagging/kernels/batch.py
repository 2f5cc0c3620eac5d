"""Cuts many texts without the GIL, so that threads can work side by side on one copy of the models."""

from __future__ import annotations

from array import array
from collections.abc import Iterator

import cython

from morphdb.tagging.spans import ADDRESS, pieces

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as c
    from morphdb.tagging.kernels.inline import ints_of, new_text
    from morphdb.tagging.kernels.line import Line
    from morphdb.tagging.kernels.tagger import Tagger


@cython.final
@cython.cclass
class Batch:
    """Making one cuts its texts. Their strings need the GIL, and are made only when they are asked for."""

    text = cython.declare(str, visibility="readonly")  # all of them in a row
    tagger: Tagger
    join_names: cython.bint
    firsts: cython.int[::1]  # for each text, its first piece
    edges: cython.int[::1]  # for each piece, where it starts
    counts: cython.int[::1]  # and the number of its words; PENDING until its addresses have been found
    points: cython.int[::1]
    glue: cython.uchar[::1]  # for each character, CUT where an address starts and JOIN where it goes on
    # For each word; those of a piece are listed from the place of its first character on.
    starts: cython.int[::1]
    ends: cython.int[::1]

    def __init__(self, tagger: Tagger, texts: list, join_names: cython.bint) -> None:
        size: cython.Py_ssize_t = 0
        piece: cython.Py_ssize_t
        firsts: list = []
        edges: list = []
        capacity = c.PIECE
        for text in texts:
            firsts.append(len(edges))
            if len(text) <= c.PIECE:
                edges.append(size)
            else:
                for start, end in pieces(text):
                    edges.append(size + start)
                    capacity = max(capacity, end - start)
            size += len(text)
        self.text, self.tagger, self.join_names = "".join(texts), tagger, join_names
        self.firsts, self.edges = array("i", [*firsts, len(edges)]), array("i", [*edges, size])
        self.counts = array("i", [c.PENDING]) * (len(edges) + 1)
        self.points, self.starts, self.ends = [array("i", [0]) * (size + 1) for _ in range(3)]
        self.glue = bytearray(size + 1)
        line: Line = tagger.borrow(capacity)
        with cython.nogil:
            self.cut(line, False)
        # A pattern needs the GIL, and a thread may wait long for that. So it is taken once for all pieces.
        if waiting := [piece for piece in range(len(edges)) if self.counts[piece] == c.PENDING]:
            for piece in waiting:
                for address in ADDRESS.finditer(self.text[self.edges[piece] : self.edges[piece + 1]]):
                    self.mark(self.edges[piece] + address.start(), self.edges[piece] + address.end())
            with cython.nogil:
                self.cut(line, True)
        tagger.release(line)

    @cython.cfunc
    def mark(self, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.void:
        i: cython.Py_ssize_t
        for i in range(start, end):
            self.glue[i] = c.JOIN if i > start else c.CUT

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def cut(self, line: Line, with_addresses: cython.bint) -> cython.void:
        piece: cython.Py_ssize_t
        start: cython.Py_ssize_t
        i: cython.Py_ssize_t
        for piece in range(len(self.edges) - 1):
            if self.counts[piece] != c.PENDING:
                continue
            start = self.edges[piece]
            line.read(self.text, start, self.edges[piece + 1] - start)
            if line.may_hold_address and not with_addresses:
                continue
            for i in range(line.length if with_addresses else 0):
                if self.glue[start + i]:
                    line.glue[i], line.glue[i + 1] = self.glue[start + i], c.CUT
            self.tagger.cut_line(line, self.join_names)
            for i in range(line.length):
                self.points[start + i] = line.raw[i]
            for i in range(line.count):
                self.starts[start + i], self.ends[start + i] = start + line.starts[i], start + line.ends[i]
            self.counts[piece] = line.count

    def words(self) -> Iterator[list[str]]:
        """The words of each text."""
        number: cython.Py_ssize_t
        piece: cython.Py_ssize_t
        k: cython.Py_ssize_t
        line: Line = self.tagger.borrow(0)  # for the strings that it shares
        for number in range(len(self.firsts) - 1):
            found: list = []
            for piece in range(self.firsts[number], self.firsts[number + 1]):
                for k in range(self.edges[piece], self.edges[piece] + self.counts[piece]):
                    found.append(line.spelled(ints_of(self.points), self.starts[k], self.ends[k]))
            yield found
        self.tagger.release(line)

    def lines(self) -> list[str]:
        """The same, between spaces."""
        number: cython.Py_ssize_t
        piece: cython.Py_ssize_t
        k: cython.Py_ssize_t
        i: cython.Py_ssize_t
        size: cython.Py_ssize_t
        spaced: cython.int[::1] = array("i", [0]) * (2 * len(self.points))
        found: list = []
        for number in range(len(self.firsts) - 1):
            size = 0
            for piece in range(self.firsts[number], self.firsts[number + 1]):
                for k in range(self.edges[piece], self.edges[piece] + self.counts[piece]):
                    for i in range(self.starts[k], self.ends[k]):
                        spaced[size] = self.points[i]
                        size += 1
                    spaced[size] = ord(" ")
                    size += 1
            found.append(new_text(ints_of(spaced), 0, max(size - 1, 0)))
        return found

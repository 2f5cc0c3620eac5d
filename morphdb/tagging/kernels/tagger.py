"""The default method: the perceptron's cuts, the user's words on top, then tags."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import cython

from morphdb.results.tokens import Token
from morphdb.tagging.kernels.overlay import mark_tokens
from morphdb.tagging.spans import ADDRESS, pieces

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.tagging.kernels import constants as c
    from morphdb.tagging.kernels.cutter import Cutter
    from morphdb.tagging.kernels.line import Line, may_hide
    from morphdb.tagging.kernels.overlay import apply
    from morphdb.tagging.kernels.pos import PosModel
    from morphdb.tagging.kernels.table import Table


class Tagger:
    """Holds no state between calls except spare working arrays, so threads can share it."""

    def __init__(self, tables: Mapping[str, memoryview], cutter: Cutter, pos: PosModel, overlay: Table) -> None:
        self.tables, self.cutter, self.pos, self.overlay = tables, cutter, pos, overlay
        self.spare: list[Line] = []

    def cut(self, text: str, join_names: cython.bint = False) -> list[str]:
        if len(text) > c.PIECE and len(spans := pieces(text)) > 1:
            return [word for start, end in spans for word in self.cut(text[start:end], join_names)]
        line: Line = self.load(text)
        self.cut_beside_threads(line, join_names)
        words = line.strings()
        self.release(line)
        return words

    def cut_visible(self, join_names: cython.bint, text: str) -> list[str] | None:
        """`cut`; None for a text that may hold characters that take no room."""
        return None if may_hide(text) else self.cut(text, join_names)

    def tokens(self, text: str, join_names: cython.bint = False, offset: int = 0) -> list[Token]:
        """Tagged tokens. With `join_names`, a surname and a given name are one."""
        if len(text) > c.PIECE and len(spans := pieces(text)) > 1:
            return [token for start, end in spans for token in self.tokens(text[start:end], join_names, start)]
        line: Line = self.decode(text)
        tokens = self.pos.tokens(line, self.overlay, join_names, offset)
        self.release(line)
        return tokens

    def surnames(self, text: str, tokens: Sequence[Token]) -> list[int]:
        """The places of the tokens, cut by any method, that are a surname before a given name."""
        found: list = []
        spans: list
        first: cython.Py_ssize_t = 0
        for start, end in pieces(text):
            spans = []
            for token in tokens[first : first + end - start]:
                if token[1] >= end:
                    break
                spans.append((token[1] - start, token[2] - start))
            if spans:
                line: Line = self.load(text[start : start + spans[len(spans) - 1][1]])
                line.set_tokens(spans)
                mark_tokens(self.overlay, line)
                self.pos.prepare(line, False)
                if self.pos.find_names(line, self.overlay):
                    found += self.pos.surname_places(line, first)
                self.release(line)
                first += len(spans)
        return found

    def borrow(self, capacity: cython.Py_ssize_t) -> Line:
        """Working arrays for this many characters. Hand them back with `release`."""
        try:
            if capacity <= 2 * c.PIECE:
                return self.spare.pop()
        except IndexError:
            pass
        return Line(max(capacity, 2 * c.PIECE), self.tables["fold"], self.tables["classes"])

    def load(self, text: str) -> Line:
        """Like `borrow`, and holding the text, with what must stay whole glued."""
        line: Line = self.borrow(len(text))
        line.load(text)
        if line.may_hold_address:
            for address in ADDRESS.finditer(text):
                line.bind(*address.span())
        return line

    def decode(self, text: str) -> Line:
        """Like `load`, and cut."""
        line: Line = self.load(text)
        self.cut_beside_threads(line, False)
        return line

    def cut_beside_threads(self, line: Line, join_names: cython.bint) -> None:
        if line.length < c.WORTH_RELEASING:
            self.cut_line(line, join_names)
        else:
            with cython.nogil:
                self.cut_line(line, join_names)

    def cut_line(self, line: Line, join_names: cython.bint) -> None:
        self.cutter.cut(line)
        if self.overlay.used:
            apply(self.cutter, self.overlay, line)
        if join_names:
            self.pos.tag(line, self.overlay, False, True)

    def release(self, line: Line) -> None:
        if line.capacity == 2 * c.PIECE:
            self.spare.append(line)

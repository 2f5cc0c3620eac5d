"""Tokens that flow like text, each above its tag, with a cursor."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

import morphdb
from morphdb.tui.sheets.sheet import TAG, plain, wrapped_items

_CHIP = "on $foreground 10%"
_CURSOR = "bold $block-cursor-foreground on $primary"


class Tokens(ScrollView, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "step(-1)", show=False, priority=True),
        Binding("right", "step(1)", show=False, priority=True),
        Binding("shift+left", "extend(-1)", show=False, priority=True),
        Binding("shift+right", "extend(1)", show=False, priority=True),
        Binding("up", "change_row(-1)", show=False, priority=True),
        Binding("down", "change_row(1)", show=False, priority=True),
        Binding("home", "jump(0)", show=False, priority=True),
        Binding("end", "jump(-1)", show=False, priority=True),
    ]

    class Moved(Message):
        """The user moved the cursor."""

    def __init__(self) -> None:
        super().__init__()
        self.tokens: Sequence[morphdb.Token] = ()
        self.cursor = self._anchor = 0  # the two ends of the chosen run
        self._widths: list[int] = []  # cells, with the gap after each token
        self._rows: list[range] = []

    @property
    def selected(self) -> morphdb.Token | None:
        return self.tokens[self.cursor] if self.tokens else None

    @property
    def run(self) -> range:
        """The places of the chosen tokens."""
        return range(min(self.cursor, self._anchor), max(self.cursor, self._anchor) + 1)

    def show(self, tokens: Sequence[morphdb.Token], offset: int) -> None:
        """Puts the cursor on the token at `offset` of the text."""
        self.tokens = tokens
        self.cursor = self._anchor = max(bisect_right(tokens, offset, key=lambda token: token.start) - 1, 0)
        self._widths = [max(plain(token.text).cell_length, len(token.pos or "")) + 1 for token in tokens]
        self.on_resize()

    def on_resize(self) -> None:
        self._rows = wrapped_items(self._widths, self.scrollable_content_region.width)
        self.virtual_size = Size(0, 2 * len(self._rows))
        self.refresh(layout=True)
        self.call_after_refresh(self._scroll_to_cursor)

    @property
    def _row(self) -> int:
        return bisect_right(self._rows, self.cursor, key=lambda row: row.start) - 1

    def _scroll_to_cursor(self) -> None:
        self.scroll_to_region(Region(0, 2 * self._row, 1, 2), animate=False, immediate=True)

    def action_step(self, tokens: int) -> None:
        self.action_extend(tokens)
        self._anchor = self.cursor

    def action_extend(self, tokens: int) -> None:
        if 0 <= self.cursor + tokens < len(self.tokens):
            self.cursor += tokens
            self._scroll_to_cursor()
            self.refresh()
            self.post_message(self.Moved())

    def action_jump(self, place: int) -> None:
        if self.tokens:
            self.action_step(place % len(self.tokens) - self.cursor)

    def action_change_row(self, rows: int) -> None:
        self._point_at(self._row + rows, sum(self._widths[self._rows[self._row].start : self.cursor]))

    def on_click(self, event: events.Click) -> None:
        if (offset := event.get_content_offset(self)) is not None:
            self._point_at((offset.y + self.scroll_offset.y) // 2, offset.x)

    def _point_at(self, row: int, x: int) -> None:
        if 0 <= row < len(self._rows) and (places := self._rows[row]):
            ends = list(accumulate(self._widths[place] for place in places))
            self.action_step(places[min(bisect_right(ends, x), len(places) - 1)] - self.cursor)

    def render_line(self, y: int) -> Strip:
        width = self.scrollable_content_region.width
        row, is_tag = divmod(y + self.scroll_offset.y, 2)
        cells = []
        for place in self._rows[row] if row < len(self._rows) else ():
            token = self.tokens[place]
            text = plain(token.pos, TAG) if is_tag else plain(token.text, _CURSOR if place in self.run else _CHIP)
            cells.append(text.truncate(self._widths[place], pad=True))
        line = Content().join(cells).truncate(width, pad=True)
        return Strip(line.render_segments(self.visual_style), width)

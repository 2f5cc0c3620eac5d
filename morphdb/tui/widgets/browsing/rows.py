"""A table that draws only the lines in view, with columns measured in cells."""

from collections.abc import Sequence
from itertools import accumulate
from typing import ClassVar, NamedTuple

from textual import events
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from morphdb.tui.sheets.sheet import MUTED, joined, plain

Cells = Sequence[object]


class Column(NamedTuple):
    title: str
    width: int = 0  # cells; those with 0 share what the others leave
    style: str = ""
    right: bool = False  # aligned to the right, and cut at the left


class Rows(ScrollView, can_focus=True):
    COMPONENT_CLASSES: ClassVar[set[str]] = {"rows--header", "rows--cursor"}
    # With priority, like a page's keys, which would otherwise overtake them and act on the wrong row.
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up,k", "step(-1)", show=False, priority=True),
        Binding("down,j", "step(1)", show=False, priority=True),
        Binding("pageup", "move_page(-1)", show=False, priority=True),
        Binding("pagedown", "move_page(1)", show=False, priority=True),
        Binding("home,g", "end(0)", show=False, priority=True),
        Binding("end,G", "end(1)", show=False, priority=True),
        Binding("enter,space", "choose", show=False),
    ]

    class Moved(Message):
        """The user moved the cursor."""

    class Chosen(Message):
        """Enter, space or a double click."""

    class HeaderClicked(Message):
        def __init__(self, column: Column) -> None:
            super().__init__()
            self.column = column

    class NearEnd(Message):
        """The last rows are in view: the time to load more."""

    def __init__(self, columns: Sequence[Column], id: str | None = None) -> None:
        super().__init__(id=id)
        self.columns = columns
        self.cells: Sequence[Cells] = ()
        self.cursor = 0
        self._notice = ""

    def show(self, cells: Sequence[Cells], cursor: int, notice: str = "") -> None:
        """Replaces the rows. The notice stands in for them when there are none."""
        self.cells, self._notice = cells, notice
        self.virtual_size = Size(0, len(cells) + 1)
        if (cursor := self._clamped(cursor)) != self.cursor or not cursor:
            self.cursor = cursor
            # Only the next layout knows how far the new rows can scroll.
            self.call_after_refresh(self._scroll_to_cursor)
        self.refresh()

    def _clamped(self, index: int) -> int:
        return max(0, min(index, len(self.cells) - 1))

    def _scroll_to_cursor(self) -> None:
        # Two lines high, because the header covers the first line in view.
        self.scroll_to_region(Region(0, self.cursor, 1, 2), animate=False, immediate=True)

    def action_step(self, rows: int) -> None:
        if (cursor := self._clamped(self.cursor + rows)) != self.cursor:
            self.cursor = cursor
            self._scroll_to_cursor()
            self.refresh()
            self.post_message(self.Moved())

    def action_move_page(self, screens: int) -> None:
        self.action_step(screens * max(self.size.height - 2, 1))

    def action_end(self, last: bool) -> None:
        self.action_step(len(self.cells) if last else -self.cursor)

    def action_choose(self) -> None:
        if self.cells:
            self.post_message(self.Chosen())

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset is not None and offset.y == 0 and self.cells:
            ends = accumulate(width + 1 for width in self._widths(self.scrollable_content_region.width))
            place = sum(end <= offset.x for end in ends)
            self.post_message(self.HeaderClicked(self.columns[min(place, len(self.columns) - 1)]))
        elif offset is not None and (row := offset.y - 1 + self.scroll_offset.y) < len(self.cells):
            self.action_step(row - self.cursor)
            if event.chain == 2:
                self.action_choose()

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        self.refresh()
        if new_value + 2 * self.size.height > len(self.cells):
            self.post_message(self.NearEnd())

    def render_line(self, y: int) -> Strip:
        width, row = self.scrollable_content_region.width, y - 1 + self.scroll_offset.y
        style, line = self.visual_style, Content()
        if not self.cells:
            notice = plain(self._notice, MUTED).wrap(max(width - 2, 2))
            line = notice[y - 1].pad_left(1) if 0 < y <= len(notice) else line
        elif y == 0:
            style = self.get_visual_style("rows--header")
            line = self._line([column.title for column in self.columns], width).without_spans
        elif row < len(self.cells):
            line = self._line(self.cells[row], width)
            if row == self.cursor:
                style, line = self.get_visual_style("rows--cursor"), line.without_spans
        return Strip(line.truncate(width, pad=True).render_segments(style), width)

    def _widths(self, width: int) -> list[int]:
        rest = width - sum(column.width + 1 for column in self.columns)
        share = max(rest // max(sum(not column.width for column in self.columns), 1), 4)
        return [column.width or share for column in self.columns]

    def _line(self, cells: Cells, width: int) -> Content:
        """In a row with fewer cells than there are columns, the last cell has the rest of the line."""
        widths, last = self._widths(width), len(cells) - 1
        fitted = map(_fitted, cells, self.columns, [*widths[:last], sum(each + 1 for each in widths[last:]) - 1])
        return joined(fitted).pad_left(1)


def _fitted(cell: object, column: Column, width: int) -> Content:
    text = plain(cell, column.style)
    if not column.right:
        return text.truncate(width, ellipsis=True, pad=True)
    text = text[-width:] if len(text) > width else text
    while text.cell_length > width:
        text = text[1:]
    return text.pad_left(width - text.cell_length)

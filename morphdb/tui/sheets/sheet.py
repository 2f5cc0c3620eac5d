"""Styled text that is safe to show: stored text is never read as markup, and cannot act on the terminal."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from textual.content import Content
from textual.style import Style

from morphdb.text.display import printable

WORD = "bold"
TAG = "$text-success"
RULE = "$text-warning"
HEADING = "bold $text-accent"
MUTED = "$foreground 60%"
WRONG = "$text-error"
FOUND = "bold $text-accent"
_LINK = "$text-primary"
_BAR_CELLS = 10

Text = str | Content


def plain(text: object, style: str = "") -> Content:
    """Any value on one line. None is empty."""
    if isinstance(text, Content):
        return text.stylize_before(style) if style else text
    line = "" if text is None else printable(str(text)).replace("\n", " ").replace("\t", " ")
    return Content.styled(line, style) if style else Content(line)


def joined(parts: Iterable[Text | None], between: str = " ") -> Content:
    return Content(between).join(plain(part) for part in parts if part)


def clickable(text: Content, action: str) -> Content:
    return text.stylize(Style.from_meta({"@click": action}))


def bar(share: float, figures: str = ".0%") -> Content:
    """A probability, drawn and in figures."""
    filled = round(max(0.0, min(1.0, share)) * _BAR_CELLS)
    drawn = ("━" * filled, "$primary"), ("─" * (_BAR_CELLS - filled), "$foreground 25%")
    return Content.assemble(*drawn, f" {share:{figures}}".rjust(5))


def wrapped_items(widths: Sequence[int], room: int) -> list[range]:
    """Breaks a run of items into lines of at most `room` cells, and gives the items of each."""
    starts, used = [0], 0
    for index, width in enumerate(widths):
        if used and used + width > room:
            starts.append(index)
            used = 0
        used += width
    return [range(start, end) for start, end in zip(starts, [*starts[1:], len(widths)], strict=True)]


class Link(NamedTuple):
    page: str
    target: str
    note: str


class _Line(NamedTuple):
    label: str
    text: Content
    wrap: bool = True
    aligned: bool = True  # with the other labelled lines; else its text starts right after the label


class Sheet:
    """Lines for a pane. Labelled lines wrap under their own text, and links are collected for the follow key."""

    def __init__(self, *heading: Text | None) -> None:
        self.links: dict[tuple[str, str], Link] = {}
        self._lines: list[_Line] = []
        if heading:
            self.line(joined([plain(heading[0], WORD), *heading[1:]], "  "))

    def line(self, text: Text = "", style: str = "") -> "Sheet":
        self._lines.append(_Line("", plain(text, style), aligned=False))
        return self

    def row(self, text: Text) -> "Sheet":
        """A line that is cut off where it does not fit."""
        self._lines.append(_Line("", plain(text), wrap=False, aligned=False))
        return self

    def lines(self, text: str, style: str = "") -> "Sheet":
        for line in text.splitlines():
            self.line(line, style)
        return self

    def field(self, label: str, *lines: Text | None, wrap: bool = True) -> "Sheet":
        """A label beside its lines; nothing if there are none."""
        for place, line in enumerate(filter(None, lines)):
            self._lines.append(_Line("" if place else label, plain(line), wrap))
        return self

    def item(self, marker: str, *lines: Text | None) -> "Sheet":
        """Lines that hang under a number."""
        for place, line in enumerate(filter(None, lines)):
            self._lines.append(_Line(" " * len(marker) if place else marker, plain(line), aligned=False))
        return self

    def link(self, page: str, target: str, text: Text | None = None, note: str = "") -> Content:
        """Text that leads to `target` on another page."""
        self.links.setdefault((page, target), Link(page, target, note))
        return clickable(plain(text or target, _LINK), f"screen.follow({page!r}, {target!r})")

    def words(self, words: Iterable[str]) -> Content:
        return joined(self.link("words", word) for word in words)

    def laid_out(self, width: int) -> list[Content]:
        indent = max((len(line.label) + 2 for line in self._lines if line.aligned), default=0)
        result = []
        for label, text, wrap, aligned in self._lines:
            margin = indent if aligned else len(label)
            room = max(width - margin, 4)
            parts = text.wrap(room) if wrap and text.cell_length > room else [text.truncate(room, ellipsis=True)]
            for place, part in enumerate(parts):
                result.append(plain(("" if place else label).ljust(margin), HEADING) + part)
        return result

"""The names of the pages, on as many lines as they need, and the name of the file."""

from textual.content import Content
from textual.geometry import Size
from textual.reactive import reactive
from textual.widget import Widget

import morphdb
from morphdb.tui.actions import PAGES
from morphdb.tui.sheets.sheet import MUTED, clickable, flowed, plain


class PageTabs(Widget):
    ALLOW_SELECT = False
    current = reactive("")

    def __init__(self, kb: morphdb.KnowledgeBase) -> None:
        super().__init__()
        self.auto_links = False
        self._file = plain(kb.path.name, MUTED)
        self._badge = plain(" read-only " * kb.readonly, "bold $text-warning on $warning-muted")

    def _tab(self, name: str, key: str) -> Content:
        if name == self.current:
            return plain(f" {key} {name.title()} ", "bold $block-cursor-foreground on $primary")
        tab = Content.assemble((f" {key} ", "$text-accent"), f"{name.title()} ")
        return clickable(tab, f"screen.page({name!r})")

    def _lines(self, width: int) -> list[Content]:
        tabs = [self._tab(name, key) for name, (key, _) in PAGES.items()]
        spans = flowed([tab.cell_length for tab in tabs], width)
        lines = [Content().join(tabs[span.start : span.stop]) for span in spans]
        if width - lines[-1].cell_length < self._badge.cell_length:
            lines.append(Content())
        room = width - lines[-1].cell_length - self._badge.cell_length
        name = self._file.truncate(room - 2, ellipsis=True).pad_right(1) if room > 6 else Content()
        lines[-1] += name.pad_left(room - name.cell_length) + self._badge
        return lines

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self._lines(width))

    def render(self) -> Content:
        return Content("\n").join(self._lines(self.size.width))

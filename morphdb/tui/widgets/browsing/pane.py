"""Shows a sheet."""

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from morphdb.tui.sheets.sheet import MUTED, Sheet
from morphdb.tui.tasks import explanation


class SheetView(Widget):
    """Lays the sheet out anew for each width."""

    sheet = Sheet()

    def on_mount(self) -> None:
        self.auto_links = False  # links keep the colours that the sheet gave them

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self.sheet.laid_out(width))

    def render(self) -> Content:
        return Content("\n").join(self.sheet.laid_out(self.size.width))


class Pane(VerticalScroll):
    def __init__(self, title: str = "", id: str | None = None) -> None:
        super().__init__(id=id)
        self.border_title = title
        self._view = SheetView()

    def compose(self) -> ComposeResult:
        yield self._view

    @property
    def sheet(self) -> Sheet:
        return self._view.sheet

    def show(self, sheet: Sheet) -> None:
        self._view.sheet = sheet
        self._view.refresh(layout=True)
        self.scroll_home(animate=False, immediate=True)

    def show_error(self, error: Exception) -> None:
        self.show(Sheet().lines(explanation(error), MUTED))

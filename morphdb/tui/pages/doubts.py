"""The editorial doubts about the user's own entries."""

import threading
from collections.abc import Hashable
from functools import cache, partial

import morphdb
from morphdb.tui import actions
from morphdb.tui.editing import Editor
from morphdb.tui.pages.table import TablePage
from morphdb.tui.sheets.sheet import MUTED, RULE, WORD, Sheet, plain
from morphdb.tui.widgets.browsing.rows import Cells, Column


class DoubtsPage(TablePage[morphdb.Problem]):
    SCOPES = ("Lists", "Doubts")
    BINDINGS = actions.bindings("Doubts")
    COLUMNS = (Column("Word", 12, WORD), Column("Doubt"))
    HINT = "A word, or a kind of doubt such as dead-link"
    EMPTY = "There are no doubts about your entries."

    def __init__(self, editor: Editor, id: str) -> None:
        super().__init__(editor, id)
        self._checking = threading.Lock()
        self._forget()

    def _forget(self) -> None:
        """The check reads all the user's entries, so it runs once for all the searches until the next edit."""
        self._doubts = cache(partial(self.kb.check, editorial=True))

    def on_hide(self) -> None:
        self._forget()

    def reload(self) -> None:
        self._forget()
        super().reload()

    def fetch(self, text: str, limit: int, offset: int) -> list[morphdb.Problem]:
        with self._checking:
            doubts = self._doubts()
        key = self.kb.fold(text)
        return [row for row in doubts if key in self.kb.fold(" ".join(row))][offset : offset + limit]

    def cells(self, row: morphdb.Problem) -> Cells:
        return row.subject, row.message

    def identity(self, row: morphdb.Problem) -> Hashable:
        return row

    def describe(self, row: morphdb.Problem) -> Sheet:
        sheet = Sheet()
        sheet.field("Word", sheet.link("entry", row.subject)).field("Doubt", row.message)
        sheet.field("Kind", plain(row.code, RULE)).line()
        return sheet.line("Enter opens the entry, and b comes back.", MUTED)

    def choose(self) -> None:
        self.call_later(self.run_action, "open")

    async def action_open(self) -> None:
        if row := self.selected:
            await self.run_action(f"screen.follow('entry', {row.subject!r})")

"""The words."""

import asyncio
from collections.abc import Sequence

from textual import on

import morphdb
from morphdb.results.choices import SearchOrder
from morphdb.tui import actions
from morphdb.tui.editing import Editor
from morphdb.tui.entry_forms import words
from morphdb.tui.forms import Form
from morphdb.tui.pages.base import Place
from morphdb.tui.pages.table import EditablePage
from morphdb.tui.sheets.entry import definitions_sheet, entry_sheet
from morphdb.tui.sheets.sheet import MUTED, RULE, TAG, WORD, Sheet, joined, plain
from morphdb.tui.widgets.browsing.rows import Cells, Column, Rows

_REST = 0.15  # seconds before an entry loads; a worker for each row scrolled past would slow the keys
_MARK = Column("", 1, RULE)
_COLUMNS: dict[SearchOrder, Column] = {
    "word": Column("Word", 12, WORD),
    "pinyin": Column("Pinyin", 14, MUTED),
    "tag": Column("Tags", 6, TAG),
    "frequency": Column("Freq", 8, MUTED, right=True),
    "gloss": Column("Gloss"),
}
_ORDERS: list[SearchOrder] = ["closeness", *_COLUMNS]
_SEARCHES = {
    "機器": "either script",
    "sheying": "pinyin, with or without tones",
    "tea": "a gloss",
    "*機": "a wildcard; ? is one character",
    "tag:nz": "a PKU tag or CKIP category",
    "class:Bo01": "a Cilin class",
    "source:user": "a source",
}


class WordsPage(EditablePage[morphdb.Entry]):
    SCOPES = ("Lists", "Editing", "Lexicon")
    BINDINGS = actions.bindings("Lexicon")
    COLUMNS = (_MARK, *_COLUMNS.values())
    HINT = "Search: 機器  sheying  tea  *機  tag:nz  class:Bo01  source:user"
    EMPTY = (
        "This knowledge base has no words yet. Press a to add one, or I to import a word list, dictionary or corpus. "
        "`morphdb init FILE` makes a file with the starter's content."
    )

    def __init__(self, editor: Editor, id: str) -> None:
        super().__init__(editor, id)
        self._marks: dict[str, str] = {}  # forms by key; they outlast a search
        self._order: SearchOrder = "closeness"
        self._reverse = False

    @property
    def marked(self) -> list[str]:
        return list(self._marks.values())

    def fetch(self, text: str, limit: int, offset: int) -> list[morphdb.Entry]:
        return self.kb.search(text, limit, offset, sort=self._order, reverse=self._reverse)

    def columns(self, rows: Sequence[morphdb.Entry]) -> Sequence[Column]:
        arrow = "↓" if (self._order == "frequency") != self._reverse else "↑"
        titled = (each._replace(title=each.title + arrow * (order == self._order)) for order, each in _COLUMNS.items())
        return _MARK, *titled

    def cells(self, row: morphdb.Entry) -> Cells:
        reading = (row.pinyin or "").partition(";")[0]
        tags = " ".join(self.kb.word_tags(row.key)[:2] or row.categories[:1])
        frequency = self.kb.frequency(row.form) if row.frequency else None
        return self._mark(row), row.form, reading, tags, frequency and frequency.short, row.gloss

    def _mark(self, row: morphdb.Entry) -> str:
        return "●" if row.key in self._marks else "✎" * ("user" in row.sources)

    def identity(self, row: morphdb.Entry) -> str:
        return row.key

    def show_detail(self, row: morphdb.Entry | None) -> None:
        """The definitions at once, and the whole entry, which is slow, once the cursor has come to rest."""
        self.workers.cancel_group(self, "rest")
        if row is None:
            return super().show_detail(row)

        async def rest() -> None:
            await asyncio.sleep(_REST)
            self.read_detail(lambda: self.describe(row))

        self.read_detail(lambda: definitions_sheet(self.kb, row))
        self.run_worker(rest, group="rest")  # type: ignore[arg-type]

    def describe(self, row: morphdb.Entry) -> Sheet:
        return entry_sheet(self.kb, row.form)

    def describe_nothing(self, text: str) -> Sheet:
        sheet = Sheet()
        if text:
            sheet.line(joined(["Press Enter, then a, to add", plain(text, WORD), "as a word. Or search by:"]))
            for pattern, meaning in _SEARCHES.items():
                sheet.line(plain(pattern, TAG).truncate(13, pad=True) + plain(meaning, MUTED))
        return sheet

    async def action_to_workbench(self) -> None:
        if word := self.selected.form if self.selected else self.place.text:
            await self.run_action(f"screen.follow('workbench', {word!r})")

    async def action_family(self) -> None:
        if self.selected:
            await self.run_action(f"screen.follow('family', {self.selected.form!r})")

    def choose(self) -> None:
        assert self.selected
        self.call_later(self.run_action, f"screen.follow('entry', {self.selected.form!r})")

    def action_mark(self) -> None:
        if row := self.selected:
            if not self._marks.pop(row.key, None):
                self._marks[row.key] = row.form
            self._show_marks()
            self.listing.action_step(1)

    def action_unmark(self) -> None:
        self._marks.clear()
        self._show_marks()

    def _show_marks(self) -> None:
        cells = [(self._mark(row), *cells[1:]) for row, cells in zip(self.rows, self.listing.cells, strict=True)]
        self.listing.show(cells, self.listing.cursor, self.notice(self.place.text))
        self.listing.border_subtitle = f"{len(self._marks):,} marked; c clears" if self._marks else ""

    def action_sort(self) -> None:
        self._sort(_ORDERS[(_ORDERS.index(self._order) + 1) % len(_ORDERS)], False)

    def action_reverse(self) -> None:
        self._sort(self._order, not self._reverse)

    @on(Rows.HeaderClicked)
    def _sort_by_heading(self, event: Rows.HeaderClicked) -> None:
        order = _ORDERS[list(self.listing.columns).index(event.column)]
        self._sort(order, order == self._order and not self._reverse)

    def _sort(self, order: SearchOrder, reverse: bool) -> None:
        self._order, self._reverse = order, reverse
        self.go_to(Place(self.place.text))

    def form(self, row: morphdb.Entry | None) -> Form:
        if row is None:
            return words.adding(self.kb, "" if self.rows else self.place.text.strip())
        return words.editing_many(self.kb, self.marked) if self._marks else words.editing(self.kb, row)

    def removal(self, row: morphdb.Entry) -> Form:
        return words.removing_many(self.kb, self.marked) if self._marks else words.removing(self.kb, row.form)

    async def action_delete(self) -> None:
        if self.selected is not None:
            await self.editor.ask(self.removal(self.selected), lambda _: self.action_unmark())

"""Search the lexicon, edit an entry, and watch a sentence's words follow."""

from rich.text import Text
from textual import on
from textual.app import App, ComposeResult
from textual.widgets import DataTable, Footer, Input, Static

import morphdb


class Workbench(App[None]):
    def __init__(self, kb: morphdb.KnowledgeBase) -> None:
        super().__init__()
        self.kb = kb

    def compose(self) -> ComposeResult:
        yield Input(placeholder="Sentence", id="sentence")
        yield Static(id="words", markup=False)
        yield Input(placeholder="Add or change: WORD [TAG]", id="edit")
        yield Input(placeholder="Search", id="search")
        yield DataTable()
        yield Footer()

    @on(Input.Changed)
    def show(self) -> None:
        self.query_one("#words", Static).update(" ".join(self.kb.cut(self.query_one("#sentence", Input).value)))
        table = self.query_one(DataTable).clear(columns=True)
        table.add_columns("form", "tags", "gloss")
        for entry in self.kb.search(self.query_one("#search", Input).value[:100]):
            table.add_row(Text(entry.form), " ".join(entry.tags), Text(entry.gloss or ""))

    @on(Input.Submitted, "#edit")
    def add(self, event: Input.Submitted) -> None:
        word, _, tag = event.value.partition(" ")
        try:
            self.kb.add(word, tag=tag or None)
        except morphdb.Error as error:
            self.notify(str(error), severity="error", markup=False)
        self.show()

"""The word lists that the word-formation rules read."""

from collections.abc import Hashable, Sequence

import morphdb
from morphdb.tui import forms
from morphdb.tui.forms import Choice, Field, Form, Values
from morphdb.tui.pages.table import EditablePage
from morphdb.tui.sheets.sheet import MUTED, RULE, WORD, Sheet, plain
from morphdb.tui.widgets.browsing.rows import Cells, Column


class ListsPage(EditablePage[morphdb.ListedWord]):
    COLUMNS = (Column("Word", 18, WORD), Column("List", 0, RULE), Column("Value", 14), Column("Source", 9, MUTED))
    HINT = "A word, or the name of a list"
    EMPTY = "The word lists are empty. Add a word with a."

    def fetch(self, text: str, limit: int, offset: int) -> list[morphdb.ListedWord]:
        return self.kb.word_lists(text, limit, offset)

    def cells(self, row: morphdb.ListedWord) -> Cells:
        return row.word, row.list, row.value, row.source

    def identity(self, row: morphdb.ListedWord) -> Hashable:
        return row.list, row.word

    def describe(self, row: morphdb.ListedWord) -> Sheet:
        sheet = Sheet(row.word, row.value, plain(row.source, MUTED))
        sheet.field("List", plain(row.list, RULE), self.kb.word_list_names().get(row.list))
        return sheet.field("Entry", sheet.link("words", row.word))

    def form(self, row: morphdb.ListedWord | None) -> Form:
        def names(typed: str) -> Sequence[Choice]:
            return forms.among(self.kb.word_list_names().items())(typed)

        def save(values: Values) -> morphdb.Change | None:
            name, word = row[:2] if row else (values["name"], values["word"])
            return self.kb.add_to_word_list(name, word, values["value"] or None)

        value = Field("value", "Value", (row and row.value) or "", "Only where the list takes one")
        if row:
            return Form(f"Edit {row.word} on the list {row.list}", [value], save)
        return Form("Put a word on a list", [Field("word", "Word"), Field("name", "List", choices=names), value], save)

    def removal(self, row: morphdb.ListedWord) -> Form:
        return forms.removal(f"{row.word} from {row.list}", lambda: self.kb.remove_from_word_list(row.list, row.word))

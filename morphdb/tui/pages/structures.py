"""What the word-formation rules read: the structures of listed words, and word lists."""

from collections.abc import Hashable, Sequence

import morphdb
from morphdb.tui import forms
from morphdb.tui.forms import Choice, Field, Form, Values
from morphdb.tui.pages.table import EditablePage
from morphdb.tui.sheets.sheet import MUTED, RULE, WORD, Sheet, bar, joined, plain
from morphdb.tui.sheets.trees import word_tree
from morphdb.tui.widgets.browsing.rows import Cells, Column


class StructuresPage(EditablePage[morphdb.Structure]):
    COLUMNS = (Column("Word", 18, WORD), Column("Type", 14, RULE), Column("Segs"), Column("Source", 9, MUTED))
    HINT = "A word, a Type or a source"
    EMPTY = "No word has a stored structure. Add one with a, or derive them for the lexicon with T."

    def fetch(self, text: str, limit: int, offset: int) -> list[morphdb.Structure]:
        return self.kb.structures(text, limit, offset)

    def cells(self, row: morphdb.Structure) -> Cells:
        return row

    def identity(self, row: morphdb.Structure) -> str:
        return row.word

    def describe(self, row: morphdb.Structure) -> Sheet:
        sheet, tree = Sheet(row.word, plain(row.source, MUTED)), self.kb.tree(row.word)
        description = next((rule.description for rule in self.kb.word_rules() if rule.name == row.type), None)
        sheet.field("Type", joined([plain(row.type, RULE), plain(description, MUTED)]))
        sheet.field("Tree", *word_tree(sheet, tree), wrap=False)
        if (cohesion := self.kb.cohesion(tree)) is not None:
            sheet.field("Cohesion", bar(cohesion, ".2f"))
        return sheet.field("Entry", sheet.link("lexicon", row.word))

    def form(self, row: morphdb.Structure | None) -> Form:
        def save(values: Values) -> morphdb.Change | None:
            return self.kb.set_structure(row.word if row else values["word"], values["type"], values["segs"])

        fields = forms.structure_fields(self.kb, row)
        if row:
            return Form(f"Edit the structure of {row.word}", fields, save)
        return Form("Add a structure", [Field("word", "Word"), *fields], save)

    def removal(self, row: morphdb.Structure) -> Form:
        return forms.removal(f"the structure of {row.word}", lambda: self.kb.remove_structure(row.word))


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
        return sheet.field("Entry", sheet.link("lexicon", row.word))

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

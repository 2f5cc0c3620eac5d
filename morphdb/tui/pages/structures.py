"""The Type and Segs of listed words."""

import morphdb
from morphdb.tui import forms
from morphdb.tui.forms import Field, Form, Values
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
        return sheet.field("Entry", sheet.link("words", row.word))

    def form(self, row: morphdb.Structure | None) -> Form:
        def save(values: Values) -> morphdb.Change | None:
            return self.kb.set_structure(row.word if row else values["word"], values["type"], values["segs"])

        fields = forms.structure_fields(self.kb, row)
        if row:
            return Form(f"Edit the structure of {row.word}", fields, save)
        return Form("Add a structure", [Field("word", "Word"), *fields], save)

    def removal(self, row: morphdb.Structure) -> Form:
        return forms.removal(f"the structure of {row.word}", lambda: self.kb.remove_structure(row.word))

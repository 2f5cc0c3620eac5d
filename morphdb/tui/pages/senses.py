"""The senses that heads give to their compounds."""

from collections.abc import Hashable

import morphdb
from morphdb.tui import forms
from morphdb.tui.forms import Field, Form, Values
from morphdb.tui.pages.table import EditablePage
from morphdb.tui.sheets.sheet import MUTED, TAG, WORD, Sheet, plain
from morphdb.tui.sheets.words import class_link
from morphdb.tui.widgets.browsing.rows import Cells, Column


class SensesPage(EditablePage[morphdb.Sense]):
    COLUMNS = (Column("Head", 6, WORD), Column("Class", 6, TAG), Column("Label", 20), Column("Examples", 0, MUTED))
    HINT = "A head, or the code of a class"
    EMPTY = "No head has a class yet. Add one with a, or import a thesaurus with I to derive them."

    def fetch(self, text: str, limit: int, offset: int) -> list[morphdb.Sense]:
        return self.kb.senses(text, limit, offset)

    def cells(self, row: morphdb.Sense) -> Cells:
        return row.head, row.code, row.label, " ".join(row.examples[:20])

    def identity(self, row: morphdb.Sense) -> Hashable:
        return row.head, row.code

    def describe(self, row: morphdb.Sense) -> Sheet:
        sheet = Sheet(row.head, plain(row.source, MUTED))
        sheet.field("Class", class_link(sheet, row.code, row.label))
        sheet.field("Entry", sheet.link("words", row.head))
        return sheet.field("Examples", sheet.words(row.examples) or plain("none; e adds some", MUTED))

    def form(self, row: morphdb.Sense | None) -> Form:
        examples = Field("examples", "Examples", hint="Compounds of the head to add, between spaces")
        if row is None:
            fields = [Field("head", "Head"), forms.class_field(self.kb, "code"), examples]
            return Form("Give a head a class", fields, lambda v: self.kb.add_sense(v["head"], v["code"], v["examples"]))

        def save(values: Values) -> morphdb.Change | None:
            added, dropped = values["examples"].split(), values["dropped"].split()
            with self.kb.together(f"edit sense {row.head} {row.code}", word=row.head) as group:
                if dropped:
                    self.kb.remove_sense(row.head, row.code, dropped)
                if values.changed("code") is not None:
                    self.kb.remove_sense(row.head, row.code)
                    added += [example for example in row.examples if example not in dropped]
                if added or values.changed("code") is not None:
                    self.kb.add_sense(row.head, values["code"], added)
            return group.change

        present = forms.among((example, "") for example in row.examples)
        dropped = Field("dropped", "Take out", "", "Examples to remove", present, several=True)
        fields = [examples, dropped, forms.class_field(self.kb, "code", row.code)]
        return Form(f"Edit the class {row.code} of {row.head}", fields, save)

    def removal(self, row: morphdb.Sense) -> Form:
        return forms.removal(
            f"the class {row.code} of the head {row.head}", lambda: self.kb.remove_sense(row.head, row.code)
        )

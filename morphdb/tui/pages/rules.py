"""The categorical rules."""

from collections.abc import Hashable

import morphdb
from morphdb.tui import forms
from morphdb.tui.forms import Field, Form, Values
from morphdb.tui.pages.table import EditablePage
from morphdb.tui.sheets.sheet import MUTED, TAG, Sheet, bar, plain
from morphdb.tui.sheets.words import described
from morphdb.tui.widgets.browsing.rows import Cells, Column


class RulesPage(EditablePage[morphdb.CategoricalRule]):
    COLUMNS = (Column("Word", 6, TAG), Column("Morphemes", 0), Column("Probability", 22), Column("Source", 9, MUTED))
    HINT = "A category, or several joined by +"
    EMPTY = "There are no categorical rules. Add one with a, or import words with CKIP categories (I) and train (T)."

    def fetch(self, text: str, limit: int, offset: int) -> list[morphdb.CategoricalRule]:
        return self.kb.categorical_rules(text, limit, offset)

    def cells(self, row: morphdb.CategoricalRule) -> Cells:
        return row.category, row.parts, bar(row.probability, ".2%"), row.source

    def identity(self, row: morphdb.CategoricalRule) -> Hashable:
        return row.category, row.parts

    def describe(self, row: morphdb.CategoricalRule) -> Sheet:
        sheet = Sheet(_name(row), plain(row.source, MUTED))
        sheet.line(f"P({row.parts} | {row.category}) = {row.probability:.6g}")
        sheet.field("Word", *described(self.kb, "ckip", [row.category]))
        sheet.field("Parts", *described(self.kb, "ckip", row.parts.split("+")))
        return sheet.field("Words", sheet.link("words", f"tag:{row.category}"))

    def form(self, row: morphdb.CategoricalRule | None) -> Form:
        def save(values: Values) -> morphdb.Change | None:
            category, parts = row[:2] if row else (values["category"], values["parts"])
            return self.kb.add_categorical_rule(category, parts, values.number("probability"))

        ckip = forms.tags(self.kb, "ckip")
        key = [
            Field("parts", "Morphemes", "", "Their categories, joined by +", ckip, several=True),
            Field("category", "Word", "", "The category of the whole word", ckip),
        ]
        field = Field("probability", "Probability", f"{row.probability:.6g}" if row else "", "From 0 to 1")
        return Form(f"Edit {_name(row)}", [field], save) if row else Form("Add a rule", [*key, field], save)

    def removal(self, row: morphdb.CategoricalRule) -> Form:
        return forms.removal(_name(row), lambda: self.kb.remove_categorical_rule(row.category, row.parts))


def _name(rule: morphdb.CategoricalRule) -> str:
    return f"{rule.category} → {rule.parts}"

"""The Chinese affixes."""

from collections.abc import Hashable

import morphdb
from morphdb.tui import forms
from morphdb.tui.forms import Field, Form, Values
from morphdb.tui.pages.table import EditablePage
from morphdb.tui.sheets.sheet import MUTED, TAG, WORD, Sheet, joined, plain
from morphdb.tui.sheets.words import described
from morphdb.tui.widgets.browsing.rows import Cells, Column

_POSITIONS = {
    "prefix": "Begins words, as 非 does in 非正式",
    "infix": "Stands inside words, as 得 does in 看得见",
    "suffix": "Ends words, as 者 does in 作者",
}


class AffixesPage(EditablePage[morphdb.Affix]):
    COLUMNS = (
        Column("Affix", 10, WORD),
        Column("Position", 8),
        Column("Categories", 0, TAG),
        Column("Makes", 6, TAG),
        Column("Words", 6),
        Column("Source", 9, MUTED),
    )
    HINT = "An affix"
    EMPTY = "There are no affixes. Add one with a, or import CKIP's affix database with I."

    def fetch(self, text: str, limit: int, offset: int) -> list[morphdb.Affix]:
        return self.kb.affixes(text, limit, offset)

    def cells(self, row: morphdb.Affix) -> Cells:
        return row.form, row.position, " ".join(row.categories), row.makes, row.productivity, row.source

    def identity(self, row: morphdb.Affix) -> Hashable:
        return row.form, row.position

    def describe(self, row: morphdb.Affix) -> Sheet:
        sheet = Sheet(row.form, row.position, plain(row.source, MUTED))
        sheet.field("Category", *described(self.kb, "ckip", row.categories))
        sheet.field("Makes", *described(self.kb, "ckip", [row.makes] if row.makes else []))
        sheet.field("Corpus", f"forms {row.productivity:,} words from another word")
        senses = (sense for each in self.kb.headwords(row.form) for sense in each.definitions)
        sheet.field("Senses", *(f"{it.number} {it.text}" for it in senses if row.position in it.use))
        return sheet.field("Family", joined([sheet.link("family", row.form), plain("Enter opens it", MUTED)], "  "))

    def choose(self) -> None:
        assert self.selected
        self.call_later(self.run_action, f"screen.follow('family', {self.selected.form!r})")

    def form(self, row: morphdb.Affix | None) -> Form:
        def save(values: Values) -> morphdb.Change | None:
            form, position = row[:2] if row else (values["form"], values.chosen("position"))
            return self.kb.add_affix(form, position, values["categories"], values["makes"] or None)

        ckip = forms.tags(self.kb, "ckip")
        key = [Field("form", "Affix"), Field("position", "Position", choices=forms.among(_POSITIONS.items()))]
        fields = [
            Field("categories", "Categories", " ".join(row.categories) if row else "", "As a morpheme", ckip, True),
            Field("makes", "Makes", (row and row.makes) or "", "The usual category of its words", ckip),
        ]
        return (
            Form(f"Edit the {row.position} {row.form}", fields, save)
            if row
            else Form("Add an affix", key + fields, save)
        )

    def removal(self, row: morphdb.Affix) -> Form:
        return forms.removal(f"the {row.position} {row.form}", lambda: self.kb.remove_affix(row.form, row.position))

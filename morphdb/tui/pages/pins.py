"""Known-right answers."""

from collections.abc import Hashable

import morphdb
from morphdb.tui import actions, forms
from morphdb.tui.forms import Field, Form, Values
from morphdb.tui.pages.base import Place
from morphdb.tui.pages.table import EditablePage
from morphdb.tui.sheets.sheet import MUTED, Sheet, plain
from morphdb.tui.widgets.browsing.rows import Cells, Column


class PinsPage(EditablePage[morphdb.Pin]):
    SCOPES = ("Lists", "Editing", "Pins")
    BINDINGS = actions.bindings("Pins")
    COLUMNS = (Column("Expected"), Column("Kind", 12, MUTED), Column("Profile", 8, MUTED))
    HINT = "A part of the pinned text"
    EMPTY = "Nothing is pinned. A pin warns you when an edit breaks it: add one with a, or with p on the workbench."

    def fetch(self, text: str, limit: int, offset: int) -> list[morphdb.Pin]:
        return self.kb.pins(text, limit, offset)

    def cells(self, row: morphdb.Pin) -> Cells:
        return row.answer, row.kind, row.profile

    def identity(self, row: morphdb.Pin) -> Hashable:
        return row.text, row.kind, row.profile

    def describe(self, row: morphdb.Pin) -> Sheet:
        sheet = Sheet(row.kind.title(), plain(row.profile, MUTED))
        sheet.field("Text", sheet.link("workbench", row.text)).field("Expected", row.answer)
        if row.kind == "segmentation":
            return sheet.field("Today", " ".join(self.kb.cut(row.text, row.profile)))
        return sheet.field("Today", "+".join(morpheme.text for morpheme in self.kb.analyze(row.text).morphemes))

    def form(self, row: morphdb.Pin | None) -> Form:
        def save(values: Values) -> morphdb.Change | None:
            answer, profile = values.required("text"), values["profile"] or None
            with self.kb.together(f"pin {answer}") as group:
                if row:
                    self._unpin(row)
                if row and row.kind == "analysis":
                    self.kb.pin_analysis(
                        answer, category=row.category, relation=row.relation, semantic_class=row.semantic_class
                    )
                else:
                    self.kb.pin(answer, profile=profile)
            return group.change

        fields = [
            Field("text", "Expected", row.expected if row else "", "The words of a sentence, between spaces"),
            Field("profile", "Profile", (row and row.profile) or "", "The default one", forms.profile_choices(self.kb)),
        ]
        return Form("Edit the pin" if row else "Pin a segmentation", fields, save)

    def reveal(self, values: Values) -> None:
        self.go_to(Place(""))

    def removal(self, row: morphdb.Pin) -> Form:
        return forms.removal("the pin", lambda: self._unpin(row))

    def _unpin(self, pin: morphdb.Pin) -> morphdb.Change | None:
        return self.kb.unpin(pin.text, kind=pin.kind, profile=pin.profile)

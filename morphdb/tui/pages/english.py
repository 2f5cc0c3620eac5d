"""The learned English affixes."""

from collections.abc import Hashable

import morphdb
from morphdb.tui import forms
from morphdb.tui.forms import Field, Form, Values
from morphdb.tui.pages.table import EditablePage
from morphdb.tui.sheets.sheet import MUTED, TAG, WORD, Sheet, joined, plain
from morphdb.tui.widgets.browsing.rows import Cells, Column

_POSITIONS = {"prefix": "Begins words: un-, re-", "suffix": "Ends words: -ness, -ing"}
_KINDS = {"inflectional": "Makes a form of the same word: -s, -ed", "derivational": "Makes a new word: un-, -ness"}


class EnglishPage(EditablePage[morphdb.EnglishAffix]):
    COLUMNS = (
        Column("Affix", 0, WORD),
        Column("Position", 8),
        Column("Kind", 12, TAG),
        Column("Score", 8),
        Column("Words", 6),
        Column("Source", 9, MUTED),
    )
    HINT = "An affix"
    EMPTY = "There are no English affixes. Add one with a, or learn them from a word list with T."

    def fetch(self, text: str, limit: int, offset: int) -> list[morphdb.EnglishAffix]:
        return self.kb.english_affixes(text.strip("-"), limit, offset)

    def cells(self, row: morphdb.EnglishAffix) -> Cells:
        return _hyphenated(row), row.position, row.kind, _score(row), row.count, row.source

    def identity(self, row: morphdb.EnglishAffix) -> Hashable:
        return row.form, row.position

    def describe(self, row: morphdb.EnglishAffix) -> Sheet:
        sheet = Sheet(_hyphenated(row), row.position, plain(row.source, MUTED))
        sheet.field("Kind", f"{row.kind}. {_KINDS[row.kind]}" if row.kind else plain("not marked; e marks it", MUTED))
        senses = (sense for each in self.kb.headwords(_hyphenated(row)) for sense in each.definitions)
        sheet.field("Senses", *(f"{sense.number} {sense.text}" for sense in senses))
        sheet.field("Family", joined([sheet.link("family", _hyphenated(row)), plain("Enter opens it", MUTED)], "  "))
        if row.score is None:
            return sheet.field("Score", plain("none: it was not learned from the word list", MUTED))
        sheet.field("Score", f"{_score(row)}, its rewards less its penalties")
        return sheet.field("Words", f"{row.count or 0:,} met the three conditions for a boundary")

    def choose(self) -> None:
        assert self.selected
        self.call_later(self.run_action, f"screen.follow('family', {_hyphenated(self.selected)!r})")

    def form(self, row: morphdb.EnglishAffix | None) -> Form:
        def save(values: Values) -> morphdb.Change | None:
            form, position = row[:2] if row else (values["form"], values.chosen("position"))
            return self.kb.add_english_affix(form, position, values.chosen("kind"))

        key = [Field("form", "Affix"), Field("position", "Position", choices=forms.among(_POSITIONS.items()))]
        kind = Field("kind", "Kind", (row and row.kind) or "", choices=forms.among(_KINDS.items()))
        return (
            Form(f"Edit {_hyphenated(row)}", [kind], save) if row else Form("Add an English affix", [*key, kind], save)
        )

    def removal(self, row: morphdb.EnglishAffix) -> Form:
        return forms.removal(_hyphenated(row), lambda: self.kb.remove_english_affix(row.form, row.position))


def _hyphenated(affix: morphdb.EnglishAffix) -> str:
    return f"{affix.form}-" if affix.position == "prefix" else f"-{affix.form}"


def _score(affix: morphdb.EnglishAffix) -> str:
    return "" if affix.score is None else f"{affix.score:,.0f}"

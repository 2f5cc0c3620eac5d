"""The discovered words, each decided with one key."""

from collections.abc import Callable
from functools import partial
from typing import get_args

import morphdb
from morphdb.results.choices import ReviewState
from morphdb.tui import actions, forms
from morphdb.tui.forms import Field, Form, Values
from morphdb.tui.pages.base import Place
from morphdb.tui.pages.table import TablePage
from morphdb.tui.sheets.sheet import FOUND, MUTED, RULE, TAG, WORD, Sheet, joined, plain
from morphdb.tui.sheets.words import class_link, described
from morphdb.tui.widgets.browsing.rows import Cells, Column

_STATES: tuple[ReviewState, ...] = get_args(ReviewState)


class ReviewPage(TablePage[morphdb.Candidate]):
    SCOPES = ("Lists", "Review")
    BINDINGS = actions.bindings("Review")
    COLUMNS = (
        Column("Word", 14, WORD),
        Column("Count", 5),
        Column("Tags", 8, TAG),
        Column("Parts", 18),
        Column("Class"),
    )
    HINT = "A part of a word"
    EMPTY = "No words here. Press D to discover the new words of a text, or v for those already decided."

    _state = _STATES[0]

    def fetch(self, text: str, limit: int, offset: int) -> list[morphdb.Candidate]:
        return self.kb.candidates(text, limit, offset, state=self._state)

    def cells(self, row: morphdb.Candidate) -> Cells:
        return row.word, row.frequency, joined([row.tag, row.category]), row.structure, row.label

    def identity(self, row: morphdb.Candidate) -> str:
        return row.word

    def describe(self, row: morphdb.Candidate) -> Sheet:
        figures = f"{row.frequency:,} times, cohesion {row.cohesion:.2f}, variety {row.variety:.1f} bits"
        sheet = Sheet(row.word, plain(figures, MUTED))
        found = plain(row.word, FOUND)
        sheet.field("Found in", *(found.join(map(plain, sentence.split(row.word))) for sentence in row.examples))
        sheet.field("Tag", *described(self.kb, "pku", [row.tag]))
        sheet.field("Category", *described(self.kb, "ckip", [row.category]))
        if row.structure:
            sheet.field("Parts", joined([sheet.words(row.structure.split("+")), plain(row.relation, RULE)]))
        return sheet.field("Class, guessed", row.semantic_class and class_link(sheet, row.semantic_class, row.label))

    def on_mount(self) -> None:
        self.listing.border_title = self._state.title()

    def action_view_next(self) -> None:
        self._state = _STATES[(_STATES.index(self._state) + 1) % len(_STATES)]
        self.listing.border_title = self._state.title()
        self.go_to(Place(self.place.text))

    async def _decide(self, verb: str, decision: Callable[[list[str]], morphdb.Change | None]) -> None:
        if row := self.selected:
            await self.act_at_once(f"{verb} {row.word}?", verb, partial(decision, [row.word]), self.drop_selected)

    async def action_accept(self) -> None:
        await self._decide("Accept", self.kb.accept)

    async def action_reject(self) -> None:
        await self._decide("Reject", self.kb.reject)

    def action_skip(self) -> None:
        self.listing.action_step(1)

    async def action_correct(self) -> None:
        if (row := self.selected) is None:
            return

        def save(values: Values) -> morphdb.Change | None:
            return self.kb.accept(
                [row.word],
                spelling=values.changed("spelling"),
                tag=values.changed("tag"),
                category=values.changed("category"),
                semantic_class=values["semantic_class"],
                pinyin=values["pinyin"] or None,
                gloss=values["gloss"] or None,
                type=values.changed("type"),
                segs=values.changed("segs"),
            )

        guess = f"A guess, stored only if you type it: {row.semantic_class} {row.label}" if row.semantic_class else ""
        fields = [
            Field("spelling", "Word", row.word),
            Field("pinyin", "Pinyin", hint="With tone marks or numbers"),
            Field("gloss", "Gloss"),
            forms.tag_field(self.kb, row.tag or ""),
            forms.category_field(self.kb, row.category or ""),
            forms.class_field(self.kb, "semantic_class")._replace(hint=guess),
            *forms.structure_fields(self.kb, None),
        ]
        await self.editor.ask(Form(f"Correct and accept {row.word}", fields, save, "Accept"))

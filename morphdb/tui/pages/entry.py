"""One entry as one list, with a row for each thing in it that can be changed."""

from collections.abc import Hashable, Iterator
from functools import partial
from typing import Literal, NamedTuple

import morphdb
from morphdb.text.classes import has_han
from morphdb.tui import actions, forms
from morphdb.tui.entry_forms import definitions, ties, words
from morphdb.tui.forms import Form
from morphdb.tui.pages.base import Place
from morphdb.tui.pages.table import TablePage
from morphdb.tui.sheets import entry as sheets
from morphdb.tui.sheets.sheet import MUTED, TAG, WORD, Sheet, joined, plain
from morphdb.tui.widgets.browsing.rows import Cells, Column

_LINES = 20
_COMMONEST = 10  # words of a sense


class Item(NamedTuple):
    kind: Literal["Word", "Reading", "Proposed", "Definition", "Parts", "Part", "Your texts"]
    entry: morphdb.Entry
    shown: Cells  # a single one has the whole row
    headword: morphdb.Headword | None = None  # where a new definition would go
    sense: morphdb.Definition | None = None
    line: morphdb.ConcordanceLine | None = None
    part: morphdb.Part | None = None
    proposal: morphdb.Headword | None = None


class EntryPage(TablePage[Item]):
    SCOPES = ("Lists", "Entry")
    BINDINGS = actions.bindings("Entry")
    COLUMNS = (
        Column("", 10, MUTED, right=True),
        Column("Sense"),
        Column("Use", 13, TAG),
        Column("Class", 5, TAG),
        Column("Commonest words"),
    )
    HINT = "The word to work on"
    EMPTY = "Press / and type a word, or press Enter on one in Words (1)."

    def fetch(self, text: str, limit: int, offset: int) -> list[Item]:
        try:
            entry = self.kb.entry(text) or self.kb.show(text).entry  # English words have entries of their own kind
        except morphdb.NotFoundError:
            return []
        return list(self._items(entry))[offset : offset + limit]

    def _items(self, entry: morphdb.Entry) -> Iterator[Item]:
        word = entry.form
        headwords, proposal = self.kb.headwords(word), self.kb.proposed(word)
        usual, built = next(iter(headwords), None), self.kb.commonest_words(word, _COMMONEST)
        tags = plain(" ".join((*entry.tags, *entry.categories)), TAG)
        yield Item("Word", entry, [joined([plain(word, WORD), tags], "  ")], usual)
        if proposal and not headwords:
            yield Item("Proposed", entry, [sheets.proposed_line(proposal)], proposal=proposal)
        for headword in headwords:
            if proposal and proposal.id == headword.id:
                yield Item("Proposed", entry, [sheets.proposed_line(proposal)], headword, proposal=proposal)
            else:
                yield Item("Reading", entry, [sheets.heading(headword)], headword)
            for sense in headword.definitions:
                commonest = " ".join(built.get((headword.id, sense.id), ()))
                cells = sheets.sense_line(sense), sheets.use_of(sense), sense.semantic_class, commonest
                yield Item("Definition", entry, cells if any(cells[1:]) else cells[:1], headword, sense)
        if len(word) > 1 and word == word.strip("-"):
            if has_han(word):
                yield Item("Parts", entry, [sheets.structure_line(self.kb, word)], usual)
            for place, part in enumerate(parts := self.kb.parts(word)):
                depth = sum(outer.start + len(outer.text) > part.start for outer in parts[:place])
                yield Item("Part", entry, [sheets.part_line(part).pad_left(2 * depth)], usual, part=part)
        for line in sheets.texts_lines(self.kb, word, _LINES):
            yield Item("Your texts", entry, [sheets.in_line(line)], usual, line=line)

    def notice(self, text: str) -> str:
        return f"{text} has no entry. In the list, a starts one." if text else self.EMPTY

    def cells(self, row: Item) -> Cells:
        return row.sense.number if row.sense else row.kind, *row.shown

    def identity(self, row: Item) -> Hashable:
        kind = "Reading" if row.proposal else row.kind
        own = row.headword.id if row.headword and kind in ("Reading", "Definition") else None
        return kind, own, row.sense and row.sense.id, row.line, row.part and row.part[:2]

    def describe(self, row: Item) -> Sheet:
        word = row.entry.form
        if row.part:
            return sheets.part_sheet(self.kb, row.part)
        if row.sense:
            return sheets.sense_sheet(self.kb, word, row.sense)
        if row.line:
            return Sheet().line(sheets.in_line(row.line, sheets.CONTEXT)).line("Enter takes it as an example.", MUTED)
        sheet = Sheet()
        if row.proposal:
            sheet.line("Proposed from the parts, and not stored. y confirms it, and Enter corrects it.", MUTED)
        sheets.add_links(sheet, row.headword.links if row.headword else ())
        return sheets.add_facts(self.kb, sheet, self.kb.show(word))

    def describe_nothing(self, text: str) -> Sheet:
        proposal = self.kb.proposed(text) if has_han(text) else None
        return Sheet().field("Proposed", proposal and sheets.proposed_line(proposal))

    def choose(self) -> None:
        self.call_later(self.run_action, "edit")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        row = self.selected
        return action != "confirm" or bool(row and (row.proposal or (row.part and row.part.guessed)))

    def on_rows_moved(self) -> None:
        self.refresh_bindings()

    async def action_add(self) -> None:
        if row := self.selected:
            await self.editor.ask(definitions.definition(self.kb, row.entry.form, row.headword))
        else:
            await self.action_add_headword()

    async def action_add_headword(self) -> None:
        if word := self.place.text.strip():
            await self.editor.ask(definitions.definition(self.kb, word, None))

    async def action_edit(self) -> None:
        if row := self.selected:
            await self.editor.ask(self._form(row), lambda values: self._follow_spelling(values.changed("word")))

    def _form(self, row: Item) -> Form:
        word = row.entry.form
        if row.line:
            return definitions.example(self.kb, row.line)
        if row.part:
            return ties.choosing(self.kb, row.part.name, [word], row.part.headword, row.part.start + 1)
        if row.sense:
            return definitions.definition(self.kb, word, row.headword, row.sense)
        if row.proposal:
            return definitions.proposed(self.kb, word, row.proposal)
        if row.headword and row.kind == "Reading":
            return definitions.headword(self.kb, word, row.headword)
        return words.parts(self.kb, word) if row.kind == "Parts" else words.editing(self.kb, row.entry)

    async def action_confirm(self) -> None:
        row = self.selected
        assert row
        word, part = row.entry.form, row.part
        if found := row.proposal:
            confirm = partial(definitions.confirm, self.kb, word, found)
            await self.act_at_once(f"Confirm {found.name}?", "Confirm", confirm, partial(self.listing.action_step, 1))
        elif part and part.headword and part.definition:
            tie = partial(ties.tie, self.kb, part.name, [word], (part.headword, part.definition), part.start + 1)
            question = f"Confirm that {part.name} in {word} is {part.definition.text}?"
            await self.act_at_once(question, "Confirm", tie, partial(self.listing.action_step, 1))

    async def action_links(self) -> None:
        if row := self.selected:
            await self.editor.ask(definitions.links(self.kb, row.entry.form, row.headword, row.sense))

    async def action_family(self) -> None:
        if (row := self.selected) and row.part:
            await self.run_action(f"screen.follow('family', {row.part.name!r}, (None, {row.entry.form!r}))")
        elif row:
            key = row.headword and row.sense and (row.headword.id, row.sense.id)
            await self.run_action(f"screen.follow('family', {row.entry.form!r}, ({key!r}, None))")

    async def action_merge(self) -> None:
        if (row := self.selected) and row.headword and row.sense:
            await self.editor.ask(definitions.merging(self.kb, row.entry.form, row.headword, row.sense))

    async def action_delete(self) -> None:
        if (row := self.selected) and not (row.line or row.part or (row.proposal and not row.headword)):
            await self.editor.ask(self._removal(row))

    def _removal(self, row: Item) -> Form:
        word = row.entry.form
        if row.kind == "Parts":
            return forms.removal(f"the parts of {word}", lambda: self.kb.remove_structure(word))
        if row.kind == "Word" or row.headword is None:
            return words.removing(self.kb, word)
        return definitions.removing(self.kb, word, row.headword, row.sense)

    def action_move(self, step: int) -> None:
        if (row := self.selected) and row.headword and row.kind in ("Definition", "Reading", "Proposed"):
            self.editor.apply(partial(definitions.move, self.kb, row.entry.form, row.headword, row.sense, step))

    async def action_rename(self) -> None:
        if row := self.selected:
            await self.editor.ask(
                words.renaming(self.kb, row.entry.form), lambda values: self._follow_spelling(values["new"])
            )

    def _follow_spelling(self, word: str | None) -> None:
        if word:
            self.go_to(Place(word))

    async def action_reset(self) -> None:
        if word := self.place.text.strip():
            await self.editor.ask(words.resetting(self.kb, word))

"""The Cilin hierarchy as a tree, read level by level as classes are opened."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from textual.content import Content

import morphdb
from morphdb.tui import actions, forms
from morphdb.tui.editing import Editor
from morphdb.tui.forms import Field, Form, Values
from morphdb.tui.pages.base import Place
from morphdb.tui.pages.table import EditablePage
from morphdb.tui.sheets.entry import entry_sheet
from morphdb.tui.sheets.sheet import MUTED, TAG, Sheet, joined, plain
from morphdb.tui.sheets.words import class_link
from morphdb.tui.widgets.browsing.rows import Cells, Column

_MOST_FOUND = 300  # classes that a search starts from
_SAMPLE = 80  # members in the detail pane


class Item(NamedTuple):
    """A class, or one word of it."""

    depth: int
    of: morphdb.SemanticClass
    word: str | None = None
    open: bool = False


class ThesaurusPage(EditablePage[Item]):
    SCOPES = ("Lists", "Editing", "Thesaurus")
    BINDINGS = actions.bindings("Thesaurus")
    COLUMNS = (Column("Class"), Column("Words", 7, MUTED))
    HINT = "A code, a label or a member"
    EMPTY = "There is no thesaurus. Import a Cilin file with I, or add a class with a."

    def __init__(self, editor: Editor, id: str) -> None:
        super().__init__(editor, id)
        self._open: dict[str, bool] = {}  # by code, where the user has opened or closed a class

    def fetch(self, text: str, limit: int, offset: int) -> list[Item]:
        found = self.kb.find_classes(text, _MOST_FOUND) if text else self.kb.classes()
        codes = {each.code for each in found}
        roots = [each for each in found if each.parent not in codes]
        return list(islice(self._walk(roots, 0, bool(text) and len(roots) == 1), offset, offset + limit))

    def _walk(self, classes: Sequence[morphdb.SemanticClass], depth: int, opened: bool = False) -> Iterator[Item]:
        for each in classes:
            node = Item(depth, each, open=self._open.get(each.code, opened))
            yield node
            if node.open:
                below = self.kb.classes(each.code)
                yield from self._walk(below, depth + 1)
                if each.members > sum(child.members for child in below):
                    members = self.kb.class_members(each.code, limit=None)
                    yield from (Item(depth + 1, each, member.word) for member in members if member.code == each.code)

    def cells(self, row: Item) -> Cells:
        indent = "  " * row.depth
        if row.word:
            return f"{indent}  {row.word}", ""
        label = Content.assemble(indent, ("▾ " if row.open else "▸ ", MUTED), plain(row.of.code, TAG))
        return joined([label, row.of.label]), f"{row.of.members:,}"

    def identity(self, row: Item) -> Hashable:
        return row.of.code, row.word

    def describe(self, row: Item) -> Sheet:
        if row.word:
            return entry_sheet(self.kb, row.word)
        sheet = Sheet(row.of.code, row.of.label, plain(row.of.source, MUTED))
        above = [row.of]
        while above[0].parent:
            above.insert(0, self.kb.semantic_class(above[0].parent))
        sheet.field("Within", *(class_link(sheet, each.code, each.label) for each in above[:-1]))
        sheet.field("Entries", sheet.link("words", f"class:{row.of.code}"))
        members = dict.fromkeys(member.word for member in self.kb.class_members(row.of.code, limit=_SAMPLE))
        return sheet.field("Words", joined([sheet.words(members), "…" * (row.of.members > _SAMPLE)]))

    def choose(self) -> None:
        if (node := self.selected) is None or node.word:
            super().choose()
        else:
            self.action_unfold(not node.open)

    def action_unfold(self, wanted: bool) -> None:
        if (node := self.selected) is None:
            return
        if node.word is None and node.open != wanted:
            self._open[node.of.code] = wanted
            self.reload()
        elif not wanted and node.depth:
            earlier = reversed(self.rows[: self.listing.cursor])
            self.listing.action_step(-next(steps for steps, row in enumerate(earlier, 1) if row.depth < node.depth))

    def form(self, row: Item | None) -> Form:
        words = Field("words", "Add words", hint="Between spaces")
        if row is None:
            code = forms.class_field(self.kb, "code", self.selected.of.code if self.selected else "")
            fields = [code, words, Field("label", "Label", hint="Only for a new class")]
            return Form(
                "Add words to a class, or a new class",
                fields,
                lambda values: self.kb.add_class(values["code"], values["label"] or None, values["words"]),
            )
        if row.word:
            return self._move_form(row.word, row.of.code)
        return Form(
            f"Edit the class {row.of.code}",
            [Field("label", "Label", row.of.label), words],
            lambda values: self.kb.add_class(row.of.code, values.changed("label"), values["words"]),
        )

    def _move_form(self, word: str, code: str) -> Form:
        def save(values: Values) -> morphdb.Change | None:
            if values.changed("code") is None:
                return None
            with self.kb.together(f"move {word} from class {code} to {values['code']}", word=word) as group:
                self.kb.remove_class(code, [word])
                self.kb.add_class(values["code"], words=[word])
            return group.change

        return Form(f"Move {word} to another class", [forms.class_field(self.kb, "code", code)], save)

    def reveal(self, values: Values) -> None:
        self._open[values["code"]] = True
        if not any(row.of.code == values["code"] for row in self.rows):
            self.go_to(Place(values["code"]))

    def removal(self, row: Item) -> Form:
        code, words = row.of.code, [row.word] if row.word else []
        what = f"{row.word} from the class {code}" if words else f"the class {code} with its {row.of.members:,} words"
        return forms.removal(what, lambda: self.kb.remove_class(code, words))

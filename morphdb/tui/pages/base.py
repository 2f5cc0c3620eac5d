"""What the main screen expects of a page."""

from collections.abc import Callable, Hashable
from typing import ClassVar, NamedTuple

from textual.containers import Vertical
from textual.widget import Widget

import morphdb
from morphdb.tui import forms
from morphdb.tui.editing import Editor
from morphdb.tui.sheets.sheet import Link


class Place(NamedTuple):
    """What a page shows, so that going back can restore it."""

    text: str
    selection: Hashable = None


class Page(Vertical):
    SCOPES: ClassVar[tuple[str, ...]] = ()  # its groups in the action registry

    def __init__(self, editor: Editor, id: str) -> None:
        super().__init__(id=id)
        self.editor = editor
        self.kb = editor.kb
        self._trusted = False  # after one confirmed answer, the page's keys act without asking

    def on_hide(self) -> None:
        self._trusted = False

    async def act_at_once(
        self, question: str, verb: str, edit: Callable[[], morphdb.Change | None], show: Callable[[], object]
    ) -> None:
        """An edit by a single key, which asks only the first time. `show` draws its outcome ahead of the file."""

        def confirmed(_: forms.Values) -> None:
            self._trusted = True
            show()

        if not self._trusted:
            note = "After this, such keys act at once until you leave the page. ctrl+z undoes."
            await self.editor.ask(forms.confirmation(question, verb, edit, note), confirmed)
        elif self.editor.apply(edit):
            show()

    @property
    def home(self) -> Widget:
        """What has the focus when the page is opened."""
        raise NotImplementedError

    @property
    def place(self) -> Place:
        raise NotImplementedError

    @property
    def links(self) -> list[Link]:
        raise NotImplementedError

    @property
    def marked(self) -> list[str]:
        """The marked words, to which an export is limited."""
        return []

    def go_to(self, place: Place) -> None:
        raise NotImplementedError

    def reload(self) -> None:
        """Reads the file again, and keeps its place."""
        raise NotImplementedError

    def start_typing(self) -> None:
        """Focuses the page's text field, for Chinese or a paste that arrives while a list has the focus."""
        raise NotImplementedError

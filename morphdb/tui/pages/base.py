"""What the main screen expects of a page."""

from collections.abc import Hashable
from typing import ClassVar, NamedTuple

from textual.containers import Vertical
from textual.widget import Widget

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

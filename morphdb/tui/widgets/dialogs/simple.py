"""A question, a report, and a list to pick from."""

from collections.abc import Sequence
from typing import ClassVar, TypeVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import HorizontalGroup, Vertical
from textual.screen import ModalScreen
from textual.widgets import Button, Input, Label, OptionList

from morphdb.tui.forms import Choice
from morphdb.tui.sheets.sheet import Sheet, plain
from morphdb.tui.widgets.browsing.pane import Pane
from morphdb.tui.widgets.dialogs.fields import Choices, LineInput

T = TypeVar("T")


class Dialog(ModalScreen[T]):
    def action_close(self, result: T | None = None) -> None:
        """Once only: `dismiss` pops whichever screen is on top, so a repeated key would close the form below."""
        if self.app.screen is self:
            self.dismiss(result)


class Question(Dialog[bool]):
    """Asks before something is lost, so Enter alone says no."""

    AUTO_FOCUS = "#no"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("y", "close(True)", priority=True),
        Binding("n,escape", "close(False)", priority=True),
        Binding("left,right", "app.focus_next"),
    ]

    def __init__(self, question: str, verb: str) -> None:
        super().__init__()
        self._question, self._verb = question, verb

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield Label(plain(self._question))
            with HorizontalGroup(classes="buttons"):
                yield Button(f"{self._verb} (y)", "error", compact=True, action="screen.close(True)")
                yield Button("Go back (n)", id="no", compact=True, action="screen.close(False)")


class Report(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape,enter,q,question_mark", "close", priority=True)]

    def __init__(self, heading: str, sheet: Sheet) -> None:
        super().__init__()
        self._heading, self._sheet = heading, sheet

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title = plain(self._heading)
            yield Pane()
            with HorizontalGroup(classes="buttons"):
                yield Button("Close (Esc)", compact=True, action="screen.close")

    def on_mount(self) -> None:
        self.query_one(Pane).show(self._sheet)


class Picker(Dialog[int | None]):
    """Gives the place of the picked choice. Typing narrows the list."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "close", priority=True),
        Binding("down", "step(1)"),
        Binding("up", "step(-1)"),
    ]

    def __init__(self, heading: str, choices: Sequence[Choice]) -> None:
        super().__init__()
        self._heading, self._all = heading, choices
        self._shown: list[int] = []
        self._list = Choices()

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title = plain(self._heading)
            yield LineInput(hint="Type to narrow; ↑ ↓ and Enter pick")
            yield self._list

    def on_mount(self) -> None:
        self.set_focus(self.query_one(Input))
        self._narrow()

    @on(Input.Changed)
    def _narrow(self) -> None:
        typed = self.query_one(Input).value.lower()
        self._shown = [place for place, choice in enumerate(self._all) if typed in " ".join(choice).lower()]
        self._list.show([self._all[place] for place in self._shown])
        self._list.action_first()

    def action_step(self, step: int) -> None:
        if self._list.highlighted is not None:
            self._list.highlighted = (self._list.highlighted + step) % len(self._shown)

    @on(Input.Submitted)
    @on(OptionList.OptionSelected)
    def _pick(self) -> None:
        if self._list.highlighted is not None:
            self.action_close(self._shown[self._list.highlighted])

"""One row of a form, and the described list that its value can be picked from."""

import re
from collections.abc import Sequence
from typing import ClassVar

from rich.highlighter import Highlighter
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import HorizontalGroup, VerticalGroup
from textual.content import Content
from textual.widgets import Checkbox, Input, Label, OptionList

from morphdb.text.display import printable
from morphdb.tui.forms import Choice, Field
from morphdb.tui.sheets.sheet import MUTED, WORD, plain

_LAST_CHOICE = re.compile(r"[^\s,+]*$")


class _ControlPlaceholders(Highlighter):
    """Draws a control character as a placeholder, where `Input` would send it to the terminal."""

    def highlight(self, text: Text) -> None:
        text.plain = "".join(char if printable(char) == char and char not in "\t\n" else "�" for char in text.plain)


class LineInput(Input):
    def __init__(self, value: str = "", hint: str = "", id: str | None = None) -> None:
        super().__init__(value, hint, _ControlPlaceholders(), id=id, compact=True, select_on_focus=False)
        self.cursor_blink = False

    def check_consume_key(self, key: str, character: str | None) -> bool:
        """Textual gives no character for `slash`, so the binding of that key would swallow it."""
        return key == "slash" or super().check_consume_key(key, character)


class FormCheckbox(Checkbox):
    """Space ticks it, and Enter saves the form as it does in every other field."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "screen.enter", show=False)]

    def render(self) -> Content:
        return Content.assemble(("[x] " if self.value else "[ ] ", WORD), self.label)


class FieldRow(VerticalGroup):
    def __init__(self, field: Field, value: str | bool) -> None:
        super().__init__()
        self.field = field
        self.editor: Input | Checkbox
        if isinstance(field.value, bool):
            self.editor = FormCheckbox(plain(field.hint), bool(value), id=field.name, compact=True)
        else:
            self.editor = LineInput(str(value), field.hint, field.name)
        self._error = Label(classes="error")
        self._error.display = False
        self._refused = value  # what the error is about

    def compose(self) -> ComposeResult:
        with HorizontalGroup():
            yield Label(self.field.label, classes="name")
            yield self.editor
        yield self._error

    def show_error(self, message: str) -> None:
        self._error.update(plain(message))
        self._error.display = bool(message)
        self._refused = self.editor.value

    def clear_mended_error(self) -> None:
        if self.editor.value != self._refused:
            self._error.display = False

    @property
    def typed(self) -> str:
        """The part of the text that a choice would replace."""
        text = str(self.editor.value)
        last = _LAST_CHOICE.search(text)
        return last[0] if last and self.field.several else text

    def take(self, choice: Choice) -> None:
        if isinstance(self.editor, Input):
            self.editor.value = self.editor.value.removesuffix(self.typed) + choice.value
            self.editor.action_end()


class Choices(OptionList, can_focus=False):
    """Steered from a text field, which keeps the focus."""

    choices: Sequence[Choice] = ()

    def show(self, choices: Sequence[Choice]) -> None:
        self.choices = choices
        values = [plain(choice.value, WORD) for choice in choices]
        width = max((value.cell_length for value in values), default=0) + 2
        self.set_options(
            value.truncate(width, pad=True) + plain(choice.description, MUTED)
            for value, choice in zip(values, choices, strict=True)
        )

    @property
    def chosen(self) -> Choice | None:
        return None if self.highlighted is None else self.choices[self.highlighted]

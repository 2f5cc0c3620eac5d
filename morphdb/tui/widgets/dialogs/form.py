"""Draws a form. It stays open, with what was typed, until saving has succeeded."""

from collections.abc import Awaitable, Callable, Sequence
from typing import ClassVar

from textual import events, on, work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import HorizontalGroup, Vertical, VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Button, Checkbox, Footer, Input, Label, OptionList

from morphdb.tui import actions
from morphdb.tui.forms import Field, Values
from morphdb.tui.sheets.sheet import WRONG, Sheet, plain
from morphdb.tui.tasks import explanation, read
from morphdb.tui.widgets.browsing.pane import Pane
from morphdb.tui.widgets.dialogs.fields import Choices, FieldRow
from morphdb.tui.widgets.dialogs.simple import Question


class FormScreen(ModalScreen[Values | None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        *actions.bindings("Forms"),
        Binding("enter", "enter", show=False),
        Binding("down", "step(1)", show=False),
        Binding("up", "step(-1)", show=False),
    ]

    def __init__(
        self,
        heading: str,
        fields: Sequence[Field],
        verb: str,
        save: Callable[[Values], Awaitable[object]],
        preview: Callable[[Values], Awaitable[Sheet]] | None = None,
        typed: Values | None = None,
    ) -> None:
        super().__init__()
        self._heading, self._fields, self._verb, self._save, self._preview = heading, fields, verb, save, preview
        self._rows = [FieldRow(field, typed[field.name] if typed else field.value) for field in fields]
        self._choices = Choices()
        self._outcome = Pane(id="outcome")
        self.saving = False

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title = plain(self._heading)
            with VerticalScroll(id="fields", can_focus=False):
                yield from self._rows
            if any(field.choices for field in self._fields):
                yield self._choices
            yield self._outcome
            with HorizontalGroup(classes="buttons"):
                yield Label(id="advice")
                yield Button(self._verb, "primary", id="submit", compact=True, action="screen.submit")
                yield Button("Cancel", compact=True, action="screen.cancel")
        yield Footer(show_command_palette=False, compact=True)

    def on_mount(self) -> None:
        self._outcome.display = self._preview is not None
        self.set_focus(self._rows[0].editor if self._rows else self.query_one("#submit"))
        self._show_preview()

    @property
    def values(self) -> Values:
        return Values(self._fields, [row.editor.value for row in self._rows])

    @property
    def unsaved(self) -> bool:
        return bool(self.values.edited) and not self.saving

    @property
    def _row(self) -> FieldRow | None:
        return next((row for row in self._rows if row.editor is self.focused), None)

    @on(Input.Changed)
    @on(Checkbox.Changed)
    def _edited(self, event: Input.Changed | Checkbox.Changed) -> None:
        if (row := self._row) and row.editor is event.control:
            edited = row.field.name in self.values.edited
            self._suggest(row.typed if edited else "")
            if edited:
                row.show_error("")
        self._show_preview()

    @on(events.DescendantFocus)
    def _entered_field(self) -> None:
        self._suggest("")

    def _suggest(self, typed: str) -> None:
        suggest = row.field.choices if (row := self._row) else None
        self.query_one("#advice", Label).update("↓ and Enter pick from the list" if suggest else "")
        if self._choices.is_mounted:
            self._choices.highlighted = None
            read(self, "choices", lambda: suggest(typed) if suggest else (), self._choices.show)

    @work(exclusive=True, group="preview")
    async def _show_preview(self) -> None:
        if self._preview:
            try:
                self._outcome.show(await self._preview(self.values))
            except Exception as error:
                self._outcome.show_error(error)

    def action_step(self, step: int) -> None:
        """Moves in the list of choices while there is one, else between the fields."""
        if self._choices.choices and (step > 0 or self._choices.chosen):
            place = (-1 if self._choices.highlighted is None else self._choices.highlighted) + step
            self._choices.highlighted = None if place < 0 else place
        elif step > 0:
            self.focus_next()
        else:
            self.focus_previous()

    @on(OptionList.OptionSelected)
    @on(Input.Submitted)
    def action_enter(self) -> None:
        if (row := self._row) and (choice := self._choices.chosen):
            row.take(choice)
            self._choices.highlighted = None
        else:
            self.action_submit()

    def action_submit(self) -> None:
        if not self.saving:
            self.saving = True
            self.run_worker(self._submit())

    async def _submit(self) -> None:
        values = self.values
        try:
            await self._save(values)
        except Exception as error:
            self.saving = False
            self.show_error(error)
        else:
            self.dismiss(values)

    def show_error(self, error: Exception) -> None:
        """Beside the field at fault, if the error names one."""
        at_fault = next((row for row in self._rows if row.field.name == getattr(error, "field", None)), None)
        for row in self._rows:
            row.show_error(explanation(error) if row is at_fault else "")
        self._outcome.display = at_fault is None
        if at_fault:
            self.set_focus(at_fault.editor)
        else:
            self.workers.cancel_group(self, "preview")
            self._outcome.show(Sheet().lines(explanation(error), WRONG))

    def action_cancel(self) -> None:
        if self.unsaved:
            self.app.push_screen(Question("Discard what you typed?", "Discard"), self._discard)
        elif not self.saving:
            self.dismiss(None)

    def _discard(self, agreed: bool | None) -> None:
        if agreed:
            self.dismiss(None)

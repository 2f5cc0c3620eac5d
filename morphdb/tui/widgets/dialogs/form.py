"""Draws a form. It stays open, with what was typed, until saving has succeeded."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from typing import ClassVar

from textual import events, on, work
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import HorizontalGroup, Vertical, VerticalScroll
from textual.widgets import Button, Checkbox, Input, Label, OptionList

from morphdb.text.classes import is_han
from morphdb.tui import actions
from morphdb.tui.forms import Choice, Field, Values, in_form_terms
from morphdb.tui.sheets.sheet import MUTED, WRONG, Sheet, plain
from morphdb.tui.tasks import explanation, read
from morphdb.tui.widgets.browsing.pane import Pane
from morphdb.tui.widgets.dialogs.fields import Choices, FieldRow
from morphdb.tui.widgets.dialogs.simple import Dialog, Question
from morphdb.tui.widgets.shell.footer import KeyFooter

_TYPING_PATIENCE = 5  # seconds
_PREVIEW_DELAY = 0.1  # seconds without typing; a preview cannot be stopped, and saving waits for it


class FormScreen(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        *actions.bindings("Forms"),
        Binding("enter", "enter", show=False),
        Binding("down", "step(1)", show=False),
        Binding("up", "step(-1)", show=False),
        Binding("left,right", "other_button", show=False),
        Binding("pagedown", "scroll_outcome(1)", show=False),
        Binding("pageup", "scroll_outcome(-1)", show=False),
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
        self._saved = False
        self._steered = False  # the user has done more than type letters, which may all have been meant for a search

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as dialog:
            dialog.border_title = plain(self._heading)
            with VerticalScroll(id="fields", can_focus=False):
                yield from self._rows
            yield self._choices
            yield self._outcome
            with HorizontalGroup(classes="buttons"):
                yield Label("" if self._rows else f"ctrl+s, or ← and Enter, to {self._verb.lower()}", id="advice")
                yield Button(self._verb, "primary", id="submit", compact=True)
                yield Button("Cancel", id="cancel", compact=True)
        yield KeyFooter()

    def on_mount(self) -> None:
        self.set_class(not self._rows, "-question")
        self._outcome.display = self._preview is not None
        self._outcome.show(Sheet().line("Working out what this changes…", MUTED))
        self.set_focus(self._rows[0].editor if self._rows else self.query_one("#cancel"))
        self._show_preview()

    def on_screen_resume(self) -> None:
        if self._saved:  # while the palette or a report covered the form
            self.action_close()

    @property
    def values(self) -> Values:
        return Values(self._fields, [row.editor.value for row in self._rows])

    @property
    def unsaved(self) -> bool:
        return bool(self.values.edited) and not self.saving

    @property
    def _has_chinese(self) -> bool:
        """Whether the user has typed Chinese, beyond what the field started with."""
        return any(set(filter(is_han, str(row.editor.value))) - set(str(row.field.value)) for row in self._rows)

    @property
    def _row(self) -> FieldRow | None:
        return next((row for row in self._rows if row.editor is self.focused), None)

    @on(Input.Changed)
    @on(Checkbox.Changed)
    def _edited(self, event: Input.Changed | Checkbox.Changed) -> None:
        if (row := self._row) and row.editor is event.control:
            self._suggest(row)
            row.clear_mended_error()
        self._show_preview()

    @on(events.DescendantFocus)
    def _entered_field(self) -> None:
        self._steered |= self._row in self._rows[1:]
        for each in self._rows:
            each.set_class(each is self._row, "-current")
        if row := self._row:  # on a button the list stays, or the button would move away under a click
            self._suggest(row)

    def _suggest(self, row: FieldRow) -> None:
        typed = row.typed if row.field.name in self.values.edited else ""
        self._choices.highlighted = None
        read(self, "choices", lambda: row.field.choices(typed) if row.field.choices else (), self._show_choices)

    def _show_choices(self, choices: Sequence[Choice]) -> None:
        self._choices.show(choices)
        self._choices.display = bool(choices)
        self.query_one("#advice", Label).update("↓ and Enter pick from the list" if choices else "")

    @work(exclusive=True, group="preview")
    async def _show_preview(self) -> None:
        if self._preview:
            await asyncio.sleep(_PREVIEW_DELAY)
            try:
                self._outcome.show(await self._preview(self.values))
            except Exception as error:
                self._outcome.show_error(error)

    def action_step(self, step: int) -> None:
        """Moves in the list of choices while there is one, else between the fields. In a question it scrolls."""
        if not self._rows:
            self._outcome.scroll_relative(y=step, animate=False)
        elif self._choices.choices and (step > 0 or self._choices.chosen):
            place = (-1 if self._choices.highlighted is None else self._choices.highlighted) + step
            self._choices.highlighted = None if place < 0 else place
        elif step > 0:
            self.focus_next()
        else:
            self.focus_previous()

    def action_scroll_outcome(self, pages: int) -> None:
        self._outcome.scroll_relative(y=pages * self._outcome.size.height, animate=False)

    @on(OptionList.OptionSelected)
    @on(Input.Submitted)
    def action_enter(self) -> None:
        if (row := self._row) and (choice := self._choices.chosen):
            row.take(choice)
            self._choices.highlighted, self._steered = None, True
        elif self._steered or self._has_chinese:
            self._start_saving()
        elif self._rows:
            self.set_focus(self.query_one("#submit"))
            self.query_one("#advice", Label).update("Press Enter again to go on")

    def action_other_button(self) -> None:
        if isinstance(self.focused, Button):
            self.set_focus(self.query_one("#cancel" if self.focused.id == "submit" else "#submit"))

    async def _typing_done(self) -> None:
        """Waits for the characters in the field's queue, which a priority key can overtake."""
        done = asyncio.Event()
        if self.focused and self.focused.call_later(done.set):
            with suppress(TimeoutError):  # the field may be closing
                await asyncio.wait_for(done.wait(), _TYPING_PATIENCE)

    async def action_submit(self) -> None:
        await self._typing_done()
        self._start_saving()

    @on(Button.Pressed, "#submit")
    def _start_saving(self) -> None:
        if self.app.screen is self and not self.saving:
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
            self._saved = True
            self.action_close()

    def show_error(self, error: Exception) -> None:
        """Beside the field at fault, if the error names one."""
        at_fault = next((row for row in self._rows if row.field.name == getattr(error, "field", None)), None)
        message = in_form_terms(explanation(error), self._fields)
        for row in self._rows:
            row.show_error(message if row is at_fault else "")
        self._outcome.display = at_fault is None or self._preview is not None
        if at_fault:
            self.set_focus(at_fault.editor)
            self.call_after_refresh(at_fault.scroll_visible, animate=False)
        else:
            self.workers.cancel_group(self, "preview")
            self._outcome.show(Sheet().lines(message, WRONG))

    async def action_cancel(self) -> None:
        await self._typing_done()
        self._cancel()

    @on(Button.Pressed, "#cancel")
    def _cancel(self) -> None:
        if self.saving or self.app.screen is not self:
            return
        if self.unsaved:
            self.app.push_screen(Question("Discard what you typed?", "Discard"), self._discard)
        else:
            self.action_close()

    def _discard(self, agreed: bool | None) -> None:
        if agreed:
            self.action_close()

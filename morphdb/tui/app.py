"""The application: themes, the command palette, and leaving safely."""

import os
import sys
import threading
import time
from collections.abc import Iterator
from functools import partial
from typing import Any

from textual import events
from textual.app import App, SystemCommand
from textual.screen import Screen

import morphdb
from morphdb.tui.actions import ACTIONS, DIGITS, EVERYWHERE
from morphdb.tui.main_screen import MainScreen
from morphdb.tui.sheets.keys import shown_keys
from morphdb.tui.tasks import complain
from morphdb.tui.widgets.dialogs.form import FormScreen
from morphdb.tui.widgets.dialogs.palette import Palette
from morphdb.tui.widgets.dialogs.simple import Question

_TERMINAL_WATCH = 0.5  # seconds
_HUNG_UP = 129  # the status of a process that SIGHUP has ended


class MorphdbApp(App[None]):
    TITLE = "morphdb"
    CSS_PATH = "app.tcss"

    def __init__(self, kb: morphdb.KnowledgeBase) -> None:
        super().__init__()
        self.main_screen = MainScreen(kb)
        self.animation_level = "none"

    def get_default_screen(self) -> MainScreen:
        return self.main_screen

    def get_system_commands(self, screen: Screen[Any]) -> Iterator[SystemCommand]:
        if screen is self.main_screen:
            owners = {
                **dict.fromkeys(self.main_screen.page.SCOPES, self.main_screen.page),
                EVERYWHERE: screen,
                "Pages": screen,
            }
            offered = {action.label: (action, owner) for scope, owner in owners.items() for action in ACTIONS[scope]}
            for label, (action, owner) in offered.items():
                if action.keys == DIGITS:  # it has no meaning without its key
                    continue
                run = partial(self.run_action, action.action, owner)
                yield SystemCommand(label, f"{action.help} ({shown_keys(action)})", run)
        yield SystemCommand("Theme", "Choose among all the themes", self.action_change_theme)

    def action_command_palette(self) -> None:
        if not isinstance(self.screen, Palette):
            self.push_screen(Palette())

    async def on_event(self, event: events.Event) -> None:
        if _is_text(event) and self.screen is self.main_screen and not self._typing:
            self.main_screen.page.start_typing()
        await super().on_event(event)

    @property
    def _typing(self) -> bool:
        return self.focused is not None and self.focused.check_consume_key("a", "a")

    async def run_action(self, *args: Any, **kwargs: Any) -> bool:
        """An action that fails ends in a message, not in the loss of the session and of what was typed."""
        try:
            return await super().run_action(*args, **kwargs)
        except Exception as error:
            complain(self.screen, error)
            return True

    async def action_quit(self) -> None:
        if isinstance(self.screen, Question):
            return
        if any(isinstance(screen, FormScreen) and screen.unsaved for screen in self.screen_stack):
            await self.push_screen(Question("The form is not saved. Quit all the same?", "Quit"), self._leave)
        elif job := self.main_screen.editor.running:
            await self.push_screen(Question(f"{job.job} is still running. Cancel it and quit?", "Quit"), self._leave)
        else:
            self._leave(True)

    def _leave(self, agreed: bool | None) -> None:
        async def leave() -> None:
            if await self.main_screen.editor.finish():
                self.exit()

        if agreed:
            self.run_worker(leave())


def exit_with_terminal(app: MorphdbApp) -> None:
    """Ends the process if its terminal vanishes without a signal. Textual would read the dead terminal for ever."""

    def watch() -> None:
        while os.isatty(sys.stdin.fileno()):
            time.sleep(_TERMINAL_WATCH)
        # The edits under way may wait long for their turn. Meanwhile Textual gets an input that never has a key.
        os.dup2(os.pipe()[0], sys.stdin.fileno())
        app.main_screen.editor.close()
        os._exit(_HUNG_UP)  # an orderly exit would write to the terminal, and wait for that

    threading.Thread(target=watch, name="morphdb-terminal", daemon=True).start()


def _is_text(event: events.Event) -> bool:
    """A paste, or a character that only an input method makes and that is therefore no command."""
    if event.is_forwarded:
        return False
    return isinstance(event, events.Paste) or (isinstance(event, events.Key) and (event.character or "") > "\x9f")

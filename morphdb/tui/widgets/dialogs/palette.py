"""Textual's command palette, made safe for keys that come faster than it closes."""

from textual.command import CommandPalette
from textual.css.query import NoMatches
from textual.events import Key
from textual.message import Message
from textual.widgets import Input, OptionList

_TYPING = (Key, Input.Changed, Input.Submitted, OptionList.OptionSelected)


class Palette(CommandPalette):
    @property
    def _dismissed(self) -> bool:
        return self not in self.app.screen_stack

    async def _dispatch_message(self, message: Message) -> None:
        """Drops input once closing: a queued key would repeat the command or close the screen below."""
        if self._dismissed and isinstance(message, _TYPING):
            return
        try:
            await super()._dispatch_message(message)
        except NoMatches:  # its timers and watchers outlive its widgets
            if not self._dismissed:
                raise

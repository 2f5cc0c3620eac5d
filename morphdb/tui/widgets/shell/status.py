"""The outcome of the latest action. Unlike toasts, a quick run of them covers no text."""

from textual.timer import Timer
from textual.widgets import Label

from morphdb.tui.sheets.sheet import plain

_SECONDS = 5


class Status(Label):
    _timer: Timer | None = None

    def say(self, message: str) -> None:
        if self._timer:
            self._timer.stop()
        self.update(plain(message))
        self.add_class("-shown")
        self._timer = self.set_timer(_SECONDS, lambda: self.remove_class("-shown"))

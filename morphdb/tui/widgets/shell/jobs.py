"""The progress of the one long job that may run, and the way to stop it."""

import threading

from textual.app import ComposeResult
from textual.containers import HorizontalGroup
from textual.widgets import Button, Label, ProgressBar

import morphdb
from morphdb.tui.sheets.sheet import plain

_REDRAW_SECONDS = 0.1


class JobBar(HorizontalGroup):
    def __init__(self, job: str) -> None:
        super().__init__()
        self.job = job
        self._stage = ("starting", 0, 0)
        self._cancelled = threading.Event()

    def compose(self) -> ComposeResult:
        yield Label()
        yield ProgressBar(show_eta=False)
        yield Button("Cancel (C)", compact=True, action="screen.cancel_job")

    def on_mount(self) -> None:
        self.query_one(Button).can_focus = False
        self._redraw()
        self.set_interval(_REDRAW_SECONDS, self._redraw)

    def report(self, stage: str, done: int, total: int) -> None:
        """The progress handler. It runs in the job's thread, as often as the job likes, so it only takes note."""
        if self._cancelled.is_set():
            raise morphdb.Cancelled(f"{self.job} was cancelled; nothing was changed")
        self._stage = (stage, done, total)

    def cancel(self) -> None:
        self._cancelled.set()

    def _redraw(self) -> None:
        stage, done, total = self._stage
        self.query(Label).first().update(plain(f"{self.job}: {'stopping' if self._cancelled.is_set() else stage}"))
        self.query_one(ProgressBar).update(progress=done, total=total or None)

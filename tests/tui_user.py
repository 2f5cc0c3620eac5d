"""Drives the terminal UI as a person would: by keys and clicks, reading the screen."""

import asyncio
import functools
import time
from contextlib import asynccontextmanager

import morphdb.tui  # noqa: F401  (before Textual, which reads on import what this sets)

# isort: split
from rich.cells import cell_len
from textual import events

from morphdb.tui.app import MorphdbApp
from morphdb.tui.widgets.dialogs.fields import FieldRow

PATIENCE = 60  # seconds; only a failing test waits this long


def in_event_loop(test):
    @functools.wraps(test)
    def run(*args, **kwargs):
        asyncio.run(test(*args, **kwargs))

    return run


class User:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app
        self.messages = []
        notify = self.app.notify

        def record(message, **options):
            self.messages.append(message)
            notify(message, **options)

        self.app.notify = record

    @property
    def page(self):
        return self.app.main_screen.page

    @property
    def in_dialog(self):
        return self.app.screen is not self.app.main_screen

    @property
    def screen(self):
        return "\n".join(strip.text for strip in self.app.screen._compositor.render_strips())

    async def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, f"gave up waiting at:\n{self.screen}\n{self.messages}"
            await self.pilot.pause(0.002)

    async def sees(self, text):
        await self.until(lambda: text in self.screen)

    async def settle(self):
        """Waits until no worker is left and none has been started by the last one's result."""
        calm = 0

        def is_calm():
            nonlocal calm
            calm = 0 if any(not worker.is_finished for worker in self.app.workers) else calm + 1
            return calm > 2

        await self.until(is_calm)
        # Textual lays the screen out on a timer of 1/60 s, some time after a worker's result has arrived.
        await self.pilot.pause(0.04)
        await self.until(is_calm)

    async def press(self, *keys):
        for key in keys:
            self.app.post_message(events.Key(key, " " if key == "space" else None))
            await self.settle()

    async def type(self, text):
        """All at once, as an input method commits it."""
        for char in text:
            self.app.post_message(events.Key(_key_name(char), char))
        await self.settle()

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.settle()

    async def search(self, text):
        await self.type(f"/{text}")
        await self.press("enter")

    async def click(self, text, times=1):
        y, line = next((y, line) for y, line in enumerate(self.screen.splitlines()) if text in line)
        await self.pilot.click(offset=(cell_len(line[: line.index(text)]), y), times=times)
        await self.settle()

    def field(self, name):
        return next(row for row in self.app.screen.query(FieldRow) if row.field.name == name)

    async def fill(self, **values):
        for name, value in values.items():
            editor = self.field(name).editor
            editor.focus()
            editor.value = value if isinstance(value, bool) else str(value)
        await self.settle()

    async def submit(self, **values):
        await self.fill(**values)
        await self.press("ctrl+s")


def _key_name(char):
    return {"/": "slash", " ": "space"}.get(char, char)


@asynccontextmanager
async def using(kb, *keys, size=(120, 36), at_list=True):
    async with MorphdbApp(kb).run_test(size=size) as pilot:
        user = User(pilot)
        await user.settle()
        await user.press(*["escape"] * at_list, *keys)
        yield user
    assert not [message for message in user.messages if message.startswith("unexpected")]

"""The one way from the UI into the file: edits in order, one long job at a time, and a message for each outcome."""

from collections.abc import Awaitable, Callable
from functools import partial

from textual.screen import Screen

import morphdb
from morphdb.progress import Progress
from morphdb.text.display import printable
from morphdb.tui.forms import Consent, Form, Job, Values
from morphdb.tui.sheets.sheet import Sheet
from morphdb.tui.tasks import Writer, complain
from morphdb.tui.widgets.dialogs.form import FormScreen
from morphdb.tui.widgets.dialogs.simple import Report
from morphdb.tui.widgets.shell.jobs import JobBar
from morphdb.tui.widgets.shell.status import Status

_Step = Callable[[Progress], str | Sheet | Consent]


class Editor:
    def __init__(self, kb: morphdb.KnowledgeBase, screen: Screen[None], changed: Callable[[], None]) -> None:
        self.kb = kb
        self.writer = Writer()
        self.running: JobBar | None = None
        self.status = Status()
        self._screen = screen
        self._changed = changed

    def say(self, message: str) -> None:
        self.status.say(message)

    def warn(self, message: str) -> None:
        self._screen.notify(printable(message), severity="warning", markup=False, timeout=10)

    def _obstacle(self, writes: bool = True) -> morphdb.Error | None:
        if writes and self.kb.readonly:
            return morphdb.ReadOnlyError(f"{self.kb.path.name} is read-only; open a copy of it to edit")
        if self.running:
            return morphdb.StoreError(f"{self.running.job} is still running; wait for it, or cancel it with C")
        return None

    def _allowed(self, writes: bool = True) -> bool:
        if obstacle := self._obstacle(writes):
            complain(self._screen, obstacle)
        return obstacle is None

    def apply(self, call: Callable[[], morphdb.Change | None], done: str = "Saved") -> bool:
        """Starts a change that needs no form, if one can be made now."""

        async def finish(pending: Awaitable[morphdb.Change | None]) -> None:
            try:
                self._announce(await pending, done)
            except Exception as error:
                complain(self._screen, error)
                self._changed()

        if allowed := self._allowed():
            self._screen.run_worker(finish(self.writer.submit(call)))
        return allowed

    def _announce(self, change: morphdb.Change | None, done: str = "Saved") -> None:
        self.say(f"{done}: {change.summary}" if change else "Nothing to change.")
        if change and change.broken:
            more = f", and {len(change.broken) - 1:,} more" if change.broken[1:] else ""
            self.warn(f"This breaks a pin: {change.broken[0]}{more}")
        if not self.writer.busy:  # else the last pending edit will
            self._changed()

    async def ask(self, form: Form, saved: Callable[[Values], object] = lambda _: None) -> None:
        async def save(values: Values) -> None:
            if form.instead and (other := await self.writer.submit(partial(form.instead, values))):
                self._screen.call_later(self.ask, other, saved)
                return
            change = await self.writer.submit(partial(form.save, values))
            saved(values)
            self._announce(change, form.done)

        def preview(values: Values) -> Awaitable[Sheet]:
            assert form.preview
            return self.writer.submit(partial(form.preview, values))

        if self._allowed():
            screen = FormScreen(form.title, form.fields, form.verb, save, preview if form.preview else None, form.typed)
            await self._screen.app.push_screen(screen)

    async def ask_job(self, job: Job, typed: Values | None = None, error: Exception | None = None) -> None:
        """A job without fields starts at once."""

        async def start(values: Values) -> None:
            await self._start(job, values, partial(job.run, values))

        if not self._allowed(job.writes):
            return
        if not job.fields:
            return await start(Values((), ()))
        screen = FormScreen(job.title, job.fields, "Start", start, typed=typed)
        await self._screen.app.push_screen(screen)
        if error:
            screen.show_error(error)

    async def _start(self, job: Job, values: Values, step: _Step) -> None:
        if obstacle := self._obstacle(job.writes):
            raise obstacle
        self.running = JobBar(job.title)
        await self._screen.mount(self.running, before="KeyFooter")
        self._screen.run_worker(self._run(job, values, step, self.running))

    async def _run(self, job: Job, values: Values, step: _Step, bar: JobBar) -> None:
        outcome: str | Sheet | Consent | Exception
        try:
            outcome = await self.writer.submit(partial(step, bar.report))
        except Exception as error:
            outcome = error
        self.running = None
        await bar.remove()
        self._changed()
        if isinstance(outcome, str | morphdb.Cancelled):
            self._screen.notify(printable(str(outcome)), markup=False, timeout=10)
        elif isinstance(outcome, Sheet):
            await self._screen.app.push_screen(Report(job.title, outcome))
        elif isinstance(outcome, Consent):
            await self._ask_consent(job, values, outcome)
        elif job.fields:
            await self.ask_job(job, values, outcome)
        else:
            complain(self._screen, outcome)

    async def _ask_consent(self, job: Job, values: Values, consent: Consent) -> None:
        """No leads back to the job's form, as it was filled in."""

        async def account(_: Values) -> Sheet:
            return consent.account

        def closed(_: None) -> None:
            if job.fields and not screen.saving:
                self._screen.call_later(self.ask_job, job, values)

        screen = FormScreen(
            consent.question, (), consent.verb, lambda _: self._start(job, values, consent.run), account
        )
        await self._screen.app.push_screen(screen, closed)

    async def finish(self) -> bool:
        """Stops the job and lets the edits under way land. False if one failed, so that its message can be read."""
        if self.running:
            self.running.cancel()
        return all(isinstance(error, morphdb.Cancelled) for error in await self.writer.drain())

    def close(self) -> None:
        """Like `finish`, from any thread and without a message."""
        if self.running:
            self.running.cancel()
        self.writer.close()

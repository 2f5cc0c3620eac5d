"""The main screen: tabs, one page at a time, and the trail of followed links."""

from collections.abc import Callable, Hashable
from functools import partial
from itertools import count, takewhile

from textual import on
from textual.app import ComposeResult
from textual.containers import Container
from textual.screen import Screen
from textual.widgets import TextArea

import morphdb
from morphdb.tui import actions, jobs, outputs, pages
from morphdb.tui.editing import Editor
from morphdb.tui.forms import Choice, Form
from morphdb.tui.pages.base import Page, Place
from morphdb.tui.sheets.keys import help_sheet
from morphdb.tui.sheets.sheet import Link, Sheet
from morphdb.tui.widgets.dialogs.simple import Picker, Report
from morphdb.tui.widgets.shell.footer import KeyFooter
from morphdb.tui.widgets.shell.tabs import PageTabs

_WIDE = 110  # columns from which panes stand side by side
_WATCH_SECONDS = 1


class MainScreen(Screen[None]):
    AUTO_FOCUS = ""
    BINDINGS = actions.bindings(actions.EVERYWHERE, "Pages")
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (_WIDE, "-wide")]  # noqa: RUF012

    page: Page

    def __init__(self, kb: morphdb.KnowledgeBase) -> None:
        super().__init__()
        self.kb = kb
        self.editor = Editor(kb, self, self._reload)
        self._tabs = PageTabs(kb, "words")
        self._pages: dict[str, Page] = {}
        self._trail: list[tuple[str, Place]] = []
        self._seen = self._modified()

    def compose(self) -> ComposeResult:
        yield self._tabs
        yield Container(id="pages")
        yield self.editor.status
        yield KeyFooter()

    async def on_mount(self) -> None:
        await self.action_page("words")
        self.page.start_typing()
        if self.kb.needs_upgrade():
            self.notify(
                "This file's starter is older than the installed one. Esc and then B upgrades it.", markup=False
            )
        self.set_interval(_WATCH_SECONDS, self._watch_file)

    def on_unmount(self) -> None:
        self.editor.close()

    def _modified(self) -> int:
        try:
            return self.kb.path.stat().st_mtime_ns
        except OSError:  # moved or deleted: the open file still reads
            return 0

    def _watch_file(self) -> None:
        """Shows what another program changes."""
        if self._modified() != self._seen and not self.editor.writer.busy:
            self._reload()

    def _reload(self) -> None:
        self._seen = self._modified()
        self.page.reload()

    async def action_page(self, name: str, place: Place | None = None) -> None:
        if name not in self._pages:
            self._pages[name] = pages.page_class(name)(self.editor, name)
            await self.query_one("#pages").mount(self._pages[name])
        self.page = self._pages[name]
        for page in self._pages.values():
            page.display = page is self.page
        await self._tabs.show(name)
        self.set_focus(self.page.home, scroll_visible=False)
        if place is None:
            self.page.reload()
        else:
            self.page.go_to(place)

    async def action_tab(self, tab: str) -> None:
        await self.action_page(self._tabs.last_page(tab))

    @on(PageTabs.Chosen)
    async def _tab_chosen(self, event: PageTabs.Chosen) -> None:
        await self.action_page(event.page)

    async def action_turn(self, step: int) -> None:
        names = list(actions.PAGES)
        await self.action_page(names[(names.index(self._tabs.current) + step) % len(names)])

    async def action_follow(self, page: str, target: str, selection: Hashable = None) -> None:
        self._trail.append((self._tabs.current, self.page.place))
        await self.action_page(page, Place(target, selection))
        self.refresh_bindings()

    async def action_back(self) -> None:
        await self.action_page(*self._trail.pop())
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action in ("undo", "redo") and isinstance(self.focused, TextArea):
            return False  # there the keys undo typing
        if action == "cancel_job":
            return self.editor.running is not None
        return action != "back" or bool(self._trail)

    async def action_pick_link(self) -> None:
        links = self.page.links
        if not links:
            self.editor.say("There is nothing to follow here.")
        elif len(links) == 1:
            await self._follow_picked(links, 0)
        else:
            choices = [Choice(link.target, f"{actions.PAGES[link.page].title:10}  {link.note}") for link in links]
            await self.app.push_screen(Picker("Follow", choices), partial(self._follow_picked, links))

    async def _follow_picked(self, links: list[Link], picked: int | None) -> None:
        if picked is not None:
            await self.action_follow(links[picked].page, links[picked].target)

    async def action_ask_undo(self) -> None:
        await self._ask_first("Undo", self.kb.undo, "done")

    async def action_ask_redo(self) -> None:
        await self._ask_first("Redo", self.kb.redo, "undone")

    async def _ask_first(self, verb: str, call: Callable[[], morphdb.Change], state: str) -> None:
        """Asks before acting on a plain letter, which may have been typed by accident."""
        found = _next_change(self.kb, state)
        if found is None and not self.kb.readonly:
            return self.editor.say(f"There is nothing to {verb.lower()}.")
        sheet = Sheet().line(found.summary if found else "")
        await self.editor.ask(Form(f"{verb} this change?", (), lambda _: call(), verb, lambda _: sheet, f"{verb}ne"))

    def action_undo(self) -> None:
        self.editor.apply(self.kb.undo, "Undone")

    def action_redo(self) -> None:
        self.editor.apply(self.kb.redo, "Redone")

    async def action_job(self, name: str) -> None:
        await self.editor.ask_job((jobs.JOBS | outputs.JOBS)[name](self.kb))

    async def action_export(self) -> None:
        await self.editor.ask_job(outputs.exporting(self.kb, self.page.marked))

    def action_cancel_job(self) -> None:
        if self.editor.running:
            self.editor.running.cancel()

    def action_toggle_theme(self) -> None:
        self.app.action_toggle_dark()

    async def action_help(self) -> None:
        await self.app.push_screen(Report("Keys", help_sheet(self.page.SCOPES)))


def _next_change(kb: morphdb.KnowledgeBase, state: str) -> morphdb.Change | None:
    """The latest change that stands, or the earliest of the undone ones after it."""
    undone = None
    for page in takewhile(bool, (kb.log(100, start) for start in count(0, 100))):
        for change in page:
            if change.state == "done":
                return change if state == "done" else undone
            undone = change if change.state == "undone" else undone
    return None if state == "done" else undone

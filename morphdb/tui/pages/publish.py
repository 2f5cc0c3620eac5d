"""The kinds of file that can be written for readers, for others and for oneself."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from morphdb.tui import actions
from morphdb.tui.forms import Job
from morphdb.tui.outputs import backing_up, packing, publishing
from morphdb.tui.pages.table import TablePage
from morphdb.tui.sheets.sheet import MUTED, WORD, Sheet
from morphdb.tui.widgets.browsing.rows import Cells, Column


class Kind(NamedTuple):
    name: str
    about: str
    ending: str  # of the name that is proposed for the file
    job: Callable[..., Job]  # given the knowledge base and that `file`


_KINDS = (
    Kind("Web page", "To read, search and print", ".html", partial(publishing, format="html")),
    Kind("LIFT", "For FieldWorks", ".lift", partial(publishing, format="lift")),
    Kind("Yomitan", "For the pop-up dictionary", "-yomitan.zip", partial(publishing, format="yomitan")),
    Kind("Anki", "Flashcards", "-anki.txt", partial(publishing, format="anki")),
    Kind("Pleco", "Flashcards", "-pleco.txt", partial(publishing, format="pleco")),
    Kind("CC-CEDICT", "A line for each headword", ".u8", partial(publishing, format="cedict")),
    Kind("Pack", "A copy without what is private", "-packed.sqlite", packing),
    Kind("Pack mine", "Only your words and their morphemes", "-mine.sqlite", partial(packing, ticked="mine")),
    Kind("Pack open", "Your work on the open starter", "-open.sqlite", partial(packing, ticked="open")),
    Kind("Pack small", "Only what cutting text needs", "-small.sqlite", partial(packing, ticked="only")),
    Kind("Backup", "A whole copy, for yourself", "-backup.sqlite", backing_up),
)


class PublishPage(TablePage[Kind]):
    SCOPES = ("Lists", "Publish")
    BINDINGS = actions.bindings("Publish")
    COLUMNS = (Column("Write", 12, WORD), Column(""))
    HINT = "A kind of file"
    EMPTY = ""

    def fetch(self, text: str, limit: int, offset: int) -> list[Kind]:
        return [kind for kind in _KINDS if text.lower() in f"{kind.name} {kind.about}".lower()][offset : offset + limit]

    def cells(self, row: Kind) -> Cells:
        return row.name, row.about

    def identity(self, row: Kind) -> str:
        return row.name

    def describe(self, row: Kind) -> Sheet:
        sheet = Sheet(row.name, row.about).line()
        sheet.line(
            "Enter opens its form. Before anything is written, you see what the file will hold and who may have it."
        )
        return sheet.line("E exports lists, spreadsheets and the dump.", MUTED)

    def choose(self) -> None:
        self.call_later(self.run_action, "write")

    async def action_write(self) -> None:
        if kind := self.selected:
            await self.editor.ask_job(kind.job(self.kb, file=self.kb.path.stem + kind.ending))

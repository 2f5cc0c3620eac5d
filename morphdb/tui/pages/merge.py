"""Another file's edits beside ours, to take, decline or settle one by one."""

import os
from collections.abc import Collection, Hashable, Sequence

import morphdb
from morphdb.progress import Progress
from morphdb.results.choices import Side
from morphdb.tui import actions, jobs
from morphdb.tui.editing import Editor
from morphdb.tui.forms import Consent, Job, Values
from morphdb.tui.pages.table import TablePage
from morphdb.tui.sheets.sheet import MUTED, RULE, TAG, WORD, Sheet, joined, plain
from morphdb.tui.widgets.browsing.rows import Cells, Column

_NOTHING = plain("nothing", f"italic {MUTED}")
_DECLINED = "Declined. Their file keeps it, and later merges show it as a conflict."
_MOST_LISTED = 200


class MergePage(TablePage[morphdb.Difference]):
    SCOPES = ("Lists", "Merge")
    BINDINGS = actions.bindings("Merge")
    COLUMNS = (Column("About", 12, WORD), Column("Mine"), Column("Theirs"), Column("Keep", 6))
    HINT = "A word among the differences"
    EMPTY = "Press o to open another knowledge file or dump. Nothing changes until you merge."

    def __init__(self, editor: Editor, id: str) -> None:
        super().__init__(editor, id)
        self._other = ""
        self._found: Sequence[morphdb.Difference] = ()  # the conflicts first
        self._settled: dict[morphdb.Difference, Side] = {}
        self._declined: set[morphdb.Difference] = set()

    def fetch(self, text: str, limit: int, offset: int) -> list[morphdb.Difference]:
        key = self.kb.fold(text)
        return [row for row in self._found if key in self.kb.fold(row.subject)][offset : offset + limit]

    def _side(self, row: morphdb.Difference) -> Side | None:
        if row in self._declined:
            return "mine"
        return self._settled.get(row) if row.state == "conflict" else "theirs"

    def cells(self, row: morphdb.Difference) -> Cells:
        side = self._side(row)
        mine, theirs = (
            plain(text or _NOTHING, TAG if side == name else MUTED if side else "")
            for name, text in (("mine", row.mine), ("theirs", row.theirs))
        )
        kept = "skip" if row in self._declined else side or "?"
        return row.subject, mine, theirs, plain(kept, MUTED if kept == row.state else RULE)

    def identity(self, row: morphdb.Difference) -> Hashable:
        return row

    def describe(self, row: morphdb.Difference) -> Sheet:
        sheet = Sheet(row.subject, plain(row.table.replace("_", " "), MUTED))
        sheet.field("Mine", row.mine or _NOTHING).field("Theirs", row.theirs or _NOTHING).line()
        if row in self._declined:
            return sheet.line(f"{_DECLINED} → takes it after all.", MUTED)
        if row.state != "conflict":
            return sheet.line("Only they changed this, so the merge takes it. ← declines it.", MUTED)
        return sheet.line("You both changed this. ← keeps yours, → takes theirs. Else it stays a conflict.", MUTED)

    async def action_open(self) -> None:
        def compare(values: Values, progress: Progress) -> str:
            other = os.path.expanduser(values.required("file"))
            found = self.kb.merge(other, dry_run=True, progress=progress)
            self._start_on(other, (*found.conflicts, *found.taken))
            return " ".join(
                [f"Conflicts: {len(found.conflicts):,}. Edits to take: {len(found.taken):,}.", *found.notes]
            )

        await self.editor.ask_job(Job("Compare", [jobs.FILE._replace(value=self._other)], compare))

    def _start_on(self, other: str, found: Sequence[morphdb.Difference]) -> None:
        self._other, self._found, self._settled, self._declined = other, found, {}, set()

    def action_settle(self, side: Side) -> None:
        if row := self.selected:
            self._declined.discard(row)
            if row.state == "conflict":
                self._settled[row] = side
            elif side == "mine":
                self._declined.add(row)
            self.listing.show([self.cells(each) for each in self.rows], self.listing.cursor)
            self.listing.action_step(1)
            self.show_detail(self.selected)  # the last row does not move

    async def action_skip(self) -> None:
        if (row := self.selected) is None:
            return

        def skip(_: Values, progress: Progress) -> str:
            try:
                declined = self.kb.merge(self._other, skip=[row.subject], dry_run=True, progress=progress).declined
            except morphdb.InputError as error:
                if error.field != "skip":
                    raise
                return f"They have edited no word {row.subject}. ← declines this one edit."
            self._declined = self._declined.union(declined)
            return f"Edits declined with {row.subject}: {len(declined):,}."

        await self.editor.ask_job(Job("Skip", (), skip))

    async def action_merge(self) -> None:
        other, skip = self._other, list(self._declined)
        settled = {row: side for row, side in self._settled.items() if row not in self._declined}

        def plan(_: Values, progress: Progress) -> Consent:
            found = self.kb.merge(other, settle=settled, skip=skip, dry_run=True, progress=progress)
            return Consent(f"Merge {os.path.basename(other)}?", _account(found, settled, skip), "Merge", merge)

        def merge(progress: Progress) -> str:
            done = self.kb.merge(other, settle=settled, skip=skip, progress=progress)
            self._start_on(other, [row for row in done.conflicts if row not in settled])
            return f"Saved: {done.change.summary}" if done.change else "The merge changed nothing."

        await (self.editor.ask_job(Job("Merge", (), plan)) if other else self.action_open())


def _account(
    found: morphdb.Merged, settled: Collection[morphdb.Difference], skip: Collection[morphdb.Difference]
) -> Sheet:
    """With the edits that cannot be taken without a declined one, which the list does not show."""
    left = sum(row not in settled for row in found.conflicts)
    sheet = Sheet().field("Edits to take", f"{len(found.taken):,}").field("Edits declined", f"{len(found.declined):,}")
    sheet.field("Conflicts settled", f"{len(found.conflicts) - left:,}").field("Conflicts left", f"{left:,}")
    chosen = set(skip)
    if hanging := [row for row in found.declined if row not in chosen]:
        sheet.line().line("These are declined too, since they go with what you declined:", MUTED)
    for row in hanging[:_MOST_LISTED]:
        sheet.line(joined([row.subject, plain(row.table.replace("_", " "), MUTED), row.theirs or "deleted"], "  "))
    return sheet

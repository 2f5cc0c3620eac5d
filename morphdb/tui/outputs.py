"""The jobs that write a file. Each says what the file will hold and who may have it, and asks, before it writes."""

import os
from collections.abc import Callable, Sequence
from functools import partial

import morphdb
from morphdb.progress import Progress
from morphdb.results.choices import ExportFormat
from morphdb.results.exchange import READER_FORMATS, format_of
from morphdb.tui import forms
from morphdb.tui.forms import Consent, Field, Job, Values
from morphdb.tui.jobs import FILE, file_of, format_field
from morphdb.tui.sheets.sheet import WRONG, Sheet

Written = morphdb.Packed | morphdb.Exported
Write = Callable[[Values, bool, bool, Progress], Written]  # with the form's values, `overwrite` and `dry_run`

_TITLE = Field("title", "Title", hint="The name of a dictionary for readers")
_RESTRICTED = Field("restricted", "Restricted", False, "For your own use: draw on what may not be passed on")
_PACKING = (
    Field("corpus", "Corpus", False, "Put in your texts, and the sentences that training needs"),
    Field("history", "History", False, "Put in the changes, authors, pins and review queue"),
    Field("open", "Open", False, "Put your work on the open starter; takes minutes"),
    Field("only", "Cut only", False, "A small read-only file that only cuts text"),
    Field("mine", "Only mine", False, "A small dictionary of the words that you have worked on"),
)


def _job(
    title: str, fields: Sequence[Field], write: Write, has_account: Callable[[Values], bool] = lambda _: True
) -> Job:
    def plan(values: Values, progress: Progress) -> str | Sheet | Consent:
        file = file_of(values)
        name, exists, sheet = os.path.basename(file), os.path.isfile(file), Sheet()
        if exists:
            sheet.line(f"{values['file']} exists, and will be replaced.", WRONG)
        elif not has_account(values):
            return finish(values, False, progress)
        for label, text in write(values, exists, True, progress).account if has_account(values) else ():
            sheet.field(label, forms.in_form_terms(text, fields))
        verb = "Replace" if exists else "Write"
        return Consent(f"{verb} {name}?", sheet, verb, partial(finish, values, exists))

    def finish(values: Values, agreed_to_replace: bool, progress: Progress) -> str | Sheet:
        if os.path.isfile(file_of(values)) and not agreed_to_replace:
            raise morphdb.InputError("a file of this name has appeared meanwhile; it was left as it is", "file")
        done = write(values, agreed_to_replace, False, progress)
        if isinstance(done, morphdb.Exported):
            left_out = f"; {len(done.left_out):,} words are left out" if done.left_out else ""
            return f"Wrote {done.amount} to {values['file']} as {done.format}{left_out}."
        wrote = f"Wrote {values['file']} ({done.size / 1e6:.1f} MB)."
        return Sheet(wrote).field("Changed pins", *map(str, done.changed_pins)) if done.changed_pins else wrote

    return Job(title, fields, plan, writes=False)


def _export(kb: morphdb.KnowledgeBase, fixed: ExportFormat | None, marked: Sequence[str]) -> Write:
    def write(values: Values, overwrite: bool, dry_run: bool, progress: Progress) -> Written:
        return kb.export(
            file_of(values),
            format=fixed or values.chosen("format"),
            mine=bool(values["mine"]),
            words=marked or None,
            query=values.chosen("query"),
            title=values.chosen("title"),
            restricted=bool(values["restricted"]),
            force=overwrite,
            dry_run=dry_run,
            progress=progress,
        )

    return write


def _choice_of_words(mine: bool) -> list[Field]:
    query = Field("query", "Query", hint="Only the matches of a search, as in gloss:tea or *机")
    return [query, Field("mine", "Mine", mine, "Only the words that you have worked on")]


def exporting(kb: morphdb.KnowledgeBase, marked: Sequence[str] = ()) -> Job:
    def is_for_readers(values: Values) -> bool:
        return (values["format"] or format_of(values["file"])) in READER_FORMATS

    formats = format_field(morphdb.EXPORT_FORMATS, "Follows the file's extension unless you name it")
    fields = [FILE, formats, *_choice_of_words(False), _TITLE, _RESTRICTED]
    title = f"Export the marked words ({len(marked):,})" if marked else "Export"
    return _job(title, fields, _export(kb, None, marked), is_for_readers)


def publishing(kb: morphdb.KnowledgeBase, format: ExportFormat, file: str) -> Job:
    fields = [FILE._replace(value=file), _TITLE, *_choice_of_words(True), _RESTRICTED]
    return _job(f"Publish as {format}", fields, _export(kb, format, ()))


def packing(kb: morphdb.KnowledgeBase, ticked: str = "", file: str = "") -> Job:
    def write(values: Values, overwrite: bool, dry_run: bool, progress: Progress) -> Written:
        return kb.pack(
            file_of(values),
            corpus=bool(values["corpus"]),
            history=bool(values["history"]),
            only="segment" if values["only"] else None,
            mine=bool(values["mine"]),
            open=bool(values["open"]),
            overwrite=overwrite,
            dry_run=dry_run,
            progress=progress,
        )

    options = [field._replace(value=field.name == ticked) for field in _PACKING]
    return _job("Pack", [FILE._replace(value=file), *options], write)


def backing_up(kb: morphdb.KnowledgeBase, file: str = "") -> Job:
    def write(values: Values, overwrite: bool, dry_run: bool, progress: Progress) -> Written:
        return kb.backup(file_of(values), overwrite=overwrite, dry_run=dry_run, progress=progress)

    return _job("Back up", [FILE._replace(value=file)], write)


JOBS: dict[str, Callable[[morphdb.KnowledgeBase], Job]] = {"pack": packing, "backup": backing_up}

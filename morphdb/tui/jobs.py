"""The long jobs: what each asks for, and what it reports."""

import os
from collections.abc import Callable
from glob import glob
from itertools import islice

import morphdb
from morphdb.progress import Progress
from morphdb.tui import forms
from morphdb.tui.forms import Choice, Field, Job, Values
from morphdb.tui.sheets.sheet import MUTED, WRONG, Sheet, joined, plain

_MOST_LISTED = 200

FORMATS = {
    "words": "One word a line",
    "jieba": "word [frequency] [tag]",
    "hanlp": "word tag frequency ...",
    "cedict": "CC-CEDICT",
    "cilin": "Aa01A01= word word ...",
    "solr": "Synonyms for Solr and Elasticsearch",
    "english": "English words with frequencies",
    "csv": "A table with a header",
    "tsv": "A table with a header, between tabs",
    "xlsx": "A workbook with a header",
    "jsonl": "The lossless dump",
    "tagged": "A corpus of word/tag",
    "ckip": "A corpus of word(tag)",
    "conllu": "A corpus in CoNLL-U",
    "segmented": "A corpus of words between spaces",
    "sinica": "The Sinica Treebank",
    "rime": "A dictionary of the Rime input method",
    "pleco": "Pleco flashcards",
    "anki": "Anki's notes in plain text",
    "yomitan": "A zip for the Yomitan pop-up dictionary",
    "html": "A web page, to read and to print",
    "lift": "LIFT, for FieldWorks",
    "ckip-affixes": "CKIP's affix database",
}
_PARTS = {
    "tagging": "The segmenter and the tagger; the slowest",
    "semantics": "Head senses and their examples",
    "compounds": "Associations, categorical rules and classifiers",
    "trees": "Where words divide into parts",
    "english": "The English affixes",
}


def _paths(typed: str) -> list[Choice]:
    """Completes the name of a file."""
    folder, start = os.path.split(typed)
    try:
        with os.scandir(os.path.expanduser(folder) or ".") as entries:
            names = (entry.name + os.sep * entry.is_dir() for entry in entries if entry.name.startswith(start))
            shown = sorted(islice((name for name in names if start or name[0] != "."), _MOST_LISTED))
    except (OSError, ValueError):
        return []
    return [Choice(os.path.join(folder, name)) for name in shown]


FILE = Field("file", "File", choices=_paths)
_ENCODING = Field("encoding", "Encoding", hint="Recognised unless you name it: utf-8, gb18030, big5")
_DRY_RUN = Field("dry_run", "Dry run", False, "Report what would happen, and change nothing")
_FORCE = Field("force", "Force", False, "Train even on far less text than the models learned from")


def format_field(names: tuple[str, ...], hint: str) -> Field:
    return Field("format", "Format", "", hint, forms.among((name, FORMATS.get(name, "")) for name in names))


def _corpora(kb: morphdb.KnowledgeBase) -> forms.Suggest:
    return lambda typed: forms.among((each.name, f"{each.characters:,} characters") for each in kb.corpora())(typed)


def file_of(values: Values) -> str:
    return os.path.expanduser(values.required("file"))


def _importing(kb: morphdb.KnowledgeBase) -> Job:
    def run(values: Values, progress: Progress) -> Sheet:
        done = kb.import_file(
            file_of(values),
            format=values.chosen("format"),
            encoding=values["encoding"] or None,
            sheet=values["sheet"] or None,
            columns=values.chosen("columns"),
            source=values["source"] or None,
            skip_bad=bool(values["skip_bad"]),
            dry_run=bool(values["dry_run"]),
            progress=progress,
        )
        outcome = "One undo takes it back." if done.change else "The knowledge base had all of it already."
        sheet = Sheet(values["file"], plain(done.format, MUTED))
        sheet.line("A dry run: nothing was changed." if values["dry_run"] else outcome, MUTED)
        for name in ("added", "updated", "unchanged", "dropped", "sentences"):
            sheet.field(name.title(), f"{count:,}" if (count := getattr(done, name)) else None)
        rows = (", ".join(f"{name}: {cell}" for name, cell in row.items()) for row in done.preview)
        sheet.field("Read as", *rows, wrap=False)
        sheet.field("Left as edited", " ".join(done.kept[:_MOST_LISTED]))
        sheet.field("Skipped", *(plain(row, WRONG) for row in done.skipped[:_MOST_LISTED]))
        return sheet.field("Notes", *(forms.in_form_terms(note, fields) for note in done.notes))

    fields = [
        FILE,
        format_field(morphdb.IMPORT_FORMATS, "Recognised unless you name it"),
        _ENCODING,
        Field("sheet", "Sheet", hint="Of a workbook"),
        Field("columns", "Columns", hint="Of a table without a header: word,pinyin,gloss"),
        Field("source", "Source", hint="A name to refresh or drop it by; else the words are your own"),
        Field("skip_bad", "Skip bad", False, "Take the good rows of a file that has bad ones"),
        _DRY_RUN,
    ]
    return Job("Import", fields, run)


def _discovering(kb: morphdb.KnowledgeBase) -> Job:
    def run(values: Values, progress: Progress) -> str:
        limit, encoding = values.integer("limit"), values["encoding"] or None
        corpus = values.chosen("corpus")
        file = file_of(values) if values["file"] or not corpus else None
        found = kb.discover(file, corpus=corpus, limit=limit, encoding=encoding, progress=progress).candidates
        return f"New words for the page New words (3): {len(found):,}." if found else "The text has no new words."

    stored = Field("corpus", "Or corpus", "", "Texts that you have added", _corpora(kb))
    return Job("Discover", [FILE, stored, Field("limit", "At most", "100"), _ENCODING], run)


def adding_texts(kb: morphdb.KnowledgeBase, corpus: str) -> Job:
    def run(values: Values, progress: Progress) -> str:
        named = file_of(values)
        files = [named] if os.path.exists(named) else sorted(filter(os.path.isfile, glob(named))) or [named]
        change = kb.add_corpus(files, values.required("name"), encoding=values.chosen("encoding"), progress=progress)
        return f"Saved: {change.summary}" if change else "The corpus has these texts already."

    fields = [
        FILE._replace(hint="One file, or several as in news/*.txt"),
        Field("name", "Corpus", corpus, "", _corpora(kb)),
    ]
    return Job("Add texts", [*fields, _ENCODING], run)


def _training(kb: morphdb.KnowledgeBase) -> Job:
    def run(values: Values, progress: Progress) -> str:
        words = os.path.expanduser(values["words"]) or None
        change = kb.train(
            values["parts"].replace(",", " ").split(), words=words, force=bool(values["force"]), progress=progress
        )
        return f"Saved: {change.summary}" if change else "Training changed nothing."

    fields = [
        Field("parts", "Parts", "", "All, unless you name some", forms.among(_PARTS.items()), several=True),
        Field("words", "English", "", "Your own word list or text to learn English affixes from", _paths),
        _FORCE,
    ]
    return Job("Train", fields, run)


def _fitting(kb: morphdb.KnowledgeBase) -> Job:
    def run(values: Values, progress: Progress) -> str:
        name, encoding = values.required("name"), values["encoding"] or None
        fitted = kb.fit_profile(name, file_of(values), encoding=encoding, progress=progress)
        scores = "" if fitted.after is None else f": held-out F {fitted.before:.1f} before, {fitted.after:.1f} after"
        return f"Fitted the profile {name}{scores}."

    return Job("Fit a profile", [Field("name", "Name"), FILE._replace(hint="Words between spaces"), _ENCODING], run)


def _checking(kb: morphdb.KnowledgeBase) -> Job:
    def run(values: Values, progress: Progress) -> str | Sheet:
        problems = kb.check(data=bool(values["data"]), progress=progress)
        sheet = Sheet(f"Problems: {len(problems):,}")
        for problem in problems[:_MOST_LISTED]:
            sheet.field(problem.code, joined([problem.subject, plain(problem.message, MUTED)]))
        return sheet if problems else "The check found no problem."

    return Job("Check", [Field("data", "Data", True, "Validate the tables as well as the pins")], run, writes=False)


def _upgrading(kb: morphdb.KnowledgeBase) -> Job:
    def run(values: Values, progress: Progress) -> str | Sheet:
        done = kb.upgrade(force=bool(values["force"]), dry_run=bool(values["dry_run"]), progress=progress)
        if done.change is None:
            return "The file has the installed starter already."
        sheet = Sheet().line("A dry run: nothing was changed." if values["dry_run"] else "One undo takes it back.")
        return sheet.field("Breaks", *(plain(f"the pin: {broken}", WRONG) for broken in done.broken))

    return Job("Upgrade", [_DRY_RUN, _FORCE], run)


JOBS: dict[str, Callable[[morphdb.KnowledgeBase], Job]] = {
    "import": _importing,
    "discover": _discovering,
    "train": _training,
    "fit": _fitting,
    "check": _checking,
    "upgrade": _upgrading,
}

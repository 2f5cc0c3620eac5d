"""Forms for a word as a whole, and for several at once."""

from collections.abc import Sequence
from typing import Any, get_args

import morphdb
from morphdb.results.choices import WordField
from morphdb.results.exchange import listed
from morphdb.tui import forms
from morphdb.tui.forms import Field, Form, Values
from morphdb.tui.sheets.analysis import add_impact
from morphdb.tui.sheets.sheet import MUTED, Sheet

_NAMED = 8  # words that a message lists
_FORCE = "Cut it whole, whatever stands around it"
_APART = "Keep the entry, but never cut it whole"


def _fields(kb: morphdb.KnowledgeBase, word: str, entry: morphdb.Entry | None) -> list[Field]:
    held = entry or morphdb.Entry(word, "", None, None, None, None, (), (), False, ())
    classes = ", ".join(each.code for each in kb.word_classes(word, 0)) if entry else ""
    return [
        Field("word", "Word", held.form),
        Field("pinyin", "Pinyin", held.pinyin or "", "With tone marks or numbers"),
        Field("gloss", "Gloss", held.gloss or ""),
        forms.tag_field(kb, " ".join(held.tags)),
        forms.category_field(kb, " ".join(held.categories)),
        forms.class_field(kb, "semantic_class", classes)._replace(several=True),
        Field("frequency", "Frequency", "" if held.frequency is None else str(held.frequency)),
        *forms.structure_fields(kb, kb.structure(word) if entry else None),
        Field("force", "Force", held.forced, _FORCE),
        Field("apart", "Apart", bool(entry) and kb.is_apart(word), _APART),
    ]


def _said(values: Values) -> dict[str, Any]:
    """The arguments of `add` for the fields that were changed."""
    said: dict[str, Any] = {name: values[name] for name in values.edited - {"word"}}
    if "semantic_class" in said:
        said["semantic_class"] = ",".join(values["semantic_class"].replace(",", " ").split())
    if "frequency" in said:
        said["frequency"] = values.integer("frequency")
    return said | {name: bool(said[name]) for name in ("force", "apart") if name in said}


def adding(kb: morphdb.KnowledgeBase, word: str) -> Form:
    """A word that turns out to be listed is not written: its own form opens, with what was typed."""

    def instead(values: Values) -> Form | None:
        entry = kb.entry(values["word"]) if values["word"] else None
        return entry and editing(kb, entry, values)

    def save(values: Values) -> morphdb.Change | None:
        return kb.add(values["word"], **_said(values)).change

    return Form("Add a word", _fields(kb, word, None), save, instead=instead)


def editing(kb: morphdb.KnowledgeBase, entry: morphdb.Entry, typed: Values | None = None) -> Form:
    """What was `typed` for a new word fills the empty fields, and is shown beside the others."""
    fields = _fields(kb, entry.form, entry)

    def save(values: Values) -> morphdb.Change | None:
        word, said = values["word"], _said(values)
        if kb.fold(word) == entry.key:
            return kb.add(word, **said).change if values.edited else None
        with kb.together(f"rename {entry.form} to {word}", word=word) as group:
            _renamed(kb, entry.form, word, "word")
            if said:
                kb.add(word, **said)
        return group.change

    if typed is None:
        return Form(f"Edit {entry.form}", fields, save)
    note = Sheet().line(f"{entry.form} is listed already, so nothing was saved yet.", MUTED)
    for field in fields[1:]:
        if field.value and field.name in typed.edited:
            note.field(field.label, f"you typed: {typed[field.name]}")
    filled = Values(fields, [field.value or typed[field.name] for field in fields])
    return Form(f"Edit {entry.form}", fields, save, preview=lambda _: note, typed=filled)


def _renamed(kb: morphdb.KnowledgeBase, old: str, new: str, field: str) -> morphdb.Change | None:
    try:
        return kb.rename(old, new).change
    except morphdb.InputError as error:
        raise morphdb.InputError(str(error), field) from None


def renaming(kb: morphdb.KnowledgeBase, word: str) -> Form:
    field = Field("new", "Spelling", word, "The whole entry moves there")
    return Form(f"Rename {word}", [field], lambda values: _renamed(kb, word, values["new"], "new"), "Rename")


def resetting(kb: morphdb.KnowledgeBase, word: str) -> Form:
    def save(values: Values) -> morphdb.Change | None:
        return kb.reset(word, None if values.required("field") == "all" else values.chosen("field")).change

    names = [*((name, "") for name in get_args(WordField)), ("all", "Everything that you have said of the word")]
    field = Field("field", "Field", "", "It follows its sources again", forms.among(names))
    return Form(f"Reset a field of {word}", [field], save, "Reset")


def removing(kb: morphdb.KnowledgeBase, word: str) -> Form:
    def preview(_: Values) -> Sheet:
        sheet = Sheet().line("It is hidden in every source and no longer cut whole. Undo brings it back.")
        return add_impact(sheet, kb.remove(word, dry_run=True).impact)

    return forms.removal(word, lambda: kb.remove(word).change)._replace(preview=preview)


def _named(words: Sequence[str]) -> str:
    return listed(words, " ", _NAMED)


def editing_many(kb: morphdb.KnowledgeBase, words: Sequence[str]) -> Form:
    def save(values: Values) -> morphdb.Change | None:
        if not values.edited:
            return None
        with kb.together(f"edit {_named(words)}: {', '.join(sorted(values.edited))}") as group:
            for word in words:
                kb.add(word, **_said(values))
        return group.change

    shared = ("tag", "category", "semantic_class", "frequency", "force", "apart")
    fields = [field for field in _fields(kb, "", None) if field.name in shared]
    note = Sheet().line(_named(words)).line("Empty fields stay as they are.", MUTED)
    return Form(f"Edit the marked words ({len(words):,})", fields, save, preview=lambda _: note)


def removing_many(kb: morphdb.KnowledgeBase, words: Sequence[str]) -> Form:
    def remove() -> morphdb.Change | None:
        with kb.together(f"remove {_named(words)}") as group:
            for word in filter(kb.entry, words):
                kb.remove(word)
        return group.change

    question = f"Remove the marked words ({len(words):,})?"
    return forms.confirmation(question, "Remove", remove, f"{_named(words)}. One undo brings them back.")


def parts(kb: morphdb.KnowledgeBase, word: str) -> Form:
    def save(values: Values) -> morphdb.Change | None:
        with kb.together(f"edit the parts of {word}", word=word) as group:
            if values.edited - {"relation"}:
                kb.set_structure(word, values["type"], "_".join(values["segs"].split()))
            if "relation" in values.edited:
                kb.add(word, relation=values["relation"])
        return group.change

    heads = ((row.name, row.fields["head"]) for row in kb.grammar("relations"))
    relations = forms.among(
        (name, f"its head is the {head} part" * (head in ("first", "last"))) for name, head in heads
    )
    analysis = kb.analyze(word)
    analysed = morphdb.Structure(word, "Compound", "_".join(each.text for each in analysis.morphemes), "")
    kind, segs = forms.structure_fields(kb, kb.structure(word) or analysed)
    relation = Field("relation", "Relation", analysis.relation or "", "Between its parts", relations)
    return Form(f"Edit the parts of {word}", [segs, relation, kind], save)

"""Forms and edits that say which sense a morpheme has in some words."""

from collections.abc import Iterable, Sequence
from string import ascii_lowercase

import morphdb
from morphdb.results.exchange import listed
from morphdb.tui import forms
from morphdb.tui.entry_forms import definitions
from morphdb.tui.forms import Field, Form, Values
from morphdb.tui.sheets.sheet import Sheet

Meaning = tuple[morphdb.Headword, morphdb.Definition | None]

_NONE, _BACK = "none", "reset"
_NAMED = 4  # words in a title
_LISTED = 40  # words under a form


def named(words: Sequence[str]) -> str:
    return listed(words, " ", _NAMED)


def tie(
    kb: morphdb.KnowledgeBase, morpheme: str, words: Sequence[str], meaning: Meaning, at: int | None = None
) -> morphdb.Change | None:
    headword, sense = meaning
    number = sense and definitions.present_number(kb, morpheme, headword, sense)
    return kb.tie(words, morpheme, headword=headword.id, sense=number, at=at)


def confirm(kb: morphdb.KnowledgeBase, morpheme: str, words: Iterable[tuple[str, Meaning]]) -> morphdb.Change | None:
    """Ties each word to the sense that it was shown with."""
    groups: dict[object, tuple[list[str], Meaning]] = {}
    for word, (headword, sense) in words:
        groups.setdefault((headword.id, sense and sense.id), ([], (headword, sense)))[0].append(word)
    if len(groups) == 1:
        return tie(kb, morpheme, *next(iter(groups.values())))
    with kb.together(f"confirm {morpheme} in {named([it for each, _ in groups.values() for it in each])}") as change:
        for each in groups.values():
            tie(kb, morpheme, *each)
    return change.change


def _meanings(listed: Sequence[morphdb.Headword]) -> dict[str, Meaning]:
    """By what is typed for each: a sense's own number, after a letter for every headword but the first."""
    found: dict[str, Meaning] = {}
    for letter, headword in zip(("", *ascii_lowercase[1:]), listed, strict=False):
        found |= {f"{letter}{sense.number}": (headword, sense) for sense in headword.definitions}
        if not headword.definitions:
            found[letter or "a"] = headword, None
    return found


def choosing(
    kb: morphdb.KnowledgeBase,
    morpheme: str,
    words: Sequence[str],
    present: morphdb.Headword | None,
    at: int | None = None,
) -> Form:
    """`present` is the headword that the morpheme is in the words now."""
    held = sorted(kb.headwords(morpheme), key=lambda each: each.id != (present and present.id))
    meanings = _meanings(held)

    def save(values: Values) -> morphdb.Change | None:
        if (typed := values["sense"]) in (_NONE, _BACK):
            return kb.tie(words, morpheme, at=at, exclude=typed == _NONE, remove=typed == _BACK)
        if typed not in meanings:
            raise morphdb.InputError("pick one from the list", "sense")
        return tie(kb, morpheme, words, meanings[typed], at)

    choices = [
        (typed, "  ".join(filter(None, (headword.name * (len(held) > 1 or not sense), sense and sense.text))))
        for typed, (headword, sense) in meanings.items()
    ]
    choices += [(_NONE, "It is no morpheme there"), (_BACK, "Take your choice back")]
    field = Field("sense", "Sense", "", "Its number", forms.among(choices))
    return Form(f"What is {morpheme} in {named(words)}?", [field], save)


def splitting(kb: morphdb.KnowledgeBase, morpheme: str, words: Sequence[str], meaning: Meaning) -> Form:
    """A new sense for some words, after the one that they had."""
    headword, old = meaning
    adding = definitions.definition(kb, morpheme, headword)

    def save(values: Values) -> morphdb.Change | None:
        values.required("gloss")
        with kb.together(f"split a sense of {morpheme} for {named(words)}", word=morpheme) as change:
            if not (new := _added(kb, morpheme, headword, adding, values)):
                raise morphdb.InputError("there is a sense with this gloss already", "gloss")
            tie(kb, morpheme, words, (headword, new))
            if old:
                after = definitions.present_number(kb, morpheme, headword, old) + 1
                kb.define(morpheme, headword=headword.id, sense=new.number, move_to=after)
        return change.change

    title, note = f"A new sense of {morpheme} for {named(words)}", Sheet().line(listed(words, " ", _LISTED))
    return Form(title, adding.fields, save, "Split", (lambda _: note) if len(words) > _NAMED else None)


def _added(
    kb: morphdb.KnowledgeBase, morpheme: str, headword: morphdb.Headword, adding: Form, values: Values
) -> morphdb.Definition | None:
    before = {sense.id for sense in definitions.present_senses(kb, morpheme, headword)}
    adding.save(values)
    return next((it for it in definitions.present_senses(kb, morpheme, headword) if it.id not in before), None)

"""What a form asks and what saving it does, declared apart from how it is drawn."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import morphdb
from morphdb.errors import ARGUMENT
from morphdb.progress import Progress
from morphdb.results.choices import Tagset
from morphdb.tui.sheets.sheet import Sheet

_USUAL_TYPES = (
    *("NounSfx", "Compound", "AdjNoun", "NounPfx", "ResCmpd", "DirCmpd", "VerbSfx", "AdjSfx"),
    *("PlaceSfx", "FullName", "OrgName", "AA", "ABB", "AABB", "OtherCmpd"),
)


class Choice(NamedTuple):
    value: str
    description: str = ""


Suggest = Callable[[str], Sequence[Choice]]  # the choices for what is typed so far; runs in a worker


class Field(NamedTuple):
    name: str  # that of the API's argument, so that `InputError.field` finds it
    label: str
    value: str | bool = ""  # a bool makes a checkbox
    hint: str = ""
    choices: Suggest | None = None
    several: bool = False  # holds any number of choices, between spaces or plus signs


class Values(dict[str, str]):
    """What the fields hold. A checkbox holds "yes" or nothing."""

    def __init__(self, fields: Sequence[Field], entered: Iterable[str | bool]) -> None:
        super().__init__((field.name, _text(value)) for field, value in zip(fields, entered, strict=True))
        self.edited = {field.name for field in fields if self[field.name] != _text(field.value)}

    def changed(self, name: str) -> str | None:
        """None if the field is as the form opened, so that a source's value does not become the user's."""
        return self[name] if name in self.edited else None

    def chosen(self, name: str) -> Any:
        """What was picked among the choices that the API takes; None if nothing was."""
        return self[name] or None

    def required(self, name: str) -> str:
        if not self[name]:
            raise morphdb.InputError("this cannot be empty", name)
        return self[name]

    def integer(self, name: str) -> int:
        try:
            return int(self.required(name).replace(",", ""))
        except ValueError:
            raise morphdb.InputError("this must be a whole number", name) from None

    def number(self, name: str) -> float:
        try:
            return float(self.required(name))
        except ValueError:
            raise morphdb.InputError("this must be a number", name) from None


def _text(value: str | bool) -> str:
    return value.strip() if isinstance(value, str) else "yes" * value


class Form(NamedTuple):
    """Without fields, it asks for a confirmation, and Enter alone says no."""

    title: str
    fields: Sequence[Field]
    save: Callable[[Values], morphdb.Change | None]  # runs in the writer's thread
    verb: str = "Save"
    preview: Callable[[Values], Sheet] | None = None  # what saving would do, shown while typing
    done: str = "Saved"
    typed: Values | None = None  # what the fields start with, where that is not what is stored
    instead: "Callable[[Values], Form | None] | None" = None  # a form to open in place of saving


class Consent(NamedTuple):
    """What a job has found that it would do. It goes on only if the user agrees."""

    question: str
    account: Sheet
    verb: str
    run: Callable[[Progress], str | Sheet]


class Job(NamedTuple):
    """A form that starts long work in the background."""

    title: str
    fields: Sequence[Field]
    run: Callable[[Values, Progress], str | Sheet | Consent]  # gives a message, a report to read, or a question
    writes: bool = True


def confirmation(question: str, verb: str, act: Callable[[], morphdb.Change | None], note: str) -> Form:
    return Form(question, (), lambda _: act(), verb, lambda _: Sheet().line(note))


def removal(what: str, remove: Callable[[], morphdb.Change | None]) -> Form:
    return confirmation(f"Remove {what}?", "Remove", remove, "Undo brings it back.")


def among(choices: Iterable[tuple[str, str]]) -> Suggest:
    """Suggests from a described list: by the start of the value first, then by the description."""
    listed = [Choice(*choice) for choice in choices]

    def suggest(typed: str) -> list[Choice]:
        typed = typed.lower()
        starting = [choice for choice in listed if choice.value.lower().startswith(typed)]
        return starting + [c for c in listed if c not in starting and typed in f"{c.value} {c.description}".lower()]

    return suggest


def tags(kb: morphdb.KnowledgeBase, tagset: Tagset) -> Suggest:
    return lambda typed: among((tag.name, tag.description) for tag in kb.tags(tagset))(typed)


def tag_field(kb: morphdb.KnowledgeBase, value: str = "") -> Field:
    return Field("tag", "Tags", value, "PKU parts of speech, the main one first", tags(kb, "pku"), several=True)


def category_field(kb: morphdb.KnowledgeBase, value: str = "") -> Field:
    return Field("category", "Categories", value, "CKIP, the main one first", tags(kb, "ckip"), several=True)


def class_field(kb: morphdb.KnowledgeBase, name: str, value: str = "") -> Field:
    def suggest(typed: str) -> list[Choice]:
        return [Choice(found.code, found.label) for found in (kb.find_classes(typed, 50) if typed else kb.classes())]

    return Field(name, "Class", value, "A Cilin code; type a synonym to find it", suggest)


def structure_fields(kb: morphdb.KnowledgeBase, held: morphdb.Structure | None) -> list[Field]:
    def rules(typed: str) -> Sequence[Choice]:
        # The rules come in the order in which they apply, from numbers and dates to whole words.
        named = {rule.name: rule for rule in reversed(kb.word_rules()) if rule.number}
        ordered = map(named.__getitem__, dict.fromkeys([*_USUAL_TYPES, *named]))
        return among((rule.name, f"{rule.example}  {rule.description}") for rule in ordered)(typed)

    return [
        Field("type", "Type", held.type if held else "", "The rule that builds the word", rules),
        Field("segs", "Segs", held.segs if held else "", "Its parts, as in 语言_学"),
    ]


def profile_choices(kb: morphdb.KnowledgeBase) -> Suggest:
    return lambda typed: among((profile.name, profile.description) for profile in kb.profiles())(typed)


def in_form_terms(message: str, fields: Sequence[Field]) -> str:
    """Names the form's fields where a message names arguments. A quoted command stays as it is."""
    labels = {field.name: f"“{field.label}”" for field in fields}

    def label(found: re.Match[str]) -> str:
        return f"{labels[found[1]]} {found[2] or ''}".rstrip() if found[1] in labels else found[0]

    return re.sub(ARGUMENT, label, message)

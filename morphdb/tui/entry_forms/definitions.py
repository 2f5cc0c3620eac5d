"""Forms for the headwords and definitions of a word."""

import re
from typing import Any

import morphdb
from morphdb.results.dictionary import LINK_KINDS
from morphdb.text.classes import has_han
from morphdb.tui import forms
from morphdb.tui.forms import Field, Form, Values
from morphdb.tui.sheets.entry import example_of

_BETWEEN = " | "
_USES = {
    "free": "Stands alone as a word",
    "bound": "Occurs only inside words",
    "prefix": "Begins new words, as 非 does in 非正式",
    "infix": "Stands inside them, as 得 does in 看得见",
    "suffix": "Ends them, as 者 does in 作者",
}


def _split(text: str, mark: str = _BETWEEN.strip()) -> list[str]:
    return [part.strip() for part in text.split(mark) if part.strip()]


def _fields(kb: morphdb.KnowledgeBase, held: morphdb.Definition) -> list[Field]:
    own = _BETWEEN.join(f"{name}={value}" for name, value in held.fields.items())
    return [
        Field("gloss", "Gloss", held.gloss or ""),
        Field(
            "use",
            "Use",
            " ".join(held.use),
            "Free or bound, and any place as an affix",
            forms.among(_USES.items()),
            True,
        ),
        forms.class_field(kb, "semantic_class", held.semantic_class or ""),
        Field("tag", "Tag", held.tag or "", "Its PKU part of speech", forms.tags(kb, "pku")),
        Field("labels", "Labels", ", ".join(held.labels), "Between commas, as in: coll., Tw"),
        Field("examples", "Examples", _BETWEEN.join(held.examples), "Put | between two"),
        Field("note", "Note", held.note or ""),
        Field("fields", "Own fields", own, "As in: register=formal | checked=2026"),
        Field("category", "Category", held.category or "", "Its CKIP category", forms.tags(kb, "ckip")),
    ]


def _said(values: Values, held: morphdb.Definition) -> dict[str, Any]:
    """The arguments of `define` for the fields that were changed."""
    said: dict[str, Any] = {name: values[name] for name in values.edited - {"pinyin", "traditional"}}
    if "use" in said:
        said["use"] = re.findall(r"[^\s,+]+", values["use"])
    if "labels" in said:
        said["labels"] = _split(values["labels"], ",")
    if "examples" in said:
        # An example may hold the mark itself. Those that were left as they stood are not split.
        text, kept = values["examples"], [each for each in held.examples if _BETWEEN.strip() in each]
        for place, each in enumerate(kept):
            text = text.replace(each, f"\0{place}")
        whole = {f"\0{place}": each for place, each in enumerate(kept)}
        said["examples"] = [whole.get(part, part) for part in _split(text)]
    if "fields" in said:
        pairs = [part.partition("=") for part in _split(values["fields"])]
        if not all(name and equals for name, equals, _ in pairs):
            raise morphdb.InputError("write each as name=value, with | between two", "fields")
        said["fields"] = dict.fromkeys(held.fields, "") | {name.strip(): value.strip() for name, _, value in pairs}
    return said


def definition(
    kb: morphdb.KnowledgeBase, word: str, headword: morphdb.Headword | None, held: morphdb.Definition | None = None
) -> Form:
    """Changes `held`, or adds a definition. Without a headword it asks for one as well."""
    sense = held or morphdb.Definition()

    def save(values: Values) -> morphdb.Change | None:
        if held and not values.edited:
            return None
        if headword:
            return kb.define(word, headword=headword.id, sense=sense.number or None, **_said(values, sense)).change
        spelling = {name: values.chosen(name) for name in ("pinyin", "traditional") if name in values}
        return kb.define(word, **spelling, **_said(values, sense)).change

    if headword is None:
        if kb.headwords(word):
            return Form(f"Add a reading of {word}", [*_spelling(morphdb.Headword(word, "")), *_fields(kb, sense)], save)
        # The first reading starts as it is proposed, and so needs only a look.
        fields, proposal = _fields(kb, sense), kb.proposed(word)
        return Form(f"Define {word}", [*fields[:3], *(_spelling(proposal) if proposal else ()), *fields[3:]], save)
    title = f"Edit definition {sense.number} of" if held else "Add a definition to"
    return Form(f"{title} {headword.spelling} {headword.pinyin or ''}", _fields(kb, sense), save)


def _spelling(held: morphdb.Headword) -> list[Field]:
    return [
        Field("pinyin", "Pinyin", held.pinyin or "", "With tone marks or numbers"),
        Field("traditional", "Traditional", held.traditional, "Its form in Traditional characters"),
    ]


def headword(kb: morphdb.KnowledgeBase, word: str, held: morphdb.Headword) -> Form:
    def save(values: Values) -> morphdb.Change | None:
        if not values.edited:
            return None
        pinyin, traditional = values.changed("pinyin"), values.changed("traditional")
        return kb.define(word, headword=held.id, pinyin=pinyin, traditional=traditional).change

    return Form(f"Edit the headword {held.spelling}", _spelling(held), save)


def example(kb: morphdb.KnowledgeBase, line: morphdb.ConcordanceLine) -> Form:
    """Adds the sentence of a concordance line to the examples of one definition."""
    senses = [(head, sense) for head in kb.headwords(line.word) for sense in head.definitions]
    numbered = {str(number): pair for number, pair in enumerate(senses, 1)}

    def save(values: Values) -> morphdb.Change | None:
        text = values.required("examples")
        if not senses:
            return kb.define(line.word, examples=[text]).change
        if values["sense"] not in numbered:
            raise morphdb.InputError(f"pick a definition, from 1 to {len(senses)}", "sense")
        head, sense = numbered[values["sense"]]
        return kb.define(line.word, headword=head.id, sense=sense.number, examples=[*sense.examples, text]).change

    choices = forms.among((number, f"{head.pinyin or ''}  {sense.text}") for number, (head, sense) in numbered.items())
    which = [Field("sense", "Definition", "1", "The one that it illustrates", choices)] if senses else []
    return Form(f"Add an example of {line.word}", [*which, Field("examples", "Example", example_of(line))], save)


def proposed(kb: morphdb.KnowledgeBase, word: str, proposal: morphdb.Headword) -> Form:
    """Saving it unchanged confirms it."""

    def save(values: Values) -> morphdb.Change | None:
        return confirm(kb, word, proposal._replace(pinyin=values["pinyin"], traditional=values["traditional"]))

    return Form(f"Confirm or correct the reading of {word}", _spelling(proposal), save)


def confirm(kb: morphdb.KnowledgeBase, word: str, proposal: morphdb.Headword) -> morphdb.Change | None:
    return kb.define(word, headword=proposal.id, pinyin=proposal.pinyin, traditional=proposal.traditional).change


def links(
    kb: morphdb.KnowledgeBase, word: str, held: morphdb.Headword | None, sense: morphdb.Definition | None
) -> Form:
    """Of a definition, or else of the headword."""
    owner = sense or held

    def field(kind: str) -> Field:
        words = (link.simplified or "" for link in (owner.links if owner else ()) if link.kind == kind)
        return Field(kind, kind.title(), ", ".join(words), "Words, between commas")

    fields = [field(kind) for kind in LINK_KINDS]

    def save(values: Values) -> morphdb.Change | None:
        # An empty word takes the earlier links of its kind away.
        edited = (each for each in fields if each.name in values.edited)
        said = {each.name: [""] * bool(each.value) + _words(values[each.name]) for each in edited}
        if not said:
            return None
        return kb.define(word, headword=held and held.id, sense=sense and sense.number, links=said).change

    title = f"Links and classifiers of {word}" + (f", definition {sense.number}" if sense else "")
    return Form(title, fields, save)


def _words(text: str) -> list[str]:
    """Chinese words may also stand between spaces, or between the commas that an input method gives."""
    return [each for part in re.split("[,，、]", text) for each in (part.split() if has_han(part) else [part.strip()])]


def merging(kb: morphdb.KnowledgeBase, word: str, held: morphdb.Headword, sense: morphdb.Definition) -> Form:
    def save(values: Values) -> morphdb.Change | None:
        return kb.define(word, headword=held.id, sense=sense.number, merge_into=values.integer("merge_into")).change

    others = forms.among((str(each.number), each.text) for each in held.definitions if each.id != sense.id)
    field = Field("merge_into", "Into", "", "The number of the sense that takes its gloss and its words", others)
    return Form(f"Merge sense {sense.number}, {sense.text}", [field], save, "Merge")


def removing(kb: morphdb.KnowledgeBase, word: str, held: morphdb.Headword, sense: morphdb.Definition | None) -> Form:
    what = f"definition {sense.number} of" if sense else "with its definitions the reading"
    return forms.removal(
        f"{what} {held.spelling} {held.pinyin or ''}".strip(),
        lambda: kb.define(word, headword=held.id, sense=sense and sense.number, remove=True).change,
    )


def present_senses(kb: morphdb.KnowledgeBase, word: str, held: morphdb.Headword) -> list[morphdb.Definition]:
    return [sense for each in kb.headwords(word) if each.id == held.id for sense in each.definitions]


def present_number(kb: morphdb.KnowledgeBase, word: str, held: morphdb.Headword, sense: morphdb.Definition) -> int:
    """Finds a definition anew: an earlier move may not be on the screen yet."""
    for each in present_senses(kb, word, held):
        if each.id == sense.id:
            return each.number
    raise morphdb.NotFoundError(f"{held.name} no longer has the sense {sense.text}")


def move(
    kb: morphdb.KnowledgeBase, word: str, held: morphdb.Headword, sense: morphdb.Definition | None, step: int
) -> morphdb.Change | None:
    """A headword that moves up becomes the usual one."""
    if sense is None:
        return kb.define(word, headword=held.id, usual=True).change if step < 0 else None
    number = present_number(kb, word, held, sense)
    if not 0 < number + step <= len(present_senses(kb, word, held)):
        return None
    return kb.define(word, headword=held.id, sense=number, move_to=number + step).change

"""The checks that a word passes before it is stored, whoever brings it."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from morphdb.editing import tags, thesaurus
from morphdb.errors import InputError
from morphdb.results.dictionary import LINK_KINDS, USES, Definition, Headword, Link
from morphdb.results.fields import WordFields
from morphdb.results.morphemes import largest
from morphdb.store import CKIP, PKU, Store
from morphdb.store.rows import SENSE_FIELDS
from morphdb.text import pinyin
from morphdb.text.checks import checked_frequency, checked_text, checked_word, refuse_colours

# With the tag sets, what `WordFields.taken_back` names.
CLASSES, STRUCTURE, RELATION = "classes", "structure", "relation"

_BROUGHT = ("tag", "category", "semantic_class")  # the fields of a sense for which a file may bring new values
_LONGEST_NAME = 100  # of a field of the user's, or of a kind of link


def word(store: Store, said: WordFields) -> WordFields:
    """The word as it is stored. Its tags and classes must be checked already, since a file may bring new ones."""
    refuse_colours(form := checked_word(said.form))
    if said.frequency is not None:
        checked_frequency(said.frequency)
    if said.forced and said.apart:
        raise InputError("a word cannot be both always cut whole (`force`) and never (`apart`)", "apart")
    if said.apart and len(form) == 1:
        raise InputError(f"{form} is one character, so it cannot be cut apart", "apart")
    key, texts = store.fold(form), [(store.fold(part.text), part.start) for part in said.parts]
    spelled = "".join(store.fold(part.text) for part in largest(said.parts))
    if texts and (spelled != key or not all(key.startswith(text, start) for text, start in texts)):
        raise InputError(f"the parts {', '.join(part.text for part in said.parts)} do not spell {form}", "parts")
    return said._replace(
        form=form,
        pinyin=said.pinyin and reading(said.pinyin),
        gloss=said.gloss and checked_text(said.gloss, "gloss"),
        variant=said.variant and checked_word(said.variant),
        headwords=tuple(_headword(store, each) for each in said.headwords),
        **(_structure(store, form, said) if said.structure or said.relation else {}),
    )


def _structure(store: Store, form: str, said: WordFields) -> dict[str, Any]:
    from morphdb.editing import structures  # which imports all the word-formation rules, and few edits need them

    return {
        STRUCTURE: said.structure and structures.checked(store, form, *said.structure),
        RELATION: said.relation and structures.checked_relation(store, form, said.relation, bool(said.structure)),
    }


def options(
    store: Store,
    form: str,
    *,
    tag: str | Sequence[str] | None = None,
    category: str | Sequence[str] | None = None,
    semantic_class: str | None = None,
    type: str | None = None,
    segs: str | None = None,
    relation: str | None = None,
    force: bool | None = None,
    **plain: Any,
) -> WordFields:
    """The checked word that the options of `add` describe. An empty one takes back what the user had said."""
    given = {name: value for name, value in ((PKU, tag), (CKIP, category)) if value is not None}
    lists = {name: tags.checked_spellings(store, name, value) for name, value in given.items()}
    tagged = tuple((tagset, name, None) for tagset, names in lists.items() for name in names)
    if semantic_class is not None:
        lists[CLASSES] = [thesaurus.checked_class(store, code) for code in re.findall(r"[^,\s]+", semantic_class)]
    taken_back = [name for name, values in lists.items() if not values]
    structure = None
    if type or segs:  # the stored one gives the other half
        from morphdb.editing import stored_structure

        held = stored_structure.get(store, checked_word(form))
        structure = type or (held.type if held else ""), segs or (held.segs if held else "")
    elif "" in (type, segs):
        taken_back.append(STRUCTURE)
    if relation == "":
        taken_back.append(RELATION)
    classes = tuple(dict.fromkeys(lists.get(CLASSES, ())))
    said = WordFields(form, tags=tagged, forced=force, classes=classes, structure=structure, **plain)
    return word(store, said._replace(relation=relation or None, taken_back=tuple(taken_back)))


def reading(text: str) -> str:
    """With tone marks. Lists hold all kinds of readings, so it need not be pinyin."""
    return pinyin.with_marks(checked_text(text, "pinyin"))


def _headword(store: Store, said: Headword) -> Headword:
    def checked(each: Definition) -> Definition:
        filled = {name: value for name, value in said_of(each).items() if name not in _BROUGHT}
        return each._replace(**sense(store, filled))

    return said._replace(
        simplified=checked_word(said.simplified),
        traditional=said.traditional and checked_word(said.traditional),
        pinyin=said.pinyin and reading(said.pinyin),
        definitions=tuple(map(checked, said.definitions)),
        links=links(said.links),
    )


def said_of(definition: Definition) -> dict[str, Any]:
    """The fields that are filled."""
    return {name: value for name in SENSE_FIELDS if (value := getattr(definition, name))}


def sense(store: Store, said: Mapping[str, Any]) -> dict[str, Any]:
    """The fields of a sense that are given, as they are kept. An empty value clears a field."""
    return {name: _sense_field(store, name, value) for name, value in said.items() if value is not None}


def _sense_field(store: Store, name: str, value: Any) -> Any:
    match name:
        case "labels" | "examples":
            texts = (checked_text(text, name) for text in ([value] if isinstance(value, str) else value))
            return tuple(dict.fromkeys(filter(None, texts)))
        case "fields":
            texts_by_name = ((field, "" if text is None else str(text)) for field, text in value.items())
            return {_name(field, "a field's name", name): checked_text(text, name) for field, text in texts_by_name}
        case "tag" | "category":
            first, *others = tags.checked_spellings(store, PKU if name == "tag" else CKIP, value) or [""]
            if others:
                raise InputError(f"a definition has one {name}; give each its own definition", name)
            return first
        case "semantic_class":
            return value and thesaurus.checked_class(store, value)
        case "use":
            return _use(re.findall(r"\w+", value) if isinstance(value, str) else value)
        case "links":
            return links(value)
    return checked_text(value, name)


def _use(given: Sequence[str]) -> tuple[str, ...]:
    for name in (name for name in given if name.lower() not in ("", *USES)):
        raise InputError(f"{name[:20]} is no use; choose from {', '.join(USES)}", "use")
    return tuple(name for name in USES if name in map(str.lower, given))


def relinked(held: Sequence[Link], given: Mapping[str, str | Sequence[str]]) -> tuple[Link, ...]:
    """The links with one more to each word. An empty word takes away the earlier links of its kind."""
    found = list(held)
    for kind, words in given.items():
        if kind not in LINK_KINDS:
            raise InputError(f"{kind[:20]} is no kind of link; choose from {', '.join(LINK_KINDS)}", "links")
        words = [words] if isinstance(words, str) else words
        if not all(map(str.strip, words)):
            found = [link for link in found if link.kind != kind]
        for word in map(checked_word, filter(str.strip, words)):
            found.append(next((link for link in held if link[:2] == (kind, word)), Link(kind, word)))
    return links(found)


def links(given: Sequence[Link]) -> tuple[Link, ...]:
    for link in given:
        for text in filter(None, link):
            checked_text(text, "links")
    return tuple(dict.fromkeys(given))


def _name(name: str, what: str, argument: str) -> str:
    if not (name := name.strip()) or not name.isprintable() or "=" in name or len(name) > _LONGEST_NAME:
        raise InputError(f"{what} has 1 to {_LONGEST_NAME} characters, and no =", argument)
    return name

"""Refuses rows of a dump or of another file that no edit would have written. The word record has checks of its own."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from morphdb.editing import affixes, english, grammar, profiles, structures, tags, word_lists
from morphdb.english import settings as english_settings
from morphdb.errors import InputError, NotFoundError
from morphdb.exchange import sources
from morphdb.formats.records import shown
from morphdb.results.english import EnglishSettings
from morphdb.semantics import hierarchy
from morphdb.store import PKU, USER, Store, jsons, schema
from morphdb.store.history import contents
from morphdb.store.history.contents import Row, Shape
from morphdb.store.history.edits import Edit
from morphdb.store.names import IMPORTED, OPEN, RESTRICTED
from morphdb.store.queries import profiles as stored_profiles
from morphdb.text import checks
from morphdb.trees import standards

# Columns that hold running text, or several texts, and so have no limit of their own.
_UNLIMITED = {"words", "tags", "text", "folded", "expected", "proposal", "labels", "examples", "fields", "links"}
_TEXT_KEYS = (schema.sentences, schema.pins)  # their `key` is a folded text
_WORDS = ("key", "form", "head")
_COUNTS = ("frequency", "count", "in_corpus", "in_lexicon", "seen", "size", "root")
_LARGEST = 10**15  # sums and later ranks must still fit a column


def check(store: Store, shape: Shape, row: Row) -> None:
    """The row's values have their columns' types."""
    for place, check_value in _value_checks(shape.name):
        if (value := row[place]) is not None:
            check_value(value)
    if (rule := _RULES.get(shape.name)) and not shape.get(row, "removed"):
        try:
            rule(store, shape.view(row))
        except NotFoundError as error:
            raise InputError(str(error)) from None


@cache
def _value_checks(table: str) -> list[tuple[int, Callable[[Any], object]]]:
    shape = contents.shapes()[table]
    return [(place, found) for place, name in enumerate(shape.columns) if (found := _value_check(shape, name))]


def _value_check(shape: Shape, name: str) -> Callable[[Any], object] | None:
    if name in shape.choices:
        return partial(_check_choice, name, shape.choices[name])
    if shape.types[name] is float:
        return affixes.checked_probability if name == "probability" else partial(_check_size, name)
    if shape.types[name] is int:
        return checks.checked_frequency if name in _COUNTS else partial(_check_size, name)
    if shape.types[name] is not str or name in _UNLIMITED or (name == "key" and shape.table in _TEXT_KEYS):
        return None
    return checks.checked_word if name in _WORDS else partial(checks.checked_text, field=name)


def _check_choice(name: str, choices: tuple[str, ...], value: str) -> None:
    if value not in choices:
        raise InputError(f"{shown(value)} is no {name}; choose from {', '.join(choices)}")


def _check_size(name: str, value: float) -> None:
    if abs(value) > _LARGEST:
        raise InputError(f"the {name} {value} is too large")


def check_together(edit: Edit) -> None:
    """After writing: what cannot be seen in one row."""
    if edit.written.keys() & {schema.quantities.name, schema.reduplications.name}:
        grammar.check_patterns(edit.store)
    if schema.settings.name in edit.written:
        name = stored_profiles.default_name(edit.store)
        if all(profile.name != name for profile in stored_profiles.listed(edit.store)):
            raise InputError(f"the default profile would be {shown(name)}, which does not exist; nothing was changed")


def _source(store: Store, row: Any) -> None:
    if row.kind == IMPORTED:
        sources.check_spelling(row.name)
    if row.sharing is not None:
        _check_choice("sharing", (OPEN, RESTRICTED), row.sharing)


def _tag(store: Store, row: Any) -> None:
    if row.base is not None or row.source is not None:
        if row.source != USER or row.tagset != PKU or tags.built_in(store, row.base or "") != row.base:
            raise InputError(f"the tag {shown(row.tag)} must be the user's, and like a built-in PKU tag")
        tags.checked_name(store, row.tag)


def _passage(store: Store, row: Any) -> None:
    if (row.folded, row.size) != (store.fold(row.text), len(row.text)):
        raise InputError("the passage's `folded` and `size` are not those of its text")


def _sentence(store: Store, row: Any) -> None:
    if row.tags and row.tags.count(" ") != row.words.count(" "):
        raise InputError("the sentence does not have one tag for each word")
    checks.checked_word(max(row.words.split(" "), key=len))


def _structure(store: Store, row: Any) -> None:
    if structures.checked(store, row.key, row.type, row.segs)[0] != row.type:
        raise InputError(f"{shown(row.type)} is not how the rule is spelled")


def _affix(store: Store, row: Any) -> None:
    affixes.checked_categories(store, [row.category, *filter(None, [row.makes])], "category")


def _categorical_rule(store: Store, row: Any) -> None:
    affixes.checked_category(store, row.category)
    affixes.checked_parts(store, row.parts)


def _labelled_compound(store: Store, row: Any) -> None:
    if row.category:
        affixes.checked_category(store, row.category)
    if row.parts not in (None, row.key) and row.parts.replace("+", "") != row.key:
        raise InputError(f"the parts {shown(row.parts)} do not spell {row.key}")


def _class(store: Store, row: Any) -> None:
    if not hierarchy.CODE.fullmatch(row.code) or row.parent != hierarchy.parent(row.code):
        raise InputError(f"{shown(row.code)} is not a class code, or does not lie below its parent")


def _member(store: Store, row: Any) -> None:
    if store.fold(row.form) != row.key:
        raise InputError(f"the form {shown(row.form)} does not have the key {row.key}")


def _example(store: Store, row: Any) -> None:
    if not row.code or hierarchy.modifier_of(row.key, row.head, row.code) is None:
        raise InputError(f"{row.key} is no example of {row.head} {shown(row.code)}")


def _parameter(store: Store, row: Any) -> None:
    if standards.parse_value(standards.parse_key(store, row.rule)[0], row.scope, row.value) != row.value:
        raise InputError(f"{shown(row.value)} is not how the value is spelled")


def _setting(store: Store, row: Any) -> None:
    defaults, field = EnglishSettings(), row.name.removeprefix("english.")
    if row.name.startswith("english.") and field in defaults._fields:
        try:
            value = type(getattr(defaults, field))(row.value)
        except ValueError:
            raise InputError(f"{row.name} must be a number, not {shown(row.value)}") from None
        english_settings.checked(defaults._replace(**{field: value}))


def _pin(store: Store, row: Any) -> None:
    checks.checked_text(row.text, "text")
    if not row.text.strip() or _unspaced(row.expected) != _unspaced(row.text):
        raise InputError(f"{shown(row.expected)} does not spell the pin's text")


def _candidate(store: Store, row: Any) -> None:
    if not jsons.decoded(row.proposal, dict):
        raise InputError("the proposal must be a JSON object")


def _unspaced(text: str) -> str:
    return "".join(text.replace("+", "").split())


_RULES: dict[str, Callable[[Store, Any], object]] = {
    schema.sources.name: _source,
    schema.tags.name: _tag,
    schema.passages.name: _passage,
    schema.sentences.name: _sentence,
    schema.structures.name: _structure,
    schema.affixes.name: _affix,
    schema.categorical_rules.name: _categorical_rule,
    schema.labelled_compounds.name: _labelled_compound,
    schema.classes.name: _class,
    schema.class_members.name: _member,
    schema.sense_examples.name: _example,
    schema.profile_parameters.name: _parameter,
    schema.settings.name: _setting,
    schema.pins.name: _pin,
    schema.candidates.name: _candidate,
    schema.profiles.name: lambda store, row: profiles.check_spelling(row.name),
    schema.word_lists.name: lambda store, row: word_lists.check(row.list, row.key, row.value),
    schema.english_affixes.name: lambda store, row: row.source != USER or english.checked_form(row.form, row.position),
    schema.relations.name: lambda store, row: grammar.check(store, "relations", row),
    schema.quantities.name: lambda store, row: grammar.check(store, "quantities", row),
    schema.reduplications.name: lambda store, row: grammar.check(store, "reduplications", row),
    schema.tag_categories.name: lambda store, row: grammar.check(store, "tag-categories", row),
}

"""Checks, reads and changes profiles."""

import re
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from morphdb.errors import InputError, NotFoundError, StoreError
from morphdb.results.trees import JOIN, KEEP, SPLIT, Parameter, Profile
from morphdb.store import layers, profiles, words
from morphdb.store.connection import USER, Store
from morphdb.trees import rules, scopes
from morphdb.trees.rules import INSIDE, LONG_COMPOUND, NEIGHBOURS

if TYPE_CHECKING:
    from morphdb.store.edits import Edit

TABLE = "profile_parameters"

_NAME = re.compile(r"\w[\w.+-]{0,63}")
_ONLY = {NEIGHBOURS: (JOIN, KEEP), INSIDE: (SPLIT, KEEP), LONG_COMPOUND: (SPLIT, JOIN, KEEP)}


def parse_key(store: Store, key: str) -> tuple[str, str]:
    """The rule and the scope of `RULE` or `RULE:SCOPE`."""
    name, colon, scope = key.partition(":")
    rule = rules.checked_name(name.strip(), "settings", tuple(_ONLY))
    if not colon:
        return rule, ""
    scope = store.fold(words.checked_text(scope, "settings"))
    if rule == LONG_COMPOUND or not scope.strip("+"):
        raise InputError(f"{key} is not an exception; write one like NounSfx:+学 or NounSfx:语言学", "settings")
    if rule in _ONLY and "+" not in scopes.normalised(scope):
        raise InputError(f"an exception to {rule} names both sides of a gap, like {rule}:不+能", "settings")
    if len(scope) == 1:  # no node has one character, so this is the affix
        scope = f"{scope}+" if rule.endswith("Pfx") else f"+{scope}"
    return rule, scopes.normalised(scope)


def parse_value(rule: str, scope: str, value: str | float) -> str:
    text = str(value).strip().lower()
    if rule in _ONLY:
        # As a whole the two can only be switched off, and either word for "leave it" does that.
        allowed = _ONLY[rule] if scope or rule == LONG_COMPOUND else (KEEP, SPLIT if rule == NEIGHBOURS else JOIN)
        if text not in allowed:
            raise InputError(f"{rule} cannot be {value}; choose from {', '.join(allowed)}", "settings")
    if text in (SPLIT, JOIN, KEEP):
        return text
    if not re.fullmatch(r"0?\.\d+|[01](\.0*)?", text):
        raise InputError(f"{rule} cannot be {value}; choose split, join, keep, or a cohesion from 0 to 1", "settings")
    return str(float(text))


def in_force(store: Store, name: str | None, settings: Mapping[str, str | float]) -> list[Parameter]:
    """A profile's parameters with settings on top. Setting a whole rule overrides its exceptions too."""
    held = profiles.parameters(store, name)
    for row in held:
        if row.value not in (SPLIT, JOIN, KEEP) and not row.value.replace(".", "", 1).isdecimal():
            raise StoreError(f"{row.name} has the impossible value {row.value}; mend it with `morphdb profile set`")
    given = []
    for key, value in settings.items():
        rule, scope = parse_key(store, key)
        given.append(Parameter(rule, scope, parse_value(rule, scope, value)))
    whole = {row.rule for row in given if not row.scope}
    return [row for row in held if row.rule not in whole] + given


def read(store: Store, name: str | None) -> Profile:
    info = profiles.find(store, name)
    rows = profiles.parameters(store, info.name)
    held = {row.rule: row for row in rows if not row.scope}
    source = "seeds" if info.builtin else USER
    parameters = [held.get(rule.name, Parameter(rule.name, "", KEEP, source)) for rule in rules.described()]
    return Profile(*info, tuple(parameters), tuple(row for row in rows if row.scope))


def change(edit: "Edit", name: str, settings: Mapping[str, str | float | None]) -> None:
    store = edit.store
    if all(profile.name != name for profile in profiles.listed(store)):
        copy(edit, profiles.default_name(store), name, None)
    for key, value in settings.items():
        rule, scope = parse_key(store, key)
        if rule in (NEIGHBOURS, INSIDE) and not scope:
            parse_value(rule, scope, KEEP if value is None else value)
            edit.hide(TABLE, profile=name, rule=rule)
        elif value is not None:
            value = parse_value(rule, scope, value)
            edit.put_mine(TABLE, profile=name, rule=rule, scope=scope, value=value, probability=None, seen=None)
        elif not edit.hide(TABLE, profile=name, rule=rule, scope=scope) and scope:
            raise NotFoundError(f"the profile {name} has no exception {key}")


def copy(edit: "Edit", name: str, new_name: str, description: str | None) -> None:
    parameters = profiles.parameters(edit.store, name)
    if any(profile.name == new_name for profile in profiles.listed(edit.store)):
        raise InputError(f"there is a profile {new_name} already", "new_name")
    check_own_name(edit.store, new_name, "new_name")
    write(edit, new_name, words.checked_text(description or f"A copy of {name}", "description"), parameters)


def write(edit: "Edit", name: str, description: str, parameters: Iterable[Parameter]) -> None:
    """Creates or replaces a profile of the user's own."""
    wanted = {(row.rule, row.scope): row for row in parameters}
    edit.put("profiles", name=name, description=description, source=USER)
    for old in layers.stored(edit.store, TABLE, profile=name):
        if (old["rule"], old["scope"]) not in wanted:
            edit.delete(TABLE, profile=name, rule=old["rule"], scope=old["scope"])
    rows = [(name, False, *row._replace(source=USER)) for row in wanted.values()]
    edit.put_many(TABLE, ("profile", "removed", *Parameter._fields), rows)


def delete(edit: "Edit", name: str) -> None:
    profile = profiles.find(edit.store, name)
    edit.delete(TABLE, profile=name, source=USER)
    if not profile.builtin:
        edit.delete("profiles", name=name)
        edit.delete("settings", name=profiles.CHOICE, value=name)


def check_own_name(store: Store, name: str, field: str = "name") -> None:
    if not _NAME.fullmatch(name):
        raise InputError(f"a profile's name is up to 64 letters, digits and any of _ . + -, not {name!r}", field)
    if any(profile.name == name and profile.builtin for profile in profiles.listed(store)):
        raise InputError(f"{name} is a built-in profile; choose another name, such as my-{name}", field)

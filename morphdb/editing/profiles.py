"""Checks and writes profiles."""

import re
from collections.abc import Iterable, Mapping

from morphdb.errors import InputError, NotFoundError
from morphdb.results.trees import KEEP, Parameter
from morphdb.store import USER, Store, schema
from morphdb.store.history.edits import Edit
from morphdb.store.names import PROFILE_SETTING
from morphdb.store.queries import layers, profiles
from morphdb.text import checks
from morphdb.trees.rules import INSIDE, NEIGHBOURS
from morphdb.trees.standards import parse_key, parse_value

_TABLE = schema.profile_parameters
_NAME = re.compile(r"\w[\w.+-]{0,63}")


def change(edit: Edit, name: str, settings: Mapping[str, str | float | None]) -> None:
    store = edit.store
    if all(profile.name != name for profile in profiles.listed(store)):
        copy(edit, profiles.default_name(store), name, None)
    for key, value in settings.items():
        rule, scope = parse_key(store, key)
        if rule in (NEIGHBOURS, INSIDE) and not scope:
            parse_value(rule, scope, KEEP if value is None else value)
            edit.hide(_TABLE, profile=name, rule=rule)
        elif value is not None:
            value = parse_value(rule, scope, value)
            edit.put_mine(_TABLE, profile=name, rule=rule, scope=scope, value=value, probability=None, seen=None)
        elif not edit.hide(_TABLE, profile=name, rule=rule, scope=scope) and scope:
            raise NotFoundError(f"the profile {name} has no exception {key}")


def copy(edit: Edit, name: str, new_name: str, description: str | None) -> None:
    parameters = profiles.parameters(edit.store, name)
    if any(profile.name == new_name for profile in profiles.listed(edit.store)):
        raise InputError(f"there is a profile {new_name} already", "new_name")
    check_own_name(edit.store, new_name, "new_name")
    write(edit, new_name, checks.checked_text(description or f"A copy of {name}", "description"), parameters)


def write(edit: Edit, name: str, description: str, parameters: Iterable[Parameter]) -> None:
    """Creates or replaces a profile of the user's own."""
    wanted = {(row.rule, row.scope): row for row in parameters}
    edit.put(schema.profiles, name=name, description=description, source=USER)
    c = _TABLE.c
    for rule, scope in layers.stored(edit.store, (c.rule, c.scope), profile=name):
        if (rule, scope) not in wanted:
            edit.delete(_TABLE, profile=name, rule=rule, scope=scope)
    rows = [(name, False, *row._replace(source=USER)) for row in wanted.values()]
    edit.put_many((c.profile, c.removed, *(c[field] for field in Parameter._fields)), rows)


def choose(edit: Edit, name: str) -> None:
    if not profiles.find(edit.store, name).is_default:
        edit.put(schema.settings, name=PROFILE_SETTING, value=name)


def delete(edit: Edit, name: str) -> None:
    profile = profiles.find(edit.store, name)
    edit.delete(_TABLE, profile=name, source=USER)
    if not profile.builtin:
        edit.delete(schema.profiles, name=name)
        edit.delete(schema.settings, name=PROFILE_SETTING, value=name)


def check_spelling(name: str, field: str = "name") -> None:
    if not _NAME.fullmatch(name):
        raise InputError(f"a profile's name is up to 64 letters, digits and any of _ . + -, not {name!r}", field)


def check_own_name(store: Store, name: str, field: str = "name") -> None:
    check_spelling(name, field)
    if any(profile.name == name and profile.builtin for profile in profiles.listed(store)):
        raise InputError(f"{name} is a built-in profile; choose another name, such as my-{name}", field)

"""Reads profiles, and the settings that override them."""

import re
from collections.abc import Mapping

from morphdb.errors import InputError, StoreError
from morphdb.results.trees import JOIN, KEEP, SPLIT, Parameter, Profile
from morphdb.store import SEEDS, USER, Store
from morphdb.store.queries import profiles
from morphdb.text import checks
from morphdb.trees import rules
from morphdb.trees.kernels import scopes
from morphdb.trees.rules import INSIDE, LONG_COMPOUND, NEIGHBOURS

_ONLY = {NEIGHBOURS: (JOIN, KEEP), INSIDE: (SPLIT, KEEP), LONG_COMPOUND: (SPLIT, JOIN, KEEP)}


def parse_key(store: Store, key: str) -> tuple[str, str]:
    """The rule and the scope of `RULE` or `RULE:SCOPE`."""
    name, colon, scope = key.partition(":")
    rule = rules.checked_name(name.strip(), "settings", tuple(_ONLY))
    if not colon:
        return rule, ""
    scope = store.fold(checks.checked_text(scope, "settings"))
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
        # Without a scope these two can only be switched off: by `keep`, or by the value that changes no cut.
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
    source = SEEDS if info.builtin else USER
    parameters = [held.get(rule.name, Parameter(rule.name, "", KEEP, source)) for rule in rules.described()]
    return Profile(*info, tuple(parameters), tuple(row for row in rows if row.scope))

"""Checks and writes the classes of the thesaurus and their members."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from morphdb.errors import InputError, NotFoundError
from morphdb.semantics.hierarchy import CODE, GROUP, GROUP_MARKS, MINOR, lineage, parent
from morphdb.store import USER, Store, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import layers, lexemes, thesaurus
from morphdb.text import checks

FIELD = "semantic_class"
_CLASS, _MEMBER = schema.classes.c, schema.class_members.c


def checked_code(code: str) -> str:
    """A well-formed code with its letters in their proper case. A group's mark may be left out."""
    text = code.strip()
    text = text[:1].upper() + text[1:2].lower() + text[2:].upper()
    if not CODE.fullmatch(text + "=" if len(text) == GROUP - 1 else text):
        raise InputError(f"{code[:20]!r} is not a class code such as Bo, Bo01, Bo01A or Bo01A01=", FIELD)
    return text


def find(store: Store, code: str) -> str | None:
    """The code as the thesaurus spells it, if it has the class."""
    code = checked_code(code)
    spellings = [code + mark for mark in GROUP_MARKS] if len(code) == GROUP - 1 else [code]
    return next((row.code for row in thesaurus.classes(store, spellings).values() if not row.removed), None)


def existing(store: Store, code: str) -> str:
    if (found := find(store, code)) is None:
        raise NotFoundError(f"there is no class {code}; `morphdb class list` shows the classes")
    return found


def checked_class(store: Store, code: str) -> str:
    """The code of a class that can hold words and senses: one that exists, from the third level down."""
    if (found := find(store, code)) is None:
        raise InputError(f"there is no class {code}; find one with `morphdb class list`, or `class add` it", FIELD)
    if len(found) < MINOR:
        raise InputError(f"{found} is too wide; choose a class below it with `morphdb class list {found}`", FIELD)
    return found


def add(edit: Edit, word: str, code: str) -> None:
    """Lists a word at the end of a checked class, beside the other classes that it is in."""
    key = edit.store.fold(word)
    ranks = dict(layers.in_force(edit.store, (_MEMBER.key, _MEMBER.rank), code=code))
    edit.put_mine(
        schema.class_members, key=key, code=code, form=word, rank=ranks.get(key, max(ranks.values(), default=-1) + 1)
    )


def remove(edit: Edit, word: str, code: str) -> None:
    """Takes a word out of a class and of all those below it."""
    key = edit.store.fold(word)
    rows = [row for row in lexemes.one(edit.store, key).memberships if row.code.startswith(code)]
    if not rows:
        raise NotFoundError(f"{word} is not in class {code}")
    for row in rows:
        edit.hide(schema.class_members, key=key, code=row.code)
        # What training drew from this membership would otherwise put the word straight back.
        for head in {key[:1], key[-1:], key[-2:]}:
            edit.hide(schema.sense_examples, head=head, code=row.code[:MINOR], key=key)


def put_class(edit: Edit, code: str, label: str | None) -> str:
    """Creates a class with any that are missing above it, or relabels it. Returns its code."""
    if (found := find(edit.store, code)) is None and not (label and label.strip()):
        raise InputError(f"there is no class {code}; give it a label to create it", "label")
    code = found or checked_code(code)
    code += "=" if len(code) == GROUP - 1 else ""
    held = thesaurus.classes(edit.store, lineage(code))
    for name in lineage(code):
        if name not in held or held[name].removed:
            edit.put_mine(schema.classes, code=name, parent=parent(name))
    if label is not None and (label := checks.checked_text(label, "label")) != (found and held[code].label):
        edit.put_mine(schema.classes, code=code, label=label)
    return code


def put_groups(
    edit: Edit,
    groups: Iterable[tuple[str, Sequence[str]]],
    source: str,
    *,
    labels: Mapping[str, str] | None = None,
) -> int:
    """Stores (code, words) groups, and the classes that they need. Returns how many rows changed.

    They become all the members that a named source has; the user's are added to those already there.
    A new class without a label takes its first word.
    """
    store, fold = edit.store, edit.store.fold
    names: dict[str, str] = {}
    rows: dict[tuple[str, str], tuple[str, str, str, int]] = {}
    for code, group in groups:
        if not CODE.fullmatch(code) or len(code) < MINOR:
            raise InputError(f"{code[:20]!r} is not the code of a group of words, such as Bo01A01=", FIELD)
        for rank, word in enumerate(filter(None, group)):
            rows.setdefault((key := fold(word), code), (key, code, word, rank))
        for name in lineage(code):
            names.setdefault(name, next(filter(None, group), ""))
    held = thesaurus.classes(store, names)
    new = [(name, parent(name), (labels or {}).get(name, names[name]), source) for name in sorted(names - held.keys())]
    changed = edit.put_many((_CLASS.code, _CLASS.parent, _CLASS.label, _CLASS.source), new)
    return changed + put_members(edit, rows.values(), source)


def put_members(edit: Edit, rows: Collection[tuple[str, str, str, int]], source: str) -> int:
    """Stores (key, code, form, rank) rows as `put_groups` does, in classes that exist."""
    # What the user removed stays removed.
    held = thesaurus.classes(edit.store, {name for code in {row[1] for row in rows} for name in lineage(code)})
    gone = {name for name, row in held.items() if row.removed}
    kept = [row for row in rows if not gone or gone.isdisjoint(lineage(row[1]))]
    columns = (_MEMBER.key, _MEMBER.code, _MEMBER.form, _MEMBER.rank)
    if source == USER:
        return edit.put_many((*columns, _MEMBER.source), ((*row, USER) for row in kept))
    return edit.replace_source(source, columns, kept)

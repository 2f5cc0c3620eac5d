"""Checks tags, and declares and removes the user's own. Each of those behaves like a built-in PKU tag."""

import re
from collections.abc import Sequence

from morphdb.errors import InputError, NotFoundError
from morphdb.formats.tags import in_tagset
from morphdb.store import CKIP, PKU, USER, Store, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import lexemes, tags
from morphdb.text.checks import checked_text

_NAME = re.compile(r"(?!\d+$)\w[\w.-]{0,39}")  # so that it can stand in `word/tag`, in a list and beside a frequency


def checked_tags(store: Store, tagset: str, tags: str | Sequence[str]) -> list[str]:
    """Tags given as a list, or in one string between commas or spaces."""
    names = list(dict.fromkeys(_names(tags)))
    known = lexemes.tagset(store, tagset)
    field = "tag" if tagset == PKU else "category"
    for name in names:
        if name not in known:
            hint = f", or declare it with `morphdb tag add {name} --like n`" if tagset == PKU else ""
            raise InputError(f"{name} is not a {tagset.upper()} {field}; choose from {' '.join(known)}{hint}", field)
    return names


def checked_spellings(store: Store, tagset: str, given: str | Sequence[str]) -> list[str]:
    """The same, where a tag may be spelled as other programs do, such as jieba's `nrt`."""
    known = lexemes.tagset(store, tagset)
    names = (name if name in known else in_tagset(tagset, name) or name for name in _names(given))
    return checked_tags(store, tagset, list(names))


def _names(tags: str | Sequence[str]) -> Sequence[str]:
    return re.findall(r"[^,\s]+", tags) if isinstance(tags, str) else tags


def checked_name(store: Store, name: str) -> str:
    name = name.strip()
    if not _NAME.fullmatch(name):
        raise InputError(
            f"{name[:50]!r} cannot name a tag; use up to 40 letters, Chinese characters, digits, _ . and -", "name"
        )
    for tagset in (PKU, CKIP):
        if name in lexemes.tagset(store, tagset) and name not in lexemes.own_tags(store):
            raise InputError(f"{name} is a built-in {tagset.upper()} tag; choose another name", "name")
    return name


def built_in(store: Store, tag: str) -> str:
    """A built-in tag itself, or the one that a tag of the user's is like."""
    known, bases = lexemes.tagset(store, PKU), lexemes.own_tags(store)
    if tag not in known:
        choices = " ".join(name for name in known if name not in bases)
        raise InputError(f"{tag} is not a PKU tag; choose from {choices}", "like")
    return bases.get(tag, tag)


def declare(edit: Edit, name: str, like: str, description: str | None = None) -> str:
    """Declares a tag, or changes one that the user has declared. Returns its name. Words can have it at once."""
    store = edit.store
    name, known = checked_name(store, name), lexemes.tagset(store, PKU)
    base = known[built_in(store, like.strip())]
    if description is None and name in known:
        inherited = known[built_in(store, name)].description
        description = "" if known[name].description == inherited else known[name].description
    description = checked_text(description or "", "description") or base.description
    fields = dict(description=description, upos=base.upos, counterpart=base.counterpart)
    edit.put(schema.tags, tagset=PKU, tag=name, base=base.name, source=USER, **fields)
    return name


def remove(edit: Edit, name: str) -> str:
    """What had the tag gets the built-in one that it was like, which is returned."""
    if (base := lexemes.own_tags(edit.store).get(name)) is None:
        if name in lexemes.tagset(edit.store, PKU):
            raise InputError(f"{name} is built in; only your own tags can be removed", "name")
        raise NotFoundError(f"there is no tag {name}")
    tags.replace(edit, name, base)
    edit.delete(schema.tags, tagset=PKU, tag=name)
    return base

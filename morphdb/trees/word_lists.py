"""The word lists that the rules read: in memory, and as the user edits them."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from morphdb.errors import InputError, NotFoundError
from morphdb.formats import seeds
from morphdb.memo import Memo
from morphdb.results.trees import ListedWord
from morphdb.store import layers, words
from morphdb.store.connection import Store

if TYPE_CHECKING:
    from morphdb.store.edits import Edit

TABLE = "word_lists"
UPOS = "upos"  # read by the CoNLL-U writer, not by a rule
UNIVERSAL_TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"

_REFERENCE = re.compile(r"\{([a-z][a-z-]*)\}")
# Any letter but the Latin ones. A range of ideographs would take a millisecond to compile, each time it occurs.
_HAN = r"[^\W\d_a-z]"
_NONE: frozenset[str] = frozenset()


class WordLists:
    """Besides the stored lists there are views of them, which a rule names like this:

    `pair[0]` the first characters of the words of `pair`, `number+` the strings made of its characters,
    `*organisation` the words that end in one of it.
    """

    def __init__(self, rows: Iterable[tuple[str, str, str | None]], views: Iterable[str] = ()) -> None:
        self.members: dict[str, dict[str, str | None]] = defaultdict(dict)
        holding: dict[str, set[str]] = defaultdict(set)
        for name, key, value in rows:
            self.members[name][key] = value
            holding[key].add(name)
        views = sorted(set(views))
        for view in views:
            if view.endswith("]"):
                for key in self.members[view[:-3]]:
                    holding[key[int(view[-2]) :][:1]].add(view)
        self._spelled = Memo(self._alternatives)
        self._holding = {key: frozenset(names) for key, names in holding.items()}
        self._alphabets = [({view}, frozenset(self.members[view[:-1]])) for view in views if view.endswith("+")]
        self._endings = [({view}, tuple(self.members[view[1:]])) for view in views if view.startswith("*")]
        self.holding: Callable[[str], frozenset[str]] = Memo(self._find).__getitem__  # the lists and views with a word

    def has(self, name: str, key: str) -> bool:
        return name in self._holding.get(key, _NONE)

    def _find(self, key: str) -> frozenset[str]:
        found = self._holding.get(key, _NONE)
        for view, alphabet in self._alphabets:
            if alphabet.issuperset(key):
                found = found | view
        for view, endings in self._endings:
            if key.endswith(endings):
                found = found | view
        return found

    def expand(self, pattern: str) -> str:
        """The regular expression with each {list} spelled out."""
        return _REFERENCE.sub(lambda found: self._spelled[found[1]], pattern)

    def characters(self, pattern: str) -> set[str]:
        """Those of the lists that a pattern consumes."""
        names = _REFERENCE.findall(re.sub(r"\(\?!\{[a-z-]+\}\)", "", pattern))
        return {char for name in set(names) for key in self.members[name] for char in key}

    def _alternatives(self, name: str) -> str:
        if name == "han":
            return _HAN
        keys = sorted(self.members[name], key=lambda key: (-len(key), key))
        choices = [re.escape(key) for key in keys if len(key) > 1]
        if single := "".join(re.escape(key) for key in keys if len(key) == 1):
            choices.append(f"[{single}]")
        return f"(?:{'|'.join(choices) or '(?!)'})"


def rows(store: Store) -> list[tuple[str, str, str | None]]:
    return store.cached(TABLE, (TABLE,), lambda: layers.select(store, TABLE, ("list", "key", "value")))


def descriptions() -> dict[str, str]:
    return {row["list"]: row["description"] for row in seeds.read("word_lists") if row["description"]}


def page(store: Store, name: str | None, containing: str, limit: int, offset: int) -> list[ListedWord]:
    where = None if name is None else {"list": _checked_name(name)}
    text = store.fold(containing)
    found = layers.page(store, TABLE, where=where, containing=text, within=("list", "key"), limit=limit, offset=offset)
    return [ListedWord(row["list"], row["key"], row["value"], row["source"]) for row in found]


def put(edit: "Edit", name: str, word: str, value: str | None) -> None:
    name, key = _checked_name(name), edit.store.fold(words.checked_word(word))
    value = words.checked_text(value or "", "value") or None
    if " " in key:
        raise InputError("a word on a rule's list cannot hold a space", "word")
    if name in ("pair", "office") and len(key) != 2:
        raise InputError(f"the list {name} holds words of two characters", "word")
    if name == UPOS and value not in UNIVERSAL_TAGS.split():
        raise InputError(f"the list {UPOS} needs a value from {UNIVERSAL_TAGS}", "value")
    if value is not None and name not in (UPOS, "aspect"):
        raise InputError(f"the list {name} takes no values", "value")
    edit.put_mine(TABLE, list=name, key=key, value=value)


def remove(edit: "Edit", name: str, word: str) -> None:
    edit.hide_existing(TABLE, f"{word} on the list {name}", list=_checked_name(name), key=edit.store.fold(word.strip()))


def _checked_name(name: str) -> str:
    if name not in (known := descriptions()):
        raise NotFoundError(f"there is no word list {name}; choose from {', '.join(known)}")
    return name

"""Lists, checks and writes the word lists that the rules read. Those of affixes are kept with the affixes."""

from morphdb.editing.affixes import lists_of, set_lists
from morphdb.errors import InputError, NotFoundError
from morphdb.formats import seeds
from morphdb.readings import rules
from morphdb.results.trees import ListedWord
from morphdb.store import USER, Store, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import layers
from morphdb.text import checks
from morphdb.trees import affixes
from morphdb.trees.word_lists import UPOS

UNIVERSAL_TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"


def descriptions() -> dict[str, str]:
    return {row["list"]: row["description"] for row in seeds.read("word_lists") if row["description"]}


def page(store: Store, name: str | None, containing: str, limit: int, offset: int) -> list[ListedWord]:
    c = schema.word_lists.c
    wanted = [layers.containing(store.fold(containing), c.list, c.key)]
    wanted += [] if name is None else [c.list == _checked_name(name)]
    table, text = affixes.load(store), store.fold(containing).lower()
    rows = [ListedWord(*row) for row in layers.in_force(store, (c.list, c.key, c.value, c.source), *wanted)]
    rows += [row for row in table.listed if name in (None, row.list) and (text in row.list or text in row.word)]
    found = {row[:2]: row for row in rows if not table.has_removed(*row[:2])}
    return [found[key] for key in sorted(found)][offset : offset + limit]


def put(edit: Edit, name: str, word: str, value: str | None) -> None:
    name, key = _checked_name(name), edit.store.fold(checks.checked_word(word))
    value = checks.checked_text(value or "", "value") or None
    check(name, key, value)
    if position := affixes.POSITIONS.get(name):
        edit.delete(schema.word_lists, list=name, key=key, source=USER)
        set_lists(edit, key, position, lists_of(edit.store, key, position) | {name})
    else:
        edit.put_mine(schema.word_lists, list=name, key=key, value=value)


def check(name: str, key: str, value: str | None) -> None:
    if " " in key:
        raise InputError("a word on a rule's list cannot hold a space", "word")
    if name in ("pair", "office") and len(key) != 2:
        raise InputError(f"the list {name} holds words of two characters", "word")
    if name == UPOS and value not in UNIVERSAL_TAGS.split():
        raise InputError(f"the list {UPOS} needs a value from {UNIVERSAL_TAGS}", "value")
    if name in (rules.READING, rules.SURNAME):
        rules.parse(key, value)
    elif value is not None and name not in (UPOS, "aspect"):
        raise InputError(f"the list {name} takes no values", "value")


def remove(edit: Edit, name: str, word: str) -> None:
    name, key = _checked_name(name), edit.store.fold(word.strip())
    position = affixes.POSITIONS.get(name)
    if position and name in (lists := lists_of(edit.store, key, position)):
        edit.hide(schema.word_lists, list=name, key=key)  # both tables can put a word on a list
        set_lists(edit, key, position, lists - {name})
    else:
        edit.hide_existing(schema.word_lists, f"{word} on the list {name}", list=name, key=key)


def _checked_name(name: str) -> str:
    if name not in (known := descriptions()):
        raise NotFoundError(f"there is no word list {name}; choose from {', '.join(known)}")
    return name

"""The starter's thesaurus: our names of the upper classes, with Cilin's words in them or, in the open starter, ours."""

import json
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

from morphdb.editing.thesaurus import put_groups, put_members
from morphdb.formats import seeds
from morphdb.semantics.hierarchy import parent
from morphdb.starter.ingredients import THESAURUS, WORD_CLASSES
from morphdb.store import SEEDS, USER, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import lexicon, thesaurus

_LABEL_WORDS = 4  # Cilin labels a class with the first word of every group in it
# A word's main class is the one in which it ranks highest. So its later classes rank it after any first member.
_RANKS_APART = 1000

_CLASS = schema.classes.c


def fill_from_cilin(edit: Edit, path: Path) -> None:
    nodes = dict(_nodes(json.loads(path.read_text(encoding="utf-8")), ""))
    groups = [(code, node) for code, node in nodes.items() if isinstance(node, list)]
    labels = {
        code: " ".join(node["tag"].split()[:_LABEL_WORDS]) for code, node in nodes.items() if isinstance(node, dict)
    }
    _name_classes(edit, {code[:end] for code, _ in groups for end in range(len(code))})
    put_groups(edit, groups, THESAURUS, labels=labels)
    entries = ((edit.store.fold(word), word, None) for _, words in groups for word in words if word)
    lexicon.replace_entries(edit, THESAURUS, entries)


def _nodes(classes: dict[str, Any], above: str) -> Iterator[tuple[str, Any]]:
    for name, node in classes.items():
        yield above + name, node
        if isinstance(node, dict):
            yield from _nodes(node["sub"], above + name)


def fill_from_seeds(edit: Edit, folder: Path) -> None:
    """The members are common words and the senses of morphemes. They stand in minor classes, without groups."""
    rows = seeds.read("class_words", folder)
    pairs = [(word, row["class"]) for column in ("words", "others") for row in rows for word in row[column].split()]
    pairs += [(row["morpheme"], row["class"]) for row in seeds.read("senses", folder) if row["class"]]
    classes: dict[str, list[str]] = defaultdict(list)
    places: Counter[tuple[str, int]] = Counter()
    members = []
    for word, code in pairs:
        if code not in (earlier := classes[key := edit.store.fold(word)]):
            members.append((key, code, word, len(earlier) * _RANKS_APART + places[code, len(earlier)]))
            places[code, len(earlier)] += 1
            earlier.append(code)
    _name_classes(edit)
    put_members(edit, members, WORD_CLASSES)
    lexicon.replace_entries(edit, WORD_CLASSES, ((key, word, None) for key, _, word, _ in members))


def _name_classes(edit: Edit, only: Collection[str] | None = None) -> None:
    """A class that the user has relabelled or removed stays as it is."""
    names = {row["code"]: f"{row['chinese']} {row['english']}" for row in seeds.read("class_names")}
    taken = {code for code, row in thesaurus.classes(edit.store, names).items() if row.source == USER}
    named = [code for code in names if code not in taken and (only is None or code in only)]
    columns = (_CLASS.code, _CLASS.parent, _CLASS.label, _CLASS.source)
    edit.put_many(columns, [(code, parent(code), names[code], SEEDS) for code in named])

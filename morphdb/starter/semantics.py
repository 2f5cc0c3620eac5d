"""The starter's thesaurus, and the main senses of the productive heads."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import Any

from morphdb.editing.thesaurus import put_groups
from morphdb.formats import seeds
from morphdb.progress import Progress
from morphdb.starter.ingredients import THESAURUS, Ingredients
from morphdb.store import SEEDS, schema
from morphdb.store.history.edits import Edit

_LABEL_WORDS = 4  # the source labels a class with the first word of every group in it


def fill(edit: Edit, ingredients: Ingredients, progress: Progress) -> None:
    """Loads the tables. `ingredients` is empty for an empty knowledge base."""
    if THESAURUS not in ingredients:
        return
    progress("Reading the thesaurus", 0, 0)
    nodes = dict(_nodes(json.loads(ingredients[THESAURUS].path.read_text(encoding="utf-8")), ""))
    groups = [(code, node) for code, node in nodes.items() if isinstance(node, list)]
    labels = {
        code: " ".join(node["tag"].split()[:_LABEL_WORDS]) for code, node in nodes.items() if isinstance(node, dict)
    }
    put_groups(edit, groups, THESAURUS, labels=labels)
    _fill_senses(edit, [row for row in seeds.read("head_senses") if row["class"] in nodes])


def _nodes(classes: dict[str, Any], above: str) -> Iterator[tuple[str, Any]]:
    for name, node in classes.items():
        yield above + name, node
        if isinstance(node, dict):
            yield from _nodes(node["sub"], above + name)


def _fill_senses(edit: Edit, rows: list[dict[str, str]]) -> None:
    fold = edit.store.fold
    ranks: Counter[str] = Counter()
    senses, examples = [], []
    for row in rows:
        head = fold(row["head"])
        senses.append((head, row["class"], ranks[head]))
        ranks[head] += 1
        examples += [(head, row["class"], fold(word)) for word in row["examples"].split()]
    s, e = schema.head_senses.c, schema.sense_examples.c
    edit.replace_source(SEEDS, (s.head, s.code, s.rank), senses)
    edit.replace_source(SEEDS, (e.head, e.code, e.key), examples)

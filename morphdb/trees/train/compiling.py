"""Compiles what the starter's sources say of each word into the table that `Vocabulary` reads."""

from collections import Counter
from typing import NamedTuple

from morphdb.store.history.edits import Edit
from morphdb.store.queries import lexemes, lexicon, structure
from morphdb.trees import affixes, vocabulary
from morphdb.trees.kernels import constants as c
from morphdb.trees.kernels.word_facts import packed


class Words(NamedTuple):
    facts: dict[str, int]
    # The main tags from all sources but the lowest, which is a large list whose tags are often wrong.
    sure_tags: dict[str, str]
    prefixes: dict[str, int]  # with the number of the corpus's words that each forms
    suffixes: dict[str, int]


def compile_words(edit: Edit) -> Words:
    store, records = edit.store, lexemes.Lexemes(edit.store)
    sources = structure.starter_sources(store)
    standing, weights = Counter[str](), dict[str, int]()
    for source in sources:  # the lowest first, so that a higher one overwrites it
        rows, scale = structure.counts(store, source), records.weight_of_one(source)
        standing.update([key for key, _ in rows])
        weights.update({key: round(count * scale) for key, count in rows if count.__class__ is int})
    described = (row for source in sources for row in lexicon.descriptions(store, source))
    hints = {key: vocabulary.hint(pinyin, gloss) for key, pinyin, gloss in described}
    layers = list(filter(None, map(structure.tags(store).get, sources)))
    tags = {key: each for layer in layers for key, each in layer.items()}
    labels = {row[0]: vocabulary.label(*row) for row in structure.labels(store)}
    tag_lists = [(), *[each for each, _ in Counter(tags.values()).most_common(c.MOST_TAG_LISTS - 1)]]
    numbers = {each: number for number, each in enumerate(tag_lists)}
    facts = {
        key: vocabulary.facts(
            standing.get(key, 0),
            weights.get(key, 0),
            hints.get(key, 0),
            labels.get(key, 0),
            numbers.get(tags.get(key, ()), 0),
        )
        for key in [*standing, *filter(labels.get, labels)]
    }
    formed = structure.productivity(store)
    positions = {affixes.PREFIX: c.PREFIX, affixes.SUFFIX: c.SUFFIX}
    productivity = {
        (key, positions[at]): _magnitude(count) for key, at, _, count in formed if count and at in positions
    }
    parts = {
        "facts": packed(facts, productivity),
        "tags": "\n".join(map(" ".join, tag_lists)),
        "sources": " ".join(sources),
    }
    edit.save_model(vocabulary.MODEL.name, parts)
    sure = {key: each[0] for layer in layers[1:] or layers for key, each in layer.items()}
    used = ({key: count for key, at, count, _ in formed if at == position and count} for position in positions)
    return Words(facts, sure, *used)


def _magnitude(count: int) -> int:
    """1, then one more for each power of about three."""
    return (count.bit_length() * 2 + 1) // 3

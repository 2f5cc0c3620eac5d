"""Trains the part-of-speech tagger."""

from collections import Counter, defaultdict
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from morphdb.errors import InputError
from morphdb.progress import Progress
from morphdb.store.queries.corpus import Sentence
from morphdb.tagging.kernels import learning, pos, table
from morphdb.tagging.train import guesses
from morphdb.tagging.train.material import Material
from morphdb.tagging.train.variants import BIRTH_ORDER

EPOCHS = 8
MARGIN = 48
_RARE = 3  # a word seen less often is also judged by its characters
_SETTLED = 6  # a word seen this often gets no tag that it was not seen with
_NOISE = 25  # a tag with less than this share of a word's uses, as a divisor, is not considered
_STAGE = "Training the tagger"

Counts = Counter[tuple[str, str]]


class WordClasses:
    """Numbers the classes of words: the tags that a word was seen with, and those that it may get."""

    def __init__(self, tags: list[str], counts: Counts) -> None:
        self.number = {tag: number for number, tag in enumerate(tags)}
        once = Counter(tag for (_, tag), count in counts.items() if count == 1)
        self.open = {self.number[tag] for tag, count in once.items() if count * 100 >= once.total()}
        fixed = [[self.number.get(tag, 0)] for tag in ("m", "nx", "w")]
        self.choices = [sorted(self.open) or [self.number.get("n", 0)], *fixed]
        self._known: dict[tuple[Any, ...], int] = {}

    def put(self, words: table.Table, seen: dict[str, dict[str, int]], surnames: set[str]) -> None:
        """Sets words' values by how often each has each tag. A word that has none counts as unknown."""
        for word, counts in seen.items():
            ranked = sorted((-count, self.number[tag]) for tag, count in counts.items() if count)
            value = self._value(ranked, self.number.get("nr") if word in BIRTH_ORDER else None) if ranked else 0
            words.put(table.hash_text(word), value and value | pos.SURNAME * (word in surnames))

    def _value(self, seen: list[tuple[int, int]], kept: int | None) -> int:
        total = -sum(count for count, _ in seen)
        tags = [tag for count, tag in seen if -count * _NOISE >= total or tag == kept]
        level = (total >= _RARE) + (total >= _SETTLED)
        key = (level, tags[0], *sorted(tags[1:]))
        if key not in self._known and len(self.choices) < 0xFFFF:
            self._known[key] = len(self.choices)
            self.choices.append(sorted(tags if level == 2 else self.open.union(tags)))
        return self._known.get(key, pos.UNKNOWN) | (tags[0] + 1) << pos.TOP_SHIFT | pos.RARE * (level == 0)

    def arrays(self) -> dict[str, Any]:
        return {
            "offsets": np.array([0, *accumulate(map(len, self.choices))], np.int32),
            "choices": np.array([tag for tags in self.choices for tag in tags], np.uint8),
        }


def train(material: Material, variants: list[list[Sentence]], progress: Progress) -> dict[str, Any]:
    """The arrays of the model."""
    if len(material.tags) > pos.MAX_TAGS:
        raise InputError(f"the tagger takes at most {pos.MAX_TAGS} tags, and the PKU tag set has {len(material.tags)}")
    progress(_STAGE, 0, EPOCHS + 1)
    counts: Counts = Counter()
    for own in material.tag_counts:
        counts.update(own)
    classes, surnames = WordClasses(material.tags, counts), material.surnames
    seen = _by_word(counts, material.labelled)
    # Only words that training never meets, so that the rare places of the corpus still teach what a place looks like.
    plain = {word: {tag: _RARE} for word, tag in guesses.plain_tags(material).items() if word not in seen}
    words = table.empty(2 * (len(seen) + len(plain)))
    classes.put(words, seen | plain, surnames)
    held_out = []
    for own in material.tag_counts:
        others = {word: seen[word].copy() for word, _ in own if word in seen}
        for (word, tag), count in own.items():
            if word in others:
                others[word][tag] -= count
        held_out.append(table.Table(memoryview(bytearray(words.data)).cast("Q")))
        classes.put(held_out[-1], others, surnames)
    listed = guesses.listed_tags(material, counts)

    taught = material.with_added(variants)
    size = sum(len(tags or ()) for _, tags in taught.sentences)
    arrays = classes.arrays() | {"weights": np.zeros((1 << min(20, (size * 16).bit_length())) + pos.MAX_TAGS, np.int8)}
    features, kinds = np.empty(size * pos.FEATURES, np.int32), np.empty(size, np.int32)
    gold: list[int] = []
    line = taught.new_line()
    for fold, fold_words in zip(taught.folds, held_out, strict=True):
        model = pos.PosModel(fold_words, listed, {name: part.data for name, part in arrays.items()}, material.tags)
        for text, tags in fold:
            if tags:
                line.load("".join(text))
                line.set_tokens(list(pairwise([0, *accumulate(map(len, text))])))
                start, end = len(gold), len(gold) + len(tags)
                model.record(line, kinds[start:end].data, features[start * pos.FEATURES : end * pos.FEATURES].data)
                gold += [classes.number[tag] for tag in tags]
    if size:
        arrays["weights"] = _learn(features.reshape(size, pos.FEATURES), gold, kinds, arrays, progress)
    return arrays | {"words": words.data, "listed": listed.data, "tags": " ".join(material.tags)}


def _by_word(counts: Counts, labelled: Counts) -> dict[str, dict[str, int]]:
    """The commonest words first, so that they are found without probing. A labelled word is not rare."""
    seen: dict[str, dict[str, int]] = defaultdict(dict)
    for (word, tag), count in counts.most_common():
        # Latin words are all spelled alike here, so the few in the corpus say nothing of others.
        if not (word.isascii() and "a" in word):
            seen[word][tag] = count
    for (word, tag), count in sorted(labelled.items()):
        seen[word][tag] = seen[word].get(tag, 0) + count + _RARE - 1
    return dict(seen)


def _learn(features: Any, tags: list[int], kinds: Any, arrays: dict[str, Any], progress: Progress) -> Any:
    offsets, choices, gold = arrays["offsets"], arrays["choices"], np.array(tags, np.uint8)
    allowed = np.zeros((len(offsets), pos.MAX_TAGS), bool)
    allowed[np.repeat(np.arange(len(offsets) - 1), np.diff(offsets)), choices] = True
    teachable = np.flatnonzero(allowed[kinds, gold] & (np.diff(offsets)[kinds] > 1)).astype(np.int32)
    weights, sums = np.zeros(len(arrays["weights"]), np.int32), np.zeros(len(arrays["weights"]), np.longlong)
    shuffler = np.random.RandomState(0)
    for epoch in range(EPOCHS):
        progress(_STAGE, epoch + 1, EPOCHS + 1)
        parts: list[Any] = [features, gold, kinds, shuffler.permutation(teachable), offsets, choices, weights, sums]
        learning.tagging_epoch(*(*(part.data for part in parts), MARGIN, epoch * len(teachable)))
    averaged = weights - sums / max(EPOCHS * len(teachable), 1)
    return np.clip(np.rint(averaged * (64 / MARGIN)), -127, 127).astype(np.int8)

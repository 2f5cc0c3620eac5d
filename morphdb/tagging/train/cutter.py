"""Trains the four-state character model.

Training has more features than cutting: the kinds of the characters and pairs around each character. Their weights
are added to those of the characters and pairs themselves at the end, and so cost nothing when text is cut.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, starmap
from typing import Any

import numpy as np
from numpy.typing import NDArray

from morphdb.progress import Progress
from morphdb.store.queries.corpus import Sentence
from morphdb.tagging.kernels import constants as c
from morphdb.tagging.kernels import cutter, learning, overlay, table
from morphdb.tagging.kernels.line import FIRST, LAST, MIDDLE, SINGLE
from morphdb.tagging.train import kinds, two_way
from morphdb.tagging.train.material import Material, code_points
from morphdb.text.folding import TABLE_SIZE

EPOCHS = 20
MARGIN = 320  # an update is 1, so a wider margin makes for smaller steps
_EVERYDAY_REPEATS = 3  # in each epoch, since news has eighty times as many characters
_OVERLAP_REPEATS = 12  # of a present-day sentence whose words overlap with others
_COMMON = 25  # uses of a word
_VARIANT_STEP = 3  # more of the variants would cost accuracy on real text
_MAX_CHARACTERS = 0xF000  # with an id of their own; the other ids are for kinds
_MAX_BIGRAMS = (table.MAX_VALUE >> cutter.ROW_SHIFT) // cutter.BIGRAM_ROWS - 0x1000  # likewise
_POINT_BITS = 21
# The features whose kinds count: the three characters in the middle of the window, the pairs, and the role.
_WITH_KINDS = [
    *range(c.CHARACTER_FEATURES + 1, c.BIGRAM_FEATURES - 1),
    *range(c.BIGRAM_FEATURES, c.SKIP_FEATURE),
    c.ROLE_FEATURE,
]
_STAGE = "Training the segmenter"

Numbers = NDArray[Any]


class _Rows:
    """Numbers characters, or pairs. The kinds come first, and serve for those too rare to have their own weights."""

    def __init__(self, common: list[str], kind_of: dict[str, int]) -> None:
        first = max(kind_of.values(), default=1) + 1  # two rows at least, since NOT_IN_NAMES reads as a row's offset
        own = {text: number for number, text in enumerate(common, first)}
        self.numbers = own | {text: kind for text, kind in kind_of.items() if text not in own}
        self.kinds = np.array([*range(first), *(kind_of.get(text, 0) for text in common)])  # by number
        self.kind_count = first

    def __len__(self) -> int:
        return len(self.kinds)


def train(material: Material, variants: list[list[Sentence]], progress: Progress) -> dict[str, Any]:
    """The arrays of the model."""
    progress(_STAGE, 0, EPOCHS + 1)
    units = code_points("\0".join(["", *("".join(sentence.words) for sentence in material.sentences), ""]))
    characters = _Rows(_common_characters(units), kinds.of_characters(material))
    pairs = _Rows(_common_pairs(units), kinds.of_pairs(material))
    ids = np.zeros(TABLE_SIZE, np.uint16)
    ids[code_points("".join(characters.numbers))] = list(characters.numbers.values())
    lexicon = _lexicon(
        _word_values(material) | dict.fromkeys(kinds.foreign_to_names(material), c.NOT_IN_NAMES), pairs.numbers
    )
    two_way_pairs, neighbours = two_way.train(material)

    first_character_row = cutter.FIXED_ROWS + cutter.SKIP_ROWS
    first_pair_row = first_character_row + len(characters) * cutter.CHARACTER_ROWS
    rows = first_pair_row + len(pairs) * cutter.BIGRAM_ROWS
    taught = material.with_added([fold[::_VARIANT_STEP] for fold in variants])
    features = _features(taught, cutter.Cutter(ids.data, np.zeros(rows, np.ulonglong).data, lexicon, neighbours))

    # A kind's rows come after the model's. `shared` leads from a row of a character or pair to that of its kind.
    shared, total = np.zeros(rows, np.int32), rows
    for first, numbered, width in (
        (first_character_row, characters, cutter.CHARACTER_ROWS),
        (first_pair_row, pairs, cutter.BIGRAM_ROWS),
    ):
        shared[first : first + len(numbered) * width] = (total + numbered.kinds[:, None] * width + range(width)).ravel()
        total += numbered.kind_count * width
    features = np.hstack([features, shared[features.take(_WITH_KINDS, axis=1)]])

    weights = _learn(features, taught, total, progress)
    weights[first_character_row:rows] += weights[shared[first_character_row:]]
    for code in map(table.hash_text, two_way_pairs):  # only now, since the mark hides a pair's fold
        lexicon.put(code, lexicon.get(code) | c.TWO_WAY)
    return {"ids": ids, "weights": _packed(weights[:rows]), "lexicon": lexicon.data, "neighbours": neighbours.data}


def _common_characters(units: Numbers) -> list[str]:
    """The edge of the text, and then those seen more than once, the commonest first."""
    counts = np.bincount(units, minlength=1)[1:TABLE_SIZE]
    ranked = np.argsort(-counts, kind="stable")[: min((counts > 1).sum(), _MAX_CHARACTERS)]
    return ["\0", *map(chr, (ranked + 1).tolist())]


def _common_pairs(units: Numbers) -> list[str]:
    """Those seen more than once, the commonest first, as many as there are row numbers for."""
    keys, counts = np.unique(units[:-1] << _POINT_BITS | units[1:], return_counts=True)
    ranked = keys[np.argsort(-counts, kind="stable")][: min((counts > 1).sum(), _MAX_BIGRAMS)]
    return [chr(key >> _POINT_BITS) + chr(key % (1 << _POINT_BITS)) for key in ranked.tolist()]


def _word_values(material: Material) -> dict[str, int]:
    values: dict[str, int] = {}
    for number, fold in enumerate(material.folds, 1):
        for word in {word for sentence in fold for word in sentence.words}:
            values[word] = cutter.CORPUS | (0 if word in values else number << cutter.FOLD_SHIFT)
    # The standard keeps an idiom whole, while most other listed strings of its length are phrases that it cuts.
    values |= dict.fromkeys(material.idioms, cutter.CORPUS)
    for flag, words in ((cutter.WIDE, material.wide.keys()), (cutter.CURATED, material.curated)):
        for word in words:
            values[word] = values.get(word, 0) | flag
    # Sorted, since the order of insertion decides the bytes of the table.
    return {word: values[word] for word in sorted(values) if 1 < len(word) <= cutter.MAX_WORD}


def _lexicon(words: dict[str, int], pairs: dict[str, int]) -> table.Table:
    keys = {word[:end] for word in words for end in range(1, len(word) + 1)}
    lexicon = table.empty(len(keys.union(pairs)))
    # The commonest pairs go in first and so are found without probing.
    for pair, number in pairs.items():
        lexicon.put(table.hash_text(pair), (number * cutter.BIGRAM_ROWS) << cutter.ROW_SHIFT)
    for word, value in words.items():
        lexicon.put_word(word, lexicon.get(table.hash_text(word)) | value)
    return lexicon


def _features(material: Material, model: cutter.Cutter) -> NDArray[np.int32]:
    size = int(material.word_lengths.sum())
    features, line, at = np.empty(size * cutter.FEATURES, np.int32), material.new_line(), 0
    for number, fold in enumerate(material.folds, 1):
        for sentence in fold:
            line.load("".join(sentence.words))
            model.record(line, number, features[at : at + line.length * cutter.FEATURES].data)
            at += line.length * cutter.FEATURES
    return features.reshape(size, cutter.FEATURES)


def _learn(features: NDArray[np.int32], material: Material, rows: int, progress: Progress) -> Numbers:
    lengths = material.word_lengths
    ends = np.cumsum(lengths)
    gold = np.full(len(features), MIDDLE, np.uint8)
    gold[ends - lengths], gold[ends - 1] = FIRST, LAST
    gold[ends[lengths == 1] - 1] = SINGLE
    sizes = np.array([sum(map(len, sentence.words)) for sentence in material.sentences], np.int32)
    bounds = np.stack([np.cumsum(sizes) - sizes, np.cumsum(sizes)], axis=1).astype(np.int32)
    bounds = bounds.repeat(_repeats(material), axis=0)

    weights, sums = np.zeros((rows, 4), np.int32), np.zeros((rows, 4), np.longlong)
    back = np.zeros((sizes.max(initial=1), 4), np.uint8)
    shuffler = np.random.RandomState(0)  # its stream is frozen across NumPy versions
    for epoch in range(EPOCHS):
        progress(_STAGE, epoch + 1, EPOCHS + 1)
        order = shuffler.permutation(bounds)
        arrays = (features, gold, order, weights, sums, back)
        learning.cutting_epoch(*(*(array.data for array in arrays), MARGIN, epoch * len(bounds)))
    averaged: Numbers = (weights - sums / max(EPOCHS * len(bounds), 1)) * (overlay.MARGIN / MARGIN)
    return averaged


def _repeats(material: Material) -> list[int]:
    """How often each sentence is shown in an epoch."""
    uses = Counter(word for sentence in material.sentences for word in sentence.words)

    def overlaps(first: str, second: str) -> bool:
        """Whether three characters would also make two common words the other way: 从小 学, and 从 小学."""
        text, other = first + second, len(second)
        return len(text) == 3 and min(uses[text[:other]], uses[text[other:]]) >= _COMMON

    def repeats(words: Sequence[str]) -> int:
        if (text := "".join(words)) in material.present_day and any(starmap(overlaps, pairwise(words))):
            return _OVERLAP_REPEATS
        return _EVERYDAY_REPEATS if text in material.everyday else 1

    return [repeats(sentence.words) for sentence in material.sentences]


def _packed(weights: Numbers) -> NDArray[np.uint64]:
    raised = np.clip(np.rint(weights), -cutter.MAX_WEIGHT, cutter.MAX_WEIGHT) + cutter.MAX_WEIGHT
    packed: NDArray[np.uint64] = raised.astype("<u2").view("<u8").ravel().astype(np.ulonglong)
    return packed

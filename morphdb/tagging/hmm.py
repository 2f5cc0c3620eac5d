"""The character HMM of Meng, Yu and Nishino: segmentation and tagging as one labelling of characters.

A character's tag is a part of speech with its place in the word: Single, First, Middle or Last.
The best labelling maximises the product of P(tag | two previous tags) and P(character | tag).
This module lays the stored model out for the search, which is in `kernels.hmm` with the two constraints.
"""

import numpy as np
from numpy.typing import NDArray

from morphdb.store import TEXT, Model
from morphdb.store.file import arrays
from morphdb.store.file.arrays import Parts
from morphdb.tagging.kernels import table
from morphdb.tagging.kernels.hmm import ANY_TAG_ROW, EMISSION_ROWS, TAG_SET_SHIFT, UNSEEN_ROW, Search
from morphdb.tagging.kernels.line import MIDDLE
from morphdb.tagging.kernels.pos import MAX_TAGS

_PARTS = {
    "tags": TEXT,
    "trigrams": "i",
    "emitted": "i",
    "emissions": "f",
    "unseen": "f",
    "novelty": "f",
    "dictionary": TEXT,
}
INTERPOLATION = (0.85, 0.14, 0.01)  # of trigram, bigram and unigram estimates
BEAM_WIDTH = 8.0  # the search drops what is this far below the best, as a natural logarithm
_UNSEEN_CHOICES = 24  # the tags tried for a character that training never saw
_USUAL_CAPACITY = 8192  # characters; the arrays of a search for a longer line are not kept


def tag_number(pos: int, place: int) -> int:
    return 4 * pos + place


def transition_scores(trigrams: NDArray[np.int32], size: int) -> memoryview:
    """log P(tag | two previous tags) as a flat table, from pairs of a trigram's number and its count."""
    if (trigrams < 0).any() or (trigrams[:, 0] >= size**3).any():
        raise ValueError("a transition points outside the tags")
    table = np.zeros((size, size, size), np.float32)
    table.ravel()[trigrams[:, 0]] = trigrams[:, 1]
    estimates = (table, table.sum(axis=0), table.sum(axis=(0, 1)) + 1)
    for weight, counts in zip(INTERPOLATION, estimates, strict=True):
        counts *= weight / np.maximum(counts.sum(axis=-1, keepdims=True), 1)
    table += estimates[1] + estimates[2]
    return np.log(table, out=table).ravel().data


class CharacterModel:
    """Holds no state between calls except spare searches, so threads can share it."""

    def __init__(self, parts: Parts) -> None:
        self.tags = parts["tags"].split(" ")
        edge = 4 * len(self.tags)  # the tag before and after the text
        unseen, novelty, scores = (np.asarray(parts[name]) for name in ("unseen", "novelty", "emissions"))
        emitted = np.asarray(parts["emitted"])
        if len(unseen) != edge or len(novelty) != len(self.tags) or len(self.tags) > MAX_TAGS:
            raise ValueError("the tags have the wrong shape")
        if len(emitted) != 2 * len(scores) or (emitted < 0).any() or (emitted[1::2] >= edge).any():
            raise ValueError("an emission points outside the tags")
        if not all(np.isfinite(part).all() for part in (unseen, novelty, scores)):
            raise ValueError("a probability is no number")
        trigrams = np.asarray(parts["trigrams"]).reshape(-1, 2)
        transitions = transition_scores(trigrams, edge + 1)
        uses = np.bincount(trigrams[:, 0] % (edge + 1), trigrams[:, 1], edge + 1) + 1
        self._dictionary, tag_sets = _dictionary(parts["dictionary"], self.tags)
        self._arrays = {
            "transitions": transitions,
            "novelty": novelty.data,  # for each part of speech, log P(a word is new)
            "tag_sets": tag_sets,
            **_emission_rows(emitted.reshape(-1, 2), scores, unseen, np.log(uses)),
        }
        self._spare: list[Search] = []

    def search(self, length: int) -> Search:
        """Working arrays for a line of this many characters. Hand them back with `release`."""
        try:
            if length <= _USUAL_CAPACITY:
                return self._spare.pop()
        except IndexError:
            pass
        return Search(self.tags, self._arrays, self._dictionary, BEAM_WIDTH, max(length, _USUAL_CAPACITY))

    def release(self, search: Search) -> None:
        if search.capacity == _USUAL_CAPACITY:
            self._spare.append(search)


HMM = Model("hmm", _PARTS, build=CharacterModel)


def _emission_rows(
    emitted: NDArray[np.int32], scores: NDArray[np.float32], unseen: NDArray[np.float32], priors: NDArray[np.float64]
) -> dict[str, memoryview]:
    """Each character's tags with their emissions.

    Of those that open a word, the likeliest come first, so that the search prunes early. The others are in order.
    """
    known = emitted[:, 0] < UNSEEN_ROW
    every, likely = np.arange(len(unseen)), np.argsort(-unseen, kind="stable")[:_UNSEEN_CHOICES]
    rows = np.concatenate([emitted[known, 0], np.full(len(likely), UNSEEN_ROW), np.full(len(every), ANY_TAG_ROW)])
    tags = np.concatenate([emitted[known, 1], likely, every])
    emissions = np.concatenate([scores[known], unseen[likely], unseen])
    halves = 2 * rows + (tags % 4 >= MIDDLE)  # the tags that open a word, then those that go on with one
    order = np.lexsort((np.where(halves % 2, tags, -(emissions + priors[tags])), halves))
    return {
        "rows": np.searchsorted(halves[order], np.arange(2 * EMISSION_ROWS + 1)).astype(np.intc).data,
        "choices": tags[order].astype(np.intc).data,
        "emissions": emissions[order].data,
    }


def _dictionary(text: str, tags: list[str]) -> tuple[table.Table, bytes]:
    """The one dictionary of both constraints: a trie whose values number the sets of tags, and those sets."""
    rows = [row.partition(" ") for row in text.split("\n") if row]
    numbers = {held: number for number, held in enumerate(dict.fromkeys(row[2] for row in rows), 1)}
    trie = table.empty(sum(len(row[0]) for row in rows), arrays.allocate)
    for word, _, held in rows:
        trie.put_word(word, numbers[held] << TAG_SET_SHIFT)
    sets = [set(), *(set(held.split(" ")) for held in numbers)]
    return trie, bytes(tag in held for held in sets for tag in tags)

"""The character HMM of Meng, Yu and Nishino: segmentation and tagging as one labelling of characters.

A character's tag is a part of speech with its place in the word: Single, First, Middle or Last.
The best labelling maximises the product of P(tag | two previous tags) and P(character | tag).
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from morphdb.store import models
from morphdb.tagging.kernels.line import CUT, FIRST, JOIN, LAST, MIDDLE, SINGLE
from morphdb.tagging.kernels.pos import MAX_TAGS

PARTS = {
    "tags": "B",
    "trigrams": "i",
    "emitted": "i",
    "emissions": "f",
    "unseen": "f",
    "novelty": "f",
    "dictionary": "B",
}
INTERPOLATION = (0.85, 0.14, 0.01)  # of trigram, bigram and unigram estimates
BEAM = 20  # hypotheses kept that end a word, and as many that are inside one
MAX_WORD = 8  # of the dictionary
_UNSEEN_CHOICES = 24  # the tags tried for a character that training never saw


class Hypothesis(NamedTuple):
    score: float
    previous: int  # the tag before the last
    last: int
    start: int  # of the word that the last character is in
    words: Any  # those finished, as a linked list: (earlier words, start, end, part of speech)


_score = attrgetter("score")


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


def fits_dictionary(word: str, pos: str, dictionary: Mapping[str, Sequence[str]]) -> bool:
    """Constraint 1: a word of the dictionary can only have a part of speech that the dictionary gives it."""
    return word not in dictionary or pos in dictionary[word]


def unattached_characters(text: str, is_word: Callable[[str], bool]) -> list[bool]:
    """For each character, whether it forms no known word with its neighbours."""
    unattached = [True] * len(text)
    for start in range(len(text)):
        for end in range(start + 2, min(start + MAX_WORD, len(text)) + 1):
            if is_word(text[start:end]):
                unattached[start:end] = [False] * (end - start)
    return unattached


def may_be_new_word(unattached: Sequence[bool], start: int, end: int) -> bool:
    """Constraint 2: a word outside the dictionary must hold an unattached character."""
    return any(unattached[start:end])


class CharacterModel:
    def __init__(self, parts: Mapping[str, memoryview]) -> None:
        self.tags = models.text(parts["tags"]).split(" ")
        self.edge = 4 * len(self.tags)  # the tag before and after the text
        self.unseen = parts["unseen"]
        self.novelty = parts["novelty"]  # for each part of speech, log P(a word is new)
        emitted = np.asarray(parts["emitted"])
        if len(self.unseen) != self.edge or len(self.novelty) != len(self.tags) or len(self.tags) > MAX_TAGS:
            raise ValueError("the tags have the wrong shape")
        self.transitions = transition_scores(np.asarray(parts["trigrams"]).reshape(-1, 2), self.edge + 1)
        if len(emitted) != 2 * len(parts["emissions"]) or ((emitted[1::2] < 0) | (emitted[1::2] >= self.edge)).any():
            raise ValueError("an emission points outside the tags")
        self.emissions: dict[int, list[tuple[int, float]]] = defaultdict(list)
        for (point, tag), score in zip(emitted.reshape(-1, 2).tolist(), parts["emissions"], strict=True):
            self.emissions[point].append((tag, score))
        self._any_tag = [(tag, float(self.unseen[tag])) for tag in range(self.edge)]
        self._likely_tags = heapq.nlargest(_UNSEEN_CHOICES, self._any_tag, key=lambda choice: choice[1])
        rows = (row.split(" ") for row in models.text(parts["dictionary"]).split("\n"))
        self.dictionary: dict[str, Sequence[str]] = {word: tags for word, *tags in rows}

    def decode(self, text: str, glue: bytes, is_word: Callable[[str], bool] | None) -> list[tuple[int, int, str]]:
        """The words of a text in the model's units, as start, end and part of speech.

        `glue` says of each gap whether it is free, joined or cut; `is_word` knows all listed words, also
        those without a part of speech to trust; without it this is the elementary model, with no constraints.
        """
        unattached = unattached_characters(text, is_word) if is_word else None
        beam = [Hypothesis(0.0, self.edge, self.edge, 0, None)]
        for i, char in enumerate(text):
            choices = self.emissions.get(ord(char)) or self._likely_tags
            extended = self._extend(beam, text, i, choices, glue, unattached)
            # There must always be a way to end the word here: the text or the glue may leave no other.
            if not any(_ends_word(h.last) for h in extended) and (glue[i + 1] != JOIN or not extended):
                rescued = self._extend(beam, text, i, self._any_tag, glue, None)
                extended += [h for h in rescued if _ends_word(h.last) or not extended]
            beam = extended
        size, found = self.edge + 1, []
        words = max(
            beam, key=lambda h: h.score + self.transitions[(h.previous * size + h.last) * size + self.edge]
        ).words
        while words:
            words, start, end, pos = words
            found.append((start, end, self.tags[pos]))
        return found[::-1]

    def _extend(
        self,
        beam: list[Hypothesis],
        text: str,
        i: int,
        choices: list[tuple[int, float]],
        glue: bytes,
        unattached: list[bool] | None,
    ) -> list[Hypothesis]:
        """The best continuations with character i."""
        banned = {JOIN: (SINGLE, LAST), CUT: (FIRST, MIDDLE)}.get(glue[i + 1], ())
        opening: list[tuple[int, float]] = []
        continuing: dict[int, list[tuple[int, float]]] = defaultdict(list)
        for tag, emission in choices:
            if tag % 4 not in banned:
                (opening if tag % 4 <= FIRST else continuing[tag // 4]).append((tag, emission))
        size, transitions = self.edge + 1, self.transitions
        best: dict[tuple[int, int, int], tuple[float, Any]] = {}
        for score, previous, last, start, words in beam:
            closed = last % 4 in (SINGLE, LAST)
            start, context = i if closed else start, (previous * size + last) * size
            for tag, emission in opening if closed else continuing.get(last // 4, ()):
                total, state = score + transitions[context + tag] + emission, (last, tag, start)
                if total > best.get(state, (-math.inf,))[0] or state not in best:
                    best[state] = (total, words)
        ending: list[Hypothesis] = []
        inside: list[Hypothesis] = []
        for (last, tag, start), (total, words) in best.items():
            if not _ends_word(tag):
                inside.append(Hypothesis(total, last, tag, start, words))
                continue
            if unattached is not None:
                total += self._lexicon_score(text, start, i + 1, tag // 4, glue, unattached)
            if total > -math.inf:
                ending.append(Hypothesis(total, last, tag, start, (words, start, i + 1, tag // 4)))
        return heapq.nlargest(BEAM, ending, key=_score) + heapq.nlargest(BEAM, inside, key=_score)

    def _lexicon_score(self, text: str, start: int, end: int, pos: int, glue: bytes, unattached: list[bool]) -> float:
        """What the lexicon adds to a word's log probability: minus infinity where a constraint prunes it."""
        word = text[start:end]
        if word in self.dictionary:
            return 0.0 if fits_dictionary(word, self.tags[pos], self.dictionary) else -math.inf
        allowed = may_be_new_word(unattached, start, end) or JOIN in glue[start:end]
        return self.novelty[pos] if allowed else -math.inf


def _ends_word(tag: int) -> bool:
    return tag % 4 in (SINGLE, LAST)

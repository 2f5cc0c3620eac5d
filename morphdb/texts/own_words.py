"""Finds a text's own words: weighs the evidence in each part of the text, and pools the verdicts."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from heapq import nlargest

import numpy as np

from morphdb.progress import Progress
from morphdb.results.tokens import LearnedWord
from morphdb.store import Store
from morphdb.store.queries import curation
from morphdb.tagging.kernels.cutter import CORPUS, CURATED
from morphdb.tagging.kernels.tagger import Tagger
from morphdb.texts.evidence import NO_TAG, Candidates, Evidence
from morphdb.texts.survey import Numbers, Survey, parts
from morphdb.texts.weights import WEIGHTS

MOST_COUNTED = 100_000  # strings held at once; beyond that the weaker half is forgotten
LIKELY = 0.6  # the confidence from which a word is learned
_POSSIBLE = 0.02  # the probability from which a string is remembered
_LEAST_VARIETY = 0.5  # bits; a string that nearly always has the same neighbour is a piece of something longer
_PHRASE = 0.95  # of its uses; whether such a string is one word is a matter of standard, which a text cannot tell
_OFTEN_WHOLE = 1 / 3  # of its uses
_EXAMPLES, _EXAMPLE_CONTEXT = 3, 30  # sentences, and characters on each side of the word
_COUNTING = ("m", "q", "t")  # numbers, measures and dates combine without end, so no lexicon lists them
_NAMES = ("nr", "ns", "nz")
_SENTENCE_START = re.compile(r".*[。！？!?\n][”’」』]*", re.DOTALL)
_SENTENCE_END = re.compile(r"[。！？!?]+[”’」』]*|(?=\n)")


@dataclass(slots=True)
class WordEvidence:
    """A string in the whole text. Its measures are means over its uses."""

    form: str  # as the text spells it
    curated: bool  # a curated list has it
    tag: str | None = None  # the tagger's, unless it mostly left the string in pieces
    surname: int = 0  # characters, if the tagger joined it from a surname and a given name
    frequency: int = 0
    whole: int = 0  # uses that the tagger cut whole
    probability: float = 0.0
    cohesion: float = 0.0
    variety: float = 0.0
    phrase: float = 0.0
    examples: list[str] = field(default_factory=list)

    @property
    def confidence(self) -> float:
        """The probability, less some doubt of what was never cut whole: one passage may repeat a phrase a few times."""
        return max(self.probability - (0 if self.whole else 1 / self.frequency), 0)

    def add(
        self, frequency: int, whole: int, probability: float, cohesion: float, variety: float, phrase: float
    ) -> None:
        self.frequency, self.whole = self.frequency + frequency, self.whole + whole
        share = frequency / self.frequency
        self.probability += share * (probability - self.probability)
        self.cohesion += share * (cohesion - self.cohesion)
        self.variety += share * (variety - self.variety)
        self.phrase += share * (phrase - self.phrase)


def inputs(features: Mapping[str, Numbers]) -> Numbers:
    """Each feature twice: as it counts for a string that is left in pieces, and for one that is often cut whole."""
    whole = np.minimum(features["whole"] / _OFTEN_WHOLE, 1)
    return np.stack([side * values for values in features.values() for side in (1 - whole, whole)], axis=1)


def probabilities(features: Mapping[str, Numbers]) -> Numbers:
    """The probability that each candidate is a word, by logistic regression."""
    weights = np.array([WEIGHTS[name] for name in features]).ravel()
    found: Numbers = 1 / (1 + np.exp(-np.clip((inputs(features) * weights).sum(axis=1), -30, 30)))
    return found


def learn(store: Store, tagger: Tagger, lines: Iterable[str], progress: Progress) -> list[LearnedWord]:
    """The repeated words of a text that the tagger does not know, those that it most often miscut first."""
    found = find(store, tagger, lines, progress, for_review=False)
    rejected = curation.rejected(store)
    learned = [
        LearnedWord(
            word=word.form,
            frequency=word.frequency,
            missed=word.frequency - word.whole,
            probability=round(word.probability, 3),
            tag=word.tag if word.tag in _NAMES else None,
            surname=word.form[: word.surname],
        )
        for key, word in found.items()
        if _is_worth_learning(word) and key not in rejected
    ]
    return sorted(learned, key=lambda word: (-word.missed, -word.frequency, word.word))


def _is_worth_learning(word: WordEvidence) -> bool:
    """True of an unlisted word even if it was always cut whole, so that no shorter word is learned inside it."""
    # The tagger knows a listed word. If it mostly cuts one apart, that is its standard.
    settled = word.curated and not word.frequency / 2 <= word.whole < word.frequency
    return word.confidence >= LIKELY and word.variety >= _LEAST_VARIETY and word.phrase < _PHRASE and not settled


def find(
    store: Store, tagger: Tagger, lines: Iterable[str], progress: Progress, for_review: bool
) -> dict[str, WordEvidence]:
    """The strings that may be words, by key.

    `for_review` adds examples, the tokens that occur once, and repeated words that only the tagger knows.
    """
    found: dict[str, WordEvidence] = {}
    read = 0
    for text in parts(tagger, lines):
        if read:
            progress("Reading the text", read, 0)
        read += len(text)
        # A line that comes again, such as a refrain or a forwarded post, would make its phrases look like words.
        survey = Survey(tagger, text if for_review else "\n".join(dict.fromkeys(text.split("\n"))))
        folded = store.fold.aligned(survey.text)
        unlisted = partial(_unlisted, store, folded) if for_review else None
        for candidates in Evidence(survey).candidates(for_review, unlisted):
            for number, word in _accumulate(found, survey, folded, candidates):
                if for_review and len(word.examples) < _EXAMPLES:
                    _add_examples(word, survey.text, candidates.uses_of(number), candidates.length)
        if len(found) > MOST_COUNTED:
            found = dict(
                nlargest(MOST_COUNTED // 2, found.items(), key=lambda item: item[1].probability * item[1].frequency)
            )
    return {key: word for key, word in found.items() if word.tag not in _COUNTING}


def _unlisted(store: Store, folded: str, starts: Numbers, length: int) -> list[bool]:
    keys = [folded[start : start + length] for start in starts.tolist()]
    settled = curation.settled(store, keys)
    return [key not in settled for key in keys]


def _accumulate(
    found: dict[str, WordEvidence], survey: Survey, folded: str, new: Candidates
) -> Iterator[tuple[int, WordEvidence]]:
    """Adds the candidates of one part, and gives the number and record of each that is worth remembering."""
    in_corpus = new.lists & CORPUS != 0  # so it is a word, wherever it is cut as one
    probability = np.where(in_corpus, new.whole / new.frequency, probabilities(new.features))
    numbers = np.flatnonzero(probability >= _POSSIBLE)
    columns = (
        new.first,
        new.lists,
        new.tag,
        new.surname,
        new.frequency,
        new.whole,
        probability,
        new.cohesion,
        new.variety,
        new.phrase,
    )
    rows = zip(numbers.tolist(), *(column[numbers].tolist() for column in columns), strict=True)
    for number, start, lists, tag, surname, frequency, whole, *measures in rows:
        key = folded[start : start + new.length]
        if (word := found.get(key)) is None:
            word = found[key] = WordEvidence(survey.text[start : start + new.length], bool(lists & CURATED))
        if frequency > word.frequency:
            word.tag = None if tag == NO_TAG else survey.tagger.pos.names[tag]
            word.surname = surname if word.tag == "nr" else 0
        word.add(frequency, whole, *measures)
        yield number, word


def _add_examples(word: WordEvidence, text: str, starts: Numbers, length: int) -> None:
    for start in starts[: 2 * _EXAMPLES].tolist():
        first, last = max(0, start - _EXAMPLE_CONTEXT), start + length + _EXAMPLE_CONTEXT
        opening, closing = _SENTENCE_START.match(text, first, start), _SENTENCE_END.search(text, start + length, last)
        example = text[opening.end() if opening else first : closing.end() if closing else last].strip()
        example = (
            "…" * (not opening and first > 1) + example + "…" * (not closing and bool(text[last : last + 2].strip()))
        )
        if example not in word.examples and len(word.examples) < _EXAMPLES:
            word.examples.append(example)

"""Ranks the words of a text that the lexicon lacks, for review. The evidence is that of `texts.own_words`."""

from collections.abc import Iterable, Iterator
from itertools import islice
from math import log2

from morphdb.progress import Progress
from morphdb.results.curation import Candidate
from morphdb.store import Store
from morphdb.store.queries import curation
from morphdb.tagging import loading
from morphdb.texts import own_words

_PASSING_NAME = 0.7


def discover(store: Store, lines: Iterable[str], limit: int, min_frequency: int, progress: Progress) -> list[Candidate]:
    """The best candidates with their statistics and examples. One that the tagger guessed whole has its tag."""
    found = own_words.find(store, loading.tagger(store), lines, progress, for_review=True)
    frequent = {key: word for key, word in found.items() if word.frequency >= min_frequency and word.confidence > 0}
    settled = curation.settled(store, frequent)
    new = (_candidate(word) for key, word in frequent.items() if key not in settled)
    ranked = sorted((each for each in new if each.score > 0), key=lambda each: (-each.score, each.word))
    return list(islice(_without_pieces(ranked), limit))


def score(word: own_words.WordEvidence) -> float:
    """Confidence counts most, then frequency. A person who is named once is seldom worth an entry."""
    passing_name = word.surname and word.frequency == 1
    return (word.confidence * (_PASSING_NAME if passing_name else 1)) ** 4 * log2(1 + word.frequency)


def _candidate(word: own_words.WordEvidence) -> Candidate:
    return Candidate(
        word=word.form,
        state="pending",
        score=round(score(word), 3),
        frequency=word.frequency,
        cohesion=round(word.cohesion, 3),
        variety=round(word.variety, 3),
        tag=word.tag,
        examples=tuple(word.examples),
    )


def _without_pieces(ranked: Iterable[Candidate]) -> Iterator[Candidate]:
    """Drops what never occurs outside a better candidate."""
    by_frequency: dict[int, str] = {}
    for candidate in ranked:
        better = by_frequency.get(candidate.frequency, "")
        if candidate.word not in better:
            by_frequency[candidate.frequency] = f"{better} {candidate.word}"
            yield candidate

"""Mends the slips of the starter's corpus, by the table `corpus_corrections`."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from morphdb.formats import seeds
from morphdb.store.queries.corpus import Sentence


class Correction(NamedTuple):
    written: Sentence
    meant: Sentence
    after: set[str]  # words or tags, one of which must come before it; empty for any
    before: set[str]

    def applies(self, words: list[str], tags: list[str], start: int) -> bool:
        end = start + len(self.written.words)
        return (
            (words[start:end], tags[start:end]) == self.written
            and (not self.after or not self.after.isdisjoint(words[:start][-1:] + tags[:start][-1:]))
            and (not self.before or not self.before.isdisjoint(words[end : end + 1] + tags[end : end + 1]))
        )


def tagged(text: str) -> Sentence:
    """Reads `word/tag word/tag`."""
    pairs = [token.rpartition("/") for token in text.split()]
    return Sentence([word for word, _, _ in pairs], [tag for _, _, tag in pairs])


def read() -> list[Correction]:
    return [
        Correction(tagged(row["written"]), tagged(row["meant"]), set(row["after"].split()), set(row["before"].split()))
        for row in seeds.read("corpus_corrections")
    ]


def corrected(sentences: Iterable[Sentence]) -> list[Sentence]:
    by_first_word = defaultdict(list)
    for correction in read():
        by_first_word[correction.written.words[0]].append(correction)
    mended = []
    for sentence in sentences:
        words, tags = list(sentence.words), list(sentence.tags or ())
        # From the end, so that a correction moves no word that is yet to be looked at.
        for start in reversed([place for place, word in enumerate(words) if word in by_first_word]):
            for correction in by_first_word[words[start]]:
                if correction.applies(words, tags, start):
                    span = slice(start, start + len(correction.written.words))
                    words[span], tags[span] = correction.meant.words, correction.meant.tags or ()
                    break
        mended.append(Sentence(words, tags))
    return mended

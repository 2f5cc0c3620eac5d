"""Finds a word in the user's texts. The folded text is searched, and only the sentences that may hold it are cut."""

import heapq
import math
import re
from collections.abc import Iterator
from itertools import islice
from operator import itemgetter
from typing import NamedTuple, Protocol

from morphdb.memo import LARGE, Memo
from morphdb.progress import Progress, silent
from morphdb.results.choices import ContextSide
from morphdb.results.texts import ConcordanceLine
from morphdb.results.tokens import Token
from morphdb.store import Store
from morphdb.store.queries import passages
from morphdb.store.queries.passages import Passage
from morphdb.texts.patterns import Pattern, exactly

_EXAMPLE_BUDGET = 200_000  # characters, in a search for examples
_LONG_SEARCH = 2_000_000  # characters cut, after which it reports progress
_SENTENCE_END = re.compile(r"[。！？]+[”’」』）]*|\n|\Z")
_EXAMPLE_SIZES = range(5, 121)  # characters; a shorter sentence shows nothing, and a longer one is no example


class Analyzers(Protocol):
    """The part of a knowledge base that cuts the texts."""

    def cut(self, text: str, profile: str | None = None) -> list[str]: ...

    def segment(self, text: str, profile: str | None = None) -> list[Token]: ...


class Hit(NamedTuple):
    passage: Passage
    offset: int  # of the sentence in the passage
    sentence: list[Token]
    token: Token


class Finder:
    def __init__(
        self, store: Store, analyzers: Analyzers, pattern: Pattern, profile: str | None, progress: Progress = silent
    ) -> None:
        self._store, self._analyzers, self._pattern = store, analyzers, pattern
        self._profile, self._progress = profile, progress
        self.characters = 0  # that have been cut so far
        self.budget = math.inf  # characters to cut before it gives up

    def hits(self, corpus: str | None) -> Iterator[Hit]:
        (word, substrings, tags, is_string), fold = self._pattern, self._store.fold
        if not substrings:
            return
        gap = f"(?:{fold.invisible.pattern})*"
        prefilter = re.compile("|".join(gap.join(map(re.escape, each)) for each in substrings))
        is_wanted = Memo[str, bool](lambda text: bool(word.fullmatch(fold(text))), LARGE).__getitem__
        for passage in passages.read(self._store, corpus, substrings[0] if len(substrings) == 1 else ""):
            if self.characters > _LONG_SEARCH:
                self._progress("Searching", self.characters, 0)
            if len(passage.folded) != passage.size:  # folding dropped characters, so its offsets are not the text's
                passage = passage._replace(folded=fold.aligned(passage.text))
            for start, end in _sentences(passage, prefilter):
                if self.characters > self.budget:
                    return
                text = passage.text[start:end]
                self.characters += len(text)
                if is_string:
                    sentence = self._analyzers.segment(text, self._profile)
                    whole = {(token.start, token.end): token for token in sentence}
                    for found in prefilter.finditer(passage.folded[start:end]):
                        token = whole.get(found.span()) or Token(text[slice(*found.span())], *found.span())
                        yield Hit(passage, start, sentence, token)
                    continue
                # Cutting is quicker than tagging, and often shows that the word is not there.
                if substrings[0] and not any(map(is_wanted, self._analyzers.cut(text, self._profile))):
                    continue
                sentence = self._analyzers.segment(text, self._profile)
                for token in sentence:
                    if (not tags or token.pos in tags) and is_wanted(token.text):
                        yield Hit(passage, start, sentence, token)


def _sentences(passage: Passage, prefilter: re.Pattern[str]) -> Iterator[tuple[int, int]]:
    """The spans of the sentences whose folded text matches the prefilter."""
    text, start = passage.text, 0
    while start < len(text) and (found := prefilter.search(passage.folded, start)):
        place = found.start()
        if (before := max([text.rfind(mark, start, place) for mark in "。！？\n"])) >= 0:
            start = min(place, _end(text, before))
        end = _end(text, max(place, found.end() - 1))
        yield start, end
        start = end


def _end(text: str, place: int) -> int:
    found = _SENTENCE_END.search(text, place)
    assert found is not None
    return found.end()


def lines(
    finder: Finder, corpus: str | None, sort: ContextSide | None, width: int, limit: int
) -> list[ConcordanceLine]:
    found = (_line(hit, width) for hit in finder.hits(corpus))
    first = heapq.nsmallest(limit, found, itemgetter(1 if sort == "left" else 2)) if sort else islice(found, limit)
    return [line for line, _, _ in first]


def _line(hit: Hit, width: int) -> tuple[ConcordanceLine, str, str]:
    """The line, and its two contexts as they are sorted: folded, and read away from the word."""
    passage, token = hit.passage, hit.token
    start, end = hit.offset + token.start, hit.offset + token.end
    left = passage.text[max(0, start - width) : start].rpartition("\n")[2]
    right = passage.text[end : end + width].partition("\n")[0]
    number = passage.line + passage.text.count("\n", 0, start)
    line = ConcordanceLine(token.text, left, right, token.pos, passage.corpus, passage.file, number)
    return line, passage.folded[start - len(left) : start][::-1], passage.folded[end : end + len(right)]


def examples(store: Store, analyzers: Analyzers, word: str, limit: int) -> list[list[str]]:
    """The words of different sentences in which this is a word. It does not search long for them."""
    if not word:
        return []
    finder, found = Finder(store, analyzers, exactly(store, word), None), dict[tuple[str, ...], None]()
    finder.budget = _EXAMPLE_BUDGET
    for hit in finder.hits(None):
        if len(found) == limit:
            break
        if hit.sentence[-1].end - hit.sentence[0].start in _EXAMPLE_SIZES:
            found[tuple(token.text for token in hit.sentence)] = None
    return list(map(list, found))

"""Makes up clauses for the kinds of words that a corpus has too few of, by swapping a word or a name in a real clause.

In news, a numeral after a surname is seldom a given name, and a foreign name comes with a title. The variants show the
models such numerals, and unknown people, places and drugs with only an ordinary clause to tell them apart.
"""

from collections.abc import Iterable, Iterator
from itertools import groupby

import numpy as np

from morphdb.store.queries.corpus import Sentence
from morphdb.tagging.train import guesses, kinds
from morphdb.tagging.train.material import Material
from morphdb.text.classes import is_han

BIRTH_ORDER = [*"二三四五六七八九十", *(f"十{digit}" for digit in "一二三四五六七八九")]  # given names too: 赵 四
_FIRST_OF_NAMES = [*"一三五九百千万"]
_MEASURES = [*"天年次岁周度"]
_OPENING_A_PREDICATE = {"v", "d", "p"}
_PRONOUNS = ("他", "她")
_SHORTEST_CLAUSE, _LONGEST_CLAUSE = 3, 10  # words
_SHARE = 0.5  # of the given names, places and pronouns that get a variant
_DRUG_VARIANTS = 8  # of each use, since they are few
_SHORTEST_NAME, _SHORTEST_DRUG = 3, 4  # characters

Clause = list[tuple[str, str]]  # words with their tags


def by_fold(material: Material) -> list[list[Sentence]]:
    """Only weights may be learned from these. Their made-up words must enter no table."""
    swapper = _Swapper(material)
    return [list(swapper.variants(fold)) for fold in material.folds]


class _Swapper:
    def __init__(self, material: Material) -> None:
        native, plain = set(kinds.foreign_to_names(material)), guesses.plain_tags(material)
        nouns = {word for counts in material.tag_counts for word, tag in counts if tag == "n"}
        self._surnames, self._known = material.surnames, material.known
        self._sorted_surnames = sorted(self._surnames)
        self._people = [name for name in kinds.foreign_names(material) if len(name) >= _SHORTEST_NAME]
        self._places = sorted(word for word, tag in plain.items() if tag == "ns" and native.isdisjoint(word))
        # Long nouns that are spelled like foreign names, but for one character, are mostly drugs.
        self._drugs = sorted(
            {word for word, tag in plain.items() if tag == "n"}.union(
                word
                for word in nouns
                if len(word) >= _SHORTEST_DRUG
                and all(map(is_han, word))
                and sum(char in native for char in word) <= 1
                and not material.known.issuperset((word[:2], word[-2:]))
            )
        )
        self._known_drugs = set(self._drugs)
        self._chance = np.random.RandomState(0)

    def variants(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        for clause in _clauses(sentences):
            for place in range(len(clause)):
                end = place + (2 if self._is_full_name(clause, place) else 1)
                for swapped in self._swaps(clause, place):
                    yield Sentence(*zip(*clause[:place], *swapped, *clause[end:], strict=True))

    def _is_full_name(self, clause: Clause, place: int) -> bool:
        return clause[place][0] in self._surnames and [tag for _, tag in clause[place : place + 2]] == ["nr", "nr"]

    def _swaps(self, clause: Clause, place: int) -> Iterator[Clause]:
        word, tag = clause[place]
        if self._is_full_name(clause, place):
            if self._is_chosen():
                yield from self._with_numeral(clause[place + 1][0], [tag for _, tag in clause[place + 2 : place + 3]])
        elif tag == "ns" and self._places and self._is_chosen():
            yield [(self._blend(self._places), "ns")]
        elif word in _PRONOUNS and self._people and self._is_chosen():
            yield [(self._blend(self._people), "nr")]
        elif word in self._known_drugs:
            yield from ([(self._blend(self._drugs), "n")] for _ in range(_DRUG_VARIANTS))

    def _with_numeral(self, given: str, following: list[str]) -> Iterator[Clause]:
        """Any surname, with a numeral that is or starts the given name; and with one that counts: 孙 三 次 得奖."""
        surname, numeral = self._any(self._sorted_surnames), self._any(BIRTH_ORDER)
        name = self._any(_FIRST_OF_NAMES) + given[1] if len(given) == 2 and self._is_chosen() else numeral
        if "q" not in following and surname + name[0] not in self._known:  # as 周三 is
            yield [(surname, "nr"), (name, "nr")]
            if name == numeral and _OPENING_A_PREDICATE.intersection(following):
                yield [(surname, "nr"), (numeral, "m"), (self._any(_MEASURES), "q")]

    def _is_chosen(self) -> bool:
        return self._chance.rand() < _SHARE

    def _any(self, words: list[str]) -> str:
        return words[self._chance.randint(len(words))]

    def _blend(self, words: list[str]) -> str:
        """The start of one word and the end of another, which no list is likely to have."""
        first, second = self._any(words), self._any(words)
        return first[: len(first) // 2] + second[len(second) // 2 :]


def _clauses(sentences: Iterable[Sentence]) -> Iterator[Clause]:
    """The short runs of tagged words between marks."""
    for words, tags in sentences:
        for is_mark, run in groupby(zip(words, tags or (), strict=False), lambda token: token[1] == "w"):
            if not is_mark and _SHORTEST_CLAUSE <= len(clause := list(run)) <= _LONGEST_CLAUSE:
                yield clause

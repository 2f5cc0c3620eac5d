"""The words that the user has analysed, as evidence for the category, relation and class of others of their families.

A family is the words with the same first part, or the same last one. Of its words, those count most whose other part is
like that of the word in question.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from morphdb.compounds.grammar import Parts, kind
from morphdb.compounds.knowledge import Morphology
from morphdb.memo import LARGE, Memo
from morphdb.semantics.hierarchy import MAJOR, MEDIUM, MINOR, NOUNS
from morphdb.store import Store, cached
from morphdb.store.queries import corrections, thesaurus
from morphdb.store.queries.corrections import AnalysedWord
from morphdb.store.rows import Membership
from morphdb.trees import voting
from morphdb.trees.structure import Structures
from morphdb.trees.voting import Precedent, Verdict

# What a word can teach. A noun's class, where the user gives no category, says at least that it is a noun.
CATEGORY, NOUNHOOD, RELATION, CLASS = "category", "nounhood", "relation", "class"
FIRST, LAST = ENDS = (0, -1)

_MOST = 8  # words of one family with one answer that are looked at
_CLASSES = 2  # of an ambiguous part
_FIRST_PART = 0.75  # against a last part, which is mostly the head
_OTHER_SHAPE = 0.35  # one other part is a character and one is longer: 关+机 says little of 扫雪+机
_LIKENESS = {MINOR: 3.2, MEDIUM: 1.7, MAJOR: 1.2, 0: 1.0}  # by the lowest class that the other parts share
_SAME_NEIGHBOUR = 3.0  # longer other parts have the same character beside the shared one

Guesser = Callable[[str, Parts, AnalysedWord], str | None]  # the answer for a field, had the user not given theirs


class _Member(NamedTuple):
    word: AnalysedWord
    other: str
    answer: str
    was_wrong: Callable[[], bool]


@cached
def _by_character(store: Store) -> dict[tuple[str, int, str], dict[str, list[AnalysedWord]]]:
    """The user's words by field, end and the character there, and then by their answer."""
    found: dict[tuple[str, int, str], dict[str, list[AnalysedWord]]] = defaultdict(lambda: defaultdict(list))
    for word in corrections.analysed(store).values():
        key, _, category, relation, code = word
        noun = "Na" if code and code[0] in NOUNS and not category else None
        for field, answer in ((CATEGORY, category), (NOUNHOOD, noun), (RELATION, relation), (CLASS, code)):
            if answer and len(key) > 1:
                answer = answer[:MINOR] if field == CLASS else answer
                found[field, FIRST, key[0]][answer].append(word)
                found[field, LAST, key[-1]][answer].append(word)
    return dict(found)


class Corrections:
    def __init__(self, known: Morphology, structures: Structures, guess: Guesser) -> None:
        self._known, self._structures, self._index = known, structures, _by_character(known.store)
        self._guesses: Memo[tuple[str, Parts, AnalysedWord], str | None] = Memo(lambda asked: guess(*asked), LARGE)
        self._families: Memo[tuple[str, int, str], list[_Member]] = Memo(lambda family: self._family(*family))
        self._classes: dict[str, frozenset[str]] = {}  # of the members' other parts
        self._firsts, self._lasts = ({char for _, end, char in self._index if end == side} for side in ENDS)

    def __bool__(self) -> bool:
        return bool(self._index)

    def bear_on(self, key: str) -> bool:
        return key[0] in self._firsts or key[-1] in self._lasts

    def overrule(
        self,
        fields: tuple[str, ...],
        parts: Parts,
        guess: Mapping[str, float],
        fit: Callable[[str], float],
        ends: tuple[int, ...] = ENDS,
    ) -> Verdict[str] | None:
        """What the families at these ends of a word say against a guess. `fit` scales the words for each answer."""
        best, key = max(guess, key=guess.__getitem__), "".join(parts)
        families = [(field, end) for field in fields for end in ends if (field, end, key[end]) in self._index]
        if not any(self._dissents(*each, parts, best, fit, len(ends) == 1) for each in families):
            return None
        fits = Memo(fit)
        return voting.overrule(
            guess, [each for family in families for each in self._precedents(*family, parts, len(ends) == 1, fits)]
        )

    def _dissents(
        self, field: str, end: int, parts: Parts, best: str, fit: Callable[[str], float], is_head: bool
    ) -> bool:
        """A quick test that most families fail. Words that share only a first character must mostly agree."""
        answers = self._index[field, end, parts[end][end]]
        least = sum(map(len, answers.values())) / 2 if end == FIRST and len(parts[0]) == 1 and not is_head else 0
        return any(name != best and len(words) >= least and fit(name) for name, words in answers.items())

    def _precedents(
        self, field: str, end: int, parts: Parts, is_head: bool, fits: Mapping[str, float]
    ) -> Iterator[Precedent[str]]:
        key, shared, other, across = "".join(parts), parts[end], _other(parts, end), 0 if end == FIRST else -1
        ours = _levels(self._known.words[other].memberships)
        for word, theirs, answer, was_wrong in self._families[field, end, shared]:
            if word.key != key and (fit := fits[answer]):
                weight = 1.0 if end == LAST or is_head else _FIRST_PART
                if field != CLASS and len(shared) == 1 and (len(other) == 1) != (len(theirs) == 1):
                    weight *= _OTHER_SHAPE
                elif other[across] == theirs[across]:
                    weight *= _SAME_NEIGHBOUR
                else:
                    weight *= _LIKENESS[max(map(len, both)) if (both := ours & self._classes[theirs]) else 0]
                yield Precedent(word.form, answer, weight * fit, was_wrong)

    def _family(self, field: str, end: int, shared: str) -> list[_Member]:
        """Its words are chosen by their spelling. Cutting them all would take too long, so only those that vote are."""
        holds, size = str.startswith if end == FIRST else str.endswith, len(shared)
        found = [
            _Member(word, other, answer, partial(self._was_wrong, field, end, shared, word, answer))
            for answer, words in self._index[field, end, shared[end]].items()
            for word in _spread(words if size == 1 else [word for word in words if holds(word.key, shared)])
            if (other := word.key[size:] if end == FIRST else word.key[:-size])
        ]
        listed = thesaurus.memberships(self._known.store, {each.other for each in found}.difference(self._classes))
        self._classes.update({key: _levels(rows) for key, rows in listed.items()})
        return found

    def _was_wrong(self, field: str, end: int, shared: str, word: AnalysedWord, answer: str) -> bool:
        other = word.key[len(shared) :] if end == FIRST else word.key[: -len(shared)]
        self._known.words.fetch((word.key, other), summaries=False)
        parts = self._structures.of(word.key).top
        if len(parts) < 2 or parts[end] != shared:
            return False
        guess = self._guesses[field, parts, word]
        return kind(guess) != kind(answer) if field == NOUNHOOD else guess != answer


def _levels(rows: Sequence[Membership]) -> frozenset[str]:
    """A part's main classes, and those above them."""
    return frozenset([row.code[:length] for row in rows[:_CLASSES] for length in (MAJOR, MEDIUM, MINOR)])


def _other(parts: Parts, end: int) -> str:
    return "".join(parts[1:] if end == FIRST else parts[:-1])


def _spread(words: list[AnalysedWord]) -> list[AnalysedWord]:
    """At most `_MOST`, taken evenly."""
    return sorted(words)[:: (len(words) - 1) // _MOST + 1] if words else []

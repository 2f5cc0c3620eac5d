"""Learns the weights of `best` from labelled words, as a log-linear choice among the steps that may form a word."""

from array import array
from collections import defaultdict
from collections.abc import Mapping
from itertools import chain, compress, count

import numpy as np
from numpy.typing import NDArray

from morphdb.english import affixes, analyzer
from morphdb.english.best import Best
from morphdb.english.rules import Rules
from morphdb.english.step import COMPOUND, Step
from morphdb.english.vocabulary import KnownWords
from morphdb.english.weights import MODEL, UNITS, UNTRAINED, Weights
from morphdb.formats import seeds
from morphdb.progress import Progress
from morphdb.results.english import PREFIX, SUFFIX
from morphdb.store.history.edits import Edit

Morphemes = tuple[str, ...]
Floats = NDArray[np.float64]

_STAGE = "Learning English weights"
_FIRST_PASS = 5  # it takes one word in so many
_ROUNDS, _RATE = 40, 0.5
_PENALTY = 1.0  # on the squares of the weights
_LEAST_USES = 2  # a rarer feature gets no weight


class _Choices:
    """For each labelled word, and each base on the way to its stems: the possible steps, and which are right."""

    def __init__(self, best: Best, labels: Mapping[str, Morphemes], known: Mapping[str, int]) -> None:
        self._best, self._labels, self._known = best, labels, known
        self.steps: dict[str, list[Step]] = {}
        self.right: dict[str, list[Step]] = {}  # none for a simple word

    def follow(self, word: str, morphemes: Morphemes) -> bool:
        """Notes the steps that give these morphemes. False if none do."""
        if (base := self._best.forms.get(word)) is not None:
            return morphemes in ((base,), (word,))
        if len(morphemes) == 1 and morphemes != (word,):
            return False
        if word not in self.steps:
            self.steps[word] = self._best.steps(word)
        right = [step for step in self.steps[word] if len(morphemes) > 1 and self._gives(word, step, morphemes)]
        if len(morphemes) > 1 and not right:
            return False
        # A label does not say where to cut, so the spelling changes only if it must: house+s, not hous+es.
        unchanged = {step.base for step in right if step.base == word[: step.at]}
        right = [step for step in right if step.base == word[: step.at] or step.base not in unchanged]
        # Inside a longer word, a listed base is often labelled less deeply than by itself.
        if self._labels.get(word, morphemes) == morphemes and (
            right or word in self._labels or word not in self._known
        ):
            self.right[word] = right
        return True

    def _gives(self, word: str, step: Step, morphemes: Morphemes) -> bool:
        if step.kind == COMPOUND:
            return any(
                morphemes[at][0] == word[step.at]
                and self.follow(step.base, morphemes[:at])
                and self.follow(word[step.at :], morphemes[at:])
                for at in range(1, len(morphemes))
            )
        if step.kind == PREFIX:
            affix, wanted, rest = self._best.affix(word[: step.at], PREFIX), morphemes[0], morphemes[1:]
        else:
            affix, wanted, rest = self._best.affix(word[step.at :], SUFFIX), morphemes[-1], morphemes[:-1]
        return (affix.base or affix.text) == wanted and self.follow(step.base, rest)


def train(edit: Edit, progress: Progress) -> None:
    """Learns without the user's edits, which the weights would otherwise learn to cancel."""
    store = edit.store
    words = KnownWords(store, own=False)
    labels = {row["word"]: tuple(row["morphemes"].split("+")) for row in seeds.read("english_analyses")}
    if len(words.frequencies) < len(labels):  # most bases would be unknown, and so would seem not to matter
        edit.save_model(MODEL.name, {})
        return
    compiled, forms = Rules(store, affixes.table(store, False, False)), analyzer.forms(store)
    weights = UNTRAINED
    # Some features tell how a base is analyzed, so a first pass gives the second the weights to analyze with.
    for done, every in enumerate((_FIRST_PASS, 1)):
        progress(_STAGE, done, 2)
        choices = _Choices(Best(compiled, words, forms, weights, training=True), labels, words.frequencies)
        for word in list(labels)[::every]:
            choices.follow(word, labels[word])
        weights = _fit(choices, weights)
    exceptions = (f"{word}\t{step}" for word, step in weights.exceptions.items() if word in labels)
    parts = {"features": "\n".join(weights.of_features), "weights": array("h", weights.of_features.values())}
    edit.save_model(MODEL.name, parts | {"exceptions": "\n".join(exceptions)})


def _fit(choices: _Choices, earlier: Weights) -> Weights:
    """Maximizes the likelihood of the right steps by AdaGrad. Leaving a word whole is a choice with the score 0."""
    words = [word for word in choices.right if choices.steps[word]]
    steps = [step for word in words for step in choices.steps[word]]
    owner = np.repeat(np.arange(len(words)), [len(choices.steps[word]) for word in words])
    right = np.array([step in choices.right[word] for word in words for step in choices.steps[word]])
    simple = np.array([not choices.right[word] for word in words])
    numbers: dict[str, int] = defaultdict(count().__next__)
    columns = np.fromiter(map(numbers.__getitem__, chain.from_iterable(step.features for step in steps)), np.intp)
    sizes = np.array([len(step.features) for step in steps])
    starts = np.cumsum(sizes) - sizes

    def totals(values: Floats) -> Floats:
        return np.add.reduceat(values[columns], starts)

    def shares(odds: Floats, whole: Floats | float) -> Floats:
        return odds / (np.bincount(owner, odds) + whole)[owner]

    values = np.array([earlier.of_features.get(name, 0) for name in numbers]) / UNITS
    first_scores = np.array([step.score for step in steps]) - totals(values)
    usable, squares = np.bincount(columns) >= _LEAST_USES, np.ones(len(numbers))
    for _ in range(_ROUNDS):
        odds = np.exp(first_scores + totals(values))
        errors = shares(odds, 1.0) - shares(odds * right, simple)
        gradient = usable * np.bincount(columns, np.repeat(errors, sizes)) + _PENALTY * values
        squares += gradient**2
        values -= _RATE * gradient / np.sqrt(squares)
    stored = np.rint(values * UNITS)
    scores, highest = first_scores + totals(stored / UNITS), np.zeros(len(words))
    np.maximum.at(highest, owner, scores)
    solved = np.where(simple, highest == 0, np.bincount(owner, right & (scores == highest[owner])) > 0)
    wrong = ((word, choices.right[word]) for word in compress(words, ~solved))
    return Weights(
        {name: int(value) for name, value in zip(numbers, stored, strict=True) if value},
        {word: max(wanted).name if wanted else "" for word, wanted in wrong},
    )

"""Learns a profile from segmented text."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from morphdb.errors import InputError
from morphdb.progress import Progress
from morphdb.results.trees import JOIN, KEEP, SPLIT, Parameter
from morphdb.store.queries import profiles
from morphdb.tagging import scoring
from morphdb.trees import standards, vocabulary
from morphdb.trees.forest import Forest
from morphdb.trees.kernels import scopes
from morphdb.trees.kernels.constants import FORCED
from morphdb.trees.kernels.nodes import Node
from morphdb.trees.kernels.resolution import inner_gaps
from morphdb.trees.rules import INSIDE, LENGTH_SENSITIVE, LONG_COMPOUND, NEIGHBOURS, RULES
from morphdb.trees.segmenter import Segmenter
from morphdb.trees.train.parameters import Case, estimate

_HELD_OUT = 5  # the last fifth is held out: it is from other documents, as new text will be
_FEWEST_TO_SCORE = 10  # sentences

Scores = tuple[float | None, float | None, float | None]


class GoldSentence(NamedTuple):
    forest: Forest
    spans: set[tuple[int, int]]  # of the sample's words
    edges: set[int]


def fit(
    segmenter: Segmenter, sample: Sequence[Sequence[str]], base: str | None, progress: Progress
) -> tuple[list[Parameter], str, int, Scores]:
    """The parameters, the profile that they started from, the sentences held out, and the scores on those.

    The scores are F under `segmenter`, under the starting profile, and fitted to the rest of the sample.
    """
    if not sample:
        raise InputError("the gold file holds no words", "gold")
    store = segmenter.store
    names = [base] if base is not None else [profile.name for profile in profiles.listed(store) if profile.builtin]
    starts = {name: segmenter.under(standards.in_force(store, name, {})) for name in names}
    examples = []
    for done, words in enumerate(sample):
        if done % 200 == 0:
            progress("Building the trees", done, len(sample))
        spans = scoring.spans(words)
        examples.append(GoldSentence(segmenter.parse("".join(words)), set(spans), {end for _, end in spans}))
    held_out = len(examples) // _HELD_OUT if len(examples) >= _FEWEST_TO_SCORE else 0
    training, test = examples[: len(examples) - held_out], examples[len(examples) - held_out :]
    progress("Fitting the profile", 0, 3)
    name = max(starts, key=lambda name: word_f(starts[name], training))
    start = starts[name]
    scores: Scores = (None, None, None)
    if test:
        progress("Fitting the profile", 1, 3)
        scores = (word_f(segmenter, test), word_f(start, test), word_f(start.under(learn(start, training)), test))
    progress("Fitting the profile", 2, 3)
    return learn(start, examples), name, held_out, scores


def word_f(segmenter: Segmenter, examples: Sequence[GoldSentence]) -> float:
    right = found = 0
    for example in examples:
        spans = segmenter.spans(example.forest)
        right, found = right + len(example.spans.intersection(spans)), found + len(spans)
    return scoring.f_measure(right, sum(len(example.spans) for example in examples), found)


def learn(start: Segmenter, examples: Sequence[GoldSentence]) -> list[Parameter]:
    """First the rules, then the gaps that they leave open: inside leaves, and between neighbours."""
    held: dict[str, list[Parameter]] = defaultdict(list)
    for row in start.resolution.parameters:
        held[row.rule].append(row._replace(probability=None, seen=None))
    cases = _node_cases(start, examples)
    learned = list(held[LONG_COMPOUND])
    for rule in RULES:
        rows = held[rule] if any(not row.scope for row in held[rule]) else [Parameter(rule, "", KEEP), *held[rule]]
        # A threshold is the user's own judgement, and counts cannot refine what it decides case by case.
        by_cohesion = any(row.value not in (KEEP, JOIN, SPLIT) for row in rows)
        learned += rows if by_cohesion else estimate(rule, cases[rule], rows, (KEEP, JOIN, SPLIT))
    inside, neighbours = _gap_cases(start.under(learned), examples)
    learned += estimate(INSIDE, inside, held[INSIDE], (KEEP, SPLIT))
    learned += estimate(NEIGHBOURS, neighbours, held[NEIGHBOURS], (KEEP, JOIN))
    return [row for row in learned if row.scope or row.rule not in (INSIDE, NEIGHBOURS)]


class _Tally:
    """Cases by rule. Occurrences with the same scopes are one case."""

    def __init__(self) -> None:
        self._cases: dict[str, dict[tuple[object, ...], Case]] = defaultdict(dict)

    def add(self, rule: str, applicable: list[str], whole: bool, joined: bool) -> None:
        case = self._cases[rule].setdefault((whole, *applicable), Case([*applicable, ""], whole))
        case.seen, case.joined = case.seen + 1, case.joined + joined

    def __getitem__(self, rule: str) -> list[Case]:
        return list(self._cases[rule].values())


def _walk(example: GoldSentence, visit: Callable[[Node, int, set[int]], bool]) -> None:
    """Visits the nodes from the top, and the children of those for which `visit` is true."""
    pending = list(zip(example.forest.starts, example.forest.roots, strict=True))
    while pending:
        start, node = pending.pop()
        if len(node.key) > 1 and node.status != FORCED and visit(node, start, example.edges):
            pending += node.placed(start)


def _node_cases(segmenter: Segmenter, examples: Sequence[GoldSentence]) -> _Tally:
    """A node counts only if the sample splits all above it: below a joined one, no parameter has any effect."""
    tally, resolution, standing = _Tally(), segmenter.resolution, vocabulary.load(segmenter.store).standing
    by_length = any(row[:3] == (LONG_COMPOUND, "", SPLIT) for row in resolution.parameters)

    def visit(node: Node, start: int, edges: set[int]) -> bool:
        if node.rule is None:
            return False
        joined = edges.isdisjoint(range(start + 1, start + len(node.key)))
        if not (by_length and node.rule in LENGTH_SENSITIVE and len(node.key) > 2):
            tally.add(node.rule, scopes.of_node(node, standing(node.key)), not node.cuts, joined)
        return not joined

    for example in examples:
        _walk(example, visit)
    return tally


def _gap_cases(segmenter: Segmenter, examples: Sequence[GoldSentence]) -> tuple[list[Case], list[Case]]:
    tally, resolution, standing = _Tally(), segmenter.resolution, vocabulary.load(segmenter.store).standing

    def visit(node: Node, start: int, edges: set[int]) -> bool:
        if not node.children:
            for place, left, right in inner_gaps(node):
                tally.add(INSIDE, scopes.of_pair(left, right, standing(node.key)), True, start + place not in edges)
        return bool(resolution.gaps(node))

    for example in examples:
        _walk(example, visit)
        forest, _, edges = example
        open_gaps = set(forest.starts)
        for start, root in zip(forest.starts, forest.roots, strict=True):
            open_gaps.update(start + place for place, firm in resolution.gaps(root).items() if not firm)
        for start, (left, right) in zip(forest.token_starts[1:], pairwise(forest.tokens or ()), strict=True):
            if start in open_gaps and not (left.status or right.status):
                applicable = scopes.of_pair(left.names, right.names, standing(left.key + right.key))
                tally.add(NEIGHBOURS, applicable, False, start not in edges)
    return tally[INSIDE], tally[NEIGHBOURS]

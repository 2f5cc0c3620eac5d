"""Turns counts of kept and dropped boundaries into a profile's parameters, each level backing off to the one before."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from morphdb.results.trees import JOIN, KEEP, Parameter

# In cases: how much the estimate of the more general levels counts against a scope's own evidence.
_PRIOR_OF_WORD, _PRIOR_OF_CLASS = 0.8, 2.5
_TRUST = 0.9  # the probability that the profile it starts from is right


@dataclass(slots=True)
class Case:
    """All occurrences in the sample of one node, or of one gap."""

    scopes: Sequence[str]  # the most specific first; the same number for all cases of a rule
    whole: bool  # as the tagger cut it
    joined: int = 0
    seen: int = 0
    probability: float = 0.5  # of being one word, by the levels so far
    value: str = KEEP  # by the levels so far

    def joins(self, value: str) -> bool:
        return value == JOIN or (value == KEEP and self.whole)


def estimate(rule: str, cases: Sequence[Case], start: Iterable[Parameter], values: Sequence[str]) -> list[Parameter]:
    """The parameters of one rule: those of `start`, mended where the cases speak against them.

    An exception is stated only where it changes a cut that the more general ones would make.
    """
    found = {row.scope: row for row in start}
    for case in cases:
        case.probability = _TRUST if case.whole else 1 - _TRUST
    for level in reversed(range(len(cases[0].scopes) if cases else 0)):
        groups: dict[str, list[Case]] = defaultdict(list)
        for case in cases:
            # Cases that a more specific exception of the starting profile covers are left to its own level.
            if not any(scope in found for scope in case.scopes[:level]):
                groups[case.scopes[level]].append(case)
        for scope, group in groups.items():
            if scope in found:
                _adopt(group, found[scope].value)
            if (row := _refined(rule, scope, group, level == 0, values, scope in found)) is not None:
                found[scope] = row
    return list(found.values())


def _adopt(group: list[Case], value: str) -> None:
    for case in group:
        case.value = value
        case.probability = _TRUST if case.joins(value) else 1 - _TRUST


def _refined(
    rule: str, scope: str, group: list[Case], word: bool, values: Sequence[str], held: bool
) -> Parameter | None:
    """Updates the estimates of a scope's cases, and returns its parameter if that is worth stating."""
    # A class has to predict words that the sample lacks, so its frequent members must not outvote the rest.
    weights = [case.seen if word else case.seen**0.5 for case in group]
    prior, likely = _PRIOR_OF_WORD if word else _PRIOR_OF_CLASS, {}
    for whole in {case.whole for case in group}:
        members = [(case, weight) for case, weight in zip(group, weights, strict=True) if case.whole == whole]
        total = sum(weight for _, weight in members)
        before = sum(weight * case.probability for case, weight in members) / total
        joined = sum(weight * case.joined / case.seen for case, weight in members)
        likely[whole] = (joined + prior * before) / (total + prior)
        for case, _ in members:
            # A word's single case says little of the other words of a class; it is counted once, at its own level.
            if word or not scope or len(members) > 1:
                case.probability = likely[whole]

    def errors(value: str | None) -> float:
        wrong = (case.seen - case.joined if case.joins(value or case.value) else case.joined for case in group)
        return sum(weight * count / case.seen for case, weight, count in zip(group, weights, wrong, strict=True))

    agreeing = [value for value in values if all(case.joins(value) == (likely[case.whole] > 0.5) for case in group)]
    better = bool(agreeing) and errors(agreeing[0]) < errors(None) - 1e-9 and (word or not scope or len(group) > 1)
    if better:
        for case in group:
            case.value = agreeing[0]
    elif not held:
        return None
    seen = sum(case.seen for case in group)
    probability = sum(likely[case.whole] * case.seen for case in group) / seen
    return Parameter(rule, scope, group[0].value, probability=round(probability, 2), seen=seen)

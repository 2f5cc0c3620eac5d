"""Weighs the user's words of one family against a guess for another word of it."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from operator import attrgetter
from typing import Generic, NamedTuple, TypeVar

A = TypeVar("A", bound=Hashable)

# A word of the family weighs about 1. So one seldom outweighs a guess, and three outweigh the surest.
_GUESS = 1.1  # shared among the answers by their probability
_LIKELIEST = 1.1  # for the likeliest one alone
_NEAREST = 6  # words that vote


class Precedent(NamedTuple, Generic[A]):
    word: str
    answer: A  # what it speaks for
    weight: float
    was_wrong: Callable[[], bool]  # whether the guess for that word itself was another


class Verdict(NamedTuple, Generic[A]):
    answer: A
    share: float
    words: tuple[str, ...]  # those that decided, the likest first


def overrule(guess: Mapping[A, float], precedents: Iterable[Precedent[A]]) -> Verdict[A] | None:
    """The answer that wins, if it is not the likeliest of `guess`, which holds probabilities.

    Only an answer that some word had to be corrected to gets votes. Other words show that guessing works in this
    family, and add to the weight of the guess: a hundred confirmed nouns in 花 do not make a noun of 乱花.
    """
    nearest = sorted(precedents, key=attrgetter("weight"), reverse=True)[:_NEAREST]
    best = max(guess, key=guess.__getitem__)
    votes: dict[A, float] = defaultdict(float)
    for each in nearest:
        votes[each.answer] += each.weight
    # This spares most words the guesses for their precedents.
    lead = _GUESS * guess[best] + _LIKELIEST * bool(guess[best])
    if not any(vote + _GUESS * guess.get(name, 0) > lead for name, vote in votes.items() if name != best):
        return None
    corrected = [name for name in votes if any(each.was_wrong() for each in nearest if each.answer == name)]
    trust = _GUESS + sum(vote for name, vote in votes.items() if name not in corrected)
    scores = {name: trust * guess.get(name, 0) + votes[name] * (name in corrected) for name in (best, *corrected)}
    scores[best] += _LIKELIEST * bool(guess[best])
    if (winner := max(scores, key=scores.__getitem__)) == best:
        return None
    words = tuple(dict.fromkeys(each.word for each in nearest if each.answer == winner))
    return Verdict(winner, scores[winner] / (_LIKELIEST + trust + sum(votes[name] for name in corrected)), words)

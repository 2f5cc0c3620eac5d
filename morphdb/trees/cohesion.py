"""Section 3.5: how firmly the parts of a word hold together, from 0 to 1."""

from collections.abc import Sequence
from math import log

from morphdb.results.tokens import Token
from morphdb.store import Store
from morphdb.store.queries import lexemes

_COMMON = 100  # occurrences in a million words, from which frequency counts in full
_FREQUENCY_SHARE = 0.6


def cohesion(store: Store, parts: Sequence[str]) -> float:
    """A blend of the word's frequency and its parts' mutual information, by the source that favours it most.

    It is 0 for a word that no source has counted.
    """
    words, best = lexemes.current(store), 0.0
    for source, count in words["".join(parts)].counts:
        if count > 0:
            size = words.sizes[source]
            # A part occurs inside the word too, and that is not in its own count.
            joint, alone = count / size, [(dict(words[part].counts).get(source, 0) + count) / size for part in parts]
            frequency = min(log(1 + joint * 1e6) / log(1 + _COMMON), 1)
            blend = _FREQUENCY_SHARE * frequency + (1 - _FREQUENCY_SHARE) * mutual_information(joint, alone)
            best = max(best, blend)
    return round(best, 2)


def mutual_information(joint: float, alone: Sequence[float]) -> float:
    """Pointwise, and scaled to be 1 for parts that occur only together and 0 for those that meet by chance or less."""
    if joint >= 1:
        return 1.0
    information = log(joint) - sum(map(log, alone))
    return min(max(information / (-log(joint) * (len(alone) - 1)), 0.0), 1.0)


def of_token(store: Store, token: Token) -> float | None:
    return cohesion(store, [store.fold(child.text) for child in token.children]) if len(token.children) > 1 else None

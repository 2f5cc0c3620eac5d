"""Loads the classifier that cuts words, and cuts what is too long for it."""

from collections.abc import Callable

from morphdb.store import Model, Store
from morphdb.store.file import arrays
from morphdb.trees.kernels.classifier import Classifier, places
from morphdb.trees.kernels.constants import WEIGHT_BITS
from morphdb.trees.kernels.cuts import Cuts
from morphdb.trees.vocabulary import Vocabulary

Parts = tuple[str, ...]

_LONGEST_WORD = 8  # characters, for longest matching


def _weights(parts: arrays.Parts) -> memoryview:
    weights: memoryview = parts["weights"]
    if len(weights) != 1 << WEIGHT_BITS:
        raise ValueError("the weights have the wrong shape")
    return weights


MODEL = Model("structure classifier", {"weights": "b"}, _weights)


def load(store: Store, words: Vocabulary) -> Cuts:
    weights = store.optional_model(MODEL)
    return Cuts(words, None if weights is None else Classifier(words, weights))


def longest_match(key: str, is_listed: Callable[[str], object]) -> Parts:
    """Never the whole word, which is to be taken apart even if it is listed."""
    parts, start, ends = [], 0, [*places(key), len(key)]
    while start < len(key):
        ahead = [end for end in ends if end > start]
        words = [end for end in ahead[:_LONGEST_WORD] if end - start < len(key) and is_listed(key[start:end])]
        parts.append(key[start : (start := max(words, default=ahead[0]))])
    return tuple(parts)

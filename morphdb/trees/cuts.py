"""Loads the classifier that cuts words."""

from morphdb.store import Model, Store
from morphdb.store.file import arrays
from morphdb.trees.kernels.classifier import Classifier
from morphdb.trees.kernels.constants import WEIGHT_BITS
from morphdb.trees.kernels.cuts import Cuts
from morphdb.trees.vocabulary import Vocabulary


def _weights(parts: arrays.Parts) -> memoryview:
    weights: memoryview = parts["weights"]
    if len(weights) != 1 << WEIGHT_BITS:
        raise ValueError("the weights have the wrong shape")
    return weights


MODEL = Model("structure classifier", {"weights": "b"}, _weights)


def load(store: Store, words: Vocabulary) -> Cuts:
    weights = store.optional_model(MODEL)
    return Cuts(words, None if weights is None else Classifier(words, weights))

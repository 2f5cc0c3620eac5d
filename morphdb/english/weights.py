"""What `best` has learned from labelled words."""

from collections.abc import Iterable, Mapping
from itertools import repeat
from typing import NamedTuple

from morphdb.store import Store
from morphdb.store.file.arrays import TEXT, Model, Parts

UNITS = 20  # of a stored weight, in one point of score


class Weights(NamedTuple):
    of_features: Mapping[str, int]
    # The labelled words that the weights get wrong, with the name of their last step; empty for a simple word.
    exceptions: Mapping[str, str]

    def total(self, features: Iterable[str]) -> float:
        return sum(map(self.of_features.get, features, repeat(0))) / UNITS


UNTRAINED = Weights({}, {})


def _build(parts: Parts) -> Weights:
    return Weights(
        dict(zip(parts["features"].splitlines(), parts["weights"], strict=True)),
        dict(line.split("\t") for line in parts["exceptions"].splitlines()),
    )


MODEL = Model("english", {"features": TEXT, "weights": "h", "exceptions": TEXT}, _build)


def load(store: Store) -> Weights:
    return store.optional_model(MODEL) or UNTRAINED

"""A log-linear classifier over named features, stored as small integers."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from morphdb.store import models
from morphdb.store.connection import Store

if TYPE_CHECKING:
    from morphdb.store.edits import Edit

STEPS = 24  # stored units in a weight of 1
_PARTS = {"features": "B", "labels": "B", "weights": "b"}


class Classifier:
    def __init__(self, features: Sequence[str], labels: Sequence[str], weights: NDArray[np.int8]) -> None:
        """`weights` has a row for each feature and a column for each label."""
        self.rows = dict(zip(features, range(len(features)), strict=True))
        self.labels = list(labels)
        self.weights = weights

    def scores(self, features: Sequence[str]) -> NDArray[Any]:
        rows = [row for row in map(self.rows.get, features) if row is not None]
        scores: NDArray[Any] = np.add.reduce(self.weights.take(rows, axis=0), dtype=np.int32)
        return scores

    def predict(self, features: Sequence[str]) -> dict[str, float]:
        odds = np.exp(self.scores(features) / STEPS)
        return dict(zip(self.labels, (odds / np.add.reduce(odds)).tolist(), strict=True))

    def odds(self, features: Sequence[str], label: str) -> float:
        """For a choice between two labels, the odds of this one."""
        if len(self.labels) != 2:
            return float(label in self.labels)
        first, second = self.scores(features).tolist()
        return math.exp((first - second if label == self.labels[0] else second - first) / STEPS)

    def save(self, edit: "Edit", name: str) -> None:
        weights = self.weights.reshape(-1)
        models.save(
            edit, name, {"features": "\n".join(self.rows), "labels": "\n".join(self.labels), "weights": weights}
        )


def load(store: Store, name: str) -> Classifier | None:
    def read() -> Classifier | None:
        if (parts := models.load(store, name, _PARTS)) is None:
            return None
        features, labels = (models.text(parts[part]).split("\n") for part in ("features", "labels"))
        if len(parts["weights"]) != len(features) * len(labels):
            raise models.damaged(store, name, "the weights have the wrong shape")
        return Classifier(features, labels, np.frombuffer(parts["weights"], np.int8).reshape(len(features), -1))

    return store.cached(name, ("models",), read)

"""Keeps the classifiers in the file."""

from typing import TYPE_CHECKING

from morphdb.compounds.kernels.linear import Classifier
from morphdb.store import Store, cached
from morphdb.store.models import arrays

if TYPE_CHECKING:
    from morphdb.store.history.edits import Edit

_PARTS = {"features": "B", "labels": "B", "weights": "B"}


def save(edit: "Edit", name: str, model: Classifier) -> None:
    edit.save_model(name, {"features": model.features, "labels": "\n".join(model.labels), "weights": model.weights})


@cached
def load(store: Store, name: str) -> Classifier | None:
    if (parts := arrays.load(store, name, _PARTS)) is None:
        return None
    features, labels = arrays.text(parts["features"]), arrays.text(parts["labels"]).split("\n")
    try:
        return Classifier(features, labels, parts["weights"].tobytes())
    except ValueError as error:
        raise arrays.damaged(store, name, str(error)) from error

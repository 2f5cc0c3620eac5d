"""The models of the best method: two classifiers, and the characters' families."""

from morphdb.compounds.kernels.families import Families
from morphdb.compounds.kernels.linear import Classifier
from morphdb.store import TEXT, Model
from morphdb.store.file.arrays import Parts

_CLASSIFIER = {"features": TEXT, "labels": TEXT, "weights": "B"}


def _classifier(parts: Parts) -> Classifier:
    return Classifier(parts["features"], parts["labels"].split("\n"), parts["weights"].tobytes())


def parts_of(classifier: Classifier) -> Parts:
    return {"features": classifier.features, "labels": "\n".join(classifier.labels), "weights": classifier.weights}


CATEGORY = Model("compound category", _CLASSIFIER, build=_classifier)
RELATION = Model("compound relation", _CLASSIFIER, build=_classifier)
FAMILIES = Model("compound families", {"characters": TEXT, "starts": "I", "marks": "H"}, build=Families)

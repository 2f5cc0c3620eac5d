"""Re-estimates all the tagging models from the stored corpus."""

from morphdb.errors import InputError
from morphdb.progress import Progress
from morphdb.store import models
from morphdb.store.edits import Edit
from morphdb.tagging import cutter_training, hmm_training, pos_training
from morphdb.tagging.material import Material


def train(edit: Edit, progress: Progress) -> None:
    """In an empty knowledge base the models know nothing: they cut single characters, and the user's words."""
    progress("Reading the corpus", 0, 0)
    material = Material.from_store(edit.store)
    if not material.sentences and material.wide | material.curated:
        raise InputError("this file has no corpus to train on, as after `pack --no-corpus`; import one first")
    models.save(edit, "cutter", cutter_training.train(material, progress))
    models.save(edit, "pos", pos_training.train(material, progress))
    progress("Estimating the character HMM", 0, 0)
    models.save(edit, "hmm", hmm_training.train(material))

"""Re-estimates all the tagging models from the stored corpus."""

from morphdb.progress import Progress
from morphdb.store import models
from morphdb.store.edits import Edit
from morphdb.tagging import cutter_training, hmm_training, pos_training
from morphdb.tagging.material import Material


def train(edit: Edit, progress: Progress) -> None:
    """Without a corpus the models know nothing: they cut single characters, and the user's words."""
    progress("Reading the corpus", 0, 0)
    material = Material.from_store(edit.store)
    models.save(edit, "cutter", cutter_training.train(material, progress))
    models.save(edit, "pos", pos_training.train(material, progress))
    progress("Estimating the character HMM", 0, 0)
    models.save(edit, "hmm", hmm_training.train(material))

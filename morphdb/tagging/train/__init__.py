"""Re-estimates all the tagging models from the stored corpus."""

from array import array
from contextlib import suppress

from morphdb.errors import InputError, StoreError
from morphdb.progress import Progress
from morphdb.store import PKU, Model, Store
from morphdb.store.history.edits import Edit
from morphdb.store.queries import corpus
from morphdb.tagging.hmm import HMM
from morphdb.tagging.loading import CUTTER, POS
from morphdb.tagging.train import cutter, hmm, pos, variants
from morphdb.tagging.train.material import Material

# The characters of text, and of tagged text, that the models learned from.
_CORPUS_SIZE = Model("tagging corpus", {"characters": "q"}, lambda parts: list(parts["characters"]))
# Where that was not recorded, the HMM's counts add up to about the tagged characters.
_HMM_SIZE = Model(HMM.name, {"trigrams": "i"}, lambda parts: [sum(parts["trigrams"][1::2])])
_FAR_LESS = 0.5


def train(edit: Edit, progress: Progress) -> None:
    """In an empty knowledge base the models know nothing: they cut single characters, and the user's words."""
    progress("Reading the corpus", 0, 0)
    material = Material.from_store(edit.store)
    if not material.sentences and material.curated:
        raise InputError("this file has no corpus to train on, as after packing without it; import one first")
    made_up = variants.by_fold(material)
    edit.save_model(CUTTER.name, cutter.train(material, made_up, progress))
    edit.save_model(POS.name, pos.train(material, made_up, progress))
    progress("Estimating the character HMM", 0, 0)
    edit.save_model(HMM.name, hmm.train(material))
    edit.save_model(_CORPUS_SIZE.name, {"characters": array("q", corpus.size(edit.store, PKU))})


def refuse_far_less(store: Store) -> None:
    """Training forgets what the models knew, so it must not be left to a remnant of their corpus."""
    for kind, had, has in zip(("", "tagged "), _learned_from(store), corpus.size(store, PKU), strict=False):
        if has < _FAR_LESS * had:
            raise InputError(
                f"the models learned from {had:,} characters of {kind}text and the file now has {has:,}, so training "
                "would make them worse; import the corpus again, or train all the same with `force`",
                "force",
            )


def _learned_from(store: Store) -> list[int]:
    with suppress(StoreError):  # a damaged model has nothing to lose
        return store.read_model(_CORPUS_SIZE) or store.read_model(_HMM_SIZE) or []
    return []

"""Re-estimating the models, and scoring them."""

import os
from collections.abc import Sequence

from morphdb.api.segmenting import Segmenting
from morphdb.errors import InputError
from morphdb.progress import Progress, silent
from morphdb.results import Change, SegmentationScore
from morphdb.store import corpus, lexicon


class Training(Segmenting):
    def train(self, parts: Sequence[str] = (), *, progress: Progress = silent) -> Change | None:
        """Re-estimates models and derived tables from what the file holds, as one undoable change.

        `parts` are among tagging, compounds, trees and english; by default all. Returns None if nothing changed.
        """
        from morphdb.starter.build import TRAINERS
        from morphdb.store import edits

        if unknown := [part for part in parts if part not in TRAINERS]:
            raise InputError(f"{unknown[0]} cannot be trained; choose from {', '.join(TRAINERS)}", "parts")
        chosen = [part for part in TRAINERS if part in parts or not parts]
        with edits.edit(self._store, f"train {', '.join(chosen)}") as edit:
            for part in chosen:
                TRAINERS[part](edit, progress)
        return edit.change

    def evaluate_segmentation(
        self,
        gold: str | os.PathLike[str],
        profile: str | None = None,
        *,
        method: str = "perceptron",
        encoding: str | None = None,
    ) -> SegmentationScore:
        """Scores the segmenter on a file of words between spaces, or of word/tag."""
        from morphdb.formats import decoding, segmented
        from morphdb.tagging import scoring

        sentences = [corpus.Sentence(*sentence) for sentence in segmented.read(decoding.lines(gold, encoding))]
        known = {word for sentence in corpus.folded(self._store, lexicon.PKU) for word in sentence.words}
        return scoring.score(
            sentences, lambda text: self.segment(text, profile, method=method), lambda word: self.fold(word) in known
        )

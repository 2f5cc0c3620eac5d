"""Re-estimating the models, and scoring them."""

import os
from collections.abc import Sequence
from typing import Any

from morphdb.api.compounds import Compounds
from morphdb.api.segmenting import Segmenting
from morphdb.errors import InputError
from morphdb.progress import Progress, silent
from morphdb.results.choices import AnalysisMethod, GoldKind, SegmentMethod
from morphdb.results.curation import Upgraded
from morphdb.results.english import BoundaryScore, EnglishSettings
from morphdb.results.entries import Change
from morphdb.results.tokens import SegmentationScore
from morphdb.store import PKU
from morphdb.version import __version__


class Training(Compounds, Segmenting):
    def train(
        self,
        parts: str | Sequence[str] = (),
        *,
        words: str | os.PathLike[str] | None = None,
        encoding: str | None = None,
        dictionary_size: int | None = None,
        reward: float | None = None,
        penalty: float | None = None,
        stem_threshold: float | None = None,
        cut_threshold: float | None = None,
        defaults: bool = False,
        force: bool = False,
        progress: Progress = silent,
    ) -> Change | None:
        """Re-estimates models and derived tables from what the file holds, as one undoable change.

        `parts` are among tagging, semantics, compounds, trees and english; by default all. The user's edits stay.
        Returns None if nothing changed. Training on less than half the text that the models learned from is
        refused, unless `force`.

        The other arguments are for english, and given alone they train only that. `words` is a word list or plain
        text to learn affixes from, in place of the file's English words; the numbers are those of `EnglishSettings`.
        The file remembers both for later runs, until `defaults` resets them.
        """
        from morphdb.editing import english
        from morphdb.starter.build import TRAINERS
        from morphdb.store.queries import lexicon
        from morphdb.tagging.train import refuse_far_less

        values = (dictionary_size, reward, penalty, stem_threshold, cut_threshold)
        given = {name: value for name, value in zip(EnglishSettings._fields, values, strict=True) if value is not None}
        for_english = bool(given) or defaults or words is not None
        chosen = _chosen_parts([parts] if isinstance(parts, str) else parts, list(TRAINERS), for_english)
        own_list = None if words is None else english.read_own_list(words, encoding)
        with self._edit(f"train {', '.join(chosen)}") as edit:
            if not force and {"tagging", "compounds"}.intersection(chosen):
                refuse_far_less(self._store)
            if for_english:
                english.update_settings(edit, given, defaults)
            if own_list or defaults:
                english.replace_own_list(edit, own_list)
            for part in chosen:
                TRAINERS[part](edit, progress)
            lexicon.state_derived_sharing(edit, afresh=chosen == list(TRAINERS))
        return edit.change

    def upgrade(self, *, force: bool = False, dry_run: bool = False, progress: Progress = silent) -> Upgraded:
        """Rebuilds the starter's sources and models from what is installed, as one undoable change.

        All that is the user's stays: edits, imports, pins, profiles and history. `force` is that of `train`.
        """
        from morphdb.starter import build, ingredients

        with self._edit(f"upgrade the starter to that of morphdb {__version__}", dry_run=dry_run) as edit:
            build.upgrade(edit, ingredients.installed, force, progress)
            progress("Saving", 0, 0)
        return Upgraded(edit.change, edit.change.broken if edit.change else (), tuple(edit.notes))

    def evaluate(
        self,
        gold: str | os.PathLike[str],
        *,
        kind: GoldKind | None = None,
        method: SegmentMethod | AnalysisMethod | None = None,
        profile: str | None = None,
        encoding: str | None = None,
    ) -> dict[str, float]:
        """Scores an analyzer on a gold file: percentages by name, and the number of `words`.

        `kind` is segmentation, compounds or english; by default it is recognised from the file.
        `method` is that of `segment` or `analyze`.
        """
        from morphdb.formats import gold as kinds
        from morphdb.formats import reading

        if not kind:
            if os.path.exists(gold) and not (os.path.isfile(gold) or os.path.isdir(gold)):
                raise InputError(f"{os.fspath(gold)} can be read only once; name its kind with `kind`", "kind")
            kind = kinds.kind_of(reading.lines_of(gold, encoding))
        chosen: Any = method or ("perceptron" if kind == kinds.SEGMENTATION else "best")  # each scorer checks its own
        if kind == kinds.SEGMENTATION:
            score = self.evaluate_segmentation(gold, profile, method=chosen, encoding=encoding)
            return {name: value for name, value in score._asdict().items() if value is not None}
        if profile is not None:
            raise InputError(f"a profile applies to segmented text, and this gold file is for {kind}", "profile")
        if kind == kinds.COMPOUNDS:
            return self.evaluate_compounds(gold, method=chosen, encoding=encoding)
        return self.evaluate_english(gold, method=chosen, encoding=encoding)._asdict()

    def evaluate_english(
        self, gold: str | os.PathLike[str], *, method: AnalysisMethod = "best", encoding: str | None = None
    ) -> BoundaryScore:
        """Scores morpheme boundaries on a Morpho Challenge file of 2005 or 2010, or on `word<TAB>a b|c d` lines."""
        from morphdb.english import analyzer, scoring
        from morphdb.formats import morpho_challenge, reading

        return scoring.score(
            morpho_challenge.read(reading.lines_of(gold, encoding)),
            lambda word: [morpheme.text for morpheme in analyzer.analyze(self._store, word, method).morphemes],
        )

    def evaluate_segmentation(
        self,
        gold: str | os.PathLike[str],
        profile: str | None = None,
        *,
        method: SegmentMethod = "perceptron",
        encoding: str | None = None,
    ) -> SegmentationScore:
        """Scores the segmenter on a file of words between spaces, or of word/tag."""
        from morphdb.formats import reading, segmented
        from morphdb.store.queries import corpus
        from morphdb.tagging import scoring

        segmented.check_cut(found := segmented.read(reading.lines_of(gold, encoding)))
        sentences = [corpus.Sentence(*sentence) for sentence in found]
        known = {word for sentence in corpus.folded(self._store, PKU) for word in sentence.words}
        return scoring.score(
            sentences,
            lambda text: self.segment(text, profile, method=method),
            lambda word: self._store.fold(word) in known,
        )


def _chosen_parts(asked: Sequence[str], parts: Sequence[str], for_english: bool) -> list[str]:
    """The parts to train, in the order in which they must run."""
    if unknown := [part for part in asked if part not in parts]:
        raise InputError(f"{unknown[0]} cannot be trained; choose from {', '.join(parts)}", "parts")
    if for_english and asked and "english" not in asked:
        raise InputError("a word list and thresholds apply only to the part english", "parts")
    return [part for part in parts if part in (asked or (["english"] if for_english else parts))]

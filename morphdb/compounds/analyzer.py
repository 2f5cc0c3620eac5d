"""Analyses a Chinese word: its best reading, its parts down to single morphemes, and its semantic class."""

from collections.abc import Sequence
from contextlib import nullcontext

from morphdb.compounds import knowledge
from morphdb.compounds.best import BestMethod, load_models
from morphdb.compounds.grammar import SUFFIXED, Notes, Parse
from morphdb.compounds.kernels.records import record
from morphdb.compounds.method import Method
from morphdb.compounds.paper import PaperMethod
from morphdb.memo import uncollected
from morphdb.results.analysis import Analysis
from morphdb.results.choices import AnalysisMethod
from morphdb.results.semantics import Meaning
from morphdb.semantics import classifier
from morphdb.store import Store, cached
from morphdb.store.file.connection import NARROW_CACHE
from morphdb.trees import structure

_FEW = 100  # words; the pages of more are read once and in order, and would only push the models out of the caches


@uncollected()
def analyze(
    store: Store,
    words: Sequence[str],
    category: str | None,
    method: AnalysisMethod,
    explain: bool,
    classes: bool = True,
) -> list[Analysis]:
    """The words and `category` have been checked. Without `classes` they get none, which spares loading the thesaurus.

    Each stage runs over all the words before the next begins: they then share their queries and the processor's
    caches.
    """
    analyzer, keys = by_method(store, method), list(map(store.fold, words))
    with store.connection.cache_of(NARROW_CACHE) if len(keys) > _FEW else nullcontext():
        analyzer.fetch(keys)
    notes: list[Notes] = [[] if explain else None for _ in keys]
    readings = [analyzer.readings(key, category, its) for key, its in zip(keys, notes, strict=True)]
    heads = [analyzer.known.head(found[0]) for found in readings]
    meanings: list[Meaning | None] = [None] * len(keys)
    if classes:
        method_of_classes = classifier.by_method(store, method)
        meanings = [
            analyzer.taught_class(found[0], _meaning(method_of_classes, found[0], head, explain))
            for found, head in zip(readings, heads, strict=True)
        ]
    return [record(analyzer, *stages) for stages in zip(words, keys, readings, heads, meanings, notes, strict=True)]


def _meaning(classes: classifier.PaperClassifier, reading: Parse, head: int | None, explain: bool) -> Meaning | None:
    # A stem of one character has too many senses to lend its class.
    base = reading.parts[0] if reading.relation == SUFFIXED and len(reading.parts[0]) > 1 else reading.base
    if base is None:
        return classes.classify(reading.parts, head or 0, reading.category, explain)
    listed = classes.classify(["".join(reading.parts)], 0, reading.category)
    found = listed or classes.classify([base], 0, reading.category)
    if found or reading.base:
        return found
    return classes.classify(reading.parts, 0, reading.category, explain)


@cached
def by_method(store: Store, method: AnalysisMethod) -> Method:
    """Until the classifiers have been trained, the best method weighs a word's parts as the paper's does."""
    known = knowledge.current(store)
    if method == "paper":
        return PaperMethod(known)
    structures, models = structure.load(store), load_models(store)
    return BestMethod(known, structures, models) if models else PaperMethod(known, structures)

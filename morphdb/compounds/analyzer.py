"""Analyses a Chinese word: its best reading, its parts down to single morphemes, and its semantic class."""

from collections.abc import Sequence

from morphdb.compounds import grammar, knowledge
from morphdb.compounds.grammar import Notes, Reading
from morphdb.compounds.method import Method, pieces
from morphdb.compounds.paper import Paper
from morphdb.results.analysis import Alternative, Analysis, Morpheme
from morphdb.semantics import knowledge as thesaurus
from morphdb.semantics.classifier import Meaning, classify
from morphdb.store.connection import Store


def analyze(store: Store, words: Sequence[str], category: str | None, method: str, explain: bool) -> list[Analysis]:
    """The words and `category` have been checked.

    Each stage runs over all the words before the next begins: they then share their queries and the processor's
    caches.
    """
    analyzer, keys = by_method(store, method), list(map(store.fold, words))
    wanted = {piece for key in keys for piece in pieces(key)}
    analyzer.known.fetch(wanted)
    thesaurus.current(store).fetch(wanted)
    notes: list[Notes] = [[] if explain else None for _ in keys]
    readings = [analyzer.readings(key, category, its) for key, its in zip(keys, notes, strict=True)]
    meanings = [_meaning(store, found[0], method) for found in readings]
    return [_record(analyzer, *stages) for stages in zip(words, readings, meanings, notes, strict=True)]


def _meaning(store: Store, reading: Reading, method: str) -> Meaning | None:
    if reading.base is None:
        return classify(store, reading.parts, grammar.head(reading) or 0, reading.category, method)
    listed = classify(store, ["".join(reading.parts)], 0, reading.category, method)
    return listed or classify(store, [reading.base], 0, reading.category, method)


def _record(analyzer: Method, word: str, readings: list[Reading], meaning: Meaning | None, notes: Notes) -> Analysis:
    best, *others = readings
    if notes is not None and meaning:
        notes += meaning.reasons
    return Analysis(
        word,
        "zh",
        _morphemes(analyzer, word, best, recursively=True),
        known=analyzer.known.words["".join(best.parts)].sources > 0,
        category=best.category,
        relation=best.relation,
        head=grammar.head(best),
        semantic_class=meaning.code if meaning else None,
        class_label=meaning.label if meaning else None,
        plausibility=meaning.plausibility if meaning else None,
        examples=meaning.examples if meaning else (),
        probability=best.probability if best.category else None,
        alternatives=tuple(
            [Alternative(_morphemes(analyzer, word, r), r.probability, r.category, r.relation) for r in others]
        ),
        explanation=tuple(notes or ()),
    )


def by_method(store: Store, method: str) -> Method:
    """Until the classifiers have been trained, the best method is the paper's."""
    known = knowledge.current(store)
    analyzer: Method | None = known.shared.get(method)
    if analyzer is None:
        if method == "best":
            from morphdb.compounds.best import Best, load_models

            models = load_models(store)
            analyzer = models and Best(known, models)
        analyzer = known.shared[method] = analyzer or Paper(known)
    return analyzer


def _morphemes(analyzer: Method, text: str, reading: Reading, recursively: bool = False) -> tuple[Morpheme, ...]:
    """The parts in the characters of `text`, which folding maps one to one."""
    morphemes, start = [], 0
    for part, tag in zip(reading.parts, reading.tags, strict=True):
        morpheme = Morpheme(text[start : start + len(part)], tag)
        if recursively and 1 < len(part) < len(text) and len((inner := analyzer.part_readings[part, tag]).parts) > 1:
            children = _morphemes(analyzer, morpheme.text, inner, recursively)
            morpheme = Morpheme(morpheme.text, tag, None, children, inner.relation)
        morphemes.append(morpheme)
        start += len(part)
    return tuple(morphemes)

# cython: boundscheck=True, wraparound=True
"""Makes the record that `analyze` returns."""

from __future__ import annotations

import cython

from morphdb.compounds.grammar import Parse
from morphdb.compounds.method import Method
from morphdb.results.analysis import Alternative, Analysis, Morpheme
from morphdb.results.semantics import Meaning
from morphdb.text.folding import respell

_new = tuple.__new__  # makes a named tuple without a call in Python
_NO_MEANING = None, None, None, (), ()


def record(
    analyzer: Method, word: str, key: str, readings: list, head: int | None, meaning: Meaning | None, notes: list | None
) -> Analysis:
    parts, _, category, relation, probability, _ = readings[0]
    code, label, plausibility, examples, reasons = meaning or _NO_MEANING
    texts: tuple = parts if word == key else tuple(respell(word, parts))
    known = analyzer.known
    found = (
        word,
        "zh",
        _morphemes(analyzer, texts, readings[0]),
        bool(known.words[key].sources),
        category,
        relation,
        head,
    )
    meant = code, label, plausibility, examples, probability if category else None
    others = tuple([_alternative(texts, reading) for reading in readings[1:]])
    explanation = () if notes is None else (*notes, *reasons)
    return _new(Analysis, (*found, *meant, others, explanation, key in known.opaque_words))


@cython.cfunc
def _alternative(texts: tuple, reading: Parse) -> Alternative:
    morphemes = [_new(Morpheme, (texts[at], tag, None, (), None, None)) for at, tag in enumerate(reading.tags)]
    return _new(Alternative, (tuple(morphemes), reading.probability, reading.category, reading.relation))


@cython.cfunc
def _morphemes(analyzer: Method, texts: tuple, reading: Parse) -> tuple:
    morphemes = []
    for at, tag in enumerate(reading.tags):
        part, children, relation = reading.parts[at], (), None
        if len(part) > 1 and len(texts) > 1:
            inner = analyzer.part_readings[part, tag]
            if len(inner.parts) > 1:
                children, relation = _morphemes(analyzer, tuple(respell(texts[at], inner.parts)), inner), inner.relation
        morphemes.append(_new(Morpheme, (texts[at], tag, None, children, relation, None)))
    return tuple(morphemes)

# cython: boundscheck=True, wraparound=True
"""Makes the record that `analyze` returns."""

from __future__ import annotations

from typing import Any

import cython

from morphdb.compounds.method import Method
from morphdb.results.analysis import Alternative, Analysis, Morpheme
from morphdb.results.semantics import Meaning
from morphdb.text.folding import respell

if not cython.compiled:  # else the .pxd file has brought this in
    new_record = tuple.__new__

_NO_MEANING = None, None, None, (), ()


def record(
    analyzer: Method, word: str, key: str, readings: list, head: int | None, meaning: Meaning | None, notes: list | None
) -> Analysis:
    parts, tags, category, relation, probability, _ = _fields(readings[0])
    code, label, plausibility, examples, reasons = _fields(meaning or _NO_MEANING)
    texts: tuple = parts if word == key else tuple(respell(word, parts))
    known = analyzer.known
    morphemes, is_known = _morphemes(analyzer, texts, parts, tags), bool(known.words[key].sources)
    probability, others = probability if category else None, _alternatives(texts, readings)
    explanation, opaque = () if notes is None else (*notes, *reasons), key in known.opaque_words
    found = word, "zh", morphemes, is_known, category, relation, head, code, label, plausibility, examples
    return new_record(Analysis, found + (probability, others, explanation, opaque))  # noqa: RUF005


@cython.cfunc
@cython.inline
def _fields(named: Any) -> tuple:
    """C unpacks a plain tuple in place, and a named one through an iterator."""
    return cython.cast(tuple, named) if cython.compiled else named


@cython.cfunc
def _alternatives(texts: tuple, readings: list) -> tuple:
    found = []
    made: dict = {}  # readings with the same tags share their morphemes
    tags: tuple
    for reading in readings[1:]:
        _, tags, category, relation, probability, _ = _fields(reading)
        if (morphemes := made.get(tags)) is None:
            each = [new_record(Morpheme, (texts[at], tag, None, (), None, None)) for at, tag in enumerate(tags)]
            morphemes = made[tags] = new_record(tuple, each)
        found.append(new_record(Alternative, (morphemes, probability, category, relation)))
    return new_record(tuple, found) if found else ()


@cython.cfunc
def _morphemes(analyzer: Method, texts: tuple, parts: tuple, tags: tuple) -> tuple:
    morphemes = []
    for at, tag in enumerate(tags):
        part, children, relation = parts[at], (), None
        if len(part) > 1 and len(texts) > 1:
            inner = analyzer.part_readings[part, tag]
            if len(inner.parts) > 1:
                spelled = inner.parts if texts[at] == part else tuple(respell(texts[at], inner.parts))
                children, relation = _morphemes(analyzer, spelled, inner.parts, inner.tags), inner.relation
        morphemes.append(new_record(Morpheme, (texts[at], tag, None, children, relation, None)))
    return new_record(tuple, morphemes)

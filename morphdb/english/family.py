"""The words that are formed from the same stems, or with the same affix."""

from collections.abc import Iterator, Sequence

from morphdb.english.analyzer import analyze, analyzer
from morphdb.english.best import Best
from morphdb.english.parts import Ties
from morphdb.english.spelling import MAX_LETTERS, key_of, unhyphenated
from morphdb.results.analysis import Morpheme
from morphdb.results.dictionary import Headword
from morphdb.results.english import STEM
from morphdb.results.morphemes import Part, Relative, SenseFamily
from morphdb.store import Store

_CHANGING_LETTERS = 2  # at the end of a stem: describe, descript+ion


def relatives(store: Store, word: str) -> Iterator[Relative]:
    """The family of a word, or of an affix that is written with its hyphen; the commonest first."""
    key, ties = key_of(word), Ties(store)
    if unhyphenated(key):
        yield from _built_with(store, ties, key)
        return
    for other in _with_stems(store, key):
        morphemes = analyze(store, other).morphemes
        first, last = morphemes[0].tag == STEM, morphemes[-1].tag == STEM
        whole = len(morphemes) == 1 or (first and last)
        part = next((each for each in ties.parts(other) if each.form == key), Part(key, 0, None))
        if not _is_excluded(part):
            found = Relative(other, "whole" if whole else "first" if first else "last" if last else "middle")
            yield _described(found, morphemes, part)


def _is_excluded(part: Part) -> bool:
    return part.own and part.headword is None


def _described(word: Relative, morphemes: Sequence[Morpheme], part: Part) -> Relative:
    cut, sense = "+".join(each.text for each in morphemes), part.definition and part.definition.number
    return word._replace(relation=cut, sense=sense, guessed=part.guessed, confidence=part.confidence, own=part.own)


def by_sense(headword: Headword | None, found: Sequence[Relative], limit: int | None) -> list[SenseFamily]:
    """A group for each sense, and then one for the words that have none."""
    groups = []
    for sense in (*(headword.definitions if headword else ()), None):
        words = [each for each in found if each.sense == (sense and sense.number)]
        if sense or words:
            groups.append(SenseFamily(headword, sense, tuple(words[:limit]), len(words)))
    return groups


def _built_with(store: Store, ties: Ties, affix: str) -> Iterator[Relative]:
    """The known words that start with this prefix or end with this suffix, in any of its spellings."""
    loaded = analyzer(store)
    known, first = loaded.words.frequencies, affix.endswith("-")
    spellings = tuple(
        each.strip("-") for each in (affix, *(k for k, base in loaded.best.forms.items() if base == affix))
    )
    candidates = [word for word in known if (word.startswith(spellings) if first else word.endswith(spellings))]
    for word in sorted(candidates, key=lambda word: (-known[word], word)):
        morphemes = analyze(store, word).morphemes
        edge = morphemes[0 if first else -1]
        # The first part may have kept the linking vowel: bio+logy has -ology.
        if len(morphemes) == 1 or affix.strip("-") not in (edge.text, edge.base, f"o{edge.text}"):
            continue
        # A combining form may be the stem of its word, where it is tied to the same headword: hepato+cyte.
        part = ties.parts(word)[0 if first else -1]
        if not _is_excluded(part) and (edge.tag != STEM or part.form == affix):
            yield _described(Relative(word, "first" if first else "last"), morphemes, part)


def _with_stems(store: Store, key: str) -> list[str]:
    """The known words with this word's stems; none if it is not known itself."""
    loaded = analyzer(store)
    known, best = loaded.words.frequencies, loaded.best
    if key not in known:
        return []
    stems = _stems(best, key)
    longest = max(stems, key=len)
    # Analyzing every word would take seconds: only those that hold the stem, less its ending, can be related.
    marks = {key, longest[: max(len(longest) - _CHANGING_LETTERS, min(len(longest) - 1, 3), 2)]}
    marks |= {form for form, base in best.forms.items() if base == longest != form}
    candidates = {other for mark in marks for other in known if mark in other}
    return sorted((other for other in candidates if _stems(best, other) == stems), key=lambda w: (-known[w], w))


def _stems(best: Best, word: str) -> list[str]:
    if not word.isalpha() or len(word) > MAX_LETTERS:
        return [word]
    return [morpheme.base or morpheme.text for morpheme in best.morphemes(word) if morpheme.tag == STEM]

"""The words that are formed from the same stems."""

from morphdb.english.analyzer import analyzer
from morphdb.english.best import Best
from morphdb.english.spelling import MAX_LETTERS, key_of
from morphdb.results.english import STEM
from morphdb.store import Store

_CHANGING_LETTERS = 2  # at the end of a stem: describe, descript+ion


def family(store: Store, word: str) -> list[str]:
    """The known words with this word's stems, the commonest first; none if it is not known itself."""
    loaded, key = analyzer(store), key_of(word.strip())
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

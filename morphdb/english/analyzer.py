"""Analyzes an English word as it was typed: finds its runs of letters, and gives each to a method."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from morphdb.english import affixes, paper, reasons, rules, vocabulary, weights
from morphdb.english.best import Best
from morphdb.english.spelling import MAX_LETTERS, key_of, plain
from morphdb.results.analysis import Analysis, Morpheme
from morphdb.results.choices import AnalysisMethod
from morphdb.results.english import PREFIX, STEM, SUFFIX
from morphdb.store import Store, cached, schema
from morphdb.store.queries import layers

NUMBER, HYPHEN, OTHER = "number", "hyphen", "other"

_PIECES = re.compile(
    r"(?P<letters>[^\W\d_]+(?:'[^\W\d_]+)*'?)|(?P<number>\d+(?:[.,]\d+)*)(?P<ending>(?:'?s|st|nd|rd|th)\b)?"
    r"|(?P<hyphen>-+)|(?P<other>(?:[^\w-]|_)+)"
)

Splitter = Callable[[str], tuple[Morpheme, ...]]


class Analyzer(NamedTuple):
    """What analysis needs of a knowledge file, at one revision."""

    words: vocabulary.KnownWords
    affixes: affixes.AffixTable
    best: Best
    clitics: tuple[str, ...]  # the suffixes with an apostrophe, the longest first


@cached
def analyzer(store: Store) -> Analyzer:
    words, compiled = vocabulary.vocabulary(store), rules.rules(store)
    best = Best(compiled, words, forms(store), weights.load(store))
    clitics = sorted((form for form in compiled.table.suffixes if "'" in form), key=len, reverse=True)
    return Analyzer(words, compiled.table, best, tuple(clitics))


@cached
def forms(store: Store) -> dict[str, str]:
    return dict(layers.in_force(store, (schema.english_forms.c.key, schema.english_forms.c.base)))


@cached
def _paper(store: Store) -> paper.Paper:
    return paper.Paper(paper.statistics(store), affixes.table(store, True), vocabulary.vocabulary(store))


def analyze(store: Store, word: str, method: AnalysisMethod = "best", explain: bool = False) -> Analysis:
    """The morphemes spell the word exactly, whatever it holds."""
    loaded, key = analyzer(store), key_of(word)
    notes: list[str] = []
    cut = loaded.best.morphemes if method == "best" and not explain else _splitter(store, method, explain, notes)
    if key.isalpha() and len(key) <= MAX_LETTERS:
        morphemes = cut(key)
    elif key.replace("'", "").isalpha() and key[0] != "'" and "''" not in key:
        morphemes = _with_clitics(key, cut, loaded, notes)
    else:
        morphemes = tuple(_pieces(key, cut, loaded, notes)) or (Morpheme(key, OTHER),)
    if word != key:
        morphemes = _as_typed(morphemes, word)
    analysis = Analysis(word, "en", morphemes, key in loaded.words.frequencies)
    return analysis._replace(explanation=tuple(notes)) if explain else analysis


def _splitter(store: Store, method: AnalysisMethod, explain: bool, notes: list[str]) -> Splitter:
    def by_paper(letters: str) -> tuple[Morpheme, ...]:
        return _paper(store).morphemes(letters, notes if explain else None)

    def by_best(letters: str) -> tuple[Morpheme, ...]:
        best = analyzer(store).best
        notes.extend(reasons.explain(best, paper.statistics(store), letters))
        return best.morphemes(letters)

    return by_best if method == "best" else by_paper


def _pieces(key: str, cut: Splitter, loaded: Analyzer, notes: list[str]) -> Iterator[Morpheme]:
    after_stem = False  # as the in of mother-in-law is, which is no prefix
    for piece in _PIECES.finditer(key):
        if letters := piece["letters"]:
            prefix = loaded.affixes.prefixes.get(letters)
            hyphenated = key[piece.end() : piece.end() + 1] == "-" and piece.end() + 1 < len(key)
            linking = after_stem and key[piece.start() - 1] == "-" and letters in loaded.words.frequencies
            if prefix and prefix.kind and hyphenated and not linking:
                yield Morpheme(letters, PREFIX)
            else:
                after_stem = True
                yield from _with_clitics(letters, cut, loaded, notes)
        elif piece["number"]:
            yield Morpheme(piece["number"], NUMBER)
            if piece["ending"]:
                yield Morpheme(piece["ending"], SUFFIX)
        else:
            yield Morpheme(piece[0], HYPHEN if piece["hyphen"] else OTHER)


def _with_clitics(letters: str, cut: Splitter, loaded: Analyzer, notes: list[str]) -> tuple[Morpheme, ...]:
    """Cuts off the possessive and contractions. Any other apostrophe belongs to a word left whole: o'clock."""
    if len(letters) > MAX_LETTERS:
        return (Morpheme(letters, STEM),)
    if "'" not in letters or letters in loaded.best.forms:
        return cut(letters)
    for clitic in loaded.clitics:
        if letters.endswith(clitic) and (host := letters.removesuffix(clitic)):
            notes.append(f"{host}+{clitic}: possessive or contraction: cut")
            return (*_with_clitics(host, cut, loaded, notes), Morpheme(clitic, SUFFIX))
    return (Morpheme(letters, STEM),)


def _as_typed(morphemes: tuple[Morpheme, ...], word: str) -> tuple[Morpheme, ...]:
    """The morphemes of a key in the word's own characters."""
    # Where each character of the key begins in the word; the first takes any marks before it.
    starts = (
        range(len(word) + 1) if word.isascii() else [0, *[i for i, c in enumerate(word) if plain(c)][1:], len(word)]
    )
    typed, start = [], 0
    for text, tag, base, *_ in morphemes:
        end = start + max(len(text), 1)
        typed.append(Morpheme(word[starts[start] : starts[min(end, len(starts) - 1)]], tag, base))
        start = end
    return tuple(typed)

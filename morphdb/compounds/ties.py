"""Ties each part of a word to the headword that it is, by lining up readings and Traditional spellings."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from morphdb.results.analysis import Analysis, Morpheme
from morphdb.results.dictionary import Headword
from morphdb.results.morphemes import Part
from morphdb.store import Store, cached
from morphdb.store.queries import compounds, headwords
from morphdb.text import pinyin
from morphdb.text.pinyin import Syllable


class Piece(NamedTuple):
    """A part of a word at any depth."""

    key: str
    start: int
    relation: str | None  # between it and the parts beside it
    within: "Piece | None"  # the part that it is a part of

    @property
    def end(self) -> int:
        return self.start + len(self.key)


def pieces(store: Store, analysis: Analysis) -> list[Piece]:
    """Each comes before its own parts. A word that is left whole has none."""

    def below(morphemes: Sequence[Morpheme], relation: str | None, parent: Piece | None) -> Iterator[Piece]:
        start = parent.start if parent else 0
        for morpheme in morphemes:
            yield (piece := Piece(store.fold(morpheme.text), start, relation, parent))
            yield from below(morpheme.children, morpheme.relation, piece)
            start = piece.end

    return list(below(analysis.morphemes, analysis.relation, None)) if len(analysis.morphemes) > 1 else []


@cached
def corrections(store: Store) -> dict[tuple[str, int, str], tuple[int, int | None]]:
    """The ids of the headword and the definition, by word, start and part."""
    return {row[:3]: row[3:] for row in compounds.ties(store)}


class Ties:
    """For some words and their pieces, whose headwords are fetched together."""

    def __init__(self, store: Store, keys: Sequence[str]) -> None:
        self.headwords = headwords.many(store, keys)
        self._corrections = corrections(store)

    def tie(self, key: str, word: Headword | None, piece: Piece) -> Part:
        """Ties a piece by `word`, the headword of the whole; without one, by a larger part that holds it."""
        own = self.headwords.get(piece.key, [])
        headword_id, definition_id = self._corrections.get((key, piece.start, piece.key), (None, None))
        for each in (each for each in own if each.id == headword_id):
            sense = next((sense for sense in each.definitions if sense.id == definition_id), None)
            return Part(piece.key, piece.start, each, sense, own=True)
        if outer := piece.within:
            inside = piece._replace(start=piece.start - outer.start, within=None)
            part = self.tie(outer.key, self.tie(key, word, outer).headword, inside)
            if part.own or not (word and word.pinyin):
                return part._replace(start=piece.start)
        return Part(piece.key, piece.start, aligned(word, piece, own))


def aligned(word: Headword | None, piece: Piece, candidates: list[Headword]) -> Headword | None:
    """The candidate that sounds and is spelled most like the piece; of equals, the more usual."""
    sounds = _sounds(word)[piece.start : piece.end] if word else []
    spelling = word.traditional[piece.start : piece.end] if word else None
    if not sounds:
        main = [each for each in candidates if any(sense.gloss for sense in each.definitions)] or candidates
        if spelling != piece.key:
            main = [each for each in main if each.traditional == spelling] or main
        common = [each for each in main if not is_name(each)] or main
        return common[0] if len(common) == 1 else None

    def likeness(candidate: Headword) -> tuple[bool, ...]:
        pairs = list(zip(sounds, _sounds(candidate), strict=False))
        return (
            bool(pairs) and all(ours.letters.lower() == theirs.letters.lower() for ours, theirs in pairs),
            any(sense.gloss for sense in candidate.definitions),  # and does not merely point to another
            candidate.traditional == spelling,
            # A syllable often loses its tone at the end of a word, and any tone fits it then.
            all(ours.tone in (theirs.tone, 0, pinyin.NEUTRAL) for ours, theirs in pairs),
            all((ours.tone or pinyin.NEUTRAL) == (theirs.tone or pinyin.NEUTRAL) for ours, theirs in pairs),
            not is_name(candidate),
        )

    best = max(candidates, key=likeness, default=None)
    return best if best and (likeness(best)[0] or not best.pinyin) else None


def is_name(word: Headword) -> bool:
    return (word.pinyin or "")[:1].isupper()


def _sounds(word: Headword) -> list[Syllable]:
    """A syllable for each character; none if the reading has more or fewer."""
    found = pinyin.syllables(word.pinyin or "") or []
    if len(found) != sum(map(str.isalnum, word.simplified)):
        return []
    remaining = iter(found)
    return [next(remaining) if char.isalnum() else Syllable("", 0) for char in word.simplified]


def parts(store: Store, analysis: Analysis, word: Headword | None) -> list[Part]:
    key, found = store.fold(analysis.word), pieces(store, analysis)
    ties = Ties(store, [piece.key for piece in found])
    return [ties.tie(key, word, piece)._replace(text=analysis.word[piece.start : piece.end]) for piece in found]

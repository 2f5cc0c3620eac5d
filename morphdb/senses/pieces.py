"""The parts of a word at every depth, and the headword that each is by its reading and Traditional spelling."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from morphdb.results.dictionary import Headword
from morphdb.text import pinyin
from morphdb.text.pinyin import Syllable
from morphdb.trees.structure import Structures


class Piece(NamedTuple):
    key: str
    start: int
    within: "Piece | None"  # the part that it is a part of

    @property
    def end(self) -> int:
        return self.start + len(self.key)


def pieces(structures: Structures, key: str, within: Piece | None = None) -> Iterator[Piece]:
    """Each comes before its own parts. A word that is left whole has none."""
    start, parts = within.start if within else 0, structures.of(key).top if len(key) > 1 else ()
    for part in parts if len(parts) > 1 else ():
        yield (piece := Piece(part, start, within))
        yield from pieces(structures, part, piece)
        start = piece.end


def aligned(word: Headword | None, piece: Piece, candidates: Sequence[Headword]) -> list[Headword]:
    """The candidates that sound and are spelled most like the piece. A name counts only if nothing else does."""
    sounds = _sounds(word)[piece.start : piece.end] if word else []
    spelling = word.traditional[piece.start : piece.end] if word else None

    def likeness(candidate: Headword) -> tuple[bool, ...]:
        pairs = list(zip(sounds, _sounds(candidate), strict=False))
        return (
            not sounds
            or (bool(pairs) and all(ours.letters.lower() == theirs.letters.lower() for ours, theirs in pairs)),
            any(sense.gloss for sense in candidate.definitions),  # and does not merely point to another
            candidate.traditional == spelling and (bool(sounds) or spelling != piece.key),
            # A syllable often loses its tone at the end of a word, and any tone fits it then.
            all(ours.tone in (theirs.tone, 0, pinyin.NEUTRAL) for ours, theirs in pairs),
            all((ours.tone or pinyin.NEUTRAL) == (theirs.tone or pinyin.NEUTRAL) for ours, theirs in pairs),
            not candidate.is_name,
        )

    if len(candidates) == 1 and not sounds:
        return list(candidates)
    likenesses = list(map(likeness, candidates))
    best = max(likenesses, default=(False,))
    return [each for each, it in zip(candidates, likenesses, strict=True) if it == best and (it[0] or not each.pinyin)]


def _sounds(word: Headword) -> list[Syllable]:
    """A syllable for each character; none if the reading has more or fewer."""
    return pinyin.by_character(word.pinyin or "", word.simplified) or []

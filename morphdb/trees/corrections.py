"""The user's Segs as evidence for where other words with the same first or last part are cut."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from functools import partial

from morphdb.memo import Memo
from morphdb.results.trees import SEPARATOR
from morphdb.trees.voting import Precedent

Parts = tuple[str, ...]

_MOST = 12  # words of one family that are looked at
_FIRST_PART = 0.75  # against a last part, which is mostly the head
_SAME_NEIGHBOUR = 2.5  # the same character stands across the cut
_NO_STEM = 0.3  # the user's cut leaves a word beside the shared part, and this one would not


class CutCorrections:
    def __init__(
        self, segs: Mapping[str, str], is_word: Callable[[str], object], guess: Callable[[str], Parts]
    ) -> None:
        """`guess` cuts a word as if the user had not."""
        self._is_word, self._guesses = is_word, Memo(guess)
        # By the shared part and its index, the other parts.
        self._families: dict[tuple[str, int], list[str]] = defaultdict(list)
        for key, stated in segs.items():
            if len(parts := stated.split(SEPARATOR)) == 2 and "".join(parts) == key and all(parts):
                self._families[parts[0], 0].append(parts[1])
                self._families[parts[1], 1].append(parts[0])

    def bear_on(self, key: str) -> bool:
        families = self._families
        return any((key[:at], 0) in families or (key[at:], 1) in families for at in range(1, len(key)))

    def precedents(self, key: str, places: list[int]) -> Iterator[Precedent[Parts]]:
        """For the cuts at these places."""
        for at in places:
            parts = key[:at], key[at:]
            for side in (0, 1):
                shared, stem, across = parts[side], parts[1 - side], -side
                # Two characters have only one cut, which shows nothing.
                others = [other for other in self._families.get((shared, side), ()) if len(other + shared) > 2]
                for other in sorted(others, key=lambda other: other[across] != stem[across])[:_MOST]:
                    weight = 1.0 if side else _FIRST_PART
                    if other[across] == stem[across]:
                        weight *= _SAME_NEIGHBOUR
                    elif len(shared) == 1 and self._is_word(other) and not self._is_word(stem):
                        weight *= _NO_STEM
                    theirs = (other, shared) if side else (shared, other)
                    yield Precedent("+".join(theirs), parts, weight, partial(self._was_wrong, theirs))

    def _was_wrong(self, parts: Parts) -> bool:
        return self._guesses["".join(parts)] != parts

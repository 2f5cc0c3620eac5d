"""What an edit does to the pins and to the stored sentences."""

from contextlib import suppress

from morphdb.curation import pins
from morphdb.curation.pins import Analyzers
from morphdb.errors import StoreError
from morphdb.results.curation import Impact, Recut
from morphdb.results.pins import BrokenPin, Pin
from morphdb.store import Store
from morphdb.store.history import edits
from morphdb.store.queries.sentences import containing
from morphdb.store.watching import Reach

MOST_SENTENCES = 2000  # compared in a dry run


class PinWatch:
    """The `Watch` of every change. Only the pins within an edit's reach are run, so most edits load no model."""

    def __init__(self, store: Store, analyzers: Analyzers) -> None:
        self._store, self._analyzers = store, analyzers
        self._held: dict[Pin, bool] = {}  # before the first edit that could touch each

    def cover(self, reach: Reach) -> None:
        for pin in self._is_affected(reach):
            if pin not in self._held:
                self._held[pin] = False
                with suppress(StoreError):  # the edit may be the training that repairs a damaged model
                    self._held[pin] = pins.outcome(self._analyzers, pin) == pin.answer

    def broken(self, reach: Reach = None) -> tuple[BrokenPin, ...]:
        found: list[BrokenPin] = []
        for pin in filter(self._held.get, self._is_affected(reach) if self._held else ()):
            try:
                found += pins.broken(self._analyzers, [pin])
            except StoreError as error:  # or the undoing of that training
                found.append(BrokenPin(pin, f"an error: {error}"))
        return tuple(found)

    def _is_affected(self, reach: Reach) -> list[Pin]:
        """A word's entry bears on the texts that hold it, and on the analysis of words that share a part with it."""
        if reach is None:
            return pins.stored(self._store)
        found = [pin for word in reach for pin in pins.stored(self._store, word, kind=pins.SEGMENTATION)]
        characters = set(self._store.fold("".join(reach)))
        for pin in pins.stored(self._store, kind=pins.ANALYSIS) if reach else ():
            if not characters.isdisjoint(self._store.fold(pin.text)):
                found.append(pin)
        return list(dict.fromkeys(found))


class WordImpact:
    """Make one inside a word's edit before writing, and ask for `impact` afterwards, still inside it."""

    def __init__(self, store: Store, analyzers: Analyzers, word: str, sentences: bool) -> None:
        self._store, self._analyzers, self._word = store, analyzers, word
        found = containing(store, store.fold(word), MOST_SENTENCES) if sentences else []
        self._cuts = {text: analyzers.cut(text) for text in dict.fromkeys(map("".join, found))}

    def impact(self) -> Impact:
        cuts = (Recut(before, self._analyzers.cut(text)) for text, before in self._cuts.items())
        return Impact(
            broken=edits.current(self._store).watch.broken([self._word]),
            recut=tuple(recut for recut in cuts if recut.before != recut.after),
            sentences=len(self._cuts),
        )

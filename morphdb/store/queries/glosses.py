"""The start of each word's gloss, which is all that the classifiers read of its headwords."""

from collections.abc import Callable, Collection, Iterable
from typing import Any

from morphdb.memo import LARGE, Memo
from morphdb.results.dictionary import summary
from morphdb.store import compiled
from morphdb.store.file.handle import Store
from morphdb.store.models import staleness
from morphdb.store.models.precomputed import Precomputed
from morphdb.store.queries import headwords

Gloss = tuple[str, bool]  # and whether the word's reading is that of a name

NO_GLOSS = "", False
_LENGTH = 80  # characters; the first senses are the main ones


def _read(store: Store, keys: Collection[str]) -> dict[str, Gloss]:
    found = dict.fromkeys(keys, NO_GLOSS)
    for key, rows in headwords.many(store, keys).items():
        _, _, pinyin, gloss = summary(rows)
        found[key] = (gloss or "")[:_LENGTH], (pinyin or "")[:1].isupper()
    return found


def _characters(store: Store) -> list[str]:
    return [key for (key,) in store.query(compiled.GLOSSED_CHARACTERS)]


def _value(store: Store, key: str) -> list[Any]:
    return [] if (gloss := _read(store, [key])[key]) == NO_GLOSS else list(gloss)


def _gloss(value: list[Any]) -> Gloss:
    return (str(value[0]), bool(value[1])) if value else NO_GLOSS


# A character has many senses, from several sources.
CHARACTERS = Precomputed("character glosses", [staleness.CHARACTER_SENSES], _characters, _value)


class Glosses(Memo[str, Gloss]):
    def __init__(self, store: Store, afresh: bool = False) -> None:
        super().__init__(lambda key: self._many([key])[key], LARGE)
        self._store = store
        self._stored: Callable[[str], Gloss | None] = CHARACTERS.stored(store, _gloss, lambda key: None, afresh)

    def fetch(self, keys: Iterable[str]) -> None:
        """Looks many words up together, ahead of their use."""
        self.make_room()
        self.update(self._many([key for key in keys if key not in self]))

    def _many(self, keys: list[str]) -> dict[str, Gloss]:
        found = {key: gloss for key in keys if len(key) == 1 and (gloss := self._stored(key))}
        return (
            found | _read(self._store, [key for key in keys if key not in found]) if len(found) < len(keys) else found
        )

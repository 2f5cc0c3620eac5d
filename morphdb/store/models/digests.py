"""What a slow reading of some tables gives for each key, written down by training.

A digest counts for as long as those tables are as training found them. After an edit of one, each key is read from the
tables again, so that the edit counts at once.
"""

import json
import zlib
from array import array
from collections.abc import Callable, Iterable
from functools import partial
from itertools import accumulate
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from morphdb.store import jsons
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store
from morphdb.store.models import arrays

if TYPE_CHECKING:
    from morphdb.store.history.edits import Edit

T = TypeVar("T")

_PARTS = {"state": "B", "keys": "B", "starts": "I", "values": "B"}
_LARGEST = 1 << 28  # bytes of a part, once unpacked
_decode = json.JSONDecoder().raw_decode


class Digest(NamedTuple):
    name: str  # of its model
    state: Callable[[Store], str]  # a text that changes whenever what `read` gives does
    read: Callable[[Store, str], list[Any]]  # gives what JSON can hold

    def reader(self, store: Store, build: Callable[[list[Any]], T], afresh: bool = False) -> Callable[[str], T]:
        """A function that gives what `build` makes of the value of a key; with `afresh`, always from the tables."""
        stored = None if afresh else _stored(store, self.name)
        if stored and stored.state == self.state(store):
            return partial(stored.value, build)
        return lambda key: build(self.read(store, key))

    def save(self, edit: "Edit", keys: Iterable[str]) -> None:
        """`keys` are at least those that have a value."""
        found = {
            key: jsons.encoded(value).encode() for key in sorted(set(keys)) if (value := self.read(edit.store, key))
        }
        starts = array("I", accumulate(map(len, found.values()), initial=0))
        names, values = map(zlib.compress, (jsons.encoded(list(found)).encode(), b"".join(found.values())))
        edit.save_model(self.name, {"state": self.state(edit.store), "keys": names, "starts": starts, "values": values})


class _Stored:
    def __init__(self, store: Store, name: str, parts: dict[str, memoryview]) -> None:
        self._damaged = partial(arrays.damaged, store, name, "a value cannot be read")
        self.state, self._starts = arrays.text(parts["state"]), parts["starts"]
        try:
            keys, self._values = (zlib.decompressobj().decompress(parts[part], _LARGEST) for part in ("keys", "values"))
            self._numbers = dict(zip(json.loads(keys), range(len(self._starts) - 1), strict=True))
        except (zlib.error, ValueError, TypeError, RecursionError) as error:
            raise self._damaged() from error

    def value(self, build: Callable[[list[Any]], T], key: str) -> T:
        if (number := self._numbers.get(key)) is None:
            return build([])
        try:
            return build(_decode(self._values[self._starts[number] : self._starts[number + 1]].decode())[0])
        except (ValueError, TypeError, LookupError, RecursionError) as error:
            raise self._damaged() from error


@cached
def _stored(store: Store, name: str) -> _Stored | None:
    parts = arrays.load(store, name, _PARTS)
    return _Stored(store, name, parts) if parts else None


@cached
def table_state(store: Store, statement: str) -> str:
    """By one of the statements `STATE_OF_…`. The starter's own rows change only by an upgrade, which trains."""
    ((rows, edited),) = store.query(statement)
    return f"{rows} {zlib.crc32((edited or '').encode())}"

"""The results of slow queries, which training computes for every key and stores as a model.

They are used while the tables are as training found them. After an edit of one, each key is read from the tables
again, so that the edit counts at once.
"""

import json
import zlib
from array import array
from collections.abc import Callable, Iterable
from functools import partial
from itertools import accumulate
from typing import TYPE_CHECKING, Any, TypeVar

from morphdb.store import jsons
from morphdb.store.file.arrays import DAMAGE, TEXT, Model, Parts
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store

if TYPE_CHECKING:
    from morphdb.store.history.edits import Edit

T = TypeVar("T")

_PARTS = {"state": TEXT, "keys": "B", "starts": "I", "values": "B"}
_LARGEST = 1 << 28  # bytes of a part, once unpacked
_decode = json.JSONDecoder().raw_decode


class Precomputed:
    def __init__(self, name: str, state: Callable[[Store], str], read: Callable[[Store, str], list[Any]]) -> None:
        """`read` gives a key's value, which JSON must be able to hold. `state` changes whenever any value does."""
        self.model, self.state, self.read = Model(name, _PARTS, _Values), state, read

    def reader(self, store: Store, build: Callable[[list[Any]], T], afresh: bool = False) -> Callable[[str], T]:
        """A function that gives what `build` makes of the value of a key; with `afresh`, always from the tables."""
        values = None if afresh else store.optional_model(self.model)
        if values and values.state == self.state(store):
            return partial(self._stored, store, values, build)
        return lambda key: build(self.read(store, key))

    def _stored(self, store: Store, values: "_Values", build: Callable[[list[Any]], T], key: str) -> T:
        try:
            return build(values.of(key))
        except DAMAGE as error:
            raise store.damaged(self.model, "a value cannot be read") from error

    def is_stale(self, store: Store) -> bool:
        """Whether stored values lie unused, since the tables have changed."""
        values = store.optional_model(self.model)
        return values is not None and values.state != self.state(store)

    def save(self, edit: "Edit", keys: Iterable[str]) -> None:
        """`keys` are at least those that have a value."""
        found = {
            key: jsons.encoded(value).encode() for key in sorted(set(keys)) if (value := self.read(edit.store, key))
        }
        starts = array("I", accumulate(map(len, found.values()), initial=0))
        names, values = map(zlib.compress, (jsons.encoded(list(found)).encode(), b"".join(found.values())))
        edit.save_model(
            self.model.name, {"state": self.state(edit.store), "keys": names, "starts": starts, "values": values}
        )


class _Values:
    def __init__(self, parts: Parts) -> None:
        self.state, self._starts = parts["state"], parts["starts"]
        keys, self._json = (zlib.decompressobj().decompress(parts[part], _LARGEST) for part in ("keys", "values"))
        self._numbers = dict(zip(json.loads(keys), range(len(self._starts) - 1), strict=True))

    def of(self, key: str) -> Any:
        if (number := self._numbers.get(key)) is None:
            return []
        return _decode(self._json[self._starts[number] : self._starts[number + 1]].decode())[0]


@cached
def table_state(store: Store, statement: str) -> str:
    """Runs a `STATE_OF_…` statement: a table's number of rows, and a checksum of those that are not the starter's.

    The starter's rows need no checksum, since only an upgrade changes them, and that trains.
    """
    ((rows, edited),) = store.query(statement)
    return f"{rows} {zlib.crc32((edited or '').encode())}"

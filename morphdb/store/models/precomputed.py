"""The results of slow queries, which training computes for every key and stores as a model.

They are used while the tables are as training found them. After an edit of one, each key is read from the tables
again, so that the edit counts at once. Where a `Touched` can tell which values the user's rows bear on, only those are.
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
_NOT_KEPT = [None]  # stored for a value that the user's rows bore on, since those may be undone

Touched = Callable[[Store, str, list[Any]], bool]  # whether the user's rows may bear on this value of a key


class Precomputed:
    def __init__(
        self,
        name: str,
        state: Callable[[Store], str],
        read: Callable[[Store, str], list[Any]],
        touched: Touched = lambda store, key, value: False,
    ) -> None:
        """`read` gives a key's value, which JSON must be able to hold. `state` changes with any untouched one."""
        self.model, self.state, self.read, self._touched = Model(name, _PARTS, _Values), state, read, touched

    def reader(self, store: Store, build: Callable[[list[Any]], T], afresh: bool = False) -> Callable[[str], T]:
        """A function that gives what `build` makes of the value of a key; with `afresh`, always from the tables."""
        values = None if afresh else store.optional_model(self.model)
        if values and values.state == self.state(store):
            return partial(self._stored, store, values, build)
        return lambda key: build(self.read(store, key))

    def _stored(self, store: Store, values: "_Values", build: Callable[[list[Any]], T], key: str) -> T:
        try:
            if (value := values.of(key)) != _NOT_KEPT and not self._touched(store, key, value):
                return build(value)
        except DAMAGE as error:
            raise store.damaged(self.model, "a value cannot be read") from error
        return build(self.read(store, key))

    def is_stale(self, store: Store) -> bool:
        """Whether stored values lie unused, since the tables have changed."""
        values = store.optional_model(self.model)
        return values is not None and values.state != self.state(store)

    def save(self, edit: "Edit", keys: Iterable[str]) -> None:
        """`keys` are at least those that have a value."""
        found = {}
        for key in sorted(set(keys)):
            value = self.read(edit.store, key)
            if value := _NOT_KEPT if self._touched(edit.store, key, value) else value:
                found[key] = jsons.encoded(value).encode()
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

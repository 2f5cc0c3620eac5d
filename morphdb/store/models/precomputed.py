"""The results of slow queries, which training computes for every key and stores as a model.

A key that has become stale (see `staleness`) is read from the tables again, so that an edit counts at once.
"""

import json
import zlib
from array import array
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from typing import TYPE_CHECKING, Any, TypeVar

from morphdb.store import jsons
from morphdb.store.file.arrays import DAMAGE, TEXT, Model, Parts
from morphdb.store.file.handle import Store
from morphdb.store.models import staleness
from morphdb.store.models.staleness import Changes, Input

if TYPE_CHECKING:
    from morphdb.store.history.edits import Edit

T = TypeVar("T")

_PARTS = {"state": TEXT, "keys": "B", "starts": "I", "values": "B"}
_LARGEST = 1 << 28  # bytes of a part, once unpacked
_decode = json.JSONDecoder().raw_decode

Mend = Callable[[str, list[Any]], list[Any] | None]  # a key's stored value as it is now; None if it must be read anew


def by_first_column(store: Store, changes: Changes) -> Mend:
    """For a value that is made of the rows that start with its key."""
    keys = {key for rows in changes.values() for key, _ in rows}
    return lambda key, value: None if key in keys else value


class Precomputed:
    def __init__(
        self,
        name: str,
        inputs: Sequence[Input],
        keys: Callable[[Store], Iterable[str]],
        read: Callable[[Store, str], list[Any]],
        mender: Callable[[Store, Changes], Mend] = by_first_column,
    ) -> None:
        """`read` gives a key's value from the `inputs`; JSON must be able to hold it. `keys` has all that have one."""
        self.model, self.inputs = Model(name, _PARTS, _Values), inputs
        self.keys, self.read, self._mender = keys, read, mender

    def reader(self, store: Store, build: Callable[[list[Any]], T], afresh: bool = False) -> Callable[[str], T]:
        """A function that gives what `build` makes of the value of a key; with `afresh`, always from the tables."""
        return self.stored(store, build, lambda key: build(self.read(store, key)), afresh)

    def stored(
        self, store: Store, build: Callable[[list[Any]], T], instead: Callable[[str], T], afresh: bool = False
    ) -> Callable[[str], T]:
        """The same, for a caller who has something to do `instead` of reading a key from the tables."""
        values = None if afresh else store.optional_model(self.model)
        if not (values and (changes := staleness.changes(store, values.state, self.inputs))):
            return instead
        mend, stored = self._mender(store, changes), values.of

        def value_of(key: str) -> T:
            try:
                if (value := mend(key, stored(key))) is not None:
                    return build(value)
            except DAMAGE as error:
                raise store.damaged(self.model, "a value cannot be read") from error
            return instead(key)

        return value_of

    def holds_withdrawn_edits(self, store: Store) -> bool:
        values = store.optional_model(self.model)
        return values is not None and staleness.holds_withdrawn_edits(store, values.state, self.inputs)

    def save(self, edit: "Edit") -> None:
        store = edit.store
        found = {
            key: jsons.encoded(value).encode()
            for key in sorted(set(self.keys(store)))
            if (value := self.read(store, key))
        }
        starts = array("I", accumulate(map(len, found.values()), initial=0))
        names, values = map(zlib.compress, (jsons.encoded(list(found)).encode(), b"".join(found.values())))
        state = staleness.state(store, self.inputs)
        edit.save_model(self.model.name, {"state": state, "keys": names, "starts": starts, "values": values})


class _Values:
    def __init__(self, parts: Parts) -> None:
        self.state, self._starts = parts["state"], parts["starts"]
        keys, self._json = (zlib.decompressobj().decompress(parts[part], _LARGEST) for part in ("keys", "values"))
        self._numbers = dict(zip(json.loads(keys), range(len(self._starts) - 1), strict=True))

    def of(self, key: str) -> Any:
        if (number := self._numbers.get(key)) is None:
            return []
        return _decode(self._json[self._starts[number] : self._starts[number + 1]].decode())[0]

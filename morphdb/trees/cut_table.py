"""Where a word divides, as a bit for each place.

Dividing a word takes as long as cutting a hundred characters, so training writes down the answers for the words of the
trusted lists. A word that holds anything edited is divided anew (see `staleness`), so that an edit counts at once.
"""

from collections.abc import Iterable
from itertools import accumulate

from morphdb.store import TEXT, Model, Store
from morphdb.store.models import staleness
from morphdb.tagging.kernels import table
from morphdb.tagging.kernels.cutter import MAX_WORD
from morphdb.tagging.kernels.terms import STATED
from morphdb.text.classes import is_han
from morphdb.trees import structure, word_lists
from morphdb.trees.kernels.cuts import holds_any

MODEL = Model(
    "structure cuts",
    {"cuts": "Q", "state": TEXT},
    lambda parts: (table.Table(parts["cuts"]), parts.get("state", "")),
    optional=["state"],
)
_INPUTS = staleness.AFFIXES, staleness.WORD_LISTS, staleness.QUANTITIES, staleness.REDUPLICATIONS


class CutTable:
    def __init__(self, store: Store, structures: structure.Structures) -> None:
        self._store, self._structures = store, structures
        self._stored: table.Table | None = None
        self._edited_grammar: set[str] = set()
        self._edited_doublings = False
        model = store.optional_model(MODEL) if structures.words.is_compiled else None
        # The expression of a quantity may match any word.
        if model and (changes := staleness.changes(store, model[1], _INPUTS)) and not changes[staleness.QUANTITIES]:
            self._stored, self._edited_doublings = model[0], bool(changes[staleness.REDUPLICATIONS])
            self._edited_grammar = {key for key, _ in changes[staleness.AFFIXES]}
            for name, key in changes[staleness.WORD_LISTS]:
                if name != word_lists.STOP:
                    self._edited_grammar.update([key, *key] if name in structures.words.lists.indexed else [key])

    def cuts(self, key: str) -> int:
        """A word's cuts. The bit `STATED` is set if they are the user's Segs."""
        found = self._stored.get(table.hash_text(key)) if self._stored and not self._is_stale(key) else 0
        return found - 1 if found else self._divide(key)

    def compile(self, keys: Iterable[str]) -> dict[str, memoryview | str]:
        """The model for these words and their parts. A value is one more than the cuts, since 0 is a missing word."""
        found: dict[str, int] = {}
        waiting = [key for key in keys if 2 < len(key) <= MAX_WORD and all(map(is_han, key))]
        while waiting:
            if (key := waiting.pop()) not in found and not self._holds_edit(key, set()):
                found[key] = self._divide(key)
                waiting += [part for part in self._structures.of(key).parts if len(part) > 2]
        slots = table.empty(len(found) + 1)
        for key in sorted(found):
            slots.put(table.hash_text(key), found[key] + 1)
        return {"cuts": slots.data, "state": staleness.state(self._store, _INPUTS)}

    def _divide(self, key: str) -> int:
        division = self._structures.of(key)
        places = accumulate(map(len, division.parts[:-1]))
        return sum([1 << place for place in places], STATED if division.reason == structure.SEGS else 0)

    def _is_stale(self, key: str) -> bool:
        return (self._edited_doublings and len(set(key)) < len(key)) or self._holds_edit(key, self._edited_grammar)

    def _holds_edit(self, key: str, grammar: set[str]) -> bool:
        if not ((words := self._structures.words.edited) or grammar):
            return False
        if (taught := self._structures.corrections) and taught.bear_on(key):
            return True
        return bool(holds_any(key, words, grammar))


def holds_withdrawn_edits(store: Store) -> bool:
    model = store.optional_model(MODEL)
    return model is not None and staleness.holds_withdrawn_edits(store, model[1], _INPUTS)

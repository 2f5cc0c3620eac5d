"""Where a word divides, as a bit for each place.

Dividing a word takes as long as cutting a hundred characters, so training writes down the answers for the words of the
trusted lists. A word that holds anything the user has edited is divided anew, so that an edit counts at once.
"""

from collections.abc import Iterable
from itertools import accumulate, combinations

from morphdb.store import USER, Model, Store
from morphdb.store.queries import lexemes
from morphdb.tagging.kernels import table
from morphdb.tagging.kernels.cutter import MAX_WORD
from morphdb.tagging.kernels.terms import STATED
from morphdb.text.classes import is_han
from morphdb.trees import structure, word_lists

MODEL = Model("structure cuts", {"cuts": "Q"}, lambda parts: table.Table(parts["cuts"]))


class CutTable:
    def __init__(self, store: Store, structures: structure.Structures) -> None:
        self._store, self._structures = store, structures
        self._edited_grammar = {row.key for row in lexemes.affixes(store) if row.source == USER}
        self._edited_grammar |= {key for name, key in lexemes.own_list_words(store) if name != word_lists.STOP}

    def cuts(self, key: str) -> int:
        """A word's cuts. The bit `STATED` is set if they are the user's Segs."""
        usable = self._structures.words.is_compiled and not self._holds_edit(key)
        stored = self._store.optional_model(MODEL) if usable else None
        found = stored.get(table.hash_text(key)) if stored else 0
        return found - 1 if found else self._divide(key)

    def compile(self, keys: Iterable[str]) -> dict[str, memoryview]:
        """The model for these words and their parts. A value is one more than the cuts, since 0 is a missing word."""
        found: dict[str, int] = {}
        waiting = [key for key in keys if 2 < len(key) <= MAX_WORD and all(map(is_han, key))]
        while waiting:
            if (key := waiting.pop()) not in found and not self._holds_edit(key):
                found[key] = self._divide(key)
                waiting += [part for part in self._structures.of(key).parts if len(part) > 2]
        slots = table.empty(len(found) + 1)
        for key in sorted(found):
            slots.put(table.hash_text(key), found[key] + 1)
        return {"cuts": slots.data}

    def _divide(self, key: str) -> int:
        division = self._structures.of(key)
        places = accumulate(map(len, division.parts[:-1]))
        return sum([1 << place for place in places], STATED if division.reason == structure.SEGS else 0)

    def _holds_edit(self, key: str) -> bool:
        words, grammar = self._structures.words.edited, self._edited_grammar
        if not (words or grammar):
            return False
        if (taught := self._structures.corrections) and taught.bear_on(key):
            return True
        pieces = [key[start:end] for start, end in combinations(range(len(key) + 1), 2)]
        return not (words.isdisjoint(pieces) and grammar.isdisjoint(pieces))

"""What the classifier reads, fetched a word and a head at a time and kept until a table changes."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from morphdb.semantics.hierarchy import BOTTOM, Hierarchy, modifier_of
from morphdb.semantics.similarity import Example, Rule
from morphdb.store import thesaurus
from morphdb.store.connection import USER, Store
from morphdb.store.thesaurus import ExampleRow, MemberRow

MAJOR_CLASSES = 3  # of an ambiguous morpheme; the lower ranked ones are dropped
_LONGEST_MORPHEME = 4  # characters, of the ending that stands in for an example's unlisted modifier
_MOST_KEPT = 200_000  # words or heads, so that a long batch does not fill the memory


class HeadSense(NamedTuple):
    code: str
    source: str
    words: dict[str, ExampleRow]  # its examples by key, those of the highest source first
    rule: Rule
    user_rule: Rule | None  # of the user's examples alone


class Knowledge:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._listed: dict[str, Sequence[MemberRow]] = {}
        self._senses: dict[tuple[str, str], list[HeadSense]] = {}
        self._labels: dict[str, str] = {}
        self._groups: dict[tuple[str, int], list[MemberRow]] = {}

    @property
    def hierarchy(self) -> Hierarchy:
        store = self._store
        return store.cached("class hierarchy", ("classes",), lambda: Hierarchy(thesaurus.codes(store, BOTTOM)))

    def fetch(self, keys: Iterable[str]) -> None:
        """Looks many words up in one query, ahead of `listed`."""
        if len(self._listed) > _MOST_KEPT:
            self._listed = {}
        if found := {key: list[MemberRow]() for key in keys if key not in self._listed}:
            for row in thesaurus.memberships(self._store, found):
                found[row.key].append(row)
            self._listed.update(found)

    def listed(self, key: str) -> Sequence[MemberRow]:
        """The classes that list a word, the highest ranked first."""
        while (rows := self._listed.get(key)) is None:
            self.fetch([key])
        return rows

    def major_classes(self, key: str) -> list[str]:
        """The bottom classes of a morpheme that take part in a comparison. The user's replace the thesaurus's."""
        rows = self.listed(key)
        if rows and rows[0].source == USER:
            rows = [row for row in rows if row.source == USER]
        return list(dict.fromkeys([row.code[:BOTTOM] for row in rows]))[:MAJOR_CLASSES]

    def label(self, code: str) -> str:
        if code not in self._labels:
            row = thesaurus.classes(self._store, [code]).get(code)
            self._labels[code] = (row and row.label) or ""
        return self._labels[code]

    def synonyms(self, member: MemberRow, limit: int) -> tuple[str, ...]:
        """The first other words of a member's group."""
        if (member.code, limit) not in self._groups:
            self._groups[member.code, limit] = thesaurus.members(self._store, member.code, limit=limit + 1)
        return tuple([row.form for row in self._groups[member.code, limit] if row.key != member.key][:limit])

    def senses(self, head: str, majors: str) -> list[HeadSense]:
        """The senses of a head within some major classes, the main one first."""
        senses = self._senses.get((head, majors))
        if senses is None:
            if len(self._senses) > _MOST_KEPT:
                self._senses = {}
            senses = self._senses[head, majors] = self._load_senses(head, majors)
        return senses

    def _load_senses(self, head: str, majors: str) -> list[HeadSense]:
        rows = [row for row in thesaurus.senses(self._store, head) if row.code[0] in majors]
        if not rows:
            return []
        words: dict[str, dict[str, ExampleRow]] = defaultdict(dict)
        modifiers = {}
        for example in thesaurus.examples(self._store, head):
            if example.code[0] in majors and (modifier := modifier_of(example.key, head, example.code)):
                words[example.code][example.key] = example
                modifiers[example.key] = modifier
        classes = self._modifier_classes(modifiers.values())
        hierarchy = self.hierarchy

        def rule(examples: Iterable[ExampleRow]) -> Rule:
            return Rule(hierarchy, [Example(row.form, classes[modifiers[row.key]], row.frequency) for row in examples])

        senses = []
        for _, code, _, source in rows:
            own = words[code]
            mine = [row for row in own.values() if row.source == USER]
            senses.append(HeadSense(code, source, own, rule(own.values()), rule(mine) if mine else None))
        return senses

    def _modifier_classes(self, modifiers: Collection[str]) -> dict[str, list[str]]:
        """The classes of each modifier, or else of its longest listed ending."""
        self.fetch(modifiers)
        classes = {modifier: self.major_classes(modifier) for modifier in modifiers}
        unlisted = {modifier: endings(modifier) for modifier, found in classes.items() if not found}
        self.fetch(ending for found in unlisted.values() for ending in found)
        for modifier, found in unlisted.items():
            classes[modifier] = next(filter(None, map(self.major_classes, found)), [])
        return classes


def endings(word: str) -> list[str]:
    """What may be the last morpheme of a word, the longest first."""
    return [word[start:] for start in range(max(1, len(word) - _LONGEST_MORPHEME), len(word))]


def current(store: Store) -> Knowledge:
    return store.cached("semantic knowledge", ("classes", *thesaurus.CODED_TABLES), lambda: Knowledge(store))

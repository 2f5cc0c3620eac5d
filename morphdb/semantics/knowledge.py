"""What the classifier reads, fetched a word and a head at a time and kept until a table changes."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property, partial
from typing import Any

from morphdb.memo import LARGE, Memo
from morphdb.semantics.hierarchy import BOTTOM, MINOR, NOUNS, OTHERS, VERBS, Hierarchy, lineage, modifier_of
from morphdb.semantics.kernels.ranking import HeadSense
from morphdb.semantics.kernels.similarity import Example, Lines, MorphologicalRule, Steps, lines_of
from morphdb.store import DERIVED, USER, Store, cached
from morphdb.store.models import staleness
from morphdb.store.models.precomputed import Mend, Precomputed
from morphdb.store.names import MORPHEMES
from morphdb.store.queries import lexemes, thesaurus
from morphdb.store.queries.thesaurus import ExampleRow
from morphdb.store.rows import Membership

MAJOR_CLASSES = 3  # of an ambiguous morpheme; the lower ranked ones are dropped
PRECOMPUTED_MAJORS = (NOUNS, VERBS, OTHERS)
SYNONYMS = 3  # that an analysis shows
_LONGEST_MORPHEME = 4  # characters, of the ending that stands in for an example's unlisted modifier


class Meanings:
    def __init__(self, store: Store) -> None:
        self._store, self.words = store, lexemes.current(store)
        self.label = _labels(store).__getitem__
        self._groups = Memo(GROUPS.reader(store, tuple))

    @cached_property
    def _senses(self) -> Memo[str, list[HeadSense]]:
        """Slow to load, and not needed for a listed word."""
        return Memo(SENSES.reader(self._store, partial(_head_senses, _steps(self._store))), LARGE)

    def listed(self, key: str) -> Sequence[Membership]:
        """The classes that list a word, the highest ranked first."""
        return self.words[key].memberships

    def major_classes(self, key: str) -> list[str]:
        return _major_classes(self.words[key].memberships)

    def synonyms(self, member: Membership, limit: int = SYNONYMS) -> tuple[str, ...]:
        """The first other words of a member's group."""
        forms = self._groups[member.code] if limit == SYNONYMS else _first_forms(self._store, member.code, limit)
        return tuple([form for form in forms if form != member.form][:limit])

    def senses(self, head: str, majors: str) -> list[HeadSense]:
        """The senses of a head within some major classes, the main one first."""
        if majors in PRECOMPUTED_MAJORS:
            return self._senses[f"{majors} {head}"]
        return _head_senses(_steps(self._store), _senses(self._store, f"{majors} {head}"))


def _head_senses(steps: Steps, senses: list[Any]) -> list[HeadSense]:
    found = list[HeadSense]()
    for code, source, keys, lines, own in senses:
        rule, user_rule = MorphologicalRule(steps, lines), own and MorphologicalRule(steps, own)
        found.append(HeadSense(code, source, keys or lines[0], rule, user_rule, found))
    return found


def _senses(store: Store, asked: str) -> list[Any]:
    """Code, source, the examples' keys unless they are the words of the lines, the lines, and the user's lines."""
    majors, _, head = asked.partition(" ")
    if not (rows := [row for row in thesaurus.senses(store, head) if row.code[0] in majors]):
        return []
    examples: dict[str, list[ExampleRow]] = defaultdict(list)
    for example in thesaurus.examples(store, head):
        if example.code[0] in majors and modifier_of(example.key, head, example.code):
            examples[example.code].append(example)
    # The paper takes a sense's class from those that list the head. A model's other labels would only split senses.
    backed = {member.code[:MINOR] for member in thesaurus.memberships(store, [head])[head]}
    backed |= {code for code, found in examples.items() if any(row.source not in (MORPHEMES, DERIVED) for row in found)}
    rows = [row for row in rows if row.source != MORPHEMES or row.code in backed] or rows
    classes = _example_classes(store, head, [row for found in examples.values() for row in found])

    def lines(rows: Iterable[ExampleRow]) -> Lines:
        return lines_of([Example(row.form, classes[row.code, row.key], row.frequency) for row in rows])

    senses = []
    for _, code, _, source in rows:
        keys, every = [row.key for row in examples[code]], lines(examples[code])
        own = [row for row in examples[code] if row.source == USER]
        senses.append((code, source, [] if keys == every.words else keys, every, lines(own) if own else None))
    return senses


def _example_classes(store: Store, head: str, rows: Iterable[ExampleRow]) -> dict[tuple[str, str], list[str]]:
    """The classes of each example's modifier, by the sense's code and the example's key."""
    modifiers = {}
    for row in rows:
        modifier = modifier_of(row.key, head, row.code) or ""
        # A tied word of two characters is mostly an old one, whose first character may have any of its senses.
        modifiers[row.code, row.key] = "" if row.source == MORPHEMES and len(modifier) == 1 else modifier
    classes = _modifier_classes(store, set(filter(None, modifiers.values())))
    return {example: classes.get(modifier, []) for example, modifier in modifiers.items()}


def _modifier_classes(store: Store, modifiers: Collection[str]) -> dict[str, list[str]]:
    """The classes of each modifier, or else of its longest listed ending."""
    listed = thesaurus.memberships(store, modifiers)
    unlisted = {modifier: endings(modifier) for modifier, rows in listed.items() if not rows}
    ends = thesaurus.memberships(store, {ending for found in unlisted.values() for ending in found})
    for modifier, found in unlisted.items():
        listed[modifier] = next(filter(None, map(ends.get, found)), [])
    return {modifier: _major_classes(rows) for modifier, rows in listed.items()}


@cached
def _labels(store: Store) -> Memo[str, str]:
    """Those of the many groups are read when they are asked for."""
    labels: Memo[str, str] = Memo(
        lambda code: "".join([row.label or "" for row in thesaurus.classes(store, [code]).values()]), LARGE
    )
    labels.update(thesaurus.labels(store, BOTTOM))
    return labels


def _first_forms(store: Store, code: str, others: int = SYNONYMS) -> list[str]:
    return [member.form for member in thesaurus.members(store, code, limit=others + 1)]


def _heads(store: Store) -> list[str]:
    heads = thesaurus.heads(store)
    return [f"{majors} {head}" for head, major in heads for majors in PRECOMPUTED_MAJORS if major in majors]


def _mend_senses(store: Store, changes: staleness.Changes) -> Mend:
    """An edit of a head's senses or classes takes a new reading. One of a modifier's classes changes only its lines."""
    heads = {key for rows in changes.values() for key, _ in rows}
    members = {key for key, _ in changes[staleness.MEMBERS]}
    lasts = {key[-1:] for key in members}

    def is_touched(modifier: str) -> bool:
        return modifier in members or (len(modifier) > 1 and not members.isdisjoint(endings(modifier)))

    def mend(asked: str, senses: list[Any]) -> list[Any] | None:
        if (head := asked.partition(" ")[2]) in heads:
            return None
        before = -len(head) - 1
        touched = {
            key
            for code, _, keys, lines, _ in (senses if members else ())
            for key in keys or lines[0]
            if key[before if key.endswith(head) else -1] in lasts and is_touched(modifier_of(key, head, code) or "")
        }
        if touched:
            classes = _example_classes(store, head, thesaurus.examples(store, head, touched))
            for code, _, keys, lines, own in senses:
                if new := {at: classes[code, key] for at, key in enumerate(keys or lines[0]) if key in touched}:
                    for each in filter(None, (lines, own)):
                        each[1] = _with_classes(each[1], new)
        return senses

    return mend


def _with_classes(text: str, new: dict[int, list[str]]) -> str:
    """`Lines.classes`, with other ones for the lines at some places."""
    lines = text.split(",")
    for at in (at for at in new if at < len(lines) - 1):
        lines[at] = "".join([" " + code for code in new[at]])
    return ",".join(lines)


def _mend_groups(store: Store, changes: staleness.Changes) -> Mend:
    """A class that lists nothing itself has no stored value."""
    codes = {above for code in {code for _, code in changes[staleness.MEMBERS]} for above in lineage(code)}
    return lambda code, forms: None if code in codes else forms or None


_SENSE_INPUTS = staleness.MEMBERS, staleness.HEAD_SENSES, staleness.EXAMPLES
SENSES = Precomputed("thesaurus senses", _SENSE_INPUTS, _heads, _senses, _mend_senses)
GROUPS = Precomputed("thesaurus groups", [staleness.MEMBERS], thesaurus.member_codes, _first_forms, _mend_groups)
PRECOMPUTED = (SENSES, GROUPS)


def _major_classes(rows: Sequence[Membership]) -> list[str]:
    """The bottom classes of a morpheme that take part in a comparison. The user's replace the thesaurus's."""
    if rows and rows[0].source == USER:
        rows = [row for row in rows if row.source == USER]
    return list(dict.fromkeys([row.code[:BOTTOM] for row in rows]))[:MAJOR_CLASSES]


def endings(word: str) -> list[str]:
    """What may be the last morpheme of a word, the longest first."""
    if len(word) == 2:
        return [word[1]]
    return [word[start:] for start in range(max(1, len(word) - _LONGEST_MORPHEME), len(word))]


@cached
def hierarchy(store: Store) -> Hierarchy:
    return Hierarchy(thesaurus.codes(store, BOTTOM))


@cached
def _steps(store: Store) -> Steps:
    return Steps(hierarchy(store))


@cached
def current(store: Store) -> Meanings:
    return Meanings(store)

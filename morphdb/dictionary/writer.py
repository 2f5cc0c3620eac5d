"""The one writer of words."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from morphdb.dictionary import agreement, defining, draft, source_words, tables
from morphdb.dictionary.checks import CLASSES, RELATION, STRUCTURE
from morphdb.dictionary.tables import Row
from morphdb.progress import Progress, silent
from morphdb.results.fields import Tagging, WordFields
from morphdb.results.trees import SEPARATOR
from morphdb.store import CKIP, PKU, USER, schema
from morphdb.store.history.edits import Columns, Edit
from morphdb.store.queries import layers, lexemes, lexicon
from morphdb.text.classes import has_han

TABLES = (
    schema.entries,
    schema.categories,
    schema.class_members,
    schema.structures,
    schema.labelled_compounds,
    schema.headwords,
    schema.definitions,
)

_E, _T, _M, _S, _L = (table.c for table in TABLES[:5])
_ENTRY = (_E.key, _E.form, _E.frequency, _E.forced, _E.apart, _E.in_bulk, _E.removed, _E.source)
_TAG = (_T.key, _T.tagset, _T.tag, _T.frequency, _T.source)
_MEMBER = (_M.key, _M.code, _M.form, _M.rank, _M.removed, _M.source)
_STRUCTURE = (_S.key, _S.type, _S.segs, _S.removed, _S.source)
_LABEL = (_L.key, _L.parts, _L.category, _L.relation, _L.removed, _L.source)

_STEP = 2000  # words between two reports of progress

Words = Mapping[str, WordFields]  # by key


class Written(NamedTuple):
    """The keys of the words that were touched."""

    added: set[str]  # to those that the source lists
    changed: set[str]  # in any table; the added and dropped ones too
    dropped: set[str]


def write_words(
    edit: Edit, words: Iterable[WordFields], source: str = USER, by_hand: bool = True, progress: Progress = silent
) -> Written:
    """Stores checked words. They become all that a source has; for the user, they join what is there.

    What does not come `by_hand`, but from a file, yields to what the word has: it replaces neither a reading that it
    agrees with nor senses that it is among, and takes back no removal of a class or a structure.
    """
    fold = edit.store.fold
    found = {fold(word.form): word for word in words}
    writer = _Writer(edit, source, by_hand)
    if by_hand:
        found |= agreement.followed(edit.store, found)
    progress("Writing", 0, 0)
    listed_before, listed = writer.entries(found)
    progress("Writing", 0, 0)
    writer.table(_TAG, _tags, {key: word for key, word in found.items() if word.tags or word.taken_back})
    writer.table(_MEMBER, writer.classes, {key: word for key, word in found.items() if word.classes or word.taken_back})
    defined = {
        key: word
        for key, word in found.items()
        if word.headwords or word.variant or word.pinyin is not None or word.gloss is not None
    }
    if source == USER:
        with draft.editing(edit, defined) as drafts:
            for done, (key, word) in enumerate(defined.items()):
                if done % _STEP == 0:
                    progress("Writing", done, len(defined))
                defining.join(drafts[key], word, by_hand)
        changed = drafts.changed
    else:
        changed = source_words.replace(edit, source, defined)
        list_orphans(edit)
    if divided := {key: word for key, word in found.items() if word.parts}:  # now that their parts are written too
        from morphdb.dictionary import parts  # which imports all the word-formation rules, and few edits need them

        found.update(parts.with_structures(edit.store, source, divided))
    writer.table(_STRUCTURE, writer.structure, {key: w for key, w in found.items() if w.structure or w.taken_back})
    writer.table(_LABEL, writer.label, {k: w for k, w in found.items() if w.relation or w.structure or w.taken_back})
    if divided:
        writer.changed |= parts.write_ties(edit, source, divided)
    return Written(listed - listed_before, writer.changed.union(changed), listed_before - listed)


def list_orphans(edit: Edit, among: Collection[str] | None = None) -> None:
    """Gives an entry to each word that the user has defined or tied, and that no source lists any more, or here."""
    if orphans := lexicon.unlisted_own_words(edit.store, among):
        write_words(edit, map(WordFields, orphans))


class _Writer:
    def __init__(self, edit: Edit, source: str, by_hand: bool) -> None:
        self._edit, self._source, self._by_hand = edit, source, by_hand
        self.changed: set[str] = set()

    def _held(self, columns: Columns, words: Words) -> list[Row]:
        """What the words replace: the user's rows of them, or all of a source."""
        if self._source != USER:
            return layers.of_words(self._edit.store, self._source, columns, None)
        return layers.of_words(self._edit.store, USER, columns, sorted(words)) if words else []

    def table(self, columns: Columns, rows: Callable[[str, WordFields, list[Row]], list[Row]], words: Words) -> None:
        """`rows` gives a word's new rows from the user's old ones, both without their source."""
        held, by_key = self._held(columns, words), defaultdict[str, list[Row]](list)
        for row in held if self._source == USER else ():
            by_key[row[0]].append(row[:-1])
        source = (self._source,)
        wanted = [row + source for key, word in words.items() for row in rows(key, word, by_key.get(key, []))]
        self.changed |= tables.sync(self._edit, columns, held, wanted)

    def entries(self, words: dict[str, WordFields]) -> tuple[set[str], set[str]]:
        """Returns the keys that were listed before, and those that are now."""
        store, source, mine = self._edit.store, self._source, self._source == USER
        listed = {key: word for key, word in words.items() if word.listed}
        # As with `define`, a sense for a word that a source lists does not make it one of the user's words.
        if mine and (
            bare := [
                key
                for key, word in listed.items()
                if word.headwords and word.says_only("headwords", "parts", "in_bulk")
            ]
        ):
            for key in lexicon.listed_among(store, bare):
                del listed[key]
        held = {row[0]: row for row in self._held(_ENTRY, listed)}
        wanted, stored_form = [], lexicon.stored_form(store, source)
        for key, word in listed.items():
            _, form, frequency, forced, apart, in_bulk, *_ = (mine and held.get(key)) or (key, word.form, None, 0, 0, 0)
            in_bulk = not self._by_hand and bool(in_bulk or word.in_bulk)
            forced = not word.apart and bool(forced if word.forced is None else word.forced)
            apart = not word.forced and bool(apart if word.apart is None else word.apart)
            frequency = frequency if word.frequency is None else word.frequency
            wanted.append((key, stored_form(key, word.form), frequency, forced, apart, in_bulk, False, source))
            if form != word.form and not word.variant and self._is_other_script(key, form, word.form):
                words[key] = word._replace(variant=form)
        self.changed |= tables.sync(self._edit, _ENTRY, held.values(), wanted)
        return {key for key, row in held.items() if not row[-2]}, set(listed)

    def _is_other_script(self, key: str, old: str, new: str) -> bool:
        """Whether a spelling that is replaced would be lost, since no source has it."""
        differs = (old.lower() == key) != (new.lower() == key) and has_han(new)
        return differs and not lexicon.keys_in(self._edit.store, schema.entries, [key], but=USER)

    def classes(self, key: str, word: WordFields, held: list[Row]) -> list[Row]:
        if not (word.classes or CLASSES in word.taken_back):
            return held
        removals = {row[1]: row for row in held if row[-1] and not (self._by_hand and row[1] in word.classes)}
        codes = (code for code in word.classes if code not in removals)
        return [*removals.values(), *((key, code, word.form, rank, False) for rank, code in enumerate(codes))]

    def structure(self, key: str, word: WordFields, held: list[Row]) -> list[Row]:
        if word.structure and (self._by_hand or not any(row[-1] for row in held)):
            return [(key, *word.structure, False)]
        return [] if STRUCTURE in word.taken_back else held

    def label(self, key: str, word: WordFields, held: list[Row]) -> list[Row]:
        """A relation holds between certain parts, so it is stored with them, and goes when they change."""
        store, stated = self._edit.store, word.structure and word.structure[1].replace(SEPARATOR, "+")
        if not word.relation:
            taken_back = RELATION in word.taken_back or STRUCTURE in word.taken_back
            return [row for row in held if row[-1] or not (taken_back or (stated and stated != row[1]))]
        from morphdb.trees import structure

        cut, before = stated or "+".join(structure.load(store).of(key).top), lexemes.one(store, key).label
        return [(key, cut, before.category if before and before.parts == cut else None, word.relation, False)]


def _tags(key: str, word: WordFields, held: list[Row]) -> list[Row]:
    if not held:
        return [(key, *tag) for tag in counted(word.tags)]
    rows: list[Row] = []
    for tagset in (PKU, CKIP):
        old = sorted((row for row in held if row[1] == tagset), key=lambda row: (-row[3], row[2]))
        new = tuple(tag for tag in word.tags if tag[0] == tagset)
        if tagset not in word.taken_back:  # the same tags without counts leave the counts
            same = not new or new == tuple((tagset, row[2], None) for row in old)
            rows += old if same else [(key, *tag) for tag in counted(new)]
    return rows


@lru_cache(maxsize=4096)
def counted(tags: Sequence[Tagging]) -> tuple[Tagging, ...]:
    """Tags without counts get falling ones, which keep the main one first."""
    counts: Counter[tuple[str, str]] = Counter()
    for tagset in (PKU, CKIP):
        own = [(tag, count) for of, tag, count in tags if of == tagset]
        for place, (tag, count) in enumerate(own):
            counts[tagset, tag] += len(own) - place if count is None else count
    return tuple((*name, count) for name, count in counts.items())

"""Gathers what every export for readers writes: whole entries, without what may not be passed on."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from enum import IntEnum
from itertools import groupby

from morphdb.exchange.destination import counted
from morphdb.formats.publishing.publication import FamilyWord, Publication, WholeEntry, linked
from morphdb.progress import Progress
from morphdb.readings import proposing
from morphdb.results.dictionary import MENTION, Headword
from morphdb.results.fields import WordFields
from morphdb.results.morphemes import Part, largest
from morphdb.senses.ties import Ties
from morphdb.store import CKIP, PKU, USER, Store
from morphdb.store.queries import headwords, lexemes, lexicon, ties
from morphdb.store.queries.headwords import Rows
from morphdb.store.queries.lexemes import Lexeme
from morphdb.store.queries.search import orders
from morphdb.text.classes import has_han

_BATCH = 1000  # words
_OUTSIDERS = 6  # for each sense of a morpheme: the words of its family that are named though they have no entry here


class Depth(IntEnum):
    """How much a format has room for."""

    SENSES = 1
    PARTS = 2  # with the further entries that parts and links point to
    FAMILIES = 3


def gather(
    store: Store,
    keys: Collection[str],
    title: str | None,
    withheld: Collection[str],
    named: str | None,
    depth: Depth,
    progress: Progress,
) -> Publication:
    """The entries of some words. Nothing is taken from the `withheld` sources, not even a word that only they list.

    The source that was `named` speaks of a word's tags and counts, as the user and imports do.
    """
    reader, entries, wanted = _Reader(store, withheld, named), list[WholeEntry](), sorted(keys)
    for start in range(0, len(wanted), _BATCH):
        progress("Reading the entries", start, len(wanted))
        batch = reader.entries(wanted[start : start + _BATCH])
        entries += _with_parts(store, reader, batch) if depth >= Depth.PARTS else batch
    if depth >= Depth.PARTS:
        entries += _referred(store, reader, entries)
    if depth >= Depth.FAMILIES:
        entries = list(_with_families(store, reader, entries, progress))
    entries = [
        _with_proposals(store, entry) for entry in counted(entries, "Proposing readings", len(entries), progress)
    ]
    used = {name for entry in entries for name in entry.sources} | reader.quoted
    tags = {name: tag.description or name for name, tag in lexemes.tagset(store, PKU).items()}
    sources = [source for source in lexicon.sources(store) if source.name in used]
    return Publication(title, entries, sources, tags, store.fold)


class _Reader:
    """Reads words as they are without the withheld sources."""

    def __init__(self, store: Store, withheld: Collection[str], named: str | None) -> None:
        self._store, self._places = store, headwords.source_places(store)
        self._given = self._places.keys() - set(withheld)
        # The tags and counts of the starter's word lists serve the segmenter, and are too rough for a dictionary.
        self._stating = {*lexemes.edited_sources(store), named} & self._given
        self._own = lexicon.worked_on(store)
        self.quoted: set[str] = set()  # the sources of words that are named outside their own entries

    def entries(self, keys: Sequence[str]) -> list[WholeEntry]:
        rows, found = headwords.rows(self._store, keys), []
        for key, word in lexemes.many(self._store, keys).items():
            listing = [source for source in word.sources if source in self._given]
            if not (listing or key in self._own):
                continue
            said, own = self._said(word), rows.get(key, Rows([], []))
            for headword in self._headwords(own) or [proposing.unsaid(self._store, word.form)]:
                senses = [row for row in own.senses if row.headword == headword.id]
                shown = {sense.id for sense in headword.definitions}
                names = [row.source for row in senses if row.id in shown]
                names += [row.source for row in own.headwords if row.id == headword.id]
                if headword.id is None and USER not in listing:
                    names = listing[:1]
                drawn_on = sorted(self._given.intersection(names) - {USER}, key=self._places.__getitem__)
                removed = tuple(row.id for row in senses if row.removed and row.source == USER)
                found.append(WholeEntry(key, headword, said, tuple(drawn_on), removed))
        return found

    def _headwords(self, rows: Rows) -> list[Headword]:
        """Each sense keeps the number that it has among those of all sources."""
        whole = headwords.merged(rows, self._places)
        if all(row.source in self._given for row in rows.headwords):
            return whole
        numbers = {(each.id, sense.id): sense.number for each in whole for sense in each.definitions}
        found = []
        for each in headwords.merged(_without_copies(rows, self._given), self._places):
            last = max((number for (of, _), number in numbers.items() if of == each.id), default=0)
            senses = [it._replace(number=numbers.get((each.id, it.id), last + it.number)) for it in each.definitions]
            found.append(each._replace(definitions=tuple(sorted(senses, key=lambda sense: sense.number))))
        return found

    def _said(self, word: Lexeme) -> WordFields:
        stating, structure = self._stating, word.structure
        tagged = ((PKU, word.stated_tags, word.tag_source), (CKIP, word.categories, word.category_source))
        return WordFields(
            word.form,
            next((count for source, count in word.counts if source in stating), None),
            tuple((tagset, tag, None) for tagset, tags, source in tagged if source in stating for tag in tags),
            forced=word.forced or (False if USER in word.sources else None),  # so that it stays a word of the user's
            apart=word.apart,
            classes=tuple(member.code for member in word.memberships if member.source in stating),
            structure=structure[:2] if structure and structure.source in stating and not structure.removed else None,
            relation=word.stated_relation if word.label and word.label.source in stating else None,
        )


def _without_copies(rows: Rows, given: Collection[str]) -> Rows:
    """The rows of the given sources. The user's no longer repeat the wording of the others."""
    kept, others = rows.of(given), rows.of({row.source for row in rows.headwords}.difference(given))
    heads, senses = {row.id for row in others.headwords}, {(row.headword, row.id) for row in others.senses}
    return Rows(
        [
            row._replace(source_traditional=None, source_pinyin=None) if row.id in heads else row
            for row in kept.headwords
        ],
        [row._replace(source_gloss=None) if (row.headword, row.id) in senses else row for row in kept.senses],
    )


def _with_proposals(store: Store, entry: WholeEntry) -> WholeEntry:
    """With the reading and the Traditional form that its parts suggest, where nobody has given one."""
    held = entry.headword
    if held.source in lexemes.starter_sources(store) or not (whole := proposing.completed(store, held)):
        return entry
    return entry._replace(
        headword=whole._replace(pinyin=held.pinyin or whole.pinyin),
        proposed_pinyin=bool(whole.pinyin and not held.pinyin),
        proposed_traditional=whole.traditional != held.traditional,
    )


def _with_parts(store: Store, reader: _Reader, entries: Sequence[WholeEntry]) -> Iterator[WholeEntry]:
    keys = list(dict.fromkeys(entry.key for entry in entries if len(entry.key) > 1 and has_han(entry.key)))
    found = Ties(store, keys)
    morphemes = reader.entries(sorted({piece.key for pieces in found.pieces.values() for piece in pieces}))
    given: dict[tuple[str, int | None], Headword]
    given = {(each.key, each.headword.id): each.headword for each in morphemes if each.headword.id is not None}
    for entry in entries:
        parts = []
        whole = next((it for it in found.headwords.get(entry.key, ()) if it.id == entry.headword.id), None)
        for piece in found.pieces.get(entry.key, ()):
            part, row = found.tie(entry.key, whole, piece), found.stored(entry.key, piece)
            headword = given.get((piece.key, part.headword and part.headword.id)) if not (row and row.removed) else None
            senses = headword.definitions if headword and part.definition else ()
            sense = next((each for each in senses if part.definition and each.id == part.definition.id), None)
            own = bool(part.own and row and row.key == entry.key and (headword or row.removed))
            text = entry.headword.simplified[piece.start : piece.end]
            parts.append(Part(text, piece.start, headword, sense, own, guessed=part.guessed and sense is not None))
        yield entry._replace(parts=tuple(parts))


def _referred(store: Store, reader: _Reader, entries: Sequence[WholeEntry]) -> list[WholeEntry]:
    """The further headwords that the entries' largest parts, the user's ties and the links point to."""
    parts = (part for entry in entries for part in (*largest(entry.parts), *(it for it in entry.parts if it.own)))
    wanted = {(store.fold(part.text), part.headword.id) for part in parts if part.headword}
    links = {(store.fold(it.simplified or ""), it) for entry in entries for it in entry.links if it.kind != MENTION}
    found = reader.entries(sorted({key for key, _ in (*wanted, *links)} - {entry.key for entry in entries}))
    by_key = {key: list(same) for key, same in groupby(found, lambda entry: entry.key)}
    wanted |= {(key, entry.headword.id) for key, link in links if (entry := linked(by_key.get(key, ()), link))}
    return [it._replace(referred=True) for it in found if it.headword.id and (it.key, it.headword.id) in wanted]


def _with_families(
    store: Store, reader: _Reader, entries: Sequence[WholeEntry], progress: Progress
) -> Iterator[WholeEntry]:
    """A morpheme's family is the entries that it is a part of: the commonest first, and the guesses last.

    One that was asked for itself also gets the commonest of the other words that are tied to it.
    """
    families: dict[tuple[str, int | None], list[FamilyWord]] = defaultdict(list)
    present = {entry.key for entry in entries if not entry.referred}
    places = {key: place for place, key in enumerate(orders.in_order(store, present, "frequency", False))}
    for entry in sorted((entry for entry in entries if entry.parts), key=lambda entry: places.get(entry.key, 0)):
        for part in entry.parts:
            family = families[store.fold(part.text), part.headword.id] if part.headword else []
            word = FamilyWord(entry.key, entry.headword, part.definition and part.definition.id, part.guessed)
            if not (family and family[-1].key == word.key and family[-1].sense == word.sense):  # as in 天天
                family.append(word)
    for done, entry in enumerate(entries):
        if done % _BATCH == 0:
            progress("Finding the families", done, len(entries))
        own = sorted(families.get((entry.key, entry.headword.id), ()), key=lambda word: word.guessed)
        yield entry._replace(family=(*own, *(() if entry.referred else _outsiders(store, reader, entry, own, present))))


def _outsiders(
    store: Store, reader: _Reader, entry: WholeEntry, own: Sequence[FamilyWord], present: set[str]
) -> Iterator[FamilyWord]:
    room = {sense.id: _OUTSIDERS - sum(word.sense == sense.id for word in own) for sense in entry.headword.definitions}
    if not any(left > 0 for left in room.values()):
        return
    rows = [row for row in ties.of_part(store, entry.key).values() if row.headword == entry.headword.id]
    senses = {row.key: row.definition for row in rows if not row.removed and room.get(row.definition, 0) > 0}
    chosen = []
    for key in orders.in_order(store, senses.keys() - present, "frequency", False):
        room[senses[key]] -= 1
        chosen += [key] * (room[senses[key]] >= 0)
    usual = {each.key: each for each in reversed(reader.entries(chosen)) if each.headword.definitions}
    for word in (usual[key] for key in chosen if key in usual):
        reader.quoted.update(word.sources)
        yield FamilyWord(word.key, word.headword, senses[word.key], False)

"""Stores the parts that a record gives a word, as far as the file would not find them by itself."""

from collections.abc import Iterator, Mapping

from morphdb.dictionary import choosing, tables, ties
from morphdb.results.dictionary import Definition, Headword
from morphdb.results.fields import WordFields
from morphdb.results.morphemes import Part, largest
from morphdb.results.trees import SEPARATOR
from morphdb.senses.ties import Ties
from morphdb.store import USER, Store
from morphdb.store.history.edits import Edit
from morphdb.store.queries import headwords, layers, lexemes
from morphdb.store.rows import TieRow
from morphdb.trees import structure

_COMPOUND = "OtherCmpd"  # the Type of a structure that has no other

Words = Mapping[str, WordFields]  # by key


def with_structures(store: Store, source: str, words: Words) -> Iterator[tuple[str, WordFields]]:
    """Those that need a structure to come apart as the record says, with that structure."""
    (stored := lexemes.current(store)).fetch(words)
    for key, word in words.items():
        wanted, held = [store.fold(part.text) for part in largest(word.parts)], stored[key].structure
        differs = wanted != list(structure.load(store).of(key).top)
        # A source is written afresh, so a structure that it gave before must be given again.
        if not word.structure and (differs or (held and held.source == source != USER)):
            yield key, word._replace(structure=(_COMPOUND, SEPARATOR.join(wanted)))


def write_ties(edit: Edit, source: str, words: Words) -> set[str]:
    """Returns the keys of the words whose ties changed."""
    store = edit.store
    held = layers.of_words(store, source, tables.TIES, sorted(words) if source == USER else None)
    again = {row[:3] for row in held if source != USER}
    found, rows, own = Ties(store, words), [], []
    morphemes = headwords.many(store, {store.fold(part.text) for word in words.values() for part in word.parts})
    for key, word in words.items():
        usual = next(iter(found.headwords.get(key, ())), None)
        now = {(piece.start, piece.key): found.tie(key, usual, piece) for piece in found.pieces[key]}
        for part in word.parts:
            headword, sense = _stored(part, morphemes.get(text := store.fold(part.text), []))
            if part.guessed or (part.headword and not headword):
                continue
            news = headword and _says_more(headword, sense, now.get((part.start, text)))
            if not (part.own or news or (key, part.start, text) in again):
                continue
            if source == USER:
                own.append((word.form, part, headword, sense))
            else:
                row = TieRow(key, part.start, text, (headword and headword.id) or 0, sense and sense.id, source=source)
                rows.append(row._replace(removed=headword is None))
    if source != USER:
        return tables.sync(edit, tables.TIES, held, rows)
    ties.put(edit, own)
    after = layers.of_words(store, source, tables.TIES, sorted(words))
    return {row[0] for row in set(map(tuple, held)) ^ set(map(tuple, after))}


def _stored(part: Part, held: list[Headword]) -> tuple[Headword | None, Definition | None]:
    """The headword and the sense that a record's part means: by their ids, or else by what they say."""
    if (said := part.headword) is None or not held:
        return None, None
    name = choosing.Name.of(held[0].simplified.lower(), said.simplified, said.traditional, said.pinyin)
    found = [each for each in held if each.id == said.id] or choosing.matching(held, name)
    if meant := part.definition:
        senses = [
            (each, it) for each in found for it in each.definitions if it.id == meant.id or it.wording == meant.wording
        ]
        if senses:
            return max(senses, key=lambda pair: pair[1].id == meant.id)
    return next(iter(found), None), None


def _says_more(headword: Headword, sense: Definition | None, now: Part | None) -> bool:
    if not (now and now.headword and now.headword.id == headword.id):
        return True
    return sense is not None and (now.guessed or not now.definition or now.definition.id != sense.id)

"""Replaces the headwords and senses of a source."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager

from morphdb.dictionary import checks, choosing, draft, ids, tables
from morphdb.dictionary.following import Succession
from morphdb.results.dictionary import OVERALL, Definition, Headword
from morphdb.results.exchange import listed
from morphdb.results.fields import WordFields
from morphdb.store import USER, Store
from morphdb.store.history.edits import Edit
from morphdb.store.queries import headwords, layers, lexicon
from morphdb.store.queries.headwords import Places, Rows
from morphdb.store.rows import DefinitionRow, HeadwordRow, TieRow
from morphdb.text import pinyin


def replace(edit: Edit, source: str, words: Mapping[str, WordFields]) -> set[str]:
    """Returns the keys of the words that changed."""
    store, places = edit.store, headwords.source_places(edit.store)
    held = headwords.rows(store, lexicon.defined_keys(store, source), source)
    ties = _ties(store)
    keys = held.keys() | words.keys()
    shared = headwords.rows(store, lexicon.keys_in(store, tables.HEADWORDS[0].table, keys, but=source))
    wanted, successions = [], {}
    for key in sorted(keys):
        others = shared.get(key, Rows([], [])).of(places.keys() - {source})
        if not (others.headwords or key in ties):  # most words of the lowest dictionary
            wanted.append(_rows(key, source, _headwords(words[key], key, ()) if key in words else (), ranked=True))
            continue
        old = headwords.merged(held[key], places) if key in held else []
        new = _headwords(words[key], key, _known(others, source, old, places)) if key in words else []
        successions[key] = Succession(old, new, others, ties.get(key, ()), stored=False)
        # A gloss alone says nothing of which headword or sense is the usual one.
        ranked = key in words and bool(
            words[key].headwords or words[key].pinyin or not others.of(places.keys() - {USER}).headwords
        )
        wanted.append(_rows(key, source, successions[key].headwords, ranked))
    changed = draft.save(edit, held.values(), wanted)
    _follow(edit, source, {key: each for key, each in successions.items() if key in changed})
    return changed


@contextmanager
def followed(edit: Edit, sources: Collection[str]) -> Iterator[None]:
    """Around a dump, which writes its sources' rows as they are."""
    store = edit.store
    edited = lexicon.defined_keys(store, USER) | _ties(store).keys() if sources else set()
    before = {source: headwords.many(store, edited, source) for source in sources}
    yield
    for source, old in before.items():
        new, ties = headwords.many(store, old, source), _ties(store)
        rows = headwords.rows(store, (key for key in old if old[key] != new.get(key)))
        others = headwords.source_places(store).keys() - {source}
        successions = {
            key: Succession(old[key], new.get(key, []), word.of(others), ties.get(key, ()), stored=True)
            for key, word in rows.items()
        }
        _follow(edit, source, successions)


def _ties(store: Store) -> dict[str, list[TieRow]]:
    """The user's, by the part that they tie."""
    found: dict[str, list[TieRow]] = {}
    for tie in map(TieRow._make, layers.of_words(store, USER, tables.TIES, None)):
        found.setdefault(tie.part, []).append(tie)
    return found


def _follow(edit: Edit, source: str, successions: Mapping[str, Succession]) -> None:
    ties = _ties(edit.store)
    held = [tie for each in ties.values() for tie in each]
    edited = successions.keys() & (ties.keys() | lexicon.defined_keys(edit.store, USER))
    with draft.editing(edit, sorted(edited), tables_follow=False) as drafts:
        lost = [name for key, each in drafts.items() for name in successions[key].follow(each, ties.get(key, []))]
    tables.sync(edit, tables.TIES, held, [tie for each in ties.values() for tie in each])
    if lost:
        edit.notes.append(f"Your edits or ties of senses that {source} no longer has were kept: {listed(lost)}.")


def _known(others: Rows, source: str, old: Sequence[Headword], places: Places) -> list[Headword]:
    """The headwords that the source's may be: those of lower sources, and those that higher ones have made."""
    below = headwords.merged(others.of([name for name in places if places[name] > places[source]]), places)
    made = {row.id for row in others.headwords if row.source == USER and row.source_traditional is None}
    taken = {each.id for each in below} | ({each.id for each in old} - made)
    return below + [each for each in headwords.merged(others, places) if each.id not in taken]


def _headwords(word: WordFields, key: str, known: Sequence[Headword]) -> list[Headword]:
    """With ids, and only what the source itself says."""
    found: dict[int | None, Headword] = {}
    for name, headword, *_ in choosing.placed(word, key, known, by_hand=False):
        toneless = not (typed := pinyin.typed(name.pinyin or "")) or not typed.tones
        reading = headword.pinyin if name.pinyin and toneless else name.pinyin
        said = headword._replace(traditional=name.traditional or headword.simplified, pinyin=reading)
        if earlier := found.get(headword.id):  # a second line for one headword
            traditional, links = name.traditional or earlier.traditional, earlier.links + said.links
            senses = earlier.definitions + said.definitions
            said = earlier._replace(
                traditional=traditional, pinyin=earlier.pinyin or reading, definitions=senses, links=links
            )
        found[headword.id] = said
    lower = {each.id: each.definitions for each in known}
    return [each._replace(definitions=_senses(each.definitions, lower.get(each.id, ()))) for each in found.values()]


def _senses(said: Sequence[Definition], lower: Sequence[Definition]) -> tuple[Definition, ...]:
    """With ids. A gloss that the headword has already is that sense, and replaces no other."""
    found: dict[int | None, Definition] = {}
    met: list[Definition] = []
    for sense in sorted(said, key=lambda each: each.number) if all(each.number for each in said) else said:
        if sense in met:
            continue
        met.append(sense)
        same = (each.id for each in lower if sense.wording and each.wording == sense.wording and each.id not in found)
        if sense.id == OVERALL and OVERALL in found:
            found[OVERALL] = found[OVERALL]._replace(**checks.said_of(sense))
        elif (number := next(same, sense.id)) is not None and number not in found:
            found[number] = sense._replace(id=number)
        else:
            number = ids.of_sense(sense, found)
            found[number] = sense._replace(id=number)
    return tuple(found.values())


def _rows(key: str, source: str, found: Sequence[Headword], ranked: bool) -> Rows:
    rows = Rows([], [])
    for rank, each in enumerate(found):
        assert each.id is not None
        simplified = None if each.simplified == key else each.simplified
        traditional = None if each.traditional == each.simplified else each.traditional
        links = tables.encoded(each.links) if each.links else None
        named = simplified, traditional, each.pinyin, links, tables.sounds(each)
        rows.headwords.append(HeadwordRow(key, each.id, False, rank if ranked else None, *named, source=source))
        for number, sense in enumerate(each.definitions):
            said = tables.columns(checks.said_of(sense))
            place = number if ranked or sense.id == OVERALL else None
            rows.senses.append(DefinitionRow(key, each.id, sense.id or 0, False, place, **said, source=source))
    return rows

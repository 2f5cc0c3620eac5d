"""A word's headwords and senses while the user's rows of them are edited in memory."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from morphdb.dictionary import ids, sense_tables, tables
from morphdb.results.dictionary import OVERALL, Definition, Headword
from morphdb.store import USER, Store, jsons
from morphdb.store.history.edits import Edit
from morphdb.store.queries import headwords
from morphdb.store.queries.headwords import Places, Rows
from morphdb.store.rows import DefinitionRow, HeadwordRow

Id = int | None  # as results have it; a stored headword or sense always has one


class Draft:
    def __init__(self, key: str, rows: Rows, places: Places) -> None:
        self.key, self._places = key, places
        self.stored, self._others = rows.of([USER]), rows.of(places.keys() - {USER})
        self.headword_rows: dict[Id, HeadwordRow] = {row.id: row for row in self.stored.headwords}
        self.sense_rows: dict[tuple[Id, Id], DefinitionRow] = {(r.headword, r.id): r for r in self.stored.senses}

    @property
    def headwords(self) -> list[Headword]:
        """As they stand with the edits so far."""
        own, others = (self.headword_rows.values(), self.sense_rows.values()), self._others
        return headwords.merged(Rows([*own[0], *others.headwords], [*own[1], *others.senses]), self._places)

    @property
    def before(self) -> list[Headword]:
        """As they stand in the file."""
        own, others = self.stored, self._others
        return headwords.merged(Rows(own.headwords + others.headwords, own.senses + others.senses), self._places)

    @property
    def bears_on_tables(self) -> bool:
        """Whether a sense has, or had, a use or a class."""
        rows = (*self.sense_rows.values(), *self.stored.senses, *self._others.senses)
        return any(row.use or row.semantic_class for row in rows)

    @cached_property
    def sourced(self) -> dict[Id, Headword]:
        """As the sources have them, by id."""
        return {each.id: each for each in headwords.merged(self._others, self._places)}

    def headword(self, number: Id) -> Headword:
        return next(each for each in self.headwords if each.id == number)

    def source_sense(self, headword: Id, sense: Id) -> Definition | None:
        senses = self.sourced[headword].definitions if headword in self.sourced else ()
        return next((each for each in senses if each.id == sense), None)

    def put_headword(self, wanted: Headword) -> None:
        """Creates a headword, or gives it this spelling and reading, and any further links."""
        held = self.headwords
        now = next((each for each in held if each.id == wanted.id), None) or self.sourced.get(wanted.id)
        if now is None:
            simplified = None if wanted.simplified == self.key else wanted.simplified
            now = Headword(wanted.simplified, wanted.simplified)
            self.set_headword(wanted.id, simplified=simplified, rank=len(held))
        if (row := self.headword_rows.get(wanted.id)) and row.removed:
            self.set_headword(wanted.id, removed=False)
        if wanted.traditional != now.traditional:
            self.set_headword(wanted.id, traditional=wanted.traditional)
        if wanted.pinyin != now.pinyin:
            self.set_headword(wanted.id, pinyin=wanted.pinyin or "")
        held_links = {link[:2] for link in now.links if link.simplified} | {*now.links}
        if new := [link for link in wanted.links if link not in held_links and link[:2] not in held_links]:
            self.set_headword(wanted.id, links=tables.encoded((*now.links, *new)))

    def confirm_spelling(self, number: Id, traditional: str | None) -> None:
        """Keeps a Traditional form that is the Simplified one, which would otherwise look like none."""
        if traditional and number not in self.sourced and traditional == self.headword(number).simplified:
            self.set_headword(number, traditional=traditional)

    def set_headword(self, number: Id, **columns: Any) -> None:
        assert number is not None
        if (row := self.headword_rows.get(number)) is None:
            row = HeadwordRow(self.key, number)
            if source := self.sourced.get(number):
                simplified = None if source.simplified == self.key else source.simplified
                row = row._replace(simplified=simplified, **source_name(source))
        self.headword_rows[number] = row._replace(**columns)

    def set_sense(self, headword: Id, sense: Id, **columns: Any) -> None:
        assert headword is not None and sense is not None
        self.set_headword(headword)
        if (row := self.sense_rows.get((headword, sense))) is None:
            source = self.source_sense(headword, sense)
            row = DefinitionRow(self.key, headword, sense, source_gloss=source and source.wording)
        self.sense_rows[headword, sense] = row._replace(**columns)

    def change(self, headword: Id, sense: Id, said: Mapping[str, Any]) -> None:
        """Sets some checked fields of a sense. The rest go on following their sources."""
        if "fields" in said and (row := self.sense_rows.get((headword, sense))):
            said = {**said, "fields": jsons.decoded(row.fields, dict) | dict(said["fields"])}
        if said:
            self.set_sense(headword, sense, **tables.columns(said))

    def add(self, headword: Id, said: Mapping[str, Any], number: Id = None) -> int:
        """Adds a sense after the others, and returns its id. `number` is the id that it has had elsewhere."""
        taken = {each.id for each in self.headword(headword).definitions}
        place = len(taken)
        taken |= {
            row.id for row in self.sense_rows.values() if row.merged_into is not None
        }  # old ties still lead there
        number = number if number and number not in taken else ids.of_sense(Definition(**said), taken)
        self.sense_rows.pop((headword, number), None)  # it may have been removed
        self.set_sense(headword, number, rank=place)
        self.change(headword, number, {name: value for name, value in said.items() if value})
        return number

    def set_overall(self, headword: Id, gloss: str) -> None:
        """Puts one gloss, or none, in place of the sources' senses."""
        row = self.sense_rows.get((headword, OVERALL))
        if gloss or headword in self.sourced:
            self.set_sense(headword, OVERALL, gloss=gloss, rank=(row and row.rank) or 0, removed=False)
        elif row:
            self.sense_rows[headword, OVERALL] = row._replace(gloss=None, rank=None)

    def move(self, headword: Id, sense: Id, number: int) -> None:
        """Gives a sense this number, or the last."""
        before = [each.id for each in self.headword(headword).definitions]
        order = [each for each in before if each != sense]
        order.insert(number - 1, sense)
        for rank, each in enumerate(order) if order != before else ():
            self.set_sense(headword, each, rank=rank)

    def put_first(self, *numbers: Id) -> None:
        """Makes these the usual headwords."""
        before = [each.id for each in self.headwords]
        order = list(dict.fromkeys([*numbers, *before]))
        for rank, each in enumerate(order) if order != before else ():
            self.set_headword(each, rank=rank)

    def remove_sense(self, headword: Id, sense: Id) -> None:
        """Where a source has the sense, a mark keeps it hidden."""
        place = [each.id for each in self.headword(headword).definitions].index(sense)
        gone = self.sense_rows.pop((headword, sense), None)
        for name, row in self.sense_rows.items():  # the user's ranks are places, so the later ones close the gap
            if name[0] == headword and row.rank is not None and row.rank > place:
                self.sense_rows[name] = row._replace(rank=row.rank - 1)
        if sense == OVERALL and gone and gone.gloss is not None:
            self.set_overall(headword, "")  # the senses that it replaced stay hidden
        elif self.source_sense(headword, sense):
            self.set_sense(headword, sense, removed=True)

    def remove_headword(self, number: Id) -> None:
        self.headword_rows.pop(number, None)
        self.sense_rows = {name: row for name, row in self.sense_rows.items() if row.headword != number}
        if number in self.sourced:
            self.set_headword(number, removed=True)

    def rows(self) -> Rows:
        """The user's, without those that no longer say anything."""
        senses = [row for row in self.sense_rows.values() if row._replace(source_gloss=None) != DefinitionRow(*row[:3])]
        used, heads = {row.headword for row in senses}, []
        for row in self.headword_rows.values():
            said = row.removed or any(each is not None for each in (row.rank, row.traditional, row.pinyin, row.links))
            if said or row.id in used:
                heads.append(row._replace(sounds=self._sounds(row)))
        return Rows(heads, senses)

    def _sounds(self, row: HeadwordRow) -> str | None:
        alone = Rows([row._replace(removed=False)], [])
        return tables.sounds(headwords.merged(alone, self._places)[0])


def source_name(source: Headword) -> dict[str, Any]:
    return {"source_traditional": source.traditional, "source_pinyin": source.pinyin}


class Drafts(dict[str, Draft]):
    """By key."""

    changed: Collection[str] = ()  # once they are saved: the keys of the words whose rows changed


def drafts_of(store: Store, keys: Collection[str]) -> Drafts:
    rows, places = headwords.rows(store, keys), headwords.source_places(store)
    return Drafts({key: Draft(key, rows.get(key) or Rows([], []), places) for key in keys})


@contextmanager
def editing(edit: Edit, keys: Collection[str], tables_follow: bool = True) -> Iterator[Drafts]:
    """The drafts of some words, which are saved together at the end."""
    drafts = drafts_of(edit.store, keys)
    yield drafts
    held, wanted = [each.stored for each in drafts.values()], [each.rows() for each in drafts.values()]
    drafts.changed = save(edit, held, wanted)
    words = (drafts[key] for key in sorted(drafts.changed) if tables_follow and drafts[key].bears_on_tables)
    sense_tables.follow(edit, [sense_tables.Edited.of(word.key, word.before, word.headwords) for word in words])


def save(edit: Edit, held: Collection[Rows], wanted: Collection[Rows]) -> set[str]:
    """Turns one source's rows into others. Returns the keys of the words whose rows changed."""
    heads = ([row for word in words for row in word.headwords] for words in (held, wanted))
    senses = ([row for word in words for row in word.senses] for words in (held, wanted))
    return tables.sync(edit, tables.HEADWORDS, *heads) | tables.sync(edit, tables.SENSES, *senses)

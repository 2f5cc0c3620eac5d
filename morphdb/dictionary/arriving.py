"""The user's rows of another file or a dump, which come whole rather than as records: their checks and their ids."""

import json
from collections import defaultdict
from collections.abc import Container, Iterator
from typing import Any

from morphdb.dictionary import checks, choosing, following, matching
from morphdb.dictionary.draft import Draft, drafts_of, source_name
from morphdb.errors import InputError
from morphdb.results.dictionary import Link
from morphdb.results.fields import WordFields
from morphdb.store import Store, schema
from morphdb.store.history import contents, versions
from morphdb.store.history.units import Name, Units
from morphdb.store.queries.headwords import Rows, merged, source_places
from morphdb.store.rows import DefinitionRow, HeadwordRow, TieRow
from morphdb.text.checks import checked_text, checked_word
from morphdb.text.classes import has_han

_HEADWORDS, _SENSES, _TIES = schema.headwords.name, schema.definitions.name, schema.ties.name
_ROW_TYPES: dict[str, Any] = {_HEADWORDS: HeadwordRow, _SENSES: DefinitionRow, _TIES: TieRow}


def check(store: Store, table: str, row: Any) -> None:
    """Raises `InputError` where `add` or `define` would. `row` has an attribute for each column."""
    if table == schema.entries.name:
        checks.word(store, WordFields(row.form, row.frequency, forced=row.forced, apart=row.apart))
        if store.fold(row.form) != row.key:
            raise InputError(f"the form {row.form} does not have the key {row.key}")
    elif table == _HEADWORDS:
        for form in filter(None, (row.simplified, row.traditional, row.source_traditional)):
            checked_word(form)
        for text in filter(None, (row.pinyin, row.source_pinyin)):
            checked_text(text, "pinyin")
        _check_links(row.links)
    elif table == _SENSES:
        lists = {name: _decoded(name, getattr(row, name), list) for name in ("labels", "examples")}
        checks.sense(
            store,
            {
                "gloss": row.gloss,
                "note": row.note,
                "use": row.use,
                "fields": _decoded("fields", row.fields, dict),
                **lists,
            },
        )
        _check_links(row.links)
    elif table == _TIES and not _has_part(row.key, row.part, row.start):
        raise InputError(f"{row.key} has no part {row.part[:20]} at character {row.start + 1}")
    if table in (_SENSES, _TIES):
        checked_text(row.source_gloss or "", "gloss")


def _has_part(key: str, part: str, start: int) -> bool:
    """An English part may be spelled otherwise in its word, as -s is in boxes."""
    return key.startswith(part, max(start, 0)) or (not has_han(key + part) and 0 <= start < len(key))


def _decoded(column: str, text: str | None, kind: type, of: type = str) -> Any:
    try:
        value = json.loads(text) if text else kind()
    except (ValueError, RecursionError):
        value = None
    items: Any = value.values() if isinstance(value, dict) else value
    if not (isinstance(value, kind) and all(isinstance(item, of) for item in items)):
        shape = "object" if kind is dict else "array"
        raise InputError(f"{column} must be a JSON {shape} of {'texts' if of is str else 'arrays'}")
    return value


def _check_links(text: str | None) -> None:
    links = _decoded("links", text, list, list)
    if not all(
        0 < len(link) <= len(Link._fields) and link[0] and all(isinstance(it, str | None) for it in link)
        for link in links
    ):
        raise InputError("each of the links is [kind, simplified, traditional, pinyin]")
    checks.links([Link(*link) for link in links])


def aligned(store: Store, units: Units) -> tuple[Units, dict[Name, Name]]:
    """Their units with the ids that this file has for the same headwords and senses, and the new name of each.

    The ids differ where two people made one headword, or where the files have other editions of a source.
    """
    rows = {name: _typed(name.table, unit[0]) for name, unit in units.items() if name.table in _ROW_TYPES and unit}
    words: dict[str, Rows] = defaultdict(lambda: Rows([], []))
    for name, row in rows.items():
        if name.table != _TIES:
            words[row.key][name.table == _SENSES].append(row)
    parts = {row.part for name, row in rows.items() if name.table == _TIES}
    drafts = drafts_of(store, words.keys() | parts)
    # What this file once had and deleted must meet its own past.
    deleted = versions.stored(store, (versions.id_of(name) for name in rows if name.table != _TIES)).keys()
    renamed = {old: new for key, word in words.items() for old, new in _renames(store, drafts[key], word, deleted)}
    found = {name: unit for name, unit in units.items() if name not in rows}
    for name, row in rows.items():
        name = renamed.get(name, name)
        row = _tie(row, drafts[row.part], renamed) if name.table == _TIES else _moved(row, name, drafts[row.key])
        found[name] = (tuple(getattr(row, column) for column in contents.shapes()[name.table].columns),)
    return found, renamed


def _typed(table: str, row: tuple[Any, ...]) -> Any:
    return _ROW_TYPES[table](**contents.shapes()[table].named(row))


def _renames(store: Store, ours: Draft, theirs: Rows, deleted: Container[versions.Id]) -> Iterator[tuple[Name, Name]]:
    key, known = ours.key, {each.id: each for each in ours.headwords} | ours.sourced
    free = [each for each in known.values() if all(each.id != row.id for row in theirs.headwords)]
    for row in theirs.headwords:
        number, name = row.id, Name(_HEADWORDS, (key, row.id))
        if free and number not in known and number not in ours.headword_rows and versions.id_of(name) not in deleted:
            (shown,) = merged(Rows([row._replace(removed=False)], []), source_places(store))
            typed = choosing.Name.of(key, shown.simplified, row.traditional or row.source_traditional, shown.pinyin)
            if same := next(iter(choosing.matching(free, typed)), None) or choosing.incomplete(free, typed):
                free.remove(same)
                number = same.id or 0
                yield name, Name(_HEADWORDS, (key, number))
        senses = {sense.id: sense for sense in theirs.senses if sense.headword == row.id}
        own = {sense for headword, sense in ours.sense_rows if headword == number}
        sourced = following.wordings([ours.sourced[number]]) if number in ours.sourced else {}
        unmet = {sense: text for (_, sense), text in sourced.items() if sense not in senses}
        ids = {sense: sense for sense in (*own, *senses)}
        for sense in senses.values():
            if sense.source_gloss and sense.id not in own and (number, sense.id) not in sourced:
                for heir in matching.successors(sense.source_gloss, unmet, matching.SURE)[:1]:
                    ids.pop(heir, None)
                    ids[sense.id] = heir
                    del unmet[heir]
        for old, new in ids.items():
            if (row.id, old) != (number, new):
                yield Name(_SENSES, (key, row.id, old)), Name(_SENSES, (key, number, new))


def _moved(row: Any, name: Name, ours: Draft) -> Any:
    """A row under its new name, quoting this file's edition of the source."""
    if name.table == _HEADWORDS:
        source = ours.sourced.get(name.key[1])
        return row._replace(id=name.key[1], **(source_name(source) if source and row.source_traditional else {}))
    sense = ours.source_sense(*name.key[1:])
    quoted = sense.wording if sense and row.source_gloss else row.source_gloss
    return row._replace(headword=name.key[1], id=name.key[2], source_gloss=quoted)


def _tie(row: TieRow, ours: Draft, renamed: dict[Name, Name]) -> TieRow:
    if new := renamed.get(Name(_SENSES, (row.part, row.headword, row.definition))):
        row = row._replace(headword=new.key[1], definition=new.key[2])
    elif new := renamed.get(Name(_HEADWORDS, (row.part, row.headword))):
        row = row._replace(headword=new.key[1])
    senses = following.wordings([*ours.headwords, *ours.sourced.values()])
    place: following.Place = row.headword, row.definition
    if row.source_gloss and place not in senses.keys() | ours.sense_rows.keys():
        near = {other: text for other, text in senses.items() if other[0] == row.headword} or senses
        place = next(iter(matching.successors(row.source_gloss, near, matching.SURE)), place)
    quoted = following.wordings(list(ours.sourced.values())).get(place, row.source_gloss)
    return row._replace(headword=place[0] or 0, definition=place[1], source_gloss=quoted)

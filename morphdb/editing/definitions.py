"""Checks and writes headwords and definitions: one at a time for `define`, and in bulk for imports."""

import json
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import count
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from morphdb.editing import thesaurus, words
from morphdb.errors import InputError, NotFoundError
from morphdb.results.dictionary import WHOLE_WORD, Definition, Headword
from morphdb.store import CKIP, PKU, USER, Store, jsons, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import headwords, layers, lexemes
from morphdb.store.queries.headwords import described
from morphdb.store.rows import SAID
from morphdb.text import pinyin
from morphdb.text.checks import checked_text, checked_word

if TYPE_CHECKING:
    from morphdb.store.schema import Table

_H, _D = schema.headwords.c, schema.definitions.c
_HEADWORD = (_H.key, _H.id, _H.sounds, _H.rank, _H.simplified, _H.traditional, _H.pinyin, _H.links)
_DEFINITION = (_D.key, _D.headword, _D.id, _D.rank, *(_D[name] for name in SAID))
_UNSAID = (None,) * (len(SAID) - 1)  # all but the gloss
_values = attrgetter(*SAID)


class _Gathered(Edit):
    """Holds the user's rows back, to write those of one shape together."""

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.rows: dict[tuple[Any, ...], dict[tuple[Any, ...], None]] = defaultdict(dict)

    def put_mine(self, table: "Table", /, **row: Any) -> int:
        self.rows[table, *row][*row.values(), USER, False] = None
        return 1

    def write(self) -> None:
        for (table, *names), rows in self.rows.items():
            self.put_many([table.c[name] for name in (*names, "source", "removed")], rows)


def write(edit: Edit, source: str, found: Mapping[str, Sequence[Headword]]) -> None:
    """Stores checked headwords, given by key and in their order. Ids are made where there are none.

    They become all that a source has; the words' entries, with `results.dictionary.summary` as their flat fields, are
    the caller's to write. For the user they join what is there, and the entries take no summary.
    """
    if source == USER:
        held, gathered = headwords.many(edit.store, found), _Gathered(edit.store)
        for key, listed in sorted(found.items()):
            _join(gathered, key, listed, held.get(key, []))
        gathered.write()
        return
    heads, senses = [], []
    for key, listed in sorted(found.items()):
        taken: dict[int, set[int]] = {}
        for headword in listed:
            number = headword.id or headwords.headword_id(headword.traditional, headword.pinyin)
            if number not in taken:  # else a second line for one headword
                heads.append(_headword_row(key, headword, number, len(taken)))
            ids = taken.setdefault(number, set())
            for sense in headword.definitions:
                rank = len(ids)
                ids.add(own := sense.id if sense.id and sense.id not in ids else _new_id(sense, ids))
                senses.append((key, number, own, rank, *_stored(sense)))
    edit.replace_source(source, _HEADWORD, heads)
    if layers.stored(edit.store, [_D.key], limit=1, source=source):
        edit.replace_source(source, _DEFINITION, senses)
    else:  # most definitions have only a gloss, and binding their nulls would take longer than all the rest
        edit.put_many((*_DEFINITION[:5], _D.source), ((*row[:5], source) for row in senses if row[5:] == _UNSAID))
        edit.put_many((*_DEFINITION, _D.source), ((*row, source) for row in senses if row[5:] != _UNSAID))


def _join(edit: Edit, key: str, listed: Sequence[Headword], held: list[Headword]) -> None:
    """Writes what the user has not said yet. A definition is the one with its id, or else with its gloss and links."""
    for headword in listed:
        same = [each for each in held if each.id == headword.id or _identity(each) == _identity(headword)]
        target = same[0] if same else _create(edit, key, headword, held)
        if not same:
            held = [*held, target]
        elif headword.links and headword.links != target.links:
            _hold(edit, key, target)
            edit.put_mine(schema.headwords, key=key, id=target.id, links=jsons.encoded(headword.links))
        senses, met = list(target.definitions), set[int | None]()
        for new in headword.definitions:
            alike = (old for old in senses if old.id == new.id or _wording(old) == _wording(new))
            old = next((each for each in alike if each.id not in met), None)
            said = {name: value for name in SAID if (value := getattr(new, name))}
            if old is None:
                senses.append(old := add(edit, key, target._replace(definitions=tuple(senses)), said, new.id))
            else:
                new_here = (name for name in said if name not in old.own or said[name] != getattr(old, name))
                change(edit, key, target, old, {name: said[name] for name in new_here})
            met.add(old.id)


def _identity(headword: Headword) -> tuple[str, str]:
    return headword.traditional, pinyin.identity(headword.pinyin or "")


def _wording(sense: Definition) -> str:
    return sense.gloss or sense.text


def _stored(sense: Definition) -> list[str | None]:
    return [_encoded(value) if value else None for value in _values(sense)]


def _encoded(value: Any) -> str:
    return value if isinstance(value, str) else jsons.encoded(dict(value) if isinstance(value, Mapping) else value)


def _headword_row(key: str, headword: Headword, number: int, rank: int | None) -> tuple[Any, ...]:
    simplified, traditional, readings = *headword[:2], headword.readings
    sounds = " ".join(["", *map(pinyin.search_key, readings), ""]) if readings else None
    spelled = simplified if simplified != key else None, traditional if traditional != simplified else None
    return (
        key,
        number,
        sounds,
        rank,
        *spelled,
        headword.pinyin,
        jsons.encoded(headword.links) if headword.links else None,
    )


def _new_id(sense: Definition, taken: Collection[int | None]) -> int:
    """From what it says, so that two files give one id only to one sense."""
    said = _wording(sense) or jsons.encoded(_stored(sense))
    number = headwords.hashed(said)
    return number if number not in taken else _free_id(jsons.encoded(_stored(sense)), taken)


def _free_id(said: str, taken: Collection[int | None]) -> int:
    return next(number for turn in count() if (number := headwords.hashed(said, str(turn))) not in taken)


def checked_pinyin(reading: str) -> str:
    if pinyin.syllables(checked_text(reading, "pinyin")) is None:
        raise InputError(f"{reading} is not pinyin; write it as in `lv4 cha2`, `lǜchá` or `Xī'ān`", "pinyin")
    return pinyin.with_marks(" ".join(reading.split()))


def checked(store: Store, said: Mapping[str, Any]) -> dict[str, Any]:
    """The fields of a definition that are given, as they are kept. An empty value clears a field."""
    found: dict[str, Any] = {}
    for name, value in said.items():
        if value is None:
            continue
        if name in ("labels", "examples"):
            texts = (checked_text(text, name) for text in ([value] if isinstance(value, str) else value))
            value = tuple(dict.fromkeys(filter(None, texts)))
        elif name == "fields":
            value = {_checked_name(field): checked_text(str(text or ""), name) for field, text in value.items()}
        elif name in ("tag", "category"):
            value, *others = words.checked_tags(store, PKU if name == "tag" else CKIP, value) or [""]
            if others:
                raise InputError(f"a definition has one {name}; give each its own definition", name)
        elif name == "semantic_class":
            value = value and thesaurus.checked_class(store, value)
        elif name != "links":
            value = checked_text(value, name)
        found[name] = value
    return found


def _checked_name(name: str) -> str:
    if not (name := name.strip()) or not name.isprintable() or "=" in name or len(name) > 100:
        raise InputError("a field's name has 1 to 100 characters, and no =", "fields")
    return name


def existing(store: Store, word: str, reading: str | None, traditional: str | None = None) -> list[Headword]:
    """The headwords that a spelling and reading may mean. There must be one."""
    if not (found := headwords.matching(store, word, reading and checked_pinyin(reading), traditional)):
        held = headwords.one(store, store.fold(word))
        known = f"; {word} has {described(held)}" if held else ""
        raise NotFoundError(f"there is no headword {' '.join(filter(None, (traditional or word, reading)))}{known}")
    return found


def only(word: str, found: list[Headword]) -> Headword:
    first, *others = _main_ones(found)
    if others:
        choice = described([first, *others])
        raise InputError(f"{word} has several headwords: {choice}; choose with `pinyin` or `traditional`", "pinyin")
    return first


def chosen(
    edit: Edit, word: str, reading: str | None, traditional: str | None, create: bool, headword: int | None = None
) -> Headword:
    """The one headword that is meant. With `create`, it and the word are made if need be."""
    store, key = edit.store, edit.store.fold(word)
    reading = checked_pinyin(reading) if reading else None
    traditional = checked_word(traditional) if traditional else None
    if traditional and len(traditional) != len(word):
        raise InputError(f"{traditional} cannot be the Traditional form of {word}: their lengths differ", "traditional")
    if create and not lexemes.one(store, key).sources:
        edit.put_mine(schema.entries, key=key, form=word)
    held = headwords.one(store, key)
    if headword is not None:
        if not (found := [each for each in held if each.id == headword]):
            raise NotFoundError(f"{word} has no headword with the id {headword}")
        return _respell(edit, key, found[0], reading, traditional)
    if found := headwords.matching(store, word, reading, traditional):
        return only(word, found)
    traditional = traditional or (word if key != word.lower() else None)
    if blank := [each for each in held if _lacks_only(each, reading, traditional)]:
        return _respell(edit, key, blank[0], reading, traditional)
    if not create:
        return only(word, existing(store, word, reading, traditional))
    simplified = word if key == word.lower() else held[0].simplified if held else key
    spellings = {each.traditional for each in held}
    traditional = traditional or (spellings.pop() if len(spellings) == 1 else simplified)
    return _create(edit, key, Headword(simplified, traditional, reading), held)


def _main_ones(found: list[Headword]) -> list[Headword]:
    """Without those that only point to another, and without a name that sounds like the usual one."""
    found = [each for each in found if any(sense.gloss for sense in each.definitions)] or found
    first = found[0]
    usual = first.traditional, (first.pinyin or "").lower()
    return [each for each in found if each is first or (each.traditional, (each.pinyin or "").lower()) != usual]


def _lacks_only(headword: Headword, reading: str | None, traditional: str | None) -> bool:
    """Whether it is this headword, of which nobody has given the reading or the Traditional form yet."""
    unspelled = headword.traditional == headword.simplified and headword.source == USER
    same_sound = not (reading and headword.pinyin) or pinyin.identity(reading) == pinyin.identity(headword.pinyin)
    return same_sound and (unspelled or traditional in (None, headword.traditional))


def _create(edit: Edit, key: str, headword: Headword, held: list[Headword]) -> Headword:
    taken = {each.id for each in held}
    number = headword.id or headwords.headword_id(headword.traditional, headword.pinyin)
    if number in taken:
        number = _free_id(described([headword]), taken)
    row = zip(_HEADWORD, _headword_row(key, headword, number, len(held)), strict=True)
    edit.put_mine(schema.headwords, **{column.name: value for column, value in row})
    return headword._replace(id=number, definitions=())


def _respell(edit: Edit, key: str, headword: Headword, reading: str | None, traditional: str | None) -> Headword:
    new = headword._replace(pinyin=reading or headword.pinyin, traditional=traditional or headword.traditional)
    if new != headword:
        _hold(edit, key, new)
    return new


def _hold(edit: Edit, key: str, headword: Headword) -> None:
    """The user's row names the headword in full, so that their definitions outlast its source."""
    assert headword.id is not None
    _, _, sounds, _, simplified, _, reading, _ = _headword_row(key, headword, headword.id, None)
    spelled = {"simplified": simplified, "traditional": headword.traditional}
    edit.put_mine(schema.headwords, key=key, id=headword.id, sounds=sounds, pinyin=reading, **spelled)


def add(edit: Edit, key: str, headword: Headword, said: Mapping[str, Any], number: int | None = None) -> Definition:
    """Adds a definition after the headword's others. `number` is the id that it has had elsewhere."""
    sense, taken = Definition(**said), {each.id for each in headword.definitions}
    sense = sense._replace(id=number if number and number not in taken else _new_id(sense, taken))
    _hold(edit, key, headword)
    values = {name: value for name, value in zip(SAID, _stored(sense), strict=True) if value is not None}
    edit.put_mine(schema.definitions, key=key, headword=headword.id, id=sense.id, rank=len(taken), **values)
    return sense


def says(sense: Definition, said: Mapping[str, Any]) -> bool:
    """Whether a definition has this gloss and all these fields already."""
    return "gloss" in said and all((getattr(sense, name) or None) == (value or None) for name, value in said.items())


def numbered(headword: Headword, number: int) -> Definition:
    if not 1 <= number <= (size := len(headword.definitions)):
        raise NotFoundError(f"{described([headword])} has no definition {number}; it has {size}")
    return headword.definitions[number - 1]


def _has_whole_gloss(store: Store, key: str, sense: Definition) -> bool:
    """Whether this definition is the gloss that the user gave with `add`."""
    held = layers.of_source(store, USER, [schema.entries.c.gloss], key=key) if sense.id == WHOLE_WORD else []
    return any(gloss for (gloss,) in held)


def change(edit: Edit, key: str, headword: Headword, sense: Definition, said: Mapping[str, Any]) -> None:
    """Sets some fields of a definition. The rest go on following their sources."""
    said, where = dict(said), {"key": key, "headword": headword.id, "id": sense.id}
    if "gloss" in said and _has_whole_gloss(edit.store, key, sense):
        edit.put_mine(schema.entries, key=key, form=lexemes.one(edit.store, key).form, gloss=said.pop("gloss"))
    if "fields" in said:
        held = [text for (text,) in layers.of_source(edit.store, USER, (_D.fields,), **where) if text]
        said["fields"] = (json.loads(held[0]) if held else {}) | dict(said["fields"])
    if said:
        _hold(edit, key, headword)
        edit.put_mine(schema.definitions, **where, **{name: _encoded(value) for name, value in said.items()})


def move(edit: Edit, key: str, headword: Headword, sense: Definition, number: int) -> None:
    if not 1 <= number <= len(headword.definitions):
        raise InputError(f"`move_to` must be from 1 to {len(headword.definitions)}", "move_to")
    if number != sense.number:
        order = [each.id for each in headword.definitions if each.id != sense.id]
        order.insert(number - 1, sense.id)
        _hold(edit, key, headword)
        for rank, each in enumerate(order):
            edit.put_mine(schema.definitions, key=key, headword=headword.id, id=each, rank=rank)


def follow_entry(edit: Edit, key: str, reading: str | None, gloss: str | None) -> None:
    """Lets what `add` has just said of the whole word outrank what the user had defined before."""
    if key not in headwords.defined_by_user(edit.store):
        return
    if gloss is not None:
        edit.delete(schema.definitions, key=key, id=WHOLE_WORD, source=USER, removed=True)
        for (number,) in layers.of_source(edit.store, USER, [_D.headword], key=key, id=WHOLE_WORD):
            edit.put_mine(schema.definitions, key=key, headword=number, id=WHOLE_WORD, gloss=None)
    if reading and (held := headwords.one(edit.store, key)):
        first = pinyin.with_marks(reading.partition(";")[0].strip())
        if all(pinyin.identity(each.pinyin or "") != pinyin.identity(first) for each in held):
            _respell(edit, key, held[0], first, None)


def make_usual(edit: Edit, key: str, headword: Headword) -> None:
    held = headwords.one(edit.store, key)
    if held[0].id != headword.id:
        for rank, each in enumerate(sorted(held, key=lambda each: each.id != headword.id)):
            _hold(edit, key, each)
            edit.put_mine(schema.headwords, key=key, id=each.id, rank=rank)


def remove(edit: Edit, key: str, headword: Headword, sense: Definition | None) -> None:
    """Removes a definition, or a headword with all of its. Where a source has it, a mark keeps it hidden."""
    gone = headword.definitions if sense is None else (sense,)
    if any(_has_whole_gloss(edit.store, key, each) for each in gone):
        edit.put_mine(schema.entries, key=key, form=lexemes.one(edit.store, key).form, gloss="")
    where = {"key": key, "headword": headword.id, "source": USER}
    edit.delete(schema.definitions, **where, **({} if sense is None else {"id": sense.id}))
    if sense is None:
        edit.delete(schema.headwords, key=key, id=headword.id, source=USER)
    else:  # the user's ranks are places, so the later ones close the gap
        for number, rank in layers.of_source(edit.store, USER, (_D.id, _D.rank), key=key, headword=headword.id):
            if rank is not None and rank >= sense.number:
                edit.put(schema.definitions, **where, id=number, rank=rank - 1)
    for left in (each for each in headwords.one(edit.store, key) if each.id == headword.id):
        if sense is None:
            _hold(edit, key, left)
            edit.put(schema.headwords, key=key, id=left.id, source=USER, removed=True)
        elif any(each.id == sense.id for each in left.definitions):
            _hold(edit, key, left)
            edit.put(schema.definitions, **where, id=sense.id, removed=True)

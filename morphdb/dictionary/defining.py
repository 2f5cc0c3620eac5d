"""Edits one headword or one of its senses, as `define` does, and joins what records say to the user's."""

from collections.abc import Mapping, Sequence
from typing import Any

from morphdb.dictionary import checks, choosing, following, ids, tables
from morphdb.dictionary.choosing import Name, Placed
from morphdb.dictionary.draft import Draft, Id, editing
from morphdb.errors import InputError, NotFoundError
from morphdb.results.dictionary import OVERALL, Definition, Headword
from morphdb.results.fields import WordFields
from morphdb.store.history.edits import Edit
from morphdb.store.rows import DefinitionRow
from morphdb.text.checks import checked_text


def chosen(draft: Draft, word: str, name: Name, number: int | None, create: bool) -> Headword:
    """The one headword that is meant. Given its id as `number`, the name corrects it instead."""
    held = draft.headwords
    if name.traditional and len(name.traditional) != len(word):
        raise InputError(
            f"{name.traditional} cannot be the Traditional form of {word}: their lengths differ", "traditional"
        )
    if number is not None:
        meant = choosing.with_id(word, held, number)
        target = choosing.renamed(meant, name._replace(traditional=name.simplified and name.traditional))
    elif found := choosing.matching(held, name):
        draft.confirm_spelling((target := choosing.only(word, found)).id, name.traditional)
        return target
    elif blank := choosing.incomplete([each for each in held if not each.pinyin or each.id not in draft.sourced], name):
        target = choosing.renamed(blank, name)
    elif create:
        target = choosing.new(held, name)
    else:
        return choosing.only(word, choosing.existing(held, name))
    draft.put_headword(target)
    draft.confirm_spelling(target.id, name.traditional)
    return draft.headword(target.id)


def numbered(headword: Headword, number: int) -> Definition:
    if not 1 <= number <= (size := len(headword.definitions)):
        raise NotFoundError(f"{headword.name} has no definition {number}; it has {size}")
    return headword.definitions[number - 1]


def define(
    draft: Draft, headword: Headword, sense: int | None, said: Mapping[str, Any], move_to: int | None
) -> int | None:
    """Changes the sense of this number, or adds one unless the headword has it. Returns its number before any move."""
    if sense is not None:
        draft.change(headword.id, number := numbered(headword, sense).id, said)
    elif not any(said.values()):
        return None
    elif same := [each for each in headword.definitions if _says(each, said)]:
        number = same[0].id
    else:
        number = draft.add(headword.id, said)
    senses = draft.headword(headword.id).definitions
    if move_to is not None:
        if not 1 <= move_to <= len(senses):
            raise InputError(f"`move_to` must be from 1 to {len(senses)}", "move_to")
        draft.move(headword.id, number, move_to)
    return next((each.number for each in senses if each.id == number), sense)


def set_fields(edit: Edit, words: Sequence[str], fields: Mapping[str, str]) -> None:
    """Sets fields of the user's in the first sense of each word. A word without senses gets one."""
    said, forms = checks.sense(edit.store, {"fields": fields}), {edit.store.fold(word): word for word in words}
    with editing(edit, forms) as drafts:
        for key, word in drafts.items():
            held = next(iter(word.headwords), None)
            if held and held.definitions:
                word.change(held.id, held.definitions[0].id, said)
            elif any(said["fields"].values()):
                word.add((held or chosen(word, forms[key], Name.of(key, forms[key]), None, True)).id, said)


def link(draft: Draft, headword: Id, sense: int | None, given: Mapping[str, str | Sequence[str]]) -> None:
    """Changes the links of the sense of this number, or else of the headword."""
    held = draft.headword(headword)
    if sense is not None:
        meant = numbered(held, sense)
        if (links := checks.relinked(meant.links, given)) != meant.links:
            draft.change(headword, meant.id, {"links": links})
    elif (links := checks.relinked(held.links, given)) != held.links:
        draft.set_headword(headword, links=tables.encoded(links))


def merge(draft: Draft, headword: Headword, sense: int, into: int) -> None:
    """Makes two senses one, which says all that both did. The ties of the first then lead to the second."""
    gone, kept = numbered(headword, sense), numbered(headword, into)
    if gone is kept:
        raise InputError("a definition cannot be merged into itself", "merge_into")
    rows = [DefinitionRow("", 0, 0, **tables.columns(checks.said_of(each))) for each in (kept, gone)]
    both = following.combined(rows)
    for name in ("gloss", "note"):
        checked_text(both[name] or "", name)
    draft.set_sense(headword.id, kept.id, **{name: it for name, it in both.items() if it != getattr(rows[0], name)})
    draft.remove_sense(headword.id, gone.id)
    if gone.id != OVERALL:
        draft.set_sense(headword.id, gone.id, removed=True, merged_into=kept.id)


def _says(sense: Definition, said: Mapping[str, Any]) -> bool:
    return "gloss" in said and all((getattr(sense, name) or None) == (value or None) for name, value in said.items())


def join(draft: Draft, word: WordFields, by_hand: bool) -> None:
    """Adds what a record says to what the user has said. What it leaves out stays."""
    held = draft.headwords
    placed = choosing.placed(word, draft.key, held, by_hand)
    if not held and placed and placed[0].short:
        # Two people who `add` one word, with its reading or without, speak of the same headword.
        old, first = placed[0].headword.id, ids.of_headword(draft.key, None)
        if all(each.headword.id != first for each in placed):
            placed = [_with_id(each, first) if each.headword.id == old else each for each in placed]
    said: dict[Id, list[Definition]] = {}
    for each in placed:
        draft.put_headword(each.headword)
        if not each.known_id:
            draft.confirm_spelling(each.headword.id, each.name.traditional)
        if each.name.pinyin and not (each.headword.definitions or each.known_id):
            draft.set_headword(each.headword.id, pinyin=each.headword.pinyin)  # the reading is all that it says
        senses = said.setdefault(each.headword.id, [])
        senses += [sense for sense in each.headword.definitions if sense not in senses]
    for headword, senses in said.items():
        copied = any(each.known_id and each.headword.id == headword for each in placed)
        _join_senses(draft, headword, senses, by_hand, copied)
    if word.pinyin and (word.gloss is None or ";" in word.pinyin):
        draft.put_first(*(each.headword.id for each in placed if each.short))


def _with_id(said: Placed, number: int) -> Placed:
    return said._replace(headword=said.headword._replace(id=number))


def _join_senses(draft: Draft, headword: Id, senses: Sequence[Definition], by_hand: bool, copied: bool) -> None:
    """The numbers of senses that are `copied` from a stored headword are places. Any others only give an order."""
    met: dict[Id, int] = {}
    number: Id
    for new in sorted(senses, key=lambda each: each.number) if all(each.number for each in senses) else senses:
        held, said = draft.headword(headword).definitions, checks.said_of(new)
        old = _same_sense(new, [each for each in held if each.id == new.id or each.id not in met], by_hand)
        if new.id == OVERALL and new.gloss is not None and (old is None or old.id == OVERALL):
            if not (old and old.wording == new.gloss and new.number):
                draft.set_overall(headword, new.gloss)
            draft.change(headword, number := new.id, {name: said[name] for name in said if name != "gloss"})
        elif old and new.gloss == "":
            draft.remove_sense(headword, number := old.id)
        elif old:
            # A copy of a source's sense repeats the source's fields, which the user does not thereby take over.
            repeated = checks.said_of(old) | {"gloss": old.wording} if new.id and new.id == old.id else {}
            if _is_printed(new, old):
                repeated = checks.said_of(old) | {"gloss": old.text}
            draft.change(headword, number := old.id, {n: v for n, v in said.items() if repeated.get(n) != v})
        elif said:
            number = draft.add(headword, said, new.id)
        else:
            continue
        met[number] = new.number
    for number, place in sorted(met.items(), key=lambda pair: pair[1]) if copied else ():
        if place and any(each.id == number for each in draft.headword(headword).definitions):
            draft.move(headword, number, place)


def _is_printed(new: Definition, old: Definition) -> bool:
    """Whether it is a numbered sense as a flashcard has it, with its labels and links in the gloss."""
    return new.id is None and bool(new.number) and new.gloss == old.text != ""


def _same_sense(new: Definition, held: Sequence[Definition], by_hand: bool) -> Definition | None:
    """The sense with its id, or its wording, or the one that had its wording when it was made."""
    by_id = [each for each in held if each.id == new.id]
    by_wording = [each for each in held if (each.wording and each.wording == new.wording) or _is_printed(new, each)]
    if new.id == OVERALL:  # by hand, it is meant to replace the sources' senses even if it is one of them
        found = [each for each in by_wording if not by_hand or "gloss" in each.own] or by_id
    else:
        found = by_id or by_wording or [each for each in held if new.id is None and each.id == ids.of_sense(new)]
    return found[0] if found else None

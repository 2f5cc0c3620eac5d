"""Moves an entry to another spelling. Whichever source said it, all that is moved becomes the user's."""

from difflib import SequenceMatcher
from typing import Any

from morphdb.dictionary import links, resetting
from morphdb.dictionary.writer import write_words
from morphdb.errors import InputError, NotFoundError
from morphdb.results.dictionary import Headword
from morphdb.results.fields import WordFields
from morphdb.semantics.hierarchy import modifier_of
from morphdb.store import DERIVED, USER, precedence, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import headwords, layers, lexemes
from morphdb.text.folding import respell

_MERGED = (schema.entries, schema.headwords, schema.definitions)  # field by field, so they are moved as they read
_CUTS = {"segs": "_", "parts": "+"}  # the columns that spell a word in parts, and what stands between those


def rename(edit: Edit, old: str, new: str) -> list[str]:
    """Returns the tables that had something which does not fit the new spelling."""
    store = edit.store
    word, key = lexemes.one(store, store.fold(old)), store.fold(new)
    if not word.sources:
        raise NotFoundError(f"{old} has no entry")
    if key == word.key:
        write_words(edit, [WordFields(new)])
        return []
    if lexemes.one(store, key).sources:
        raise InputError(f"{new} has an entry already; `morphdb remove {new}` makes room for {old}", "new")
    _copy_entry(edit, word, new)
    columns = [table.c.key for table in precedence.KEYED if table not in _MERGED]
    columns += [schema.head_senses.c.head, schema.profile_parameters.c.scope]
    unfit = [column.table.name for column in columns if not _move_rows(edit, column, word.key, new)]
    if word.sources == (USER,):  # nothing is left to hide
        resetting.forget(edit, word.key)
    else:
        edit.remove_word(old)
    links.follow_rename(edit, old, new)
    return unfit


def _copy_entry(edit: Edit, word: lexemes.Lexeme, new: str) -> None:
    store, key = edit.store, edit.store.fold(new)
    frequency = word.frequency
    if frequency and word.counts[0][0] != USER:  # from that source's scale to the user's
        known = lexemes.current(store)
        frequency = max(1, round(known.per_million(word.key) * known.sizes[USER] / 1e6))
    found = tuple(_respelled(each, word.key, new, key) for each in headwords.one(store, word.key))
    write_words(
        edit, [WordFields(new, frequency, forced=word.forced, apart=word.apart and len(new) > 1, headwords=found)]
    )


def _respelled(headword: Headword, old_key: str, new: str, key: str) -> Headword:
    """The characters that stay keep their forms in both scripts."""
    simplified = [typed if typed.lower() == folded else folded for typed, folded in zip(new, key, strict=True)]
    traditional = list(new)
    if "".join(simplified) == new and headword.traditional != headword.simplified:
        import opencc

        converted = opencc.OpenCC("s2t").convert(new)
        traditional = list(converted if len(converted) == len(new) else new)
        if len(headword.traditional) == len(old_key):
            for source, target, size in SequenceMatcher(None, old_key, key, False).get_matching_blocks():
                traditional[target : target + size] = headword.traditional[source : source + size]
    return headword._replace(simplified="".join(simplified), traditional="".join(traditional))


def _move_rows(edit: Edit, column: schema.Column[Any], old_key: str, new: str) -> bool:
    """Files under the new word the rows in which a column names the old one. False if one does not fit."""
    table, key = column.table, edit.store.fold(new)
    where: dict[str, Any] = {column.name: old_key}
    rows = layers.in_force(edit.store, list(table.c), table.c.source != DERIVED, **where)
    if table not in precedence.ABOUT_WORDS or table in (schema.structures, schema.ties):
        own = layers.stored(edit.store, list(table.c), source=USER, **where)
        # That a word has no parts is said by a removal. What sources say of a morpheme stays true of the old one.
        rows = (own or rows) if table is schema.structures else [row for row in rows if row in own]
    fits = True
    for values in rows:
        row = dict(zip(table.c.keys(), values, strict=True))
        if table not in precedence.ABOUT_WORDS:
            edit.delete(table, **{each.name: row[each.name] for each in table.primary_key})
        if (moved := _refitted(row, new, key)) is None:
            fits = False
        else:
            edit.put(table, **moved | {column.name: key, "source": USER})
    return fits


def _refitted(row: dict[str, Any], new: str, key: str) -> dict[str, Any] | None:
    """A row in the new spelling, or None if it speaks of parts that the word no longer has."""
    if "form" in row:
        row["form"] = new
    for name, separator in _CUTS.items():
        if parts := row.get(name) and row[name].split(separator):
            if len(parts) > 1 and sum(map(len, parts)) != len(key):
                return None
            row[name] = separator.join(respell(key, parts)) if len(parts) > 1 else key
    if "part" in row and not key.startswith(row["part"], row["start"]):
        return None
    if "head" in row and "key" in row and modifier_of(key, row["head"], row["code"]) is None:
        return None
    return row

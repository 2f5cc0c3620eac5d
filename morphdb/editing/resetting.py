"""Drops what the user has said of a word, so that it follows its sources again."""

from morphdb.errors import NotFoundError
from morphdb.results.choices import WordField
from morphdb.store import CKIP, PKU, USER, Store, precedence, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import class_edits, headwords, layers, lexemes

_E, _H, _D = schema.entries.c, schema.headwords.c, schema.definitions.c

# Where the user can have set each field: columns of their rows, and whole rows.
_COLUMNS = {
    "gloss": (_E.gloss, _D.gloss),
    "pinyin": (_E.pinyin, _E.pinyin_key, _H.pinyin, _H.sounds),
    "traditional": (_E.variant, _H.traditional),
    "frequency": (_E.frequency,),
    "tag": (_D.tag,),
    "category": (_D.category,),
    "class": (_D.semantic_class,),
    "force": (_E.forced,),
    "apart": (_E.apart,),
    "labels": (_D.labels,),
    "examples": (_D.examples,),
    "note": (_D.note,),
    "fields": (_D.fields,),
    "order": (_H.rank, _D.rank),
}
_ROWS = {
    "tag": (schema.categories,),
    "category": (schema.categories,),
    "class": (schema.class_members,),
    "structure": (schema.structures, schema.labelled_compounds),
    "definitions": (schema.definitions, schema.headwords),
    "ties": (schema.ties,),
}
_TAGSETS = {"tag": {"tagset": PKU}, "category": {"tagset": CKIP}}


def forget(edit: Edit, key: str) -> int:
    """Deletes all of the user's rows about a word, removals too."""
    count = sum(edit.delete(table, key=key, source=USER) for table in precedence.ABOUT_WORDS)
    if count:
        class_edits.keep_hidden(edit, key)
    return count


def reset(edit: Edit, word: str, field: WordField | None) -> None:
    key = edit.store.fold(word)
    known = lexemes.one(edit.store, key)
    if not field:
        if not forget(edit, key) and not known.sources:
            raise NotFoundError(f"{word} has no entry")
        return
    if known.removed:
        raise NotFoundError(f"{word} has been removed; `morphdb reset {word}` brings it back")
    changed = sum(edit.delete(table, key=key, source=USER, **_TAGSETS.get(field, {})) for table in _ROWS.get(field, ()))
    if not (changed or known.sources):
        raise NotFoundError(f"{word} has no entry")
    sourced = _sourced_ids(edit.store, known)
    for column in _COLUMNS.get(field, ()):
        table = column.table
        for row in layers.of_source(edit.store, USER, list(table.c), key=key):
            said = dict(zip(table.c.keys(), row, strict=True))
            # A headword or definition that the user made has no source to follow.
            if table is schema.entries or said["id"] in sourced:
                changed += edit.put(table, **said | {column.name: None if column.nullable else False})
    if changed:
        class_edits.keep_hidden(edit, key)
        _drop_blank_rows(edit, known)


def _sourced_ids(store: Store, word: lexemes.Lexeme) -> set[int | None]:
    """Of the headwords and definitions that some source has."""
    others = (source for source in word.sources if source != USER)
    found = [each for source in others for each in headwords.many(store, [word.key], source).get(word.key, ())]
    return {each.id for each in found} | {sense.id for each in found for sense in each.definitions}


def _drop_blank_rows(edit: Edit, word: lexemes.Lexeme) -> None:
    """Rows that no longer say anything would still mark the word as the user's."""
    store, mine = edit.store, {"key": word.key, "source": USER}
    edit.delete(schema.definitions, **mine, removed=False, **{each.name: None for each in _D if each.nullable})
    others = (table for table in precedence.ABOUT_WORDS if table is not schema.entries)
    if word.sources != (USER,) and not any(layers.count(store, table, **mine) for table in others):
        blank = {each.name: None if each.nullable else False for each in _E if each.nullable or each.server_default}
        edit.delete(schema.entries, **mine, **blank)

"""Drops what the user has said of a word, so that it follows its sources again."""

from morphdb.dictionary import draft
from morphdb.errors import NotFoundError
from morphdb.results.choices import WordField
from morphdb.results.dictionary import OVERALL
from morphdb.store import CKIP, PKU, USER, precedence, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import class_edits, layers, lexemes

# Where the user can have set each field: in a column of their entry, headwords or senses, and in whole rows.
_OF_ENTRY: dict[str, dict[str, object]] = {
    "frequency": {"frequency": None},
    "force": {"forced": 0},
    "apart": {"apart": 0},
}
_OF_HEADWORD = {"pinyin": "pinyin", "traditional": "traditional", "order": "rank"}
_OF_SENSE = {
    name: name for name in ("gloss", "tag", "category", "labels", "examples", "note", "fields", "use", "links")
}
_OF_SENSE |= {"class": "semantic_class", "order": "rank"}
_ROWS = {
    "tag": (schema.categories,),
    "category": (schema.categories,),
    "class": (schema.class_members,),
    "structure": (schema.structures, schema.labelled_compounds),
    "relation": (schema.labelled_compounds,),
    "ties": (schema.ties,),
}
_TAGSETS = {"tag": {"tagset": PKU}, "category": {"tagset": CKIP}}


def forget(edit: Edit, key: str) -> int:
    """Deletes all of the user's rows about a word, removals too."""
    with draft.editing(edit, [key]) as drafts:
        _reset_dictionary(drafts[key], "definitions")
    count = len(drafts.changed) + sum(edit.delete(table, key=key, source=USER) for table in precedence.ABOUT_WORDS)
    if count:
        class_edits.keep_hidden(edit, key)
    return count


def reset(edit: Edit, word: str, field: WordField | None) -> None:
    store, key = edit.store, edit.store.fold(word)
    known, mine = lexemes.one(store, key), {"key": key, "source": USER}
    if not field:
        if not forget(edit, key) and not known.sources:
            raise NotFoundError(f"{word} has no entry")
        return
    if known.removed:
        raise NotFoundError(f"{word} has been removed; `morphdb reset {word}` brings it back")
    changed = sum(edit.delete(table, **mine, **_TAGSETS.get(field, {})) for table in _ROWS.get(field, ()))
    if not (changed or known.sources):
        raise NotFoundError(f"{word} has no entry")
    if field in _OF_ENTRY and USER in known.sources:
        changed += edit.put(schema.entries, **mine, form=known.form, **_OF_ENTRY[field])
    with draft.editing(edit, [key]) as drafts:
        _reset_dictionary(drafts[key], field)
    if changed or drafts.changed:
        class_edits.keep_hidden(edit, key)
        others = (table for table in precedence.ABOUT_WORDS if table is not schema.entries)
        # A blank entry would still mark the word as the user's.
        if known.sources != (USER,) and not any(layers.count(store, table, **mine) for table in others):
            edit.delete(schema.entries, **mine, frequency=None, forced=False, apart=False, removed=False)


def _reset_dictionary(word: draft.Draft, field: WordField) -> None:
    """A headword or sense that the user made has no source to follow, and stays. An overall gloss goes."""
    if field == "definitions":
        word.headword_rows, word.sense_rows = {}, {}
    for number in list(word.headword_rows) if field in _OF_HEADWORD else ():
        if number in word.sourced:
            word.set_headword(number, **{_OF_HEADWORD[field]: None})
    for headword, sense in list(word.sense_rows) if field in _OF_SENSE else ():
        if sense == OVERALL and field == "gloss":
            word.set_sense(headword, sense, gloss=None, rank=None)
        elif word.source_sense(headword, sense):
            word.set_sense(headword, sense, **{_OF_SENSE[field]: None})

"""Checks and writes the senses of heads and their examples."""

from collections.abc import Sequence

from morphdb.editing.thesaurus import FIELD, checked_class, find
from morphdb.errors import InputError, NotFoundError
from morphdb.semantics.hierarchy import NOUNS, VERBS, modifier_of
from morphdb.store import USER, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import layers, thesaurus
from morphdb.text import checks


def add(edit: Edit, head: str, code: str, examples: Sequence[str]) -> str:
    """Gives a sense more examples, creating it if need be, or without any makes it the main one. Returns its code."""
    store, key = edit.store, edit.store.fold(head)
    code = checked_class(store, code)
    if code[0] not in NOUNS + VERBS:
        raise InputError(f"{code} holds function words; a sense is a class from A to J", FIELD)
    held = thesaurus.senses(store, key)
    ranks = dict(layers.in_force(store, (schema.head_senses.c.code, schema.head_senses.c.rank), head=key, source=USER))
    if not examples:
        others = [rank for other, rank in ranks.items() if other != code]
        edit.put_mine(schema.head_senses, head=key, code=code, form=head, rank=min(others, default=1) - 1)
    elif all(row.code != code for row in held):
        edit.put_mine(schema.head_senses, head=key, code=code, form=head, rank=max(ranks.values(), default=-1) + 1)
    mine = [row for row in thesaurus.examples(store, key) if row.source == USER]
    for example in examples:
        word = checks.checked_word(example)
        if modifier_of(store.fold(word), key, code) is None:
            where = "end in" if code[0] in NOUNS else "start or end with"
            raise InputError(
                f"{word} is no example of {head}: it must be longer than its head and {where} it", "examples"
            )
        # An example shows one sense: naming it again moves it.
        for row in mine:
            if row.key == store.fold(word) and row.code != code:
                edit.delete(schema.sense_examples, head=key, code=row.code, key=row.key, source=USER)
        edit.put_mine(schema.sense_examples, head=key, code=code, key=store.fold(word), form=word)
    return code


def remove(edit: Edit, head: str, code: str, examples: Sequence[str]) -> str:
    """Removes these examples of a sense or, without any, the sense with the examples that the user gave it."""
    store, key = edit.store, edit.store.fold(head)
    code = find(store, code) or code
    held = [row.code for row in thesaurus.senses(store, key)]
    if code not in held:
        raise NotFoundError(f"{head} has no sense {code}" + (f"; it has {' '.join(held)}" if held else ""))
    for word in examples:
        what = f"example {word} of {head} {code}"
        edit.hide_existing(schema.sense_examples, what, head=key, code=code, key=store.fold(word.strip()))
    if not examples:
        edit.hide(schema.head_senses, head=key, code=code)
        edit.delete(schema.sense_examples, head=key, code=code, source=USER, removed=False)
    return code

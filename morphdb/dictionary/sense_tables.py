"""Keeps the papers' tables in step with a morpheme's senses.

A sense whose use is an affix's is a row of the affix table, and one with a class is a sense of a head. The words that
are tied to it are that head sense's examples. `doors` leads the other way.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from morphdb.results.dictionary import INFIX, OVERALL, PREFIX, SUFFIX, Definition, Headword
from morphdb.semantics.hierarchy import MINOR, NOUNS, VERBS, modifier_of
from morphdb.store import USER, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import layers, thesaurus
from morphdb.text.classes import has_han

POSITIONS = (PREFIX, INFIX, SUFFIX)


class Edited(NamedTuple):
    """A word's senses before an edit and after it."""

    key: str
    form: str
    old: list[Definition]
    new: list[Definition]

    @classmethod
    def of(cls, key: str, before: Sequence[Headword], after: Sequence[Headword]) -> "Edited":
        old, new = ([sense for each in listed for sense in each.definitions] for listed in (before, after))
        # An overall gloss only hides the other senses from the reader.
        if any(sense.id == OVERALL for sense in old) != any(sense.id == OVERALL for sense in new):
            old, new = ([sense for sense in senses if sense.own] for senses in (old, new))
        return cls(key, after[0].simplified if after else key, old, new)


def follow(edit: Edit, words: Sequence[Edited]) -> None:
    """Writes what an edit of some words' senses means for the tables."""
    chinese = [word for word in words if has_han(word.key)]
    # All is read before any is written, since each write would have the affix table read afresh.
    for write in [write for word in chinese for write in _affix_writes(edit, word)]:
        write()
    for key, form, old, new in words:
        if not has_han(key):
            _follow_english(edit, key, old, new)
            continue
        lost, gained = _classes(old), _classes(new)
        for code in lost.keys() - gained.keys():
            edit.hide(schema.head_senses, head=key, code=code)
            edit.delete(schema.sense_examples, head=key, code=code, source=USER, removed=False)
        for code in (code for code in gained if gained[code] != lost.get(code)):
            _put_head_sense(edit, key, form, code, main=gained[code])


def _follow_english(edit: Edit, key: str, old: Sequence[Definition], new: Sequence[Definition]) -> None:
    """An English affix is written with its hyphen, and has a table of its own."""
    from morphdb.editing import english

    position, form = SUFFIX if key.startswith("-") else PREFIX, key.strip("-")
    had, has = (any(position in sense.use for sense in senses) for senses in (old, new))
    if form == key or had == has:
        return
    if has:
        english.add(edit, english.checked_form(form, position), position, None)
    else:
        english.reject(edit, form, position)


def _affix_writes(edit: Edit, word: Edited) -> Iterator[Callable[[], object]]:
    from morphdb.compounds import knowledge
    from morphdb.editing import affixes

    key, form, old, new = word
    for position in POSITIONS:
        had, has = ([sense.category for sense in senses if position in sense.use] for senses in (old, new))
        if had and not has:
            yield partial(edit.hide, schema.affixes, key=key, position=position)
        if not has or set(has) == set(had):
            continue
        held = (known := knowledge.current(edit.store)).affix(key, position)
        kept = [name for name in (held.categories if held else ()) if name in has or name not in had]
        names = tuple(dict.fromkeys(filter(None, [*kept, *has]))) or known.morpheme_categories(key, position) or ("Na",)
        if not held or names != held.categories:
            # A noun at the end is the head of the words that it forms.
            makes = (held and held.makes) or (
                names[0] if position == SUFFIX and names[0] in ("Na", "Nc", "Nd") else None
            )
            lists = affixes.lists_for(edit.store, key, position, makes)
            yield partial(affixes.put_affix, edit, held.form if held else form, position, names, makes, lists)


def _classes(senses: Sequence[Definition]) -> dict[str, bool]:
    """Each class, and whether the user has made it that of a suffix, which is meant for new words."""
    found: dict[str, bool] = {}
    for sense in senses:
        if (code := (sense.semantic_class or "")[:MINOR]) and code[0] in NOUNS + VERBS:
            found[code] = found.get(code, False) or (SUFFIX in sense.use and {"use", "semantic_class"} <= {*sense.own})
    return found


def _put_head_sense(edit: Edit, key: str, form: str, code: str, main: bool) -> None:
    c = schema.head_senses.c
    ranks = dict(layers.in_force(edit.store, (c.code, c.rank), head=key, source=USER))
    if main:
        rank = min((rank for other, rank in ranks.items() if other != code), default=1)
        edit.put_mine(schema.head_senses, head=key, code=code, form=form, rank=min(rank - 1, 0))
    elif all(row.code != code for row in thesaurus.senses(edit.store, key)):
        edit.put_mine(schema.head_senses, head=key, code=code, form=form, rank=max([0, *ranks.values()]) + 1)


def ties_changed(edit: Edit, ties: Sequence[tuple[str, str, Definition | None]]) -> None:
    """Makes each word an example of the class of the sense that its head is tied to, and of no other."""
    store, c = edit.store, schema.sense_examples.c
    wanted = {(head, store.fold(word)): (word, ((it and it.semantic_class) or "")[:MINOR]) for word, head, it in ties}
    held = layers.of_words(store, USER, [c.head, c.key, c.code, c.removed], {key for _, key in wanted})
    for head, key, code, removed in held:
        if (head, key) in wanted and code != wanted[head, key][1] and not removed:
            edit.delete(schema.sense_examples, head=head, code=code, key=key, source=USER)
    for (head, key), (word, code) in wanted.items():
        if code and modifier_of(key, head, code) and any(row.code == code for row in thesaurus.senses(store, head)):
            edit.put_mine(schema.sense_examples, head=head, code=code, key=key, form=word)

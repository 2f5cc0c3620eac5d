"""What an edit of the affix table, or of the senses of a head, means for the morpheme's list of senses.

A row that fits none of them stays in its table alone. Removing one clears a use or a class, and nothing else.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from morphdb.dictionary import draft
from morphdb.dictionary.sense_tables import POSITIONS
from morphdb.results.dictionary import USES, Definition, Headword
from morphdb.semantics.hierarchy import MINOR
from morphdb.store.history.edits import Edit

Senses = list[tuple[Headword, Definition]]


@contextmanager
def _senses(edit: Edit, form: str) -> Iterator[tuple[draft.Draft, Senses]]:
    """Those with a gloss, of the headwords that are no names."""
    key = edit.store.fold(form)
    with draft.editing(edit, [key], tables_follow=False) as drafts:
        listed = [each for each in drafts[key].headwords if not each.is_name]
        yield drafts[key], [(each, sense) for each in listed for sense in each.definitions if sense.gloss]


def affix_added(edit: Edit, form: str, position: str, categories: Sequence[str]) -> None:
    with _senses(edit, form) as (word, senses):
        having = [pair for pair in senses if position in pair[1].use]
        fitting = [pair for pair in senses if pair[1].category in categories] or senses * (len(senses) == 1)
        for headword, sense in (having or fitting[:1]) if position in POSITIONS else ():
            if position not in sense.use:
                word.change(headword.id, sense.id, {"use": [it for it in USES if it in (*sense.use, position)]})
            if sense.category not in categories and len(having) < 2:
                word.change(headword.id, sense.id, {"category": categories[0]})


def affix_removed(edit: Edit, form: str, position: str) -> None:
    with _senses(edit, form) as (word, senses):
        for headword, sense in (pair for pair in senses if position in pair[1].use):
            word.change(headword.id, sense.id, {"use": [name for name in sense.use if name != position]})


def class_added(edit: Edit, head: str, code: str) -> None:
    with _senses(edit, head) as (word, senses):
        for headword, sense in senses if len(senses) == 1 and not senses[0][1].semantic_class else ():
            word.change(headword.id, sense.id, {"semantic_class": code})


def class_removed(edit: Edit, head: str, code: str) -> None:
    with _senses(edit, head) as (word, senses):
        for headword, sense in (pair for pair in senses if (pair[1].semantic_class or "")[:MINOR] == code[:MINOR]):
            word.change(headword.id, sense.id, {"semantic_class": ""})

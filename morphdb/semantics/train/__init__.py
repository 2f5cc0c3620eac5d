"""Draws the senses of heads, and their examples, from the thesaurus."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import groupby

from morphdb.progress import Progress
from morphdb.semantics import knowledge
from morphdb.semantics.hierarchy import MINOR, NOUNS, VERBS
from morphdb.store import DERIVED, schema
from morphdb.store.history.edits import Edit
from morphdb.store.names import MORPHEMES
from morphdb.store.queries import layers, thesaurus
from morphdb.text.classes import has_han

_LONGEST_HEAD = 2  # characters
_LONGEST_VERB = 3  # longer ones are idioms, which have no head
_ENOUGH_EXAMPLES = 3  # to give an unlisted head a sense; one will do for a character that ends a noun

HeadClass = tuple[str, str]  # head and minor class


def train(edit: Edit, progress: Progress) -> None:
    derive_senses(edit, progress)
    save_precomputed(edit)


def derive_senses(edit: Edit, progress: Progress) -> None:
    """Replaces the derived senses and examples."""
    progress("Collecting the senses of heads", 0, 0)
    places: dict[HeadClass, int] = {}  # the head's place in its group, where it is a member of the class itself
    examples: dict[HeadClass, set[str]] = defaultdict(set)
    for key, code, _, rank, _ in thesaurus.members(edit.store):
        if code[0] in NOUNS + VERBS:
            code = code[:MINOR]
            places[key, code] = min(rank, places.get((key, code), rank))
            for head in filter(has_han, _possible_heads(key, code)):
                examples[head, code].add(key)

    def standing(sense: HeadClass) -> tuple[str, bool, int, int, str]:
        return sense[0], sense not in places, -len(examples.get(sense, ())), places.get(sense, 0), sense[1]

    by_head = groupby(sorted(_senses(places, examples), key=standing), key=lambda sense: sense[0])
    senses = [(*sense, rank) for _, group in by_head for rank, sense in enumerate(group)]
    s, e = schema.head_senses.c, schema.sense_examples.c
    edit.replace_source(DERIVED, (s.head, s.code, s.rank), senses)
    # The senses of other sources draw their examples from the thesaurus too, unless they have only their tied words.
    derived = {(head, code) for head, code, _ in senses}
    in_force = {
        (row.head, row.code)
        for row in thesaurus.sense_page(edit.store, "", -1, 0)
        if row.source != MORPHEMES or (row.head, row.code) in derived
    }
    tied = set(layers.of_source(edit.store, MORPHEMES, (e.head, e.code, e.key)))
    rows = (row for sense in in_force for key in examples.get(sense, ()) if (row := (*sense, key)) not in tied)
    edit.replace_source(DERIVED, (e.head, e.code, e.key), rows)


def save_precomputed(edit: Edit) -> None:
    for precomputed in knowledge.PRECOMPUTED:
        precomputed.save(edit)


def _possible_heads(key: str, code: str) -> list[str]:
    """A noun ends in its head. A verb may also start with it."""
    if code[0] in NOUNS:
        return [key[-length:] for length in range(1, min(_LONGEST_HEAD + 1, len(key)))]
    return [key[0], key[-1]] if 1 < len(key) <= _LONGEST_VERB else []


def _senses(places: Mapping[HeadClass, int], examples: Mapping[HeadClass, set[str]]) -> Iterator[HeadClass]:
    """A head's own classes, if any has an example; for an unlisted head, the classes of its compounds.

    Nouns and verbs are taken apart, since a head may be listed as the one and also form the other.
    """
    listed: dict[tuple[str, bool], list[HeadClass]] = defaultdict(list)
    for head, code in places:
        listed[head, code[0] in NOUNS].append((head, code))
    for own in listed.values():
        if not examples.keys().isdisjoint(own):
            yield from own
    for (head, code), words in examples.items():
        noun = code[0] in NOUNS
        if (head, noun) not in listed and (len(words) >= _ENOUGH_EXAMPLES or (noun and len(head) == 1)):
            yield head, code

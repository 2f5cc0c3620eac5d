"""Draws the senses of heads, and their examples, from the thesaurus."""

from collections import defaultdict

from morphdb.progress import Progress
from morphdb.semantics.hierarchy import MINOR, NOUNS, VERBS
from morphdb.store import thesaurus
from morphdb.store.connection import DERIVED
from morphdb.store.edits import Edit

_LONGEST_HEAD = 2  # characters
_LONGEST_VERB = 3  # longer ones are idioms, which have no head
_ENOUGH_EXAMPLES = 3  # to give a head a class in which it is not listed itself

Sense = tuple[str, str]  # head and minor class


def train(edit: Edit, progress: Progress) -> None:
    """Replaces the derived senses and examples."""
    progress("Collecting the senses of heads", 0, 0)
    places: dict[Sense, int] = {}
    examples: dict[Sense, set[str]] = defaultdict(set)
    for key, code, _, rank, _ in thesaurus.members(edit.store):
        code = code[:MINOR]
        places[key, code] = min(rank, places.get((key, code), rank))
        for head in _possible_heads(key, code):
            examples[head, code].add(key)
    with_rules = {
        (head, code[0] in NOUNS)
        for (head, code), words in examples.items()
        if (head, code) in places or (len(head) == 1 and len(words) >= _ENOUGH_EXAMPLES)
    }
    by_head: dict[str, list[str]] = defaultdict(list)
    for head, code in places.keys() | {s for s, words in examples.items() if len(words) >= _ENOUGH_EXAMPLES}:
        if (head, code[0] in NOUNS) in with_rules and code[0] in NOUNS + VERBS:
            by_head[head].append(code)

    def standing(sense: Sense) -> tuple[bool, int, int, Sense]:
        return sense not in places, -len(examples.get(sense, ())), places.get(sense, 0), sense

    senses = [
        (*sense, rank)
        for head, codes in by_head.items()
        for rank, sense in enumerate(sorted([(head, code) for code in codes], key=standing))
    ]
    edit.replace_source("head_senses", DERIVED, ("head", "code", "rank"), senses)
    rows = ((head, code, key) for head, code, _ in senses for key in examples.get((head, code), ()))
    edit.replace_source("sense_examples", DERIVED, ("head", "code", "key"), rows)


def _possible_heads(key: str, code: str) -> list[str]:
    """A noun ends in its head. A verb may also start with it."""
    if code[0] in NOUNS:
        return [key[-length:] for length in range(1, min(_LONGEST_HEAD + 1, len(key)))]
    return [key[0], key[-1]] if code[0] in VERBS and 1 < len(key) <= _LONGEST_VERB else []

"""Section 3.1: annotates the lexicalised words with Type and Segs."""

from morphdb.progress import Progress
from morphdb.store import trees
from morphdb.store.connection import DERIVED
from morphdb.store.edits import Edit
from morphdb.trees import productions
from morphdb.trees.deriving import Deriver
from morphdb.trees.structures import SEPARATOR
from morphdb.trees.vocabulary import Vocabulary

_LONGEST = 10  # characters; longer entries are sayings and titles


def train(edit: Edit, progress: Progress) -> None:
    """Replaces the derived structures: those of the words that several sources list.

    The same rules take any other word apart when it is met, so storing more would only grow the file.
    """
    stage = "Finding the structure of words"
    progress(stage, 0, 0)
    facts = trees.all_facts(edit.store, _LONGEST)
    rules = productions.load(edit.store)
    deriver = Deriver(rules, Vocabulary(rules.lists, lambda key: facts.get(key, trees.UNLISTED)))
    firm = [(key, known.tags[0] if known.tags else "n") for key, known in facts.items() if known.sources > 1]
    rows = []
    for done, (key, tag) in enumerate(firm):
        if done % 10_000 == 0:
            progress(stage, done, len(firm))
        if SEPARATOR not in key and " " not in key and (found := deriver.derive(key, tag)):
            rows.append((key, found.production.rule.name, SEPARATOR.join(found.parts), False))
    edit.replace_source("structures", DERIVED, ("key", "type", "segs", "removed"), rows)

"""Compiles the lexicon for word structure, trains its classifiers, and lists the words' Type and Segs (section 3.1)."""

from morphdb.memo import uncollected
from morphdb.progress import Progress
from morphdb.results.trees import SEPARATOR
from morphdb.store import DERIVED, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import structure
from morphdb.tagging.train.material import WIDE_SOURCE
from morphdb.trees import cut_table
from morphdb.trees.kernels import constants as c
from morphdb.trees.structure import Structures
from morphdb.trees.train import classifier, compiling

_STAGE, _STEPS = "Finding the structure of words", 3
_LONGEST = 10  # characters; longer entries are sayings and titles


@uncollected()
def train(edit: Edit, progress: Progress) -> None:
    progress(_STAGE, 0, _STEPS)
    words = compiling.compile_words(edit)
    progress(_STAGE, 1, _STEPS)
    classifier.train(edit, words)
    progress(_STAGE, 2, _STEPS)
    structures = Structures(edit.store)
    compile_cuts(edit, structures)
    _list_structures(edit, structures, [key for key, facts in words.facts.items() if facts & c.STANDING_MASK >= c.FIRM])


def compile_cuts(edit: Edit, structures: Structures) -> None:
    store = edit.store
    trusted = [source for source in structure.starter_sources(store) if source != WIDE_SOURCE]
    keys = (key for source in trusted for key, _ in structure.counts(store, source))
    edit.save_model(cut_table.MODEL.name, cut_table.CutTable(store, structures).compile(keys))


def _list_structures(edit: Edit, structures: Structures, keys: list[str]) -> None:
    """For browsing only: a word's parts are found anew when it is met, so that they follow every edit."""
    rules, rows = structures.productions, []
    for key in keys:
        if ord(key[0]) >= c.FIRST_IDEOGRAPH and 1 < len(key) <= _LONGEST and SEPARATOR not in key and " " not in key:
            tag = structures.tag_of(key)
            may_have_rule = len(key) > 2 or rules.may_divide(key, tag, rules.down)
            if may_have_rule and not structures.is_stated(key) and (division := structures.of(key, tag)).derivation:
                rows.append((key, division.rule, SEPARATOR.join(division.parts), False))
    s = schema.structures.c
    edit.replace_source(DERIVED, (s.key, s.type, s.segs, s.removed), rows)

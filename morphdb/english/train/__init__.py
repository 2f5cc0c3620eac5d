"""Learns the affixes of a knowledge file's English words, and stores them."""

import math
from collections.abc import Mapping, Set

from morphdb.english import settings
from morphdb.english.train import affixes, weights
from morphdb.formats import seeds
from morphdb.progress import Progress
from morphdb.results.english import PREFIX
from morphdb.store import DERIVED, SEEDS, schema
from morphdb.store.history.edits import Edit

# The thresholds for `best` to use a learned affix that neither the seeds nor the user list.
_MIN_WORDS, _MIN_SHARE, _MAX_WEIGHT = 3, 0.4, 2.5


def train(edit: Edit, progress: Progress) -> None:
    """Replaces the learned affixes and weights. The seeds come with the first words: an empty file stays empty."""
    progress("Learning English affixes", 0, 0)
    words = settings.word_list(edit.store)
    if words:
        _load_seeds(edit)
    learned = affixes.learn(words, settings.load(edit.store))
    seeded = {(row["form"], row["position"]) for row in seeds.read("english_affixes")}
    rows = [(a.form, a.position, a.score, a.rewarded, _weight(a, words, seeded)) for a in learned]
    c = schema.english_affixes.c
    edit.replace_source(DERIVED, (c.form, c.position, c.score, c.count, c.weight), rows)
    weights.train(edit, progress)


def _weight(affix: affixes.Learned, words: Mapping[str, int], seeded: Set[tuple[str, str]]) -> float | None:
    """How strongly `best` favours cutting an affix off, by how many words it forms and how few it only seems to.

    Learning also finds the parts of compounds and chains such as -ers, which `best` takes apart in other ways.
    """
    form, share = affix.form, affix.rewarded / affix.examined
    if affix.rewarded < _MIN_WORDS or share < _MIN_SHARE or (len(form) > 2 and form in words):
        return None
    outer = [form[:at] if affix.position == PREFIX else form[at:] for at in range(1, len(form))]
    if any((part, affix.position) in seeded for part in outer if len(part) > 1 or part == "s"):
        return None
    return round(min(_MAX_WEIGHT, share * math.log2(2 * affix.rewarded)), 2)


def _load_seeds(edit: Edit) -> None:
    a, s, f = schema.english_affixes.c, schema.english_spellings.c, schema.english_forms.c
    columns = (a.form, a.position, a.kind, a.weight, a.takes, a.root)
    rows = [[row[column.name] or None for column in columns] for row in seeds.read("english_affixes")]
    edit.replace_source(SEEDS, columns, rows)
    spellings = [
        (suffix, row["written"], row["ending"], row["cost"])
        for row in seeds.read("english_spellings")
        for suffix in row["suffixes"].split()
    ]
    edit.replace_source(SEEDS, (s.suffix, s.written, s.ending, s.cost), spellings)
    forms = [(row["word"], row["word"]) for row in seeds.read("english_simple_words")]
    forms += [(form, row["base"]) for row in seeds.read("english_irregular") for form in row["forms"].split()]
    edit.replace_source(SEEDS, (f.key, f.base), forms)

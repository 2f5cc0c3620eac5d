"""Learns the affixes of a knowledge file's English words, and stores them."""

import math
import os
from collections import Counter
from collections.abc import Mapping, Set
from pathlib import Path
from typing import NamedTuple

from morphdb.english import affixes, learning, settings
from morphdb.english.spelling import MAX_LETTERS, key_of
from morphdb.errors import InputError
from morphdb.formats import decoding, english_words, seeds
from morphdb.progress import Progress
from morphdb.results.english import PREFIX
from morphdb.store.connection import DERIVED, SEEDS
from morphdb.store.edits import Edit

# What `best` asks of a learned affix that no one has vouched for.
_MIN_WORDS, _MIN_SHARE, _MAX_WEIGHT = 3, 0.4, 2.5


class OwnList(NamedTuple):
    name: str  # of the file
    frequencies: Mapping[str, int]


def train(edit: Edit, progress: Progress) -> None:
    """Replaces the learned affixes. The seeds come with the first words, so that an empty file stays empty."""
    progress("Learning English affixes", 0, 0)
    words = settings.word_list(edit.store)
    if words:
        _load_seeds(edit)
    learned = learning.learn(words, settings.load(edit.store))
    seeded = {(row["form"], row["position"]) for row in seeds.read("english_affixes")}
    rows = [(a.form, a.position, a.score, a.rewarded, _weight(a, words, seeded)) for a in learned]
    edit.replace_source(affixes.TABLE, DERIVED, ("form", "position", "score", "count", "weight"), rows)


def read_own_list(path: str | os.PathLike[str], encoding: str | None) -> OwnList:
    frequencies: Counter[str] = Counter()
    for word, count in english_words.read(decoding.lines(path, encoding)).items():
        if 0 < len(key := key_of(word)) <= MAX_LETTERS:
            frequencies[key] = min(frequencies[key] + count, english_words.MAX_COUNT)
    if not frequencies:
        raise InputError(f"{os.fspath(path)} holds no English words", "words")
    return OwnList(Path(path).name.encode(errors="replace").decode(), frequencies)


def replace_own_list(edit: Edit, own: OwnList | None) -> None:
    """Stores the words to learn from in place of the file's other ones; with None, goes back to those."""
    if own is None:
        edit.delete("sources", name=settings.OWN_LIST)
        return
    edit.put("sources", name=settings.OWN_LIST, kind="imported", rank=0, credit=f"The words of {own.name}")
    edit.replace_source("english_words", settings.OWN_LIST, ("key", "frequency"), own.frequencies.items())


def _weight(affix: learning.Learned, words: Mapping[str, int], seeded: Set[tuple[str, str]]) -> float | None:
    """The readiness of `best` to cut an affix off, by how many words it forms and how few it only seems to.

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
    columns = ("form", "position", "kind", "weight", "takes", "root")
    rows = [[row[name] or None for name in columns] for row in seeds.read("english_affixes")]
    edit.replace_source(affixes.TABLE, SEEDS, columns, rows)
    spellings = [
        (suffix, row["written"], row["ending"], row["cost"])
        for row in seeds.read("english_spellings")
        for suffix in row["suffixes"].split()
    ]
    edit.replace_source("english_spellings", SEEDS, ("suffix", "written", "ending", "cost"), spellings)
    forms = [(row["word"], row["word"]) for row in seeds.read("english_simple_words")]
    forms += [(form, row["base"]) for row in seeds.read("english_irregular") for form in row["forms"].split()]
    edit.replace_source("english_forms", SEEDS, ("key", "base"), forms)

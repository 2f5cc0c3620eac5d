"""The starter's headwords and definitions, with the usual reading and the usual sense first."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from morphdb.dictionary.writer import write_words
from morphdb.formats import cedict, seeds
from morphdb.formats.records import CedictLine
from morphdb.results.dictionary import Definition, Headword
from morphdb.results.fields import WordFields
from morphdb.starter import morphemes
from morphdb.starter.ingredients import DICTIONARY, WORD_LIST
from morphdb.store import schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import layers
from morphdb.text import pinyin

Use = tuple[str, str]  # a Traditional spelling, and its reading in lower case

_ENTRY = schema.entries.c
_LONGEST_PART = 2  # characters; longer words hardly ever have two readings


def fill(edit: Edit, lines: Iterable[CedictLine], labelled: morphemes.Senses) -> None:
    fold, by_key = edit.store.fold, defaultdict(list)
    for line in lines:
        by_key[fold(line.simplified)].append(line)
    found = {
        key: morphemes.grouped(own, labelled[key]) if key in labelled else list(map(cedict.headword, own))
        for key, own in by_key.items()
    }
    counts = dict(layers.of_source(edit.store, WORD_LIST, (_ENTRY.key, _ENTRY.frequency)))
    uses = _uses(found, counts)
    usual = {fold(row["word"]): row["headwords"].split(", ") for row in seeds.read("usual_headwords")}
    meanings = {fold(row["word"]): row["meaning"] for row in seeds.read("usual_senses")}
    dated = {row["label"] for row in seeds.read("usage_labels") if row["dated"]}
    for key, listed in found.items():
        if len(listed) > 1:
            listed.sort(key=lambda each: _order(each, key, usual.get(key, []), uses))
        for place, each in enumerate(listed):
            if len(each.definitions) > 1 and key not in labelled:
                senses = _usual_first(each.definitions, None if place else meanings.get(key), dated)
                listed[place] = each._replace(definitions=senses)
    words = (WordFields(listed[0].simplified, headwords=tuple(listed)) for listed in found.values())
    write_words(edit, words, DICTIONARY, by_hand=False)


def _uses(found: Mapping[str, list[Headword]], counts: Mapping[str, int]) -> Counter[Use]:
    """How much each headword is used inside longer words. Many words count for more than one common word."""
    wanted = {each.traditional for listed in found.values() if len(listed) > 1 for each in listed}
    uses: Counter[Use] = Counter()
    for key, listed in found.items():
        weight = round(math.log2(2 + (counts.get(key) or 0)))
        for word in listed:
            form, sounds = word.traditional, (word.pinyin or "").lower().split()
            for size in range(1, min(_LONGEST_PART + 1, len(form))) if len(sounds) == len(form) else ():
                for start in range(len(form) - size + 1):
                    if (part := form[start : start + size]) in wanted:
                        uses[part, " ".join(sounds[start : start + size])] += weight
    return uses


def _order(word: Headword, key: str, usual: list[str], uses: Counter[Use]) -> tuple[object, ...]:
    name = f"{word.traditional} {pinyin.with_numbers(word.pinyin or '')}"
    only_points, is_name = cedict.is_minor(word)
    is_variant = any("variant" in link.kind for sense in word.definitions[:1] for link in sense.links)
    return (
        usual.index(name) if name in usual else len(usual),
        only_points,
        word.simplified.lower() != key,
        is_variant,
        is_name,
        -uses[word.traditional, (word.pinyin or "").lower()],
        -len(word.definitions),
    )


def _usual_first(senses: tuple[Definition, ...], meaning: str | None, dated: set[str]) -> tuple[Definition, ...]:
    """One sense moves to the front: that with the given meaning, or else the first that is in use."""
    if meaning:
        pattern = re.compile(rf"(?<!\w){re.escape(meaning)}(?!\w)")
        holding = [sense for sense in senses if pattern.search(sense.gloss or "")]
        chosen = [sense for sense in holding if meaning in (sense.gloss or "").split("; ")] or holding
    else:
        chosen = [sense for sense in senses if sense.gloss and dated.isdisjoint(sense.labels)]
    return (chosen[0], *(sense for sense in senses if sense is not chosen[0])) if chosen else senses

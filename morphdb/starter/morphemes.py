"""The senses of the starter's morphemes, and the ties of common words to them, from `seeds/senses.tsv`.

The table only says which of the dictionary's glosses belong together. Their wording stays the dictionary's.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from morphdb.dictionary import tables
from morphdb.dictionary.writer import write_words
from morphdb.formats import cedict, cedict_markup, seeds
from morphdb.formats.records import CedictLine
from morphdb.results.dictionary import INFIX, PREFIX, SUFFIX, USES, Definition, Headword
from morphdb.results.fields import WordFields
from morphdb.starter.ingredients import DICTIONARY
from morphdb.store import Store
from morphdb.store.history.edits import Edit
from morphdb.store.names import MORPHEMES
from morphdb.store.queries import headwords, layers
from morphdb.store.rows import TieRow

_USE_LABELS = ("bound form", "prefix", "suffix")  # the dictionary's way to say what a sense's use now does


class Sense(NamedTuple):
    """A row of the table."""

    headword: str  # as the dictionary's line spells it: 機 ji1; empty for the words that have no such morpheme
    places: list[int]  # of the dictionary's glosses, from 0
    said: Definition  # our gloss, the use, the category and the class
    words: list[str]


Senses = dict[str, list[Sense]]  # by morpheme


def read(store: Store, folder: Path) -> Senses:
    found = defaultdict(list)
    for row in seeds.read("senses", folder):
        said = Definition(0, row["gloss"] or None, None, row["category"] or None, row["class"] or None)
        places, words = [int(place) - 1 for place in row["glosses"].split()], store.fold(row["words"]).split()
        found[store.fold(row["morpheme"])].append(
            Sense(row["headword"], places, said._replace(use=tuple(row["use"].split())), words)
        )
    for row in seeds.read("affixes"):
        _give_use(found.get(key := store.fold(row["form"]), []), key, row["position"], row["categories"].split(","))
    return dict(found)


def _give_use(senses: list[Sense], key: str, position: str, categories: list[str]) -> None:
    """An affix is the sense that forms most words from other words in its position, or else has its category."""
    if any(position in each.said.use for each in senses):
        return

    def fit(each: Sense) -> tuple[int, bool]:
        ends = {PREFIX: str.startswith, SUFFIX: str.endswith, INFIX: lambda word, key: key in word[1:-1]}
        formed = sum(len(word) > len(key) + 1 and ends[position](word, key) for word in each.words)
        return (formed, each.said.category in categories) if each.headword else (0, False)

    if senses and any(fit(best := max(senses, key=fit))):
        use = tuple(name for name in USES if name in (*best.said.use, position))
        senses[senses.index(best)] = best._replace(said=best.said._replace(use=use))


def grouped(lines: Sequence[CedictLine], senses: Sequence[Sense]) -> list[Headword]:
    """A word's headwords, with the glosses of each sense joined. Glosses that are in none stay as they are."""
    by_name: dict[str, list[CedictLine]] = defaultdict(list)
    for line in lines:
        by_name[f"{line.traditional} {line.pinyin}"].append(line)
    found = []
    for name, same in by_name.items():
        line = same[0]._replace(senses="/".join(each.senses for each in same))
        texts, groups = (
            line.senses.split("/"),
            [each.places for each in senses if each.headword == name and each.places],
        )
        taken = {place for places in groups for place in places}
        rest = cedict.headword(line._replace(senses="/".join(t for at, t in enumerate(texts) if at not in taken)))
        joined = [_joined([cedict_markup.parse(texts[place].strip()) for place in places]) for places in groups]
        if joined and all(map(cedict_markup.is_about_headword, rest.definitions)):  # only classifiers were left
            rest = rest._replace(definitions=(), links=cedict.headword(line).links)
        found.append(rest._replace(definitions=(*joined, *rest.definitions)))
    return found


def _joined(glosses: Sequence[Definition]) -> Definition:
    """A label that only some of them have stays with those."""
    glosses = [each._replace(labels=tuple(it for it in each.labels if it not in _USE_LABELS)) for each in glosses]
    shared = tuple(label for label in glosses[0].labels if all(label in each.labels for each in glosses))
    texts = (
        " ".join([*(f"({label})" for label in each.labels if label not in shared), each.gloss])
        for each in glosses
        if each.gloss
    )
    links = tuple(dict.fromkeys(link for each in glosses for link in each.links))
    return Definition(0, _without_repeats(texts) or None, labels=shared, links=links)


def _without_repeats(glosses: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(piece for gloss in glosses for piece in gloss.split("; ") if piece))


def fill(edit: Edit, senses: Senses) -> None:
    """Lays our part of each sense over the dictionary's, which must be stored already, and ties the words."""
    store = edit.store
    below, words = headwords.many(store, senses, DICTIONARY), []
    wanted: dict[tuple[object, ...], TieRow] = {}
    for key, listed in below.items():
        ours = [own for each in listed if (own := _own(each, senses[key])).definitions]
        words.append(WordFields(key, headwords=tuple(ours), listed=False))
    write_words(edit, words, MORPHEMES, by_hand=False)
    for key, listed in headwords.many(store, below, MORPHEMES).items():
        stored = {each.id: each.definitions for each in listed}
        for each in below[key]:
            for sense, definition in zip(_of(each, senses[key]), stored.get(each.id, ()), strict=True):
                wanted |= {row[:3]: row for row in _ties(key, sense, each.id or 0, definition.id)}
        for sense in (sense for sense in senses[key] if not sense.headword):
            wanted |= {row[:3]: row._replace(removed=True) for row in _ties(key, sense, 0, None)}
    tables.sync(edit, tables.TIES, layers.of_words(store, MORPHEMES, tables.TIES, None), wanted.values())


def _of(headword: Headword, senses: Sequence[Sense]) -> list[Sense]:
    return [each for each in senses if each.headword and _is_named(headword, each.headword)]


def _is_named(headword: Headword, name: str) -> bool:
    traditional, _, reading = name.partition(" ")
    return traditional == headword.traditional and headword.pinyin == cedict.reading(reading)


def _own(headword: Headword, senses: Sequence[Sense]) -> Headword:
    """The dictionary has the joined senses first, in the table's order."""
    joined, found = iter(headword.definitions), []
    for each in _of(headword, senses):
        if each.places:
            theirs = next(joined)
            gloss = each.said.gloss and _without_repeats([each.said.gloss, theirs.gloss or ""])
            found.append(each.said._replace(id=theirs.id, gloss=gloss))
        else:
            found.append(each.said)
    return headword._replace(definitions=tuple(found), links=())


def _ties(key: str, sense: Sense, headword: int, definition: int | None) -> Iterator[TieRow]:
    for word in sense.words:
        starts = (start for start in range(len(word)) if word.startswith(key, start))
        yield from (TieRow(word, start, key, headword, definition, source=MORPHEMES) for start in starts)

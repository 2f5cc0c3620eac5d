"""The starter's corpus, word list and dictionary, and the entries of its thesaurus."""

import gzip
import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from morphdb.formats import decoding, seeds, segmented
from morphdb.progress import Progress
from morphdb.starter.ingredients import CORPUS, DICTIONARY, THESAURUS, WORD_LIST, Ingredients
from morphdb.store import corpus
from morphdb.store.edits import Edit
from morphdb.store.lexicon import PKU
from morphdb.text import pinyin
from morphdb.text.classes import has_han

_CEDICT_ROW = re.compile(r"(\S+) (\S+) \[(.*?)\] /(.*)/")
_CATEGORY_COLUMNS = ("key", "tagset", "tag", "frequency")


def fill(edit: Edit, ingredients: Ingredients, progress: Progress) -> None:
    readers = {CORPUS: _corpus, WORD_LIST: _word_list, DICTIONARY: _dictionary, THESAURUS: _thesaurus}
    for done, (source, read) in enumerate(readers.items()):
        progress("Reading the sources", done, len(readers))
        read(edit, ingredients[source].path)


def _aliases() -> dict[str, str]:
    return {row["alias"]: row["tag"] for row in seeds.read("tag_aliases")}


def _corpus(edit: Edit, path: Path) -> None:
    aliases = _aliases()
    sentences = [
        corpus.Sentence(words, [aliases.get(tag, tag) for tag in tags or ()])
        for words, tags in segmented.read(decoding.lines(path))
    ]
    corpus.add(edit, CORPUS, PKU, sentences)
    forms: dict[str, Counter[str]] = defaultdict(Counter)
    tagged: Counter[tuple[str, str]] = Counter()
    for (word, tag), count in Counter(
        pair for s in sentences for pair in zip(s.words, s.tags or (), strict=True)
    ).items():
        if has_han(word) and not any(map(str.isdecimal, word)):
            forms[key := edit.store.fold(word)][word] += count
            tagged[key, tag] += count
    rows = ((key, spellings.most_common(1)[0][0], spellings.total()) for key, spellings in forms.items())
    edit.replace_source("entries", CORPUS, ("key", "form", "frequency"), rows)
    edit.replace_source("categories", CORPUS, _CATEGORY_COLUMNS, ((k, PKU, t, n) for (k, t), n in tagged.items()))


def _word_list(edit: Edit, path: Path) -> None:
    aliases, fold = _aliases(), edit.store.fold
    rows = sorted((int(count), word, tag) for word, count, tag in map(str.split, decoding.lines(path)))
    # Of the spellings of one key, the commonest comes last and stays.
    words = {fold(word): (word, count, aliases.get(tag, tag)) for count, word, tag in rows}
    entries = ((key, word, count) for key, (word, count, _) in words.items())
    edit.replace_source("entries", WORD_LIST, ("key", "form", "frequency"), entries)
    tagged = ((key, PKU, tag, count) for key, (_, count, tag) in words.items() if tag)
    edit.replace_source("categories", WORD_LIST, _CATEGORY_COLUMNS, tagged)


def _dictionary(edit: Edit, path: Path) -> None:
    readings = defaultdict(list)
    for line in gzip.decompress(path.read_bytes()).decode().splitlines():
        if row := _CEDICT_ROW.match(line):
            readings[edit.store.fold(row[2])].append(row.groups())
    rows = []
    for key, found in readings.items():
        # The main reading first: not a name or a cross-reference, and with the most senses.
        found.sort(key=lambda row: (row[2][0].isupper(), "variant of" in row[3], -row[3].count("/")))
        traditional, simplified = found[0][:2]
        sounds = "; ".join(dict.fromkeys(pinyin.with_marks(row[2]) for row in found))
        gloss = "; ".join(row[3].replace("/", "; ") for row in found)
        variant = traditional if traditional != simplified else None
        rows.append((key, simplified, variant, sounds, pinyin.search_key(sounds), gloss))
    edit.replace_source("entries", DICTIONARY, ("key", "form", "variant", "pinyin", "pinyin_key", "gloss"), rows)


def _thesaurus(edit: Edit, path: Path) -> None:
    def words(classes: dict[str, Any]) -> Iterator[str]:
        for node in classes.values():
            yield from node if isinstance(node, list) else words(node["sub"])

    rows = ((edit.store.fold(word), word) for word in words(json.loads(path.read_text(encoding="utf-8"))) if word)
    edit.replace_source("entries", THESAURUS, ("key", "form"), rows)

"""The dictionary's people and places, which the open starter learns from in place of a newspaper's.

Our own sentences have made-up names, so they cannot teach that a listed name is cut after its surname, nor what
transliterations look like. Nor can the word list, which takes some 80,000 words for names.
"""

import re
from collections.abc import Collection, Iterable, Mapping
from random import Random

from morphdb.formats import seeds
from morphdb.formats.records import CedictLine
from morphdb.starter.ingredients import NAMES, WORD_LIST
from morphdb.store import PKU, schema
from morphdb.store.history.edits import Edit
from morphdb.store.queries import corpus, layers, lexicon
from morphdb.text.classes import is_han

PERSON, PLACE = "nr", "ns"
_OF_A_PERSON = re.compile(r"\([^()/]*(\d|name)[^()/]*\)")  # in a gloss: the dates of a life, or "(name)"
_DOT = "\N{MIDDLE DOT}"
_NAMES_IN_A_LINE = 8

Name = tuple[tuple[str, ...], str]  # its words, and their tag


def fill(edit: Edit, lines: Iterable[CedictLine]) -> None:
    c = schema.categories.c
    tags = dict(layers.of_source(edit.store, WORD_LIST, (c.key, c.tag), tagset=PKU))
    surnames = {word for row in seeds.read("word_lists") if row["list"] == "surname" for word in row["words"].split()}
    names = sorted({name for line in lines for name in names_in(line, tags, surnames)})
    whole = {edit.store.fold(words[0]): (words[0], tag) for words, tag in names if len(words) == 1}
    lexicon.replace_entries(edit, NAMES, ((key, form, None) for key, (form, _) in whole.items()))
    edit.replace_source(NAMES, (c.key, c.tagset, c.tag, c.frequency), ((k, PKU, t, 1) for k, (_, t) in whole.items()))
    # Training takes a word that it meets once for an unseen one, but in use these given names are known.
    names += [name for name in names if len(name[0]) > 1]
    Random(0).shuffle(names)
    lists = (names[start : start + _NAMES_IN_A_LINE] for start in range(0, len(names), _NAMES_IN_A_LINE))
    corpus.put(edit, NAMES, PKU, list(map(_enumeration, lists)), only=True)


def names_in(line: CedictLine, tags: Mapping[str, str], surnames: Collection[str]) -> list[Name]:
    """Told by the capitals of the pinyin: Ao4 ba1 ma3 is one word, and Lu3 Xun4 a surname and a given name."""
    word, sounds = line.simplified, line.pinyin.split()
    if len(word) != len(sounds) or not all(map(is_han, word.replace(_DOT, ""))):
        return []
    is_person = bool(_OF_A_PERSON.search(line.senses))
    if _DOT in word:
        return [((part,), PERSON) for part in word.split(_DOT) if is_person and len(part) > 2]
    match [place for place, sound in enumerate(sounds) if sound[0].isupper()]:
        case [0] if len(word) > 2 and (tags.get(word) == PLACE or (tags.get(word) == PERSON and is_person)):
            return [((word,), tags[word])]
        case [0, given] if is_person and word[:given] in surnames and len(word) - given <= 2:
            return [((word[:given], word[given:]), PERSON)]
    return []


def _enumeration(names: list[Name]) -> corpus.Sentence:
    """Names in a row, since a line for each would teach that any word which stands alone is a name."""
    pairs = [pair for words, tag in names for pair in (("、", "w"), *((word, tag) for word in words))][1:]
    return corpus.Sentence([word for word, _ in pairs], [tag for _, tag in pairs])

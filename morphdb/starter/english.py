"""The starter's English word list, and its senses of English affixes."""

from collections import defaultdict
from collections.abc import Iterator

from morphdb.dictionary.writer import write_words
from morphdb.english.parts import MAKES, TAKES
from morphdb.formats import decoding, english_words, seeds
from morphdb.progress import Progress
from morphdb.results.dictionary import Definition, Headword, Link
from morphdb.results.fields import WordFields
from morphdb.starter.ingredients import ENGLISH, Ingredients
from morphdb.store import schema
from morphdb.store.history.edits import Edit
from morphdb.store.names import ENGLISH_SEEDS


def fill(edit: Edit, ingredients: Ingredients, progress: Progress) -> None:
    """`ingredients` is empty for an empty knowledge base."""
    if ENGLISH in ingredients:
        progress("Reading the English words", 0, 0)
        frequencies = english_words.read(decoding.lines(ingredients[ENGLISH].path, "utf-8"))
        c = schema.english_words.c
        edit.replace_source(ENGLISH, (c.key, c.frequency), frequencies.items())
    if ENGLISH_SEEDS in ingredients:
        write_words(edit, _affixes(), ENGLISH_SEEDS, by_hand=False)


def _affixes() -> Iterator[WordFields]:
    """Like English words, they stay out of the lexicon that text is cut by."""
    senses: dict[str, list[Definition]] = defaultdict(list)
    for row in seeds.read("english_affix_senses"):
        fields = {name: row[name] for name in (TAKES, MAKES) if row[name]}
        for affix in row["affixes"].split():
            senses[affix].append(Definition(gloss=row["gloss"], fields=fields))
    for row in seeds.read("english_irregular"):
        for spelling in row["forms"].split() if row["base"] in senses else ():
            senses[spelling].append(Definition(links=(Link("variant of", row["base"]),)))
    for affix, listed in senses.items():
        yield WordFields(affix, headwords=(Headword(affix, affix, definitions=tuple(listed)),), listed=False)

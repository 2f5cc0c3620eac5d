"""The starter's own sentences of present-day Chinese, and its tags for words that the People's Daily lacks."""

from collections import Counter
from pathlib import Path

from morphdb.formats import seeds
from morphdb.starter.corrections import tagged
from morphdb.store import PKU, USER, schema
from morphdb.store.history.edits import Edit
from morphdb.store.names import PRESENT_DAY
from morphdb.store.queries import corpus, lexicon
from morphdb.text.classes import has_han


def fill(edit: Edit, folder: Path, lists_words: bool) -> None:
    """The sentences' names are made up, so only words that another source lists get their tags.

    Without a larger corpus, it `lists_words` too: training trusts the tags only of a source that lists words.
    """
    genres = sorted(path.stem for path in folder.glob("sentences_*.tsv"))
    sentences = [_sentence(row["sentence"]) for genre in genres for row in seeds.read(genre)]
    corpus.put(edit, PRESENT_DAY, PKU, sentences, only=True)

    fold, counts = edit.store.fold, Counter[tuple[str, str]]()
    for words, tags in sentences:
        if tags:
            counts.update(zip(map(fold, words), tags, strict=True))
    for row in seeds.read("word_tags"):
        for weight, tag in enumerate(reversed(row["tags"].split(",")), 1):
            counts[fold(row["word"]), tag] += weight
    e, keys = schema.entries.c, {key for key, _ in counts}
    listed = lexicon.keys_in(edit.store, schema.entries, keys, e.source != PRESENT_DAY, but=USER)
    if lists_words:
        lexicon.replace_entries(edit, PRESENT_DAY, ((key, key, None) for key in sorted(listed) if has_han(key)))
    c = schema.categories.c
    rows = ((key, PKU, tag, count) for (key, tag), count in counts.items() if key in listed)
    edit.replace_source(PRESENT_DAY, (c.key, c.tagset, c.tag, c.frequency), rows)


def _sentence(text: str) -> corpus.Sentence:
    """One without tags teaches only where to cut."""
    return tagged(text) if "/" in text else corpus.Sentence(text.split(), None)

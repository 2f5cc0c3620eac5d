"""The starter's corpus, word list, dictionary and thesaurus."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TypeVar

from morphdb.errors import StoreError
from morphdb.formats import reading, tags
from morphdb.formats.records import CedictLine, SentenceRow
from morphdb.progress import Progress
from morphdb.results.fields import WordFields
from morphdb.starter import corrections, dictionary, morphemes, names, present_day, thesaurus
from morphdb.starter.ingredients import CORPUS, DICTIONARY, NAMES, THESAURUS, WORD_CLASSES, WORD_LIST, Ingredients
from morphdb.store import PKU, schema
from morphdb.store.history.edits import Edit
from morphdb.store.names import MORPHEMES, PRESENT_DAY
from morphdb.store.queries import corpus, search
from morphdb.store.queries.lexicon import replace_entries, state_size
from morphdb.text.classes import has_han

_TAG = schema.categories.c
_CATEGORY_COLUMNS = (_TAG.key, _TAG.tagset, _TAG.tag, _TAG.frequency)

T = TypeVar("T")


def fill(edit: Edit, ingredients: Ingredients, progress: Progress) -> None:
    if not ingredients:
        return
    senses = morphemes.read(edit.store, ingredients[MORPHEMES].path) if MORPHEMES in ingredients else {}
    readers: dict[str, Callable[[Edit, Path], None]] = {CORPUS: _corpus, WORD_LIST: _word_list}
    readers |= {DICTIONARY: partial(_dictionary, senses), THESAURUS: thesaurus.fill_from_cilin}
    readers |= {WORD_CLASSES: thesaurus.fill_from_seeds, NAMES: _names}
    readers = {source: read for source, read in readers.items() if source in ingredients}
    for done, (source, read) in enumerate(readers.items()):
        progress("Reading the sources", done, len(readers))
        read(edit, ingredients[source].path)
        state_size(edit, source)
    if PRESENT_DAY in ingredients:
        present_day.fill(edit, ingredients[PRESENT_DAY].path, lists_words=CORPUS not in ingredients)
    search.save_listing(edit)


def _records(path: Path, format: str, kind: type[T]) -> Iterator[T]:
    for record in reading.read(path, format, "utf-8")[1]:
        if not isinstance(record, kind):
            raise StoreError(f"{path} is damaged ({record}); install morphdb again")
        yield record


def _corpus(edit: Edit, path: Path) -> None:
    sentences = corrections.corrected(
        corpus.Sentence(words, [tags.in_tagset(PKU, tag) or tag for tag in spellings or ()])
        for _, words, spellings in _records(path, "tagged", SentenceRow)
    )
    corpus.put(edit, CORPUS, PKU, sentences, only=True)
    forms: dict[str, Counter[str]] = defaultdict(Counter)
    tagged: Counter[tuple[str, str]] = Counter()
    for (word, tag), count in Counter(
        pair for s in sentences for pair in zip(s.words, s.tags or (), strict=True)
    ).items():
        if has_han(word) and not any(map(str.isdecimal, word)):
            forms[key := edit.store.fold(word)][word] += count
            tagged[key, tag] += count
    rows = ((key, spellings.most_common(1)[0][0], spellings.total()) for key, spellings in forms.items())
    replace_entries(edit, CORPUS, rows)
    edit.replace_source(CORPUS, _CATEGORY_COLUMNS, ((k, PKU, t, n) for (k, t), n in tagged.items()))


def _word_list(edit: Edit, path: Path) -> None:
    fold = edit.store.fold
    words: dict[str, tuple[int, str, str]] = {}
    for word in _records(path, "jieba", WordFields):
        row = (word.frequency or 0, word.form, word.tags[0][1] if word.tags else "")
        if words.setdefault(key := fold(word.form), row) < row:  # of the spellings of one key, the commonest stays
            words[key] = row
    replace_entries(edit, WORD_LIST, ((key, form, count) for key, (count, form, _) in words.items()))
    tagged = ((key, PKU, tag, count) for key, (count, _, tag) in words.items() if tag)
    edit.replace_source(WORD_LIST, _CATEGORY_COLUMNS, tagged)


def _dictionary(senses: morphemes.Senses, edit: Edit, path: Path) -> None:
    dictionary.fill(edit, _records(path, "cedict", CedictLine), senses)
    if senses:
        morphemes.fill(edit, senses)


def _names(edit: Edit, path: Path) -> None:
    names.fill(edit, _records(path, "cedict", CedictLine))

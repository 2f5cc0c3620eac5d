"""What rules and classifiers may ask about words.

The starter's words are compiled into one table by `morphdb train`. A word that the user or an import has touched is
read from its record instead, so an edit counts at once.
"""

from itertools import accumulate, count
from typing import NamedTuple

from morphdb.memo import LARGE, Memo
from morphdb.store import TEXT, Model, Store, cached
from morphdb.store.file.arrays import Parts
from morphdb.store.models import staleness
from morphdb.store.queries import lexemes
from morphdb.tagging import loading
from morphdb.tagging.kernels import table
from morphdb.trees import word_lists
from morphdb.trees.kernels import constants as c
from morphdb.trees.kernels.scopes import STANDINGS
from morphdb.trees.kernels.word_facts import Lexicon

UNSPLIT = "none"  # the relation of a labelled word that is left whole
LOANWORD, GLOSS_LENGTH = "loanword", 80  # how CC-CEDICT marks a loan, and in how many characters of a gloss
_COMMON_BITS = 10  # of a weight: about 17 occurrences in a million words


def facts(sources: int, weight: int, hint: int, label: int, tags: int) -> int:
    """The fields of `kernels.constants` in one number."""
    frequency = min(weight.bit_length(), c.FREQUENCY_MASK) << c.FREQUENCY_SHIFT
    known = min(sources, c.STANDING_MASK) | frequency | hint << c.HINT_SHIFT
    return known | label << c.LABEL_SHIFT | tags << c.TAGS_SHIFT


def hint(pinyin: str | None, gloss: str | None) -> int:
    if gloss and LOANWORD in gloss[:GLOSS_LENGTH]:
        return c.LOAN
    return c.NAME if pinyin and pinyin[0].isupper() else c.PLAIN if gloss else 0


def label(key: str, parts: str | None, relation: str | None) -> int:
    """0 for a label that does not spell its word, or cuts it too far along for the field."""
    pieces = list(filter(None, (parts or "").split("+")))
    cuts = 0 if relation == UNSPLIT else sum(1 << end for end in accumulate(map(len, pieces[:-1])))
    return cuts | c.LABELLED if "".join(pieces) == key and cuts <= c.LABEL_MASK else 0


class Vocabulary(Lexicon):
    lists: word_lists.WordLists

    def __init__(self, store: Store) -> None:
        lists, compiled, edited = word_lists.load(store), _compiled(store), staleness.edited_words(store)
        self._store, self.lexemes, self._facts = store, lexemes.current(store), compiled.facts
        self._numbers = {tags: number for number, tags in enumerate(compiled.tag_lists)}
        self._unused = count(c.MOST_TAG_LISTS)
        tag_lists = dict(enumerate(compiled.tag_lists))
        super().__init__(lists, compiled.facts, tag_lists, edited, Memo(self._recorded, LARGE))

    @property
    def is_compiled(self) -> bool:
        """Whether training has compiled the starter's words, and the file still has their sources."""
        return bool(self._facts.used)

    def standing(self, key: str) -> str:
        return STANDINGS[min(self.facts(key) & c.STANDING_MASK, len(STANDINGS) - 1)]

    def is_common(self, key: str) -> bool:
        return bool(self.frequency(key) > _COMMON_BITS)

    def _recorded(self, key: str) -> int:
        word = self.lexemes[key]
        if (number := self._numbers.get(word.tags)) is None:
            self.tag_lists[number := next(self._unused)] = word.tags
            self._numbers[word.tags] = number
        cuts = label(key, word.label.parts, word.label.relation) if word.label else 0
        # The user's gloss does not change the hint, so that a file packed without glosses gives the same parts.
        compiled = self._facts.get(table.hash_text(key)) >> c.HINT_SHIFT & c.HINT_MASK if word.sources else 0
        hinted = compiled if self._facts.used else hint(word.pinyin, word.gloss)
        standing, starter = len(word.sources), len(set(word.sources) - self.lexemes.edited_sources)
        if 0 < starter < min(standing, c.STANDING_MASK) and loading.is_in_corpus(self._store, key):
            standing = starter  # listing it again says nothing new
        return facts(standing, self.lexemes.weight(key), hinted, cuts, number)


class Compiled(NamedTuple):
    facts: table.Table
    tag_lists: list[tuple[str, ...]]
    sources: list[str]


def _build(parts: Parts) -> Compiled:
    facts, tag_lists = table.Table(parts["facts"]), [tuple(line.split()) for line in parts["tags"].split("\n")]
    if facts.largest >> c.TAGS_SHIFT >= len(tag_lists) or tag_lists[0]:
        raise ValueError("a word points outside the tags")
    return Compiled(facts, tag_lists, parts["sources"].split())


MODEL = Model("structure lexicon", {"facts": "Q", "tags": TEXT, "sources": TEXT}, _build)


def _compiled(store: Store) -> Compiled:
    """Empty where the file has no table, or has lost a source since it was compiled."""
    found = store.optional_model(MODEL)
    if found and lexemes.starter_sources(store).issuperset(found.sources):
        return found
    return Compiled(table.empty(0), [()], [])


@cached
def load(store: Store) -> Vocabulary:
    return Vocabulary(store)

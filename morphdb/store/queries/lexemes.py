"""What the file says of a word: one record, which every analyzer reads."""

from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from morphdb.memo import LARGE, Memo
from morphdb.results.dictionary import Summary, summary
from morphdb.results.entries import Entry, Tag
from morphdb.store import compiled, jsons
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store
from morphdb.store.kernels.lexemes import in_force, merge
from morphdb.store.models import condensed
from morphdb.store.queries import headwords
from morphdb.store.rows import ENTRY, Label, Membership, StatedStructure
from morphdb.text.classes import is_han

_SMALLEST_SOURCE = 1e6  # running words; the user's own few frequencies are read as counts in a text of this size
_WEIGHT_SCALE = 60  # million words, as in the largest source of the starter
_BATCH = 300  # keys in one query; the rows of more would not fit in the processor's cache
_NO_SUMMARY = Summary("", None, None, None)


# Key; forced; never cut whole; the tag that it must get; whether its entry only repeats a word of the starter's.
EditedWord = tuple[str, bool, bool, str | None, bool]


class AffixRow(NamedTuple):
    key: str
    position: str
    makes: str | None
    lists: str | None
    source: str
    in_bulk: bool
    counts: bool  # neither a removal nor outranked


class Lexeme:
    """A word as its sources make it up together. Of a removed word, only what the user has said since is left.

    The defaults are those of a word that nobody lists. A record is shared, so never change one that you did not make.
    """

    __slots__ = (
        *("key", "sources", "removed", "forced", "apart", "form", "spellings", "counts", "tags", "stated_tags"),
        *("tag_source", "categories", "category_source", "memberships", "structure", "label", "_summary", "_store"),
    )

    def __init__(self, key: str, store: Store | None = None) -> None:
        self.key = key
        self.sources: tuple[str, ...] = ()  # those that list it, the highest ranked first
        self.removed = self.forced = self.apart = False
        self.form = ""  # as its highest source spells it
        self.spellings: tuple[str, ...] = ()  # one for each source that does not spell it as its key
        self.counts: tuple[tuple[str, int], ...] = ()  # by each source that has counted it, on that source's scale
        self.tags: tuple[str, ...] = ()  # PKU, the main one first; for a tag of the user's, the built-in one like it
        self.stated_tags: tuple[str, ...] = ()  # the same, with the user's tags by their own names
        self.tag_source = ""
        self.categories: tuple[str, ...] = ()  # CKIP, the main one first
        self.category_source = ""
        self.memberships: tuple[Membership, ...] = ()  # those of the highest source first, then by its place in each
        self.structure: StatedStructure | None = None
        self.label: Label | None = None
        self._summary = _NO_SUMMARY
        self._store = store  # until its headwords have been read from there

    def changed(self, **fields: Any) -> "Lexeme":
        copy = Lexeme(self.key)
        for name in {*self.__slots__, *fields}:
            setattr(copy, name, fields[name] if name in fields else getattr(self, name))
        return copy

    @property
    def summary(self) -> Summary:
        """Of its headwords, which take longer to read than all the rest, and so wait until they are asked for."""
        if (store := self._store) is not None:
            _summarize(store, [self])
        return self._summary

    @property
    def pinyin(self) -> str | None:
        return self.summary.pinyin

    @property
    def gloss(self) -> str | None:
        return self.summary.gloss

    @property
    def variant(self) -> str | None:
        """Its spelling in the other script."""
        simplified, traditional, *_ = self.summary
        if traditional:
            return simplified if _is_traditional(self) else traditional
        # A higher source has it in Traditional characters, and a lower one as its key.
        return self.key if len(self.spellings) < len(self.sources) and _is_traditional(self) else None

    @property
    def frequency(self) -> int | None:
        return self.counts[0][1] if self.counts else None

    @property
    def tag(self) -> str:
        return self.tags[0] if self.tags else ""

    @property
    def classes(self) -> list[str]:
        return [member.code for member in self.memberships]

    @property
    def stated_relation(self) -> str | None:
        """The relation that the user, or an imported dictionary, gives with the word's entry."""
        return self.label.relation if self.label and self.label.source in self.sources else None

    def entry(self) -> Entry | None:
        if not self.sources:
            return None
        texts = self.variant, self.pinyin, self.gloss
        tags = self.stated_tags, self.categories
        return Entry(self.form, self.key, *texts, self.frequency, *tags, self.forced, self.sources)


def one(store: Store, key: str) -> Lexeme:
    return many(store, [key])[key]


def many(store: Store, keys: Iterable[str]) -> dict[str, Lexeme]:
    """A record for each key, listed or not."""
    _summarize(store, (found := without_summaries(store, keys)).values())
    return found


def without_summaries(store: Store, keys: Iterable[str]) -> dict[str, Lexeme]:
    """The same in half the time, for those who seldom need `variant`, `pinyin` and `gloss`: each then takes a query."""
    has_headwords = not store.condensed
    found = {key: Lexeme(key, store if has_headwords else None) for key in keys}
    # In order, so that the pages are read in order. SQLite would end a JSON string at a NUL, and no word holds one.
    wanted = sorted([key for key in found if "\0" not in key])
    for start in range(0, len(wanted), _BATCH):
        merge(found, (rows if has_headwords else condensed.rows)(store, wanted[start : start + _BATCH]))
    return found


def forms(store: Store, key: str) -> dict[str, str]:
    """How each source that lists a word spells it. It reads one table, where a record reads five."""
    if store.condensed:
        return {row[2]: row[5] for row in condensed.rows(store, [key]) if row[1] == ENTRY and not row[3]}
    return dict(store.query(compiled.FORMS, {"key": key}))


def rows(store: Store, keys: list[str]) -> list[Any]:
    """Every row that counts for some words, whatever its table; see `kernels.lexemes.in_force`."""
    (tables,) = store.query(compiled.LEXEMES, {"keys": jsons.array(keys)})
    return in_force(keys, tables, dict(headwords.source_places(store)), own_tags(store))


def of_categories(store: Store, keys: Iterable[str], categories: Collection[str]) -> set[str]:
    """Those of the words whose main CKIP category is one of these. It is quick where few are."""
    wanted = {"keys": jsons.array(sorted(keys)), "categories": jsons.array(categories)}
    words = without_summaries(store, (key for (key,) in store.query(compiled.OF_CATEGORIES, wanted)))
    return {key for key, word in words.items() if word.categories and word.categories[0] in categories}


def _summarize(store: Store, words: Iterable[Lexeme]) -> None:
    waiting = [word for word in words if word._store is not None]
    keys = [word.key for word in waiting if word.sources]
    found = headwords.many(store, keys) if keys else {}
    for word in waiting:
        word._summary, word._store = summary(found[word.key]) if word.key in found else _NO_SUMMARY, None


def _is_traditional(word: Lexeme) -> bool:
    return any(char != folded and is_han(char) for char, folded in zip(word.form, word.key, strict=False))


class Lexemes(Memo[str, Lexeme]):
    """The records by key, fetched when they are first asked for."""

    def __init__(self, store: Store) -> None:
        super().__init__(lambda key: without_summaries(store, [key])[key], LARGE)
        self.edited_sources = edited_sources(store)
        self.sizes: Memo[str, float] = Memo(lambda source: _size(store, source))  # running words, by source
        self._store = store

    def fetch(self, keys: Iterable[str], summaries: bool = True) -> None:
        """Looks many words up together, ahead of their use."""
        self.make_room()
        keys = list(keys) if summaries else keys
        if missing := [key for key in keys if key not in self]:
            self.update(without_summaries(self._store, missing))
        if summaries:
            _summarize(self._store, filter(None, map(self.get, keys)))

    def per_million(self, key: str) -> float:
        """A word's frequency on a scale that all sources share."""
        counts = self[key].counts
        return 1e6 * counts[0][1] / self.sizes[counts[0][0]] if counts else 0.0

    def weight(self, key: str) -> int:
        """The same as a whole number, on a scale fine enough for the rarest words."""
        counts = self[key].counts
        return round(counts[0][1] * self.weight_of_one(counts[0][0])) if counts else 0

    def weight_of_one(self, source: str) -> float:
        """The weight of a word that a source has counted once."""
        return _WEIGHT_SCALE * 1e6 / self.sizes[source]


@cached
def current(store: Store) -> Lexemes:
    return Lexemes(store)


@cached
def _size(store: Store, source: str) -> float:
    stated = store.query(compiled.STATED_SIZE, {"source": source})
    size = (stated and stated[0][0]) or store.query(compiled.COUNTED_SIZE, {"source": source})[0][0]
    return max(float(size), _SMALLEST_SOURCE)


def has_rare_words(store: Store, source: str) -> bool:
    """Whether a source may have counts that the index of frequencies lacks."""
    return source not in edited_sources(store) and bool(store.query(compiled.STATED_SIZE, {"source": source})[0][0])


@cached
def edited_sources(store: Store) -> frozenset[str]:
    """The user and what they imported."""
    return frozenset(name for (name,) in store.query(compiled.EDITED_SOURCES))


@cached
def tagset(store: Store, name: str) -> dict[str, Tag]:
    return {row[0]: Tag(*row) for row in store.query(compiled.TAGS, {"tagset": name})}


@cached
def own_tags(store: Store) -> dict[str, str]:
    """The user's tags, each with the built-in one that it is like."""
    return dict(store.query(compiled.OWN_TAGS))


def edited(store: Store, keys: list[str] | None = None) -> list[EditedWord]:
    """The words of the user and of imports: all, or those among `keys`.

    It is the part of their records that the segmenter needs, which loads many times faster than the whole.
    """
    if keys is None:
        return store.query(compiled.EDITED_WORDS)
    return store.query(compiled.SOME_EDITED_WORDS, {"keys": jsons.array(keys)})


def defined_tags(store: Store, keys: list[str] | None = None) -> list[tuple[str, str]]:
    """Key and tag of the definitions that the user and imports have tagged: of all words, or of those among `keys`."""
    if keys is None:
        return store.query(compiled.DEFINED_TAGS)
    return store.query(compiled.SOME_DEFINED_TAGS, {"keys": jsons.array(keys)})


@cached
def starter_sources(store: Store) -> frozenset[str]:
    return frozenset(name for (name,) in store.query(compiled.STARTER_SOURCES))


def affixes(store: Store) -> list[AffixRow]:
    return [AffixRow(*row) for row in store.query(compiled.AFFIXES)]


def own_list_words(store: Store) -> list[tuple[str, str]]:
    """List and word of the user's edits of the rules' lists."""
    return store.query(compiled.OWN_LIST_WORDS)


@cached
def word_lists(store: Store) -> list[tuple[str, str, str | None]]:
    """List, word and value of all that is on the rules' lists."""
    return store.query(compiled.WORD_LISTS)

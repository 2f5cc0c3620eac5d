"""Loads the tagger from a file, and keeps its overlay in step with the edits."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, NamedTuple

from morphdb.store import TEXT, Model, Store, cached
from morphdb.store.edited import touched_since
from morphdb.store.file import arrays
from morphdb.store.file.arrays import Parts
from morphdb.store.file.characters import CHARACTERS
from morphdb.store.queries import lexemes
from morphdb.tagging import hints
from morphdb.tagging.kernels import overlay, table
from morphdb.tagging.kernels.cutter import CORPUS, Cutter
from morphdb.tagging.kernels.pos import PosModel
from morphdb.tagging.kernels.tagger import Tagger

if TYPE_CHECKING:
    from morphdb.tagging.learned import Learned

COMPILED = not table.__file__.endswith(".py")
_ROOM_FOR_EDITS = 2048  # slots

Word = tuple[str, int, str | None]  # key; PREFERRED, FORCED, REMOVED or 0; tag


def _cutter(parts: Parts) -> Cutter:
    neighbours = table.Table(parts["neighbours"]) if "neighbours" in parts else table.empty(0)
    return Cutter(parts["ids"], parts["weights"], table.Table(parts["lexicon"]), neighbours)


def _pos(parts: Parts) -> PosModel:
    return PosModel(table.Table(parts["words"]), table.Table(parts["listed"]), dict(parts), parts["tags"].split(" "))


CUTTER = Model(
    "cutter", {"ids": "H", "weights": "Q", "lexicon": "Q", "neighbours": "Q"}, _cutter, optional=["neighbours"]
)
POS = Model("pos", {"words": "Q", "listed": "Q", "weights": "b", "offsets": "i", "choices": "B", "tags": TEXT}, _pos)


class Overlay(NamedTuple):
    """The words of the user and of imported sources, which compiled models know nothing of."""

    trie: table.Table
    tags: list[str]  # that its values number
    bases: dict[str, str]  # the built-in tag that the trie holds for each of the user's
    own_tags: dict[str, str]  # by key, of the words whose main tag is the user's
    revision: int  # of the file, when the trie was brought up to date


@cached
def tagger(store: Store) -> Tagger:
    """The tagger as the file now has it."""
    return tagger_with(store, _overlay(store).trie)


@cached
def adapted_tagger(store: Store, learned: "Learned | None", whole_names: bool) -> Tagger:
    """The same with learned words, which count as added ones do. What the user has said of a word outranks them."""
    if learned is None:
        return tagger(store)
    words: list[Word] = [(key, overlay.PREFERRED, word.tag) for key, word in learned.entries(whole_names).items()]
    return tagger_with(store, _new_trie(store, words + _edited(store)))


def tagger_with(store: Store, trie: table.Table) -> Tagger:
    return Tagger(*_models(store), trie)


def overlay_within(store: Store, word: str) -> table.Table:
    """As much of the overlay as bears on one word. Loading all of it takes longer the more words the user has."""
    key = store.fold(word)
    keys = sorted({key[start:end] for end in range(len(key) + 1) for start in range(end)})
    return _new_trie(store, _edited(store, keys), keys)


def own_tags(store: Store) -> Mapping[str, str]:
    """By key, the tags of the words whose main tag is one of the user's."""
    return _overlay(store).own_tags


@cached
def _overlay(store: Store) -> Overlay:
    """Patches in the words that changed where it can, so that an edit costs the same however many came before it."""
    tags, revision = store.model(POS).names, store.revision
    old: Overlay | None = store.outdated()
    bases = lexemes.own_tags(store)
    keys = touched_since(store, old.revision) if old and (old.tags, old.bases) == (tags, bases) else None
    if old and keys is not None and old.trie.has_room(sum(map(len, keys)) + len(keys) + 2):
        trie, own, words = old.trie, old.own_tags, _edited(store, keys)
        for key in keys:
            own.pop(key, None)
        for key in set(keys).difference(word[0] for word in words):
            if trie.get(table.hash_text(key)):
                trie.put_word(key, 0)
        hints.clear(trie, keys)
        _fill(store, trie, words, lexemes.defined_tags(store, keys))
    else:
        own, words = {}, _edited(store)
        trie = _new_trie(store, words)
    own.update((key, tag) for key, _, tag in words if tag in bases)
    return Overlay(trie, tags, bases, own, revision)


def is_in_corpus(store: Store, key: str) -> bool:
    """Whether the models have learned a word from their corpus."""
    return _in_corpus(store)(key)


def _in_corpus(store: Store) -> Callable[[str], bool]:
    """The cutter lists no single characters."""
    lists, knows = store.model(CUTTER).lists, store.model(POS).knows
    return lambda key: bool(knows(key) if len(key) == 1 else lists(key) & CORPUS)


def _edited(store: Store, keys: list[str] | None = None) -> list[Word]:
    """The words that belong in the overlay: all, or those among `keys`.

    One that the corpus has gets no preference. The model has learned when 个人 is a word, and when it is not: 三 个 人.
    """
    rows, words = lexemes.edited(store, keys), []
    in_corpus = _in_corpus(store) if rows else bool
    for key, forced, apart, tag, only_repeats in rows:
        if forced or apart:
            words.append((key, overlay.REMOVED if apart else overlay.FORCED, tag))
        elif not (only_repeats or in_corpus(key)):
            words.append((key, overlay.PREFERRED, tag))
        elif tag:
            words.append((key, 0, tag))
    return words


def _new_trie(store: Store, words: list[Word], keys: list[str] | None = None) -> table.Table:
    defined = lexemes.defined_tags(store, keys)
    trie = table.empty(sum(len(word[0]) for word in words) + len(defined) + _ROOM_FOR_EDITS, arrays.allocate)
    if words or defined:
        _fill(store, trie, words, defined)
    return trie


def _fill(store: Store, trie: table.Table, words: list[Word], defined: list[tuple[str, str]]) -> None:
    tags, bases = store.model(POS).names, lexemes.own_tags(store)
    numbers = {tag: number << overlay.TAG_SHIFT for number, tag in enumerate(tags, 1)}
    numbers |= {tag: numbers.get(base, 0) for tag, base in bases.items()}
    for key, kind, tag in words:
        trie.put_word(key, kind if kind == overlay.REMOVED else kind | numbers.get(tag or "", 0))
        if len(key) == 1:
            trie.put_word(overlay.HAS_SINGLES, table.PREFIX)
    hints.put(trie, defined, tags, bases)


@cached
def _models(store: Store) -> tuple[Parts, Cutter, PosModel]:
    with store.snapshot():
        return store.model(CHARACTERS).tables, store.model(CUTTER), store.model(POS)

"""Loads the tagger from a file, and keeps its overlay in step with the edits."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from morphdb.store import lexicon, models
from morphdb.store.connection import Store
from morphdb.tagging.kernels import overlay, table
from morphdb.tagging.kernels.cutter import Cutter
from morphdb.tagging.kernels.line import check_tables
from morphdb.tagging.kernels.pos import PosModel
from morphdb.tagging.tagger import Tagger

CUTTER_PARTS = {"ids": "H", "weights": "Q", "lexicon": "Q"}
POS_PARTS = {"words": "Q", "listed": "Q", "weights": "b", "offsets": "i", "choices": "B", "tags": "B"}
COMPILED = not table.__file__.endswith(".py")

T = TypeVar("T")


class Overlay:
    """The words of the user and of imported sources, as a trie."""

    def __init__(self, store: Store, tags: list[str]) -> None:
        self._numbers = {tag: number for number, tag in enumerate(tags, 1)}
        self._revision = 0  # of the file, when the trie was last brought up to date
        self._rebuild(store)

    def refresh(self, store: Store) -> None:
        """Patches in the words that changed, so that an edit costs the same however many came before it."""
        revisions = store.revisions()
        if revisions.get("sources", 0) > self._revision:
            return self._rebuild(store)
        keys = lexicon.touched_since(store, self._revision)
        if not self.trie.has_room(sum(map(len, keys)) + 1):
            return self._rebuild(store)
        words = {word.key: word for word in lexicon.overlay(store, keys)} if keys else {}
        for key in keys:
            if key in words or self.trie.get(table.hash_text(key)):
                _put(self.trie, key, self._value(words[key]) if key in words else 0)
        self._revision = max(revisions.values(), default=0)

    def _rebuild(self, store: Store) -> None:
        revision = max(store.revisions().values(), default=0)
        words = lexicon.overlay(store)
        trie = table.empty(sum(len(word.key) for word in words) + 2048, models.allocate)
        for word in words:
            _put(trie, word.key, self._value(word))
        self.trie, self._revision = trie, revision

    def _value(self, word: lexicon.OverlayWord) -> int:
        if word.removed:
            return overlay.REMOVED
        kind = overlay.FORCED if word.forced else overlay.PREFERRED
        return kind | self._numbers.get(word.tag or "", 0) << overlay.TAG_SHIFT


def _put(trie: table.Table, key: str, value: int) -> None:
    trie.put_word(key, value)
    if len(key) == 1:
        trie.put_word(overlay.HAS_SINGLES, table.PREFIX)


def tagger(store: Store) -> Tagger:
    """The tagger as the file now has it."""

    def load() -> Tagger:
        tables, cutter, pos = store.cached("tagging models", ("models",), lambda: _load_models(store))
        if store.connection.written is not None:  # an open edit must not leak into what other threads use
            return Tagger(tables, cutter, pos, Overlay(store, pos.names).trie)
        words = store.cached("overlay", ("models",), lambda: Overlay(store, pos.names))
        words.refresh(store)
        return Tagger(tables, cutter, pos, words.trie)

    return store.cached("tagger", ("models", "entries", "categories", "sources"), load)


def build_cutter(parts: Mapping[str, memoryview]) -> Cutter:
    return Cutter(parts["ids"], parts["weights"], table.Table(parts["lexicon"]))


def build_pos(parts: Mapping[str, memoryview]) -> PosModel:
    tags = models.text(parts["tags"]).split(" ")
    return PosModel(table.Table(parts["words"]), table.Table(parts["listed"]), dict(parts), tags)


def checked(store: Store, name: str, parts: Mapping[str, memoryview] | None, build: Callable[..., T]) -> T:
    """Builds a model from its parts, or says by name that they do not fit together."""
    if parts is None:
        raise models.damaged(store, name, "it is missing")
    try:
        return build(parts)
    except ValueError as error:
        raise models.damaged(store, name, str(error)) from error


def _load_models(store: Store) -> tuple[dict[str, memoryview], Cutter, PosModel]:
    with store.snapshot():
        tables = models.load_text_tables(store)
        cutter_parts, pos_parts = models.load(store, "cutter", CUTTER_PARTS), models.load(store, "pos", POS_PARTS)
    checked(store, "text", tables, lambda parts: check_tables(parts["fold"], parts["classes"]))
    cutter, pos = checked(store, "cutter", cutter_parts, build_cutter), checked(store, "pos", pos_parts, build_pos)
    return tables, cutter, pos

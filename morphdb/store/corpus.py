"""The stored sentences."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from morphdb.store.connection import Store

if TYPE_CHECKING:
    from morphdb.store.edits import Edit


class Sentence(NamedTuple):
    words: Sequence[str]
    tags: Sequence[str] | None


def add(edit: "Edit", source: str, tagset: str | None, sentences: Iterable[Sentence]) -> int:
    """Stores the sentences that the source does not have yet. A word must hold no space."""
    store, fold = edit.store, edit.store.fold
    held = set(store.query("SELECT words, tags FROM sentences WHERE source = ?", (source,)))
    pairs = ((" ".join(words), " ".join(tags) if tags else None) for words, tags in sentences)
    rows = [
        (source, words, tags, tags and tagset, fold(words).replace(" ", ""))
        for words, tags in pairs
        if (words, tags) not in held
    ]
    return edit.put_many("sentences", ("source", "words", "tags", "tagset", "key"), rows)


def folded(store: Store, tagset: str) -> list[Sentence]:
    """The sentences tagged in a tag set, and the untagged ones, with folded words."""
    fold = store.fold
    rows = store.query("SELECT words, tags FROM sentences WHERE tagset = ? OR tagset IS NULL ORDER BY id", (tagset,))
    shared: dict[str, str] = {}  # a million tokens are fifty thousand strings

    def split(text: str) -> list[str]:
        return [shared.setdefault(item, item) for item in text.split(" ")]

    return [Sentence(split(fold(words)), split(tags) if tags else None) for words, tags in rows]


def containing(store: Store, key: str, limit: int = -1) -> list[list[str]]:
    """The words of the sentences whose text holds the key, whether or not as a word."""
    sql = "SELECT words FROM sentences WHERE instr(key, ?) ORDER BY id LIMIT ?"
    return [words.split(" ") for (words,) in store.query(sql, (key.replace(" ", ""), limit))]


def sources_without_sentences(store: Store, kind: str) -> list[str]:
    """The sources of one kind that are word lists and no corpus."""
    sql = "SELECT name FROM sources WHERE kind = ? EXCEPT SELECT source FROM sentences"
    return [name for (name,) in store.query(sql, (kind,))]


def examples(store: Store, key: str, limit: int) -> list[list[str]]:
    """Sentences in which the key is a word."""
    candidates = containing(store, key, 40 * limit)
    return [words for words in candidates if key in store.fold(" ".join(words)).split(" ")][:limit]

"""Finds stored sentences."""

from morphdb.store import compiled
from morphdb.store.file.handle import Store


def containing(store: Store, key: str, limit: int = -1) -> list[list[str]]:
    """The words of the sentences whose text holds the key, whether or not as a word."""
    rows = store.query(compiled.SENTENCES, {"part": key.replace(" ", ""), "limit": limit})
    return [words.split(" ") for (words,) in rows]


def examples(store: Store, key: str, limit: int) -> list[list[str]]:
    """Sentences in which the key is a word."""
    candidates, fold = containing(store, key, 40 * limit), store.fold
    return [words for words in candidates if key in fold(" ".join(words)).split(" ")][:limit]

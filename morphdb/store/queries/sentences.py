"""Finds stored sentences."""

from morphdb.store import compiled
from morphdb.store.file.handle import Store

WIDE = {chr(point): chr(point + 0xFEE0) for point in range(0x21, 0x7F)}  # by ASCII character


def containing(store: Store, key: str, limit: int = -1) -> list[list[str]]:
    """The words of the sentences whose text holds the key, whether or not as a word."""
    text = key.replace(" ", "")
    # A sentence that is stored without its folded text may have wide characters.
    pattern = "".join(_either_width(char) if char in WIDE else char for char in text)
    character = next((char for char in text if char not in WIDE), "")
    rows = store.query(compiled.SENTENCES, {"character": character, "pattern": f"*{pattern}*", "limit": limit})
    return [words.split(" ") for (words,) in rows]


def _either_width(char: str) -> str:
    """A class of GLOB's, in which ] must come first and ^ must not."""
    return f"[]{WIDE[char]}]" if char == "]" else f"[{WIDE[char]}{char}]"


def examples(store: Store, key: str, limit: int) -> list[list[str]]:
    """Sentences in which the key is a word."""
    fold = store.fold
    for most in (2 * limit, 40 * limit):  # the search ends as soon as it has so many, and the first try mostly does
        candidates = containing(store, key, most)
        found = [words for words in candidates if key in fold(" ".join(words)).split(" ")]
        if len(found) >= limit or len(candidates) < most:
            break
    return found[:limit]

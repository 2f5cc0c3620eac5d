"""The spelling under which English words are looked up."""

import unicodedata
from functools import lru_cache

from morphdb.results.english import PREFIX, SUFFIX

MAX_LETTERS = 64  # a longer run of letters is no word, and is left whole

_APOSTROPHES = "‘’ʼ′´`"
_HYPHENS = "‐‑‒–"


def key_of(text: str) -> str:
    """Lower case, narrow and unaccented, with plain apostrophes and hyphens. Combining marks are dropped."""
    return text.lower() if text.isascii() else "".join(map(plain, text))


@lru_cache(maxsize=4096)
def plain(char: str) -> str:
    """One character of a key, or none for a character that belongs to the one before it."""
    if char in _APOSTROPHES:
        return "'"
    if char in _HYPHENS:
        return "-"
    if unicodedata.category(char) in ("Mn", "Me", "Cf"):
        return ""
    bare = [part for part in unicodedata.normalize("NFKD", char) if not unicodedata.combining(part)]
    return (bare[0] if len(bare) == 1 else char).lower()[0]


def hyphenated(form: str, position: str) -> str:
    """An affix as a dictionary writes it: un-, -ness."""
    return f"{form}-" if position == PREFIX else f"-{form}"


def unhyphenated(key: str) -> tuple[str, str] | None:
    """The form and position of what is written as an affix."""
    form = key.strip("-")
    return {f"{form}-": (form, PREFIX), f"-{form}": (form, SUFFIX)}.get(key) if form else None


def rekeyed(frequencies: dict[str, int]) -> dict[str, int]:
    """The same words under their keys: an imported list may spell café with its accent."""
    for word in [word for word in frequencies if not word.isascii()]:
        frequency, key = frequencies.pop(word), key_of(word)
        frequencies[key] = max(frequency, frequencies.get(key, 0))
    return frequencies

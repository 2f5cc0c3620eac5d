"""Several words as one argument of an edit."""

from collections.abc import Sequence

from morphdb.store.words import checked_word


def checked_words(words: str | Sequence[str]) -> list[str]:
    """Words given as a list, or in one string between spaces."""
    return [checked_word(word) for word in dict.fromkeys(words.split() if isinstance(words, str) else words)]


def named(words: Sequence[str]) -> str:
    """The words, short enough for the summary of a change."""
    return " ".join(words) if len(words) <= 3 else f"{' '.join(words[:2])} and {len(words) - 2} more"

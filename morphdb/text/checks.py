"""The limits on what users give as a word, a text or a frequency."""

import re
from collections.abc import Sequence

from morphdb.errors import InputError
from morphdb.text.folding import INVISIBLE, JOINER

MAX_WORD = 200  # characters
MAX_TEXT = 10_000  # characters of a gloss or of pinyin
MAX_FREQUENCY = 10**15

_COLOUR = re.compile(r"\x1b\[[0-9;]*m")  # as in the saved output of grep
_NOT_IN_WORDS = re.compile("[\x00\t\n\x0b\x0c\r\x1c-\x1f\x85\u2028\u2029\ud800-\udfff]")


def not_text(value: object) -> InputError:
    return InputError(
        f"expected a string, not {type(value).__name__}" + ("; decode it first" * isinstance(value, bytes))
    )


def refuse_colours(text: str, what: str = "the word", argument: str = "word") -> None:
    if _COLOUR.search(text):
        raise InputError(f"{what} holds a terminal's colour code; save the list without colours", argument)


def checked_word(word: str) -> str:
    """The word without the whitespace around it."""
    if not isinstance(word, str):
        raise not_text(word)
    word = word.strip()
    if not word.strip(INVISIBLE + JOINER):
        raise InputError("the word is empty", "word")
    if len(word) > MAX_WORD:
        raise InputError(f"{word[:12]}… has {len(word):,} characters; a word can have at most {MAX_WORD}", "word")
    if found := _NOT_IN_WORDS.search(word):
        raise InputError(f"a word cannot hold the character {found[0]!a}", "word")
    return word


def checked_words(words: str | Sequence[str]) -> list[str]:
    """Words given as a list, or in one string between spaces."""
    return [checked_word(word) for word in dict.fromkeys(words.split() if isinstance(words, str) else words)]


def checked_frequency(frequency: int) -> int:
    if not isinstance(frequency, int) or not 0 <= frequency <= MAX_FREQUENCY:
        raise InputError(f"a frequency is a whole number from 0 to {MAX_FREQUENCY:,}, not {frequency}", "frequency")
    return frequency


def checked_text(text: str, field: str) -> str:
    if len(text) > MAX_TEXT:
        raise InputError(f"the {field} has {len(text):,} characters; it can have at most {MAX_TEXT:,}", field)
    if "\x00" in text:
        raise InputError(f"the {field} cannot hold the character '\\x00'", field)
    return text.strip()

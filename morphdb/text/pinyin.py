"""Pinyin in its spellings: tone marks for display, bare letters for search."""

import re
import unicodedata

_TONE_MARKS = {"1": "\u0304", "2": "\u0301", "3": "\u030c", "4": "\u0300", "5": ""}
_SYLLABLE = re.compile(r"([a-zü]+)([1-5])", re.IGNORECASE)
# The mark goes on a or e, on the o of ou, and otherwise on the last vowel.
_MARKED_VOWEL = re.compile(r"[ae]|o(?=u)|[iouü](?![aeiouü])", re.IGNORECASE)


def with_marks(pinyin: str) -> str:
    """`lu:4 se4` as `lǜ sè`. Pinyin that has its marks already stays as it is."""

    def mark(syllable: re.Match[str]) -> str:
        return _MARKED_VOWEL.sub(lambda vowel: vowel[0] + _TONE_MARKS[syllable[2]], syllable[1], count=1)

    return unicodedata.normalize("NFC", _SYLLABLE.sub(mark, pinyin.replace("u:", "ü").replace("U:", "Ü")))


def search_key(pinyin: str) -> str:
    """The letters alone: no tones or spaces, and u for ü or v. Of several readings, the first."""
    first = unicodedata.normalize("NFD", pinyin.partition(";")[0].lower())
    return re.sub("[^a-z]", "", first).replace("v", "u")

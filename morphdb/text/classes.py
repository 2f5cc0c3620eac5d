"""Character classes, as features of the tagger and as the ground for what stays whole."""

import unicodedata
from array import array

from morphdb.text.folding import TABLE_SIZE

OTHER, SPACE, HAN, NUMERAL, DATE, DIGIT, LETTER, PUNCTUATION, SYMBOL, MARK, FLAG = range(11)
COUNT = 11

NUMERALS = "〇○零一二三四五六七八九十百千万亿两"
_DATE_UNITS = "年月日时分秒"


def is_han(char: str) -> bool:
    return "\u3400" <= char <= "\u9fff" or "\uf900" <= char <= "\ufaff" or "\U00020000" <= char <= "\U000323af"


def has_han(text: str) -> bool:
    return is_han(text[:1]) or any(is_han(char) or char == "〇" for char in text)


def classify(char: str) -> int:
    """The class of a folded character."""
    if char.isspace():
        return SPACE
    if char in NUMERALS:
        return NUMERAL
    if char in _DATE_UNITS:
        return DATE
    if is_han(char):
        return HAN
    category = unicodedata.category(char)
    # Marks, joiners and skin tones belong to the character before them.
    if category[0] == "M" or char in "\u200c\u200d" or "\U0001f3fb" <= char <= "\U0001f3ff":
        return MARK
    if "\U0001f1e6" <= char <= "\U0001f1ff":
        return FLAG
    if category == "Nd":
        return DIGIT
    if category[0] == "L":
        return LETTER
    # Emoji newer than this Python's Unicode tables are symbols too.
    if category[0] == "S" or "\U0001f000" <= char <= "\U0001faff":
        return SYMBOL
    return PUNCTUATION if category[0] == "P" else OTHER


def build_table() -> "array[int]":
    return array("B", (classify(chr(point)) for point in range(TABLE_SIZE)))

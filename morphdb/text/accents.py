"""Latin letters without their accents, for searching and sorting."""

import unicodedata
from functools import cache

LATIN_END = "\u1f00"  # the first character after the accented Latin letters


@cache
def _plain_letters() -> dict[int, str]:
    points = (*range(0xC0, 0x250), *range(0x1E00, ord(LATIN_END)))
    bases = ((point, unicodedata.normalize("NFD", chr(point))[0]) for point in points)
    return {point: base for point, base in bases if base.isascii()}


def without(text: str) -> str:
    """`café` as `cafe`."""
    return text if text.isascii() else text.translate(_plain_letters())


@cache
def variants(letter: str) -> str:
    """A lower-case letter, and then the same with each accent, in either case."""
    return letter + "".join(chr(point) for point, base in _plain_letters().items() if base.lower() == letter)


def any_accent(text: str) -> str:
    """A GLOB pattern for a lower-case text, in which a plain letter stands for its accented ones too."""
    return "".join(f"[{variants(char)}]" if "a" <= char <= "z" or char in "*?[" else char for char in text)

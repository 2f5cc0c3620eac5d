"""Folding of width, letter case and Traditional script to one lookup key.

Folding maps one character to one character, so an offset into a key is an offset into the text.
"""

import unicodedata
from array import array

TABLE_SIZE = 0x33000  # code points up to the last ideographs; later ones fold to themselves

# In GB 2312, yet Traditional text writes them for another Simplified character (看著, 乾淨, 然後).
# Other GB 2312 characters are Simplified already, whatever OpenCC makes of them alone (么 would become 幺).
_SHARED_BY_SCRIPTS = "著乾後於徵夥麽捱菸摺麴吒醣榘袷拚"
# OpenCC converts these only inside phrases (瞭解, 答覆), or not at all; a table of characters must always.
_CONVERTED_IN_PHRASES = ("藉瞭覆彷揹甦伕薰妳牠", "借了复仿背苏夫熏你它")


class Folding:
    """Calls give the lookup key of a text. The table is stored in each file, so that its keys never drift."""

    def __init__(self, table: memoryview) -> None:
        self.table = table

    def __call__(self, text: str) -> str:
        return text.translate(self.table)


def build_table() -> "array[int]":
    """The folded code point of every code point, from Unicode and from OpenCC's tables."""
    table = array("I", range(TABLE_SIZE))
    for point in range(TABLE_SIZE):
        table[point] = ord(_plain(chr(point)))
    table[ord("’")] = ord("'")
    for traditional, simplified in _simplifications().items():
        table[ord(traditional)] = ord(simplified)
    # Chains such as compatibility form -> Traditional -> Simplified must end, or folding twice would differ.
    for point in range(TABLE_SIZE):
        for _ in range(3):
            table[point] = table[table[point]]
    return table


def _plain(char: str) -> str:
    if char.isspace():
        return " "
    form = unicodedata.decomposition(char)
    if form.startswith(("<wide>", "<narrow>", "<small>", "<vertical>")) or "\u2e80" <= char <= "\u2fdf":
        normal = unicodedata.normalize("NFKC", char)
    else:
        normal = unicodedata.normalize("NFC", char)
    char = normal if len(normal) == 1 else char
    return char.lower() if len(char.lower()) == 1 else char


def _simplifications() -> dict[str, str]:
    import opencc

    ideographs = [chr(point) for point in (*range(0x3400, 0xA000), *range(0x20000, 0x323B0))]
    candidates = [char for char in ideographs if char in _SHARED_BY_SCRIPTS or not char.encode("gb2312", "ignore")]
    found: dict[str, str] = {}
    for config in ("tw2s", "hk2s", "t2s"):
        converted = opencc.OpenCC(config).convert("\n".join(candidates)).split("\n")
        for char, simple in zip(candidates, converted, strict=True):
            if simple != char and len(simple) == 1:
                found.setdefault(char, simple)
    return found | dict(zip(*_CONVERTED_IN_PHRASES, strict=True))

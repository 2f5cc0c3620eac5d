"""Folding of width, letter case and Traditional script to one lookup key.

Folding maps one character to one character, but drops those that take no room, such as a soft hyphen.
"""

import re
import unicodedata
from array import array

TABLE_SIZE = 0x33000  # code points up to the last ideographs; later ones fold to themselves

# In GB 2312, yet Traditional text writes them for another Simplified character (看著, 乾淨, 然後).
# Other GB 2312 characters are Simplified already, whatever OpenCC makes of them alone (么 would become 幺).
_SHARED_BY_SCRIPTS = "著乾後於徵夥麽捱菸摺麴吒醣榘袷拚"
# OpenCC converts these only inside phrases (瞭解, 答覆), or not at all; a table of characters must always.
_CONVERTED_IN_PHRASES = ("藉瞭覆彷揹甦伕薰妳牠", "借了复仿背苏夫熏你它")
# A key merges these with another character, though Simplified text has them too: 著名, 乾隆, 慰藉.
ALSO_SIMPLIFIED = re.compile(f"[{_SHARED_BY_SCRIPTS}{_CONVERTED_IN_PHRASES[0]}昇蒐剋牴脩朮冑睪]")
# Of those, the ones that Simplified text also writes outside listed words: 鲁迅著, 乾卦, 覆上, and in names.
SIMPLIFIED_ALONE = "著覆乾藉徵昇"
# The CJK Radicals Supplement, each before its character. Unicode normalises only the Kangxi radicals.
_RADICALS = (
    "⺁厂⺂乛⺃乚⺄乙⺅亻⺆冂⺈刀⺉刂⺊卜⺋㔾⺌小⺍小⺎兀⺏尣⺐尢⺒巳⺓幺⺔彑⺕彐⺖忄⺗心⺘扌⺙攵⺛旡⺜日⺝月⺞歺⺠民⺡氵"
    "⺢氺⺣灬⺤爫⺥爫⺦丬⺧牛⺨犭⺩王⺫目⺬示⺭礻⺮竹⺯糹⺰纟⺱罓⺲罒⺶羊⺹耂⺺肀⺻聿⺼肉⺾艹⺿艹⻀艹⻁虎⻂衤⻃覀⻄西⻅见"
    "⻆角⻈讠⻉贝⻊足⻋车⻌辶⻍辶⻎辶⻏邑⻐钅⻑長⻒镸⻓长⻔门⻖阝⻗雨⻘青⻙韦⻚页⻛风⻜飞⻝食⻟飠⻠饣⻡首⻢马⻣骨⻤鬼⻥鱼"
    "⻦鸟⻧卤⻨麦⻩黄⻪黾⻫斉⻬齐⻭歯⻮齿⻯竜⻰龙⻱龜⻲亀⻳龟⾭青"
)

# Soft hyphen, zero-width space and non-joiner, marks of direction, word joiners, and the byte order mark.
INVISIBLE = "".join(
    map(chr, (0xAD, 0x200B, 0x200C, 0x200E, 0x200F, *range(0x202A, 0x202F), *range(0x2060, 0x206A), 0xFEFF))
)
NON_JOINER, JOINER = "\u200c", "\u200d"  # the joiner is dropped where the non-joiner is, except inside an emoji
DROPPED = "\ufdd0"  # what the table folds them to; Unicode leaves it to programs


class Folding:
    """Calls give the lookup key of a text. The table is stored in each file, so that its keys never drift."""

    def __init__(self, table: memoryview) -> None:
        self.table = table
        dropped = "".join(char for char in INVISIBLE if table[ord(char)] == ord(DROPPED))
        joiner = f"|{JOINER}(?![\u2190-\u2bff\U0001f000-\U0001faff])" if NON_JOINER in dropped else ""
        self.invisible = re.compile(f"[{dropped}]{joiner}" if dropped else "(?!)")

    def __call__(self, text: str) -> str:
        key = text.translate(self.table)
        return self.visible(text).translate(self.table) if DROPPED in key or JOINER in key else key

    def visible(self, text: str) -> str:
        """The text without the characters that its key drops."""
        return self.invisible.sub("", text)

    def aligned(self, text: str) -> str:
        """Folds character for character, so that an offset into the result is an offset into the text."""
        key = text.translate(self.table)
        if DROPPED in key:
            return "".join([char if folded == DROPPED else folded for char, folded in zip(text, key, strict=True)])
        return key


def respell(text: str, parts: list[str] | tuple[str, ...]) -> list[str]:
    """The parts of a key in the characters of the text that it was folded from."""
    found, start = [], 0
    for part in parts:
        found.append(text[start : (start := start + len(part))])
    return found


def build_table() -> "array[int]":
    """The folded code point of every code point, from Unicode and from OpenCC's tables."""
    table = array("I", range(TABLE_SIZE))
    for point in range(TABLE_SIZE):
        table[point] = ord(_plain(chr(point)))
    table[ord("’")] = ord("'")
    for char in INVISIBLE:
        table[ord(char)] = ord(DROPPED)
    for radical, char in zip(_RADICALS[::2], _RADICALS[1::2], strict=True):
        table[ord(radical)] = ord(char)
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

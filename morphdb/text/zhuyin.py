"""Zhuyin (Bopomofo), spelled as pinyin so that it finds the same words."""

import re


def _pairs(text: str) -> dict[str, str]:
    return {pair[0]: pair[1:] for pair in text.split()}


_INITIALS = _pairs("ㄅb ㄆp ㄇm ㄈf ㄉd ㄊt ㄋn ㄌl ㄍg ㄎk ㄏh ㄐj ㄑq ㄒx ㄓzh ㄔch ㄕsh ㄖr ㄗz ㄘc ㄙs")
_MEDIALS = _pairs("ㄧi ㄨu ㄩü")
_RIMES = _pairs("ㄚa ㄛo ㄜe ㄝe ㄞai ㄟei ㄠao ㄡou ㄢan ㄣen ㄤang ㄥeng")
_TONES = {"ˉ": "1", "ˊ": "2", "ˇ": "3", "ˋ": "4", "˙": "5"}
# Pinyin shortens these finals after an initial, and writes a medial without one as y or w.
_SHORTENED = {
    "iou": "iu", "ien": "in", "ieng": "ing", "uei": "ui", "uen": "un", "ueng": "ong", "üen": "ün", "üeng": "iong",
}  # fmt: skip
_ALONE = {"i": "yi", "ien": "yin", "ieng": "ying", "u": "wu", "üen": "yun", "üeng": "yong"}
_GLIDES = {"i": "y", "u": "w", "ü": "yu"}
# The dot of the neutral tone is printed before its syllable, and typed after it.
_SYLLABLE = re.compile(r"(˙?)(?=[ㄅ-ㄩ])(?:(ㄦ)|([ㄅ-ㄙ]?)([ㄧ-ㄩ]?)([ㄚ-ㄥ]?))([ˉˊˇˋ]|˙(?![ㄅ-ㄩ]))?")


def to_pinyin(text: str, unmarked: str = "1") -> str:
    """`ㄋㄧˇㄏㄠˇ` as `ni3 hao3`. A syllable without a mark gets the tone `unmarked`. Other text stays as it is."""

    def spelled(found: re.Match[str]) -> str:
        dot, er, initial, medial, rime, mark = found.groups("")
        if er and not (dot or mark) and found.start():  # it only ends the syllable before it
            return "r "
        letters = "er" if er else _letters(initial, _MEDIALS.get(medial, "") + _RIMES.get(rime, ""))
        return f"{letters}{_TONES.get(dot or mark, unmarked)} "

    return " ".join(_SYLLABLE.sub(spelled, text).split())


def _letters(initial: str, final: str) -> str:
    if not initial:
        return _ALONE.get(final) or _GLIDES.get(final[0], final[0]) + final[1:]
    return _INITIALS[initial] + (_SHORTENED.get(final, final) or "i" * ("ㄓ" <= initial <= "ㄙ"))

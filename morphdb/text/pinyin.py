"""Pinyin in its spellings: tone marks for display, numbers for CC-CEDICT, bare letters for search."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

NEUTRAL = 5

_MARKS = "\u0304\u0301\u030c\u0300"  # of the tones 1 to 4
_NUMBERED = re.compile(r"([a-zü]+)([0-5])(?!\d)", re.IGNORECASE)
# The mark goes on a or e, on the o of ou, and otherwise on the last vowel, or the m or n of a syllable without one.
_MARKED_LETTER = re.compile(r"[ae]|o(?=u)|[iouü](?![aeiouü])|^[mn](?=g?$)", re.IGNORECASE)
_BREAKS = re.compile(r"[\s'’‘·・,，\-]+")
_FINALS = {
    "": "a ai an ang ao e ei en eng er o ou",
    "b": "a ai an ang ao ei en eng i ia ian iang iao ie in ing iu o u",
    "p": "a ai an ang ao ei en eng i ian iao ie in ing o ou u",
    "m": "a ai an ang ao e ei en eng i ian iao ie in ing iu o ou u",
    "f": "a an ang ei en eng iao o ou u",
    "d": "a ai an ang ao e ei en eng i ia ian iao ie ing iu ong ou u uan ui un uo",
    "t": "a ai an ang ao e ei eng i ian iao ie ing ong ou u uan ui un uo",
    "n": "a ai an ang ao e ei en eng i ian iang iao ie in ing iu ong ou u uan ue un uo ü üe",
    "l": "a ai an ang ao e ei eng i ia ian iang iao ie in ing iu o ong ou u uan ue un uo ü üe",
    "g k h": "a ai an ang ao e ei en eng ong ou u ua uai uan uang ui un uo",
    "j q x": "i ia ian iang iao ie in ing iong iu u uan ue un",
    "zh ch sh": "a ai an ang ao e ei en eng i ong ou u ua uai uan uang ui un uo",
    "r": "an ang ao e en eng i ong ou u ua uan ui un uo",
    "z c s": "a ai an ang ao e ei en eng i ong ou u uan ui un uo",
    "y": "a an ang ao e i in ing o ong ou u uan ue un",
    "w": "a ai an ang ei en eng o u",
}
_SYLLABLES = frozenset(
    initial + final
    for initials, finals in _FINALS.items()
    for initial in initials.split(" ")
    for final in finals.split()
)
_INTERJECTIONS = ("m", "n", "ng", "hm", "hng")  # syllables only when they stand alone


class Syllable(NamedTuple):
    letters: str  # in the case that they were typed in
    tone: int  # 0 if none was given


class Typed(NamedTuple):
    """Pinyin taken apart without deciding where its syllables end. Places count letters."""

    letters: str
    tones: dict[int, int]  # by the place of the letter that has the mark, or that the number follows
    ends: frozenset[int]  # where a space, an apostrophe or a number shows that a syllable ends


def _with_umlauts(pinyin: str) -> str:
    pinyin = unicodedata.normalize("NFC", pinyin).replace("u:", "ü").replace("U:", "Ü").replace("ɡ", "g")
    return re.sub("(?<=[jqxyJQXY])[vü]", "u", re.sub("(?<=[lnLN])v", "ü", pinyin))


@lru_cache(4096)
def _marked(letters: str, tone: int) -> str:
    mark = _MARKS[tone - 1] if 0 < tone < NEUTRAL else ""
    return unicodedata.normalize("NFC", _MARKED_LETTER.sub(lambda letter: letter[0] + mark, letters, count=1))


def with_marks(pinyin: str) -> str:
    """`lv4 se4` as `lǜ sè`, and `xi1an1` as `xī'ān`. Pinyin that has its marks already stays as it is."""
    return " ".join(map(_word_with_marks, pinyin.replace("\xa0", " ").split(" ")))


@lru_cache(4096)
def _word_with_marks(word: str) -> str:
    def mark(found: re.Match[str]) -> str:
        *before, last = _split(found[1]) or [found[1]]
        needs_apostrophe = found[1][0] in "aeo" and found.string[: found.start()][-1:].isdigit()
        return "'" * needs_apostrophe + "".join(before) + _marked(last, int(found[2]))

    return _NUMBERED.sub(mark, _with_umlauts(word))


def with_numbers(pinyin: str) -> str:
    """`lǜsè` as `lu:4 se4`. What is not pinyin stays as it is."""
    return " ".join(map(_word_with_numbers, pinyin.split()))


@lru_cache(4096)
def _word_with_numbers(word: str) -> str:
    if not (found := syllables(word)) or (len(word) == 1 and word.isascii() and word.isupper()):
        return word
    return " ".join(f"{letters.replace('ü', 'u:')}{tone or NEUTRAL}" for letters, tone in found)


def search_key(pinyin: str) -> str:
    """The letters alone: no tones or spaces, and u for ü or v. Of several readings, the first."""
    return "".join(map(_letters, pinyin.partition(";")[0].split()))


@lru_cache(4096)
def _letters(word: str) -> str:
    return re.sub("[^a-z]", "", unicodedata.normalize("NFD", word.lower())).replace("v", "u")


def typed(pinyin: str) -> Typed | None:
    """None if it holds anything but letters, tones and breaks."""
    letters, tones, ends = "", {}, set()
    for char in unicodedata.normalize("NFD", _BREAKS.sub(" ", _with_umlauts(pinyin))):
        if char.isascii() and char.isalpha():
            letters += char
        elif char == " ":
            ends.add(len(letters))
        elif char == "\u0308" and letters.endswith(("u", "U")):
            letters = letters[:-1] + "ü"
        elif char in _MARKS and letters:
            tones[len(letters) - 1] = _MARKS.index(char) + 1
        elif char in "012345" and letters and len(letters) not in ends:
            tones[len(letters) - 1] = int(char) or NEUTRAL
            ends.add(len(letters))
        else:
            return None
    return Typed(letters, tones, frozenset(ends - {0})) if letters else None


def syllables(pinyin: str) -> list[Syllable] | None:
    """None if it is not pinyin. A capital by itself is the name of a letter, as in `K xiàn`."""
    found: list[Syllable] = []
    for word in filter(None, _BREAKS.split(pinyin)):
        if (more := _word_syllables(word)) is None:
            return None
        found += more
    return found or None


@lru_cache(4096)
def _word_syllables(word: str) -> tuple[Syllable, ...] | None:
    if (spelled := typed(word)) is None:
        return None
    found, start = [], 0
    for end in sorted({*spelled.ends, len(spelled.letters)}):
        run = spelled.letters[start:end]
        alone = run.lower() in _INTERJECTIONS or run == "r" or (len(run) == 1 and run.isupper())
        if not (pieces := [run] if alone else _split(run)):
            return None
        for piece in pieces:
            tones = [tone for place, tone in spelled.tones.items() if start <= place < start + len(piece)]
            if len(tones) > 1:  # xīān, which lacks its apostrophe
                return None
            found.append(Syllable(piece, tones[0] if tones else 0))
            start += len(piece)
    return tuple(found)


@lru_cache(4096)
def _split(letters: str) -> tuple[str, ...]:
    """Within a word, a syllable that begins with a vowel follows an apostrophe: `fangan` is fan gan."""
    if len(letters) > 200:
        return ()
    for size in range(min(len(letters), 6), 0, -1):
        first, rest = letters[:size], letters[size:]
        if first.lower() in _SYLLABLES and rest[:1].lower() not in ("a", "e", "o"):
            if not rest:
                return (first,)
            if others := _split(rest) or (
                rest[0] == "r" and (rest == "r" or _split(rest[1:])) and ("r", *_split(rest[1:]))
            ):
                return (first, *others)
    return ()


def identity(pinyin: str) -> str:
    """One spelling for all the ways to type a reading. Only a name's first capital counts."""
    numbered = with_numbers(_BREAKS.sub(" ", pinyin))
    return numbered[:1] + numbered[1:].lower()


def alike(one: str, other: str) -> bool:
    """Whether two readings of a word differ at most by a later syllable's neutral tone, or the tone of 一 or 不."""
    ours, theirs = syllables(one.lower()) or [], syllables(other.lower()) or []
    if len(ours) < 2 or [each.letters for each in ours] != [each.letters for each in theirs]:
        return False
    tones = ({a.tone or NEUTRAL, b.tone or NEUTRAL} for a, b in zip(ours, theirs, strict=True))
    return all(
        len(pair) == 1 or (place and NEUTRAL in pair) or (ours[place].letters in ("yi", "bu") and 3 not in pair)
        for place, pair in enumerate(tones)
    )


def agrees(wanted: Typed, reading: str, whole: bool = True) -> bool:
    """Whether a reading is, or begins with, what was typed. Tones, ü and breaks count where they were typed."""
    found = syllables(reading) or [Syllable(search_key(word), 0) for word in reading.split()]
    letters, asked = "".join(each.letters for each in found).lower(), wanted.letters.lower()
    plain, start, ends = letters.replace("ü", "u"), 0, set()
    if (plain if whole else plain[: len(asked)]) != asked.replace("ü", "u").replace("v", "u"):
        return False
    for syllable in found:
        end = start + len(syllable.letters)
        tones = [tone for place, tone in wanted.tones.items() if start <= place < end]
        if any(tone != (syllable.tone or NEUTRAL) for tone in tones):
            return False
        theirs, ours = letters[start:end], asked[start:end]
        if ("ü" in ours and "ü" not in theirs) or (tones and theirs.endswith("ü") and ours.endswith("u")):
            return False
        ends.add(start := end)
    return wanted.ends <= ends

"""Pinyin in its spellings: tone marks for display, numbers for CC-CEDICT, bare letters for search."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from morphdb.text.classes import has_han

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
_RHOTIC = "儿兒"  # read as a mere r at the end of another syllable
_CHANGING_TONES = {"一": (1, 2, 4, NEUTRAL), "不": (2, 4, NEUTRAL)}  # textbooks print the tone that is spoken
_LONGEST = 200  # letters without a break


class Syllable(NamedTuple):
    letters: str  # in the case that they were typed in
    tone: int  # 0 if none was given

    @property
    def marked(self) -> str:
        return _marked(*self)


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
        rhotic = last == "r" and before  # the number in kour3 is the tone of kou
        marked = _marked(before.pop(), int(found[2])) + last if rhotic else _marked(last, int(found[2]))
        needs_apostrophe = found[1][0] in "aeo" and found.string[: found.start()][-1:].isdigit()
        return "'" * needs_apostrophe + "".join(before) + marked

    return _NUMBERED.sub(mark, _with_umlauts(word))


def with_numbers(pinyin: str, word: str = "") -> str:
    """`lǜsè` as `lu:4 se4`. What is not pinyin stays as it is. The `word` that is read so tells where syllables end."""
    if word and (found := syllables(pinyin, word)) != syllables(pinyin):
        pinyin = " ".join(each.marked for each in found or ())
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
            rhotic = letters[-1] == "r" and len(letters) - 1 not in (0, *ends) and char in "1234"
            tones[len(letters) - 1 - rhotic] = int(char) or NEUTRAL
            ends.add(len(letters))
        else:
            return None
    return Typed(letters, tones, frozenset(ends - {0})) if letters else None


def syllables(pinyin: str, word: str = "") -> list[Syllable] | None:
    """None if it is not pinyin. A capital by itself is the name of a letter, as in `K xiàn`.

    The `word` that is read so makes up for missing apostrophes.
    """
    if word and (fitted := by_character(pinyin, word)):
        return [each for each in fitted if each.letters]
    found: list[Syllable] = []
    for run in filter(None, _BREAKS.split(pinyin)):
        if (more := _word_syllables(run)) is None:
            return None
        found += more
    return found or None


def by_character(pinyin: str, word: str) -> list[Syllable] | None:
    """A syllable for each character of a word, and an empty one for a punctuation mark. None if they do not fit."""
    spoken = [char for char in word if char.isalnum()]
    found = syllables(pinyin) or []
    if len(found) != len(spoken) or any(
        each.letters == "r" and char not in _RHOTIC for each, char in zip(found, spoken, strict=True)
    ):
        found = _fitted(pinyin, spoken)
    remaining = iter(found)
    return [next(remaining) if char.isalnum() else Syllable("", 0) for char in word] if found else None


def _fitted(pinyin: str, characters: list[str]) -> list[Syllable]:
    """Divides a reading by the characters that it must cover: `fǎnértáng` for three, `Txù` for T恤."""
    if (spelled := typed(pinyin)) is None or len(spelled.letters) > _LONGEST:
        return []
    letters, tones, ends = spelled

    @cache
    def rest(start: int, place: int) -> tuple[Syllable, ...] | None:
        if start == len(letters) or place == len(characters):
            return () if (start, place) == (len(letters), len(characters)) else None
        char, splits = characters[place], []
        for end in range(min(start + 6, len(letters)), start, -1):
            piece, own = letters[start:end].lower(), [tones[at] for at in range(start, end) if at in tones]
            fits = piece in _SYLLABLES or (piece == "r" if char in _RHOTIC else piece == char.lower())
            if not fits or len(own) > 1 or not ends.isdisjoint(range(start + 1, end)):
                continue
            lacks_apostrophe = end not in ends and letters[end : end + 1].lower() in ("a", "e", "o")
            if lacks_apostrophe and tones and not own and has_han(char):  # xiàn is one syllable
                continue
            if (others := rest(end, place + 1)) is not None:
                splits.append((lacks_apostrophe, (Syllable(letters[start:end], own[0] if own else 0), *others)))
        return min(splits, key=lambda split: split[0])[1] if splits else None

    return list(rest(0, 0) or ())


def joined(parts: list[str]) -> str:
    """Syllables as one word: `xī'ān`."""
    return "".join(
        "'" * (place > 0 and _letters(part[:1]) in ("a", "e", "o")) + part for place, part in enumerate(parts)
    )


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
    if len(letters) > _LONGEST:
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


def identity(pinyin: str, word: str = "") -> str:
    """One spelling for all the ways to type a reading. Only a name's first capital counts."""
    numbered = with_numbers(_BREAKS.sub(" ", pinyin), word)
    return numbered[:1] + numbered[1:].lower()


def _tones(syllable: Syllable, char: str) -> tuple[int, ...]:
    """Those that may be written for it. `char` is its character, unless that ends the word."""
    tone = syllable.tone or NEUTRAL
    return changing if tone in (changing := _CHANGING_TONES.get(char, ())) else (tone,)


def may_be(syllable: Syllable, reading: str, char: str) -> bool:
    """Whether a character with this reading can sound so in a word, where it may lose its tone or change it."""
    own = next(iter(syllables(reading) or ()), Syllable("", 0))
    same_letters = syllable.letters.lower().replace("ue", "üe") == own.letters.lower().replace("ue", "üe")
    return same_letters and syllable.tone in (0, NEUTRAL, *_tones(own, char))


def _inner_characters(word: str, size: int) -> list[str]:
    """The character of each of a word's syllables but the last, whose tone never changes; else an empty string."""
    spoken = [char for char in word if char.isalnum()]
    return [*spoken[:-1], ""] if len(spoken) == size else [""] * size


def alike(one: str, other: str, word: str) -> bool:
    """Whether two readings of a word differ at most by a later syllable's neutral tone, or the tone of 一 or 不."""
    ours, theirs = syllables(one.lower(), word) or [], syllables(other.lower(), word) or []
    if len(ours) < 2 or [each.letters for each in ours] != [each.letters for each in theirs]:
        return False
    return all(
        (a.tone or NEUTRAL) in _tones(b, char) or (place and NEUTRAL in (a.tone or NEUTRAL, b.tone or NEUTRAL))
        for place, (a, b, char) in enumerate(zip(ours, theirs, _inner_characters(word, len(ours)), strict=True))
    )


def agrees(wanted: Typed, reading: str, word: str, whole: bool = True) -> bool:
    """Whether a word's reading is, or begins with, what was typed. Tones, ü and breaks count where they were typed."""
    found = syllables(reading, word) or [Syllable(search_key(run), 0) for run in reading.split()]
    letters, asked = "".join(each.letters for each in found).lower(), wanted.letters.lower()
    plain, start, ends = letters.replace("ü", "u"), 0, set()
    if (plain if whole else plain[: len(asked)]) != asked.replace("ü", "u").replace("v", "u"):
        return False
    for syllable, char in zip(found, _inner_characters(word, len(found)), strict=True):
        end = start + len(syllable.letters)
        tones = [tone for place, tone in wanted.tones.items() if start <= place < end]
        if any(tone not in _tones(syllable, char) for tone in tones):
            return False
        theirs, ours = letters[start:end], asked[start:end]
        if ("ü" in ours and "ü" not in theirs) or (tones and theirs.endswith("ü") and ours.endswith("u")):
            return False
        ends.add(start := end)
    return wanted.ends <= ends

"""Which words belong in a morpheme's family: no phrases, names or transliterations."""

import re
from collections.abc import Sequence

from morphdb.results.dictionary import Headword
from morphdb.senses.pieces import Piece
from morphdb.store import USER
from morphdb.store.queries.lexemes import Lexeme, Lexemes
from morphdb.text import pinyin

_NAME_TAGS = ("nr", "ns", "nt", "nz")
_PHRASE_TAGS = ("i", "l", "m")
_FUNCTION_WORDS = ("Caa", "Cbb", "DE", "Di", "Nep", "Nh", "P", "SHI", "T")  # CKIP's categories
_LONGEST_PLAIN, _LONGEST_TERM = 3, 6  # characters: a longer word may be a phrase, and must be defined
_ECHOED = 4  # syllables that are compared with a gloss

# The letters that a foreign name may have where its transliteration has these initials.
_ECHOES = {
    "b p": "[bpvf]",
    "f": "[fvp]",
    "d t": "[dt]",
    "g k h": "[gkchqxjw]",
    "j q x": "[jgckqshzxt]",
    "z c s": "[szcjgxtd]",
    "l r": "[lrj]",
    "w": "(?:[wf]|u[aei])",
    "m": "m",
    "n": "n",
}
_ECHO = {initial: letters for initials, letters in _ECHOES.items() for initial in initials.split()}


def may_be_word(word: Lexeme, headwords: Sequence[Headword]) -> bool:
    """By its entry alone. The user's own words are taken for words."""
    if headwords and all(each.is_name for each in headwords):
        return False
    if word.tag in _NAME_TAGS and not any(each.pinyin for each in headwords):
        return False
    if len(word.key) <= _LONGEST_PLAIN or word.sources[:1] == (USER,):
        return True
    idiom = any("idiom" in sense.labels for each in headwords for sense in each.definitions)
    return not (idiom or word.tag in _PHRASE_TAGS) and (bool(headwords) or len(word.key) <= _LONGEST_TERM)


def is_phrase(word: Lexeme, pieces: Sequence[Piece], words: Lexemes) -> bool:
    """By its parts: 借此机会 has a function word among them, and 对话机制 only inside a word."""
    if len(word.key) <= _LONGEST_PLAIN or word.sources[:1] == (USER,):
        return False
    loose = (piece for piece in pieces if not (piece.within and words[piece.within.key].gloss))
    return any(category in _FUNCTION_WORDS for piece in loose for category in words[piece.key].categories[:1])


def is_person(word: Lexeme, pieces: Sequence[Piece], words: Lexemes) -> bool:
    """A surname and two characters of which no pair is a word, such as 丘处机. Word lists often call that a noun."""
    if len(word.key) != _LONGEST_PLAIN or word.gloss or word.memberships or word.sources[:1] == (USER,):
        return False
    return "surname " in (words[word.key[0]].gloss or "") and not any(
        words[it.key].sources for it in pieces if len(it.key) > 1
    )


def is_transliteration(word: Headword, length: int = _ECHOED) -> bool:
    """Whether the first characters of a name or loanword echo its gloss, as 乍得 does Chad, and 罗得岛 Rhode Island.

    Beijing spells 北京 out, so that is no echo.
    """
    sense, sounds = (
        next((sense for sense in word.definitions if sense.gloss), None),
        pinyin.syllables(word.pinyin or ""),
    )
    if not (sense and sense.gloss and sounds and (word.is_name or "loanword" in sense.labels)):
        return False
    if pinyin.search_key("".join(each.letters for each in sounds[:2])) in pinyin.search_key(sense.gloss):
        return False
    first, *others = (_ECHO.get(each.letters[0].lower(), "") for each in sounds[: min(max(length, 2), _ECHOED)])
    echo = re.compile((first or "[aeiouyjh]") + "".join(f".*?{letters}" for letters in others))
    names = [name for name in re.split("[,;(]", sense.gloss)[0].split() if name[0].isupper() or not word.is_name]
    # The h of ch or th is no sound of its own, and `search_key` would read a v as ü.
    spelled = (re.sub("(?<=[cstp])h", "", pinyin.search_key(name.lower().replace("v", "f"))) for name in names[:2])
    return any(map(echo.match, spelled))

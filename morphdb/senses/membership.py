"""Which words belong in a morpheme's family: no phrases, names or transliterations."""

import re
from collections.abc import Mapping, Sequence

from morphdb.results.dictionary import Headword, summary
from morphdb.senses.pieces import Piece
from morphdb.store import USER, Store
from morphdb.store.names import NAME_TAGS
from morphdb.store.queries import headwords, lexemes
from morphdb.store.queries.lexemes import Lexeme
from morphdb.text import pinyin
from morphdb.trees import vocabulary

Pieces = Mapping[str, Sequence[Piece]]  # of each word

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


def may_be_word(word: Lexeme, listed: Sequence[Headword]) -> bool:
    """By its entry alone. The user's own words are taken for words."""
    if listed and all(each.is_name for each in listed):
        return False
    if word.tag in NAME_TAGS and not any(each.pinyin for each in listed):
        return False
    if len(word.key) <= _LONGEST_PLAIN or word.sources[:1] == (USER,):
        return True
    idiom = any("idiom" in sense.labels for each in listed for sense in each.definitions)
    return not (idiom or word.tag in _PHRASE_TAGS) and (bool(listed) or len(word.key) <= _LONGEST_TERM)


def phrases_and_persons(
    store: Store, words: Sequence[Lexeme], pieces: Pieces, defined: Mapping[str, Sequence[Headword]]
) -> set[str]:
    """The keys of those that their parts show to be no words. The user's own are words."""
    words = [word for word in words if word.sources[:1] != (USER,)]
    long = [word.key for word in words if len(word.key) > _LONGEST_PLAIN]
    unknown = (it for it in words if len(it.key) == _LONGEST_PLAIN and not it.memberships)
    names = [word.key for word in unknown if not _gloss(defined.get(word.key))]
    return _phrases(store, long, pieces) | _persons(store, names, pieces)


def _phrases(store: Store, keys: Sequence[str], pieces: Pieces) -> set[str]:
    """借此机会 has a function word among its parts, and 对话机制 only inside a word."""
    functional = lexemes.of_categories(store, {it.key for key in keys for it in pieces[key]}, _FUNCTION_WORDS)
    found = [(key, it.within) for key in keys for it in pieces[key] if it.key in functional]
    defined = headwords.many(store, (within.key for _, within in found if within))
    return {key for key, within in found if not (within and _gloss(defined.get(within.key)))}


def _persons(store: Store, keys: Sequence[str], pieces: Pieces) -> set[str]:
    """A surname and two characters of which no pair is a word, such as 丘处机. Word lists often call that a noun."""
    is_listed = vocabulary.load(store).is_listed
    loose = [key for key in keys if not any(is_listed(it.key) for it in pieces[key] if len(it.key) > 1)]
    defined = headwords.many(store, (key[0] for key in loose))
    return {key for key in loose if "surname " in _gloss(defined.get(key[0]))}


def _gloss(listed: Sequence[Headword] | None) -> str:
    return (summary(listed).gloss or "") if listed else ""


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

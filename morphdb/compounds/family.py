"""The words that a Chinese morpheme builds, and how it is used."""

import re
from collections.abc import Callable, Iterator

from morphdb.compounds.ties import Piece, Ties, is_name, pieces
from morphdb.results.analysis import Analysis
from morphdb.results.dictionary import Headword, summary
from morphdb.results.morphemes import MorphemeUse, Relative
from morphdb.store import Store
from morphdb.store.queries import compounds, headwords, lexemes, search
from morphdb.store.queries.lexemes import Lexeme
from morphdb.store.queries.search.orders import batches
from morphdb.text import pinyin
from morphdb.text.checks import MAX_WORD

_BOUND_LABELS = ("bound form", "prefix", "suffix")
_BOUND_TAGS = re.compile("[A-Z]g|g|h|k")  # PKU's tags for morphemes, prefixes and suffixes
_NAME_TAGS = ("nr", "ns", "nz")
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


def relatives(
    store: Store, key: str, chosen: list[Headword] | None, analyze: Callable[[list[str]], Iterator[Analysis]]
) -> Iterator[Relative]:
    """The commonest first. With `chosen`, only the words in which the morpheme is one of those headwords."""
    if "*" in key or "?" in key or " " in key or len(key) > MAX_WORD - 2:
        return
    wanted = None if chosen is None else {each.id for each in chosen}
    for batch in batches(other for other in search.keys(store, f"*{key}*", "frequency") if other != key):
        words = lexemes.many(store, batch)
        found = {analysis.word: pieces(store, analysis) for analysis in analyze(batch)}
        ties = Ties(store, [key, *batch, *(piece.key for each in found.values() for piece in each)])
        for word in words.values():
            own = [piece for piece in found[word.key] if piece.key == key]
            yield from _relative(ties, word, own, wanted)


def _relative(ties: Ties, word: Lexeme, own: list[Piece], wanted: set[int | None] | None) -> Iterator[Relative]:
    """The word as a relative, by its first headword that has the wanted morpheme; nothing if none has."""
    listed: list[Headword | None] = [*ties.headwords.get(word.key, [])]
    for headword in listed or [None]:
        for piece in own:
            part = ties.tie(word.key, headword, piece)
            outer = ties.headwords.get(piece.within.key, []) if piece.within else []
            end = piece.end - (piece.within.start if piece.within else 0)
            by_sound = _is_mere_name(word, headword, piece) or any(is_transliteration(each, end) for each in outer[:1])
            if (part.own or not by_sound) and (wanted is None or (part.headword and part.headword.id in wanted)):
                yield Relative(
                    word.form,
                    "first" if piece.start == 0 else "last" if piece.end == len(word.key) else "middle",
                    piece.relation,
                    headword and headword.pinyin,
                    summary([headword._replace(links=())]).gloss if headword else None,
                    part.headword.pinyin if part.headword else None,
                    part.definition.number if part.definition else None,
                )
                return


def _is_mere_name(word: Lexeme, headword: Headword | None, piece: Piece) -> bool:
    """Whether the piece is there for its sound, or in a person's name. In an undefined name it may be either."""
    if headword is None:
        return word.tag in _NAME_TAGS
    return is_transliteration(headword, piece.end) or (is_name(headword) and (word.tag == "nr" or "·" in word.key))


def is_transliteration(word: Headword, length: int = _ECHOED) -> bool:
    """Whether the first characters of a name or loanword echo its gloss, as 乍得 does Chad, and 罗得岛 Rhode Island.

    Beijing spells 北京 out, so that is no echo.
    """
    sense, sounds = (
        next((sense for sense in word.definitions if sense.gloss), None),
        pinyin.syllables(word.pinyin or ""),
    )
    if not (sense and sense.gloss and sounds and (is_name(word) or "loanword" in sense.labels)):
        return False
    if pinyin.search_key("".join(each.letters for each in sounds[:2])) in pinyin.search_key(sense.gloss):
        return False
    first, *others = (_ECHO.get(each.letters[0].lower(), "") for each in sounds[: min(max(length, 2), _ECHOED)])
    echo = re.compile((first or "[aeiouyjh]") + "".join(f".*?{letters}" for letters in others))
    names = [name for name in re.split("[,;(]", sense.gloss)[0].split() if name[0].isupper() or not is_name(word)]
    # The h of ch or th is no sound of its own, and `search_key` would read a v as ü.
    spelled = (re.sub("(?<=[cstp])h", "", pinyin.search_key(name.lower().replace("v", "f"))) for name in names[:2])
    return any(map(echo.match, spelled))


def use(store: Store, key: str) -> MorphemeUse | None:
    """How a morpheme is used. None for a word of several characters that forms no others."""
    word = lexemes.one(store, key)
    formed = {position: words for position, _, words in compounds.productivity(store, key)}
    if len(key) > 1 and not any(formed.values()):
        return None
    return MorphemeUse(*_boundness(store, word), formed.get("prefix", 0), formed.get("suffix", 0))


def _boundness(store: Store, word: Lexeme) -> tuple[bool, str]:
    """Whether it stands alone, by a corpus or the user. A bare word list also has characters that never do."""
    tags = [tag for tag in word.tags if tag not in _NAME_TAGS]
    free = [tag for tag in tags if not _BOUND_TAGS.fullmatch(tag)]
    if tags and tags[0] not in free:
        return True, f"mostly tagged {tags[0]}" + (f", but also {' '.join(free)}" if free else "")
    edited = word.tag_source in lexemes.edited_sources(store)
    if free and (edited or compounds.has_sentences(store, word.tag_source)):
        return False, f"a word by itself, tagged {free[0]}"
    usual = [sense for each in headwords.one(store, word.key)[:1] for sense in each.definitions[:1]]
    for label in (label for sense in usual for label in sense.labels if label in _BOUND_LABELS):
        return True, f"its first sense is labelled {label}"
    return (True, "no common word by itself in the corpus") if len(word.key) == 1 else (False, "a listed word")

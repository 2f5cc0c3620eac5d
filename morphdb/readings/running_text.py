"""The readings of a text, from its tagged words."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from morphdb.readings import words
from morphdb.readings.rules import Setting
from morphdb.results.tokens import Token
from morphdb.store import Store
from morphdb.text import pinyin
from morphdb.text.classes import has_han

PROFILE = "pku"  # the tagger's own cut, in which a surname is a word

_CLAUSE_ENDS = frozenset(",.;:!?。")
_REACH = 12  # words on each side that a rule sees
_FUNCTION_TAGS = ("u", "p", "c", "y")  # such a word stands beside any other, so their forming a word is chance


def read(store: Store, text: str, tokens: Sequence[Token]) -> list[str | None]:
    """A syllable for each Chinese character of the text, and None for any other."""
    reader, fold, found = words.load(store), store.fold, list[str | None]([None] * len(text))
    for _, group in groupby(tokens, lambda token: fold(token.text) in _CLAUSE_ENDS):
        clause = list(group)
        texts = [fold.visible(token.text) for token in clause]
        tagged = [(fold(token.text), (token.pos or "").lower()) for token in clause]
        for at, token in enumerate(clause):
            if not has_han(tagged[at][0]):
                continue
            setting = Setting(tagged[at][1], tagged[max(0, at - _REACH) : at][::-1], tagged[at + 1 : at + 1 + _REACH])
            characters = _with_neighbours(reader, texts, at, setting) or reader.read(
                texts[at], setting, _is_surname(texts[at], setting)
            )
            places = (place for place in range(token.start, token.end) if fold.visible(text[place]))
            for place, char, each in zip(places, tagged[at][0], characters, strict=False):
                found[place] = each.sound if has_han(char) else None
    return found


def _is_surname(text: str, setting: Setting) -> bool:
    return setting.tag == "nr" and len(text) == 1 and not (setting.before and setting.before[0][1] == "nr")


def _with_neighbours(
    reader: words.Reader, texts: list[str], at: int, setting: Setting
) -> Sequence[words.Character] | None:
    """A word in doubt, as it is read in a listed word that the cut has split: 还 钱."""
    if len({each.reading for each in reader.options(texts[at])}) == 1 or setting.tag in _FUNCTION_TAGS:
        return None
    if reader.has_own_rule(texts[at], setting):
        return None
    for first, last in ((at - 1, at + 1), (at - 2, at), (at, at + 2), (at, at + 1), (at - 1, at)):
        if first >= 0 and last < len(texts) and (options := reader.options("".join(texts[first : last + 1]))):
            start = len("".join(texts[first:at]))
            return options[0].part(start, start + len(texts[at]))
    return None


def as_line(text: str, sounds: Sequence[str | None], cut: Sequence[Token], tagged: Sequence[Token]) -> str:
    """The words of `cut` in pinyin. A given name is written apart from its surname, wherever `tagged` has them so."""
    names = {token.start for token in tagged if token.pos == "nr"}

    def written(token: Token) -> Iterator[str]:
        inner = [place for place in range(token.start + 1, token.end) if place in names]
        for start, end in zip([token.start, *inner], [*inner, token.end], strict=True):
            for is_read, places in groupby(range(start, end), lambda place: bool(sounds[place])):
                parts = [sounds[place] or text[place] for place in places]
                yield pinyin.joined(parts) if is_read else "".join(parts)

    return " ".join(part for token in cut for part in written(token))

"""What a concordance looks for: a word or wildcard, a tag, or both."""

import fnmatch
import re
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from morphdb.errors import InputError
from morphdb.store import PKU, Store
from morphdb.store.queries import lexemes
from morphdb.tagging import loading
from morphdb.text.checks import checked_word

_TAG_TERM = re.compile(r"(?:^|\s)tag:(\S+)")
_MOST_SUBSTRINGS = 1000  # words with one of the user's tags; looking for more is no quicker than cutting all


class Pattern(NamedTuple):
    word: re.Pattern[str]  # matches a whole folded word
    substrings: Sequence[str]  # each such word holds one of these; the empty string if nothing is known
    tags: Collection[str]  # empty for any
    is_string: bool = False  # its one substring is wanted wherever it stands, however it is cut there


def parse(store: Store, text: str, tag: str | None = None) -> Pattern:
    """Reads `茶`, `*机`, `电?`, `tag:nr`, `*机 tag:n` and `制服/v`."""
    names = [*_TAG_TERM.findall(text), tag or ""]
    text = _TAG_TERM.sub("", text).strip()
    word, slash, last = text.rpartition("/")
    if slash and last in lexemes.tagset(store, PKU):
        text, names = word, [*names, last]
    tags = with_own_tags(store, ",".join(names))
    if not (text or tags):
        raise InputError("give a word, a wildcard such as *机, or a tag such as tag:nr", "pattern")
    key = re.sub(r"\*+", "*", store.fold(checked_word(text or "*")))
    substrings, expression = [max(re.split(r"[*?]", key), key=len)], _expression(key)
    if substrings == [""] and not tags:
        expression = rf"(?=.*\w){expression}"  # punctuation is no word
    elif substrings == [""] and tags <= lexemes.own_tags(store).keys():
        tagged = [key for key, own in loading.own_tags(store).items() if own in tags]
        substrings = tagged if len(tagged) <= _MOST_SUBSTRINGS else substrings
    return Pattern(re.compile(expression), substrings, tags)


def as_string(store: Store, pattern: Pattern, cut: Callable[[str], list[str]]) -> Pattern:
    """What is not a word yet is looked for as a string: it has no entry, or is split even when it stands alone."""
    key = pattern.substrings[0] if pattern.substrings else ""
    if len(key) < 2 or pattern.tags or pattern.word.pattern != _expression(key):
        return pattern
    return pattern._replace(is_string=not lexemes.current(store)[key].sources or len(cut(key)) > 1)


def _expression(key: str) -> str:
    return fnmatch.translate(key.replace("[", "[[]"))


def exactly(store: Store, word: str) -> Pattern:
    return Pattern(re.compile(re.escape(key := store.fold(word))), [key], ())


def with_own_tags(store: Store, tags: str) -> frozenset[str]:
    """Some tags between commas, and those of the user's that are like them."""
    names, known = re.findall(r"[^,\s]+", tags), lexemes.tagset(store, PKU)
    if unknown := [name for name in names if name not in known]:
        raise InputError(f"{unknown[0]} is not a PKU tag; choose from {' '.join(known)}", "tag")
    return frozenset([*names, *(own for own, base in lexemes.own_tags(store).items() if base in names)])

"""The word lists that choose among a word's readings. A member is a pattern, and its value is the reading.

长          anywhere               -长  长-  -长-   last, first, or anywhere in a word that has no reading
长/a        with this tag          (很,太)长        after one of these words or tags
长(得)      before one of them     (*以)为          later than it in the clause; after a word, `*` looks ahead
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from morphdb.errors import InputError
from morphdb.store import Store, cached
from morphdb.store.queries import lexemes
from morphdb.text import pinyin

READING, SURNAME = "reading", "surname-reading"

_PATTERN = re.compile(r"(?:\(([^()]+)\))?(-?)([^-/(),*]+)(-?)(?:/([a-z0-9,]+))?(?:\(([^()]+)\))?")
_PLACES = {
    (False, False): (),
    (False, True): ("first",),
    (True, False): ("last",),
    (True, True): ("first", "middle", "last"),
}

Neighbour = tuple[str, str]  # a key, and its tag in lower case, as the keys of a list have it


class Setting(NamedTuple):
    """Where a word, or a part of one, stands."""

    tag: str = ""  # of the whole word, in lower case
    before: Sequence[Neighbour] = ()  # in its clause, the nearest first
    after: Sequence[Neighbour] = ()
    place: str = ""  # of a part: first, middle or last


class Rule(NamedTuple):
    reading: str
    own: bool  # the user's
    places: tuple[str, ...]
    tags: list[str]
    before: list[str]
    after: list[str]

    @property
    def conditions(self) -> int:
        """The more it has, the sooner it is tried. A neighbour counts for more than a tag, and a word most."""
        sides = (side for side in (self.before, self.after) if side)
        narrowness = {0: 0, 3: 1, 1: 2}[len(self.places)]
        return sum(6 if side[0].isascii() else 7 for side in sides) + 3 * bool(self.tags) + narrowness

    def fits(self, setting: Setting) -> bool:
        return (
            (not self.places or setting.place in self.places)
            and (not self.tags or setting.tag in self.tags)
            and _is_beside(self.before, setting.before)
            and _is_beside(self.after, setting.after)
        )


def _is_beside(wanted: list[str], neighbours: Sequence[Neighbour]) -> bool:
    return not wanted or any(
        name.removeprefix("*") in each for name in wanted for each in neighbours[: None if name[0] == "*" else 1]
    )


def parse(pattern: str, reading: str | None, own: bool = False) -> tuple[str, Rule]:
    """The word that a member of a list speaks of, and what it says."""
    if not (found := _PATTERN.fullmatch(pattern)):
        raise InputError(f"{pattern} is not a pattern; write it as 长, 长/a, (很)长, 长(得) or -长", "word")
    before, follows, word, precedes, tags, after = found.groups("")
    if not (sounds := pinyin.by_character(reading or "", word)):
        raise InputError(f"{pattern} needs a value with a syllable of pinyin for each character of {word}", "value")
    places = _PLACES[bool(follows), bool(precedes)]
    names = (re.findall("[^,]+", text) for text in (tags, before, after))
    return word, Rule(" ".join(each.marked.lower() for each in sounds), own, places, *names)


class Rules:
    def __init__(self, store: Store) -> None:
        own = set(lexemes.own_list_words(store))
        self._rules = defaultdict[tuple[str, str], list[Rule]](list)
        for name, pattern, reading in lexemes.word_lists(store):
            if name in (READING, SURNAME):
                word, rule = parse(pattern, reading, (name, pattern) in own)
                self._rules[name, word].append(rule)
        for rules in self._rules.values():
            rules.sort(key=lambda rule: (rule.own, rule.conditions), reverse=True)

    def fitting(self, name: str, key: str, setting: Setting) -> Iterator[Rule]:
        """The user's first, and then those with the most conditions."""
        return (rule for rule in self._rules.get((name, key), ()) if rule.fits(setting))


@cached
def load(store: Store) -> Rules:
    return Rules(store)

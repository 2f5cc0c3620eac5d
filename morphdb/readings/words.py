"""Reads a word: by one of its headwords, or else part by part."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from morphdb.memo import WORDS, Memo
from morphdb.readings import rules
from morphdb.readings.rules import Setting
from morphdb.results.dictionary import Headword
from morphdb.results.morphemes import position
from morphdb.store import USER, Store, cached
from morphdb.store.names import NAME_TAGS
from morphdb.store.queries import headwords, ties
from morphdb.store.queries.search.listing import keys_holding
from morphdb.text import pinyin
from morphdb.text.classes import has_han
from morphdb.text.pinyin import Syllable
from morphdb.trees import structure

_FEW = 400  # words; a pair that more of them hold is a word itself, and such a character has rules for its reading
_MANY = 4000  # words that are read to choose a character's Traditional form
_SAME_KIND = 5  # the weight of a name as evidence for a name, and of a common word for a common word


class Character(NamedTuple):
    sound: str | None  # one syllable in lower case, with its tone mark
    traditional: str


class Option(NamedTuple):
    """A headword whose reading has a syllable for each character."""

    headword: Headword
    characters: tuple[Character, ...]

    @property
    def reading(self) -> str:
        return " ".join(each.sound or "" for each in self.characters)

    @property
    def is_name(self) -> bool:
        return self.headword.is_name

    def part(self, start: int, end: int) -> tuple[Character, ...]:
        return self.characters[start:end]


class Word(NamedTuple):
    """One that is read part by part."""

    text: str
    key: str
    tag: str
    known: Sequence[Syllable]  # empty if nothing has been said of its reading
    spelling_matters: bool


class Reader:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._headwords: Memo[str, list[Headword]] = Memo(lambda key: headwords.one(store, key), WORDS)
        self._options: Memo[str, list[Option]] = Memo(self._spelled_so, WORDS)
        self._holding: Memo[tuple[str, int], list[tuple[int, Option]]] = Memo(lambda it: self._words_holding(*it))
        self._composed: Memo[tuple[str, str], list[Character]] = Memo(lambda word: self._unlisted(*word), WORDS)

    @cached_property
    def _rules(self) -> rules.Rules:
        return rules.load(self._store)

    def headwords(self, key: str) -> list[Headword]:
        return self._headwords[key]

    def options(self, text: str) -> list[Option]:
        """The usual one first."""
        return self._options[text]

    def read(self, text: str, setting: Setting, is_surname: bool = False) -> Sequence[Character]:
        """A word of a text."""
        if not (options := self.options(text)):
            return self._composed[text, setting.tag]
        if is_surname and not self.has_own_rule(text, setting):
            return self._surname(self._store.fold(text), options)
        return self._chosen(self._store.fold(text), options, setting)

    def composed(self, text: str, tag: str, said: str, spelling_matters: bool = False) -> list[Character]:
        """A word by its parts. What has been `said` of its reading, perhaps without tones, chooses among theirs."""
        key = self._store.fold(text)
        word = Word(text, key, tag, pinyin.by_character(said, key) or (), spelling_matters)
        return self._parts(word, 0, len(key), tag or None)

    def has_own_rule(self, text: str, setting: Setting) -> bool:
        return any(rule.own for rule in self._rules.fitting(rules.READING, self._store.fold(text), setting))

    def is_only_simplified(self, char: str) -> bool:
        """A headword that only points to another is no evidence for it."""
        listed = self._headwords[char]
        is_glossed = any(sense.gloss for each in listed for sense in each.definitions)
        return is_glossed and all(each.traditional != char for each in listed)

    def _unlisted(self, text: str, tag: str) -> list[Character]:
        listed = self._headwords[self._store.fold(text)]
        return self.composed(text, tag, listed[0].pinyin or "" if listed else "")

    def _spelled_so(self, text: str) -> list[Option]:
        options = map(_option, self._headwords[key := self._store.fold(text)])
        found = [each for each in options if each and len(each.characters) == len(key)]
        return [each for each in found if text in each.headword[:2]] or found

    def _chosen(self, key: str, options: list[Option], setting: Setting) -> tuple[Character, ...]:
        """What the user has said counts first: a rule, a sense with this tag, or the choice of the usual headword."""
        by_reading = {each.reading: each for each in reversed(options)}
        fitting = list(self._rules.fitting(rules.READING, key, setting))
        if fitting and fitting[0].own:
            return _read_as(fitting[0].reading, by_reading.get(fitting[0].reading, options[0]))
        if len(by_reading) == 1:
            return options[0].characters
        if not setting.place and (tagged := [each for each in options if _has_own_tag(each, setting.tag)]):
            return tagged[0].characters
        is_settled = self._is_users_usual(key, options[0])
        for rule in fitting:
            if rule.reading in by_reading and (rule.before or rule.after or not is_settled):
                return by_reading[rule.reading].characters
        if len(key) == 1 and not is_settled and (setting.place or setting.tag in NAME_TAGS):
            votes = self._family_votes(key, setting, _FEW)
            return max(options, key=lambda each: votes[each.characters[0]]).characters
        return options[0].characters

    def _family_votes(self, char: str, setting: Setting, most: int) -> Counter[Character]:
        """How the listed words have it. Those count more that have it in this place, and are names if this one is."""
        is_name, votes = setting.tag in NAME_TAGS, Counter[Character]()
        for start, word in self._holding[char, most]:
            same_place = position(start, start + 1, len(word.characters)) == setting.place
            votes[word.characters[start]] += (1 + same_place) * (_SAME_KIND if word.is_name == is_name else 1)
        return votes

    def _is_users_usual(self, key: str, first: Option) -> bool:
        if first.headword.source != USER:
            return False
        rows = headwords.rows(self._store, [key], USER)[key].headwords
        return any(row.id == first.headword.id and (row.rank == 0 or row.pinyin) for row in rows)

    def _surname(self, key: str, options: list[Option]) -> tuple[Character, ...]:
        """Of the names that sound so, one that is not a mere simplification: 沈, and not the 瀋 of Shenyang."""
        rule = next(self._rules.fitting(rules.SURNAME, key, Setting()), None)
        named = [each for each in options if each.is_name] or options[:1]
        reading = rule.reading if rule else named[0].reading
        return _read_as(reading, max(named, key=lambda it: (it.reading == reading, it.headword.traditional == key)))

    def _parts(self, word: Word, start: int, end: int, tag: str | None = None) -> list[Character]:
        key = word.key[start:end]
        if len(key) == 1 or not has_han(key):
            return [Character(None, char) for char in word.text[start:end]]
        division = structure.load(self._store).of(key, tag)
        found: list[Character] = []
        for part in division.top if len(division.top) > 1 else key:
            at = start + len(found)
            if not (options := _agreeing(self.options(word.text[at : at + len(part)]), word.known[at:])):
                found += self._parts(word, at, at + len(part))
            elif at == start and (division.rule == "FullName" or (tag == "nr" and self._is_surname(part, key))):
                found += self._surname(part, options)
            else:
                found += self._in_word(word, at, part, options)
        for at, characters in self._tied(word, start, key):
            found[at : at + len(characters)] = characters
        return found

    def _tied(self, word: Word, start: int, key: str) -> Iterator[tuple[int, tuple[Character, ...]]]:
        """The headwords that the parts of `key` are tied to, the user's last. `key` is at `start` in the word."""
        rows = [row for row in ties.of_words(self._store, [key]).values() if key.startswith(row.part, row.start)]
        for row in sorted(rows, key=lambda row: (row.source == USER, -len(row.part))):
            at = start + row.start
            options = _agreeing(self.options(word.text[at : at + len(row.part)]), word.known[at:])
            yield from (
                (row.start, it.characters) for it in options if it.headword.id == row.headword and not row.removed
            )

    def _is_surname(self, part: str, name: str) -> bool:
        """In a name of two characters, which no rule divides."""
        return len(name) == 2 and any(self._rules.fitting(rules.SURNAME, part, Setting()))

    def _in_word(self, word: Word, at: int, part: str, options: list[Option]) -> tuple[Character, ...]:
        end = at + len(part)
        place = position(at, end, len(word.key))
        setting = Setting(word.tag, [(word.key[at - 1 : at], "")], [(word.key[end : end + 1], "")], place)
        choices = {each.characters if word.spelling_matters else each.reading for each in options}
        is_ruled = self.has_own_rule(part, setting)
        if len(part) == 1 and len(choices) > 1 and not is_ruled and (paired := self._by_pairs(word.text, at, options)):
            return (paired,)
        chosen = self._chosen(part, options, setting)
        if not word.spelling_matters or len(part) > 1 or self._is_users_usual(part, options[0]):
            return chosen
        alike = dict.fromkeys(each.characters[0] for each in options if each.reading == chosen[0].sound)
        return (max(alike, key=self._family_votes(part, setting, _MANY).__getitem__),) if len(alike) > 1 else chosen

    def _by_pairs(self, text: str, at: int, options: list[Option]) -> Character | None:
        """A character as the listed words have it beside the same neighbour. A pair that is a word counts most."""
        pairs = [(text[start : start + 2], at - start) for start in (at - 1, at) if 0 <= start < len(text) - 1]
        pairs = [(pair, place) for pair, place in pairs if all(map(has_han, pair))]
        votes = Counter(each.characters[place] for pair, place in pairs for each in self.options(pair)[:1])
        votes = votes or Counter(
            word.characters[start + place]
            for pair, place in pairs
            for start, word in self._holding[self._store.fold(pair), _FEW]
        )
        # A syllable that has lost its tone in some word is no reading of the character.
        possible = [each.characters[0] for each in options if each.characters[0] in votes]
        return max(possible, key=votes.__getitem__, default=None)

    def _words_holding(self, text: str, most: int) -> list[tuple[int, Option]]:
        """The longer words with a reading that hold a text, and where. None of them if they are more than `most`."""
        listed = headwords.many(self._store, set(keys_holding(self._store, text, most) or ()) - {text})
        return [(key.index(text), option) for key, found in listed.items() if (option := _option(found[0]))]


def lacks_tones(headword: Headword) -> bool:
    """Whether it has several syllables and no tone, as an input method's code."""
    sounds = pinyin.by_character(headword.pinyin or "", headword.simplified) or []
    return len(sounds) > 1 and not any(each.tone for each in sounds) and has_han(headword.simplified)


def _option(headword: Headword) -> Option | None:
    """None for a reading that does not fit, or that lacks its tones."""
    sounds = pinyin.by_character(headword.pinyin or "", headword.simplified)
    if not sounds or len(sounds) != len(headword.traditional) or lacks_tones(headword):
        return None
    marked = (each.marked.lower() or None for each in sounds)
    return Option(headword, tuple(map(Character, marked, headword.traditional)))


def _read_as(reading: str, option: Option) -> tuple[Character, ...]:
    return tuple(each._replace(sound=sound) for each, sound in zip(option.characters, reading.split(" "), strict=False))


def _has_own_tag(option: Option, tag: str) -> bool:
    return any("tag" in each.own and (each.tag or "").lower() == tag for each in option.headword.definitions)


def _agreeing(options: list[Option], known: Sequence[Syllable]) -> list[Option]:
    """Those that sound most like the beginning of what is known."""

    def likeness(option: Option) -> tuple[bool, bool]:
        pairs = [(each.sound or "", said) for each, said in zip(option.characters, known, strict=False)]
        return (
            all(pinyin.search_key(sound) == pinyin.search_key(said.letters) for sound, said in pairs),
            all(not said.tone or sound == said.marked.lower() for sound, said in pairs),
        )

    best = max(map(likeness, options), default=None) if known else None
    return [each for each in options if likeness(each) == best] if best else options


@cached
def load(store: Store) -> Reader:
    return Reader(store)

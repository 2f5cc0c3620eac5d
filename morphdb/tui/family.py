"""What the Family page holds of a morpheme, apart from how it is drawn."""

from collections.abc import Collection, Iterable, Iterator
from fnmatch import fnmatchcase
from itertools import chain
from typing import NamedTuple

import morphdb

GroupKey = tuple[int | None, int | str | None]  # the headword's id, and the sense's id or else a class's code

_SURER = 0.01  # the least gain in confidence that is worth a mention


class Group(NamedTuple):
    """A sense; or, without one, the words of a headword that have none; or a head's class that no sense has."""

    headword: morphdb.Headword | None
    sense: morphdb.Definition | None = None
    head: morphdb.Sense | None = None

    @property
    def key(self) -> GroupKey:
        return self.headword and self.headword.id, self.head.code if self.head else self.sense and self.sense.id


class Word(NamedTuple):
    relative: morphdb.Relative
    group: Group

    @property
    def text(self) -> str:
        return self.relative.word


class Narrowing(NamedTuple):
    position: str | None = None
    text: str = ""  # a part of the word or of its gloss; or a pattern

    def admits(self, word: morphdb.Relative) -> bool:
        if self.position not in (None, word.position):
            return False
        if "*" in self.text or "?" in self.text:
            return fnmatchcase(word.word, self.text.replace("[", "[[]"))
        return self.text in word.word or self.text in (word.gloss or "").lower()


class Family(NamedTuple):
    morpheme: str
    groups: list[Group]
    words: dict[str, Word]  # by their text; within a group, the commonest first

    @classmethod
    def read(cls, kb: morphdb.KnowledgeBase, morpheme: str) -> "Family":
        found = kb.family_by_sense(morpheme, relations=False) if morpheme else []
        groups = [Group(each.headword, each.definition) for each in found]
        words = {it.word: Word(it, group) for each, group in zip(found, groups, strict=True) for it in each.words}
        headwords = {each.headword.id: each.headword for each in groups if each.headword}
        if len(headwords) > 1:  # each is then the title of its senses
            titled = ([Group(it), *(g for g in groups if g.headword == it and g.sense)] for it in headwords.values())
            groups = [*(group for each in titled for group in each), *(g for g in groups if not g.headword)]
        heads = [Group(None, head=each) for each in kb.head_senses(morpheme) if not each.number]
        return cls(morpheme, groups + heads, words)

    def place_of(self, key: GroupKey | None, word: str | None, otherwise: int) -> int:
        """Of the group with this key, or else of that with this word, or else of the first sense from a place on."""
        if key is None and word in self.words:
            key = self.words[word].group.key
        exact = (place for place, group in enumerate(self.groups) if group.key == key)
        later = (place for place, group in enumerate(self.groups) if place >= otherwise and group.sense)
        return next(chain(exact, later), otherwise)

    def by_group(self, narrowing: Narrowing) -> dict[GroupKey, list[Word]]:
        """A class without a sense has the examples that the classifier reads, which may be words of a sense too."""
        found: dict[GroupKey, list[Word]] = {group.key: [] for group in self.groups}
        for word in self._admitted(narrowing):
            found.setdefault(word.group.key, []).append(word)
        for group in self.groups:
            for text in group.head.examples if group.head else ():
                word = self.words.get(text) or Word(morphdb.Relative(text, "last"), group)
                found[group.key] += [word] * narrowing.admits(word.relative)
        return found

    def guesses(self, narrowing: Narrowing) -> list[Word]:
        """The least sure first."""
        guessed = (word for word in self._admitted(narrowing) if word.relative.guessed)
        return sorted(guessed, key=lambda word: word.relative.confidence or 0)

    def _admitted(self, narrowing: Narrowing) -> Iterator[Word]:
        return (word for word in self.words.values() if narrowing.admits(word.relative))

    def tie(self, words: Iterable[Word], group: Group | None) -> None:
        """Shows a tie ahead of the edit that makes it. Without a group, each word keeps its sense."""
        for relative, held in words:
            sense = (group or held).sense
            tied = relative._replace(sense=sense and sense.number, guessed=False, confidence=None, own=True)
            self.words[relative.word] = Word(tied, group or held)

    def exclude(self, words: Iterable[str]) -> None:
        for word in words:
            self.words.pop(word, None)

    def learned(self, before: "Family", answered: Collection[str]) -> tuple[list[Word], int]:
        """Of the earlier guesses: those that have another sense now, and how many others have become surer."""
        moved, surer = [], 0
        for text, (old, group) in before.words.items():
            if old.guessed and text not in answered and (now := self.words.get(text)):
                if now.group.key != group.key:
                    moved.append(now)
                else:
                    surer += (now.relative.confidence or 1) - (old.confidence or 1) >= _SURER
        return moved, surer

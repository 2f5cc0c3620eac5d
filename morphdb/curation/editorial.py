"""Doubts about the user's own entries. Each kind is one function, filed under the code that its findings carry."""

import re
from collections.abc import Callable, Iterator
from itertools import combinations
from typing import NamedTuple

from morphdb.compounds.tables import tag_categories
from morphdb.progress import Progress
from morphdb.readings import words
from morphdb.results.curation import Problem
from morphdb.results.dictionary import MENTION, Definition, Headword
from morphdb.store import USER, Store
from morphdb.store.queries import headwords, lexemes, lexicon, ties
from morphdb.store.queries.lexemes import Lexeme
from morphdb.store.rows import HeadwordRow, TieRow
from morphdb.text import pinyin
from morphdb.text.classes import has_han

_BATCH = 2000  # words


class Word(NamedTuple):
    """One that the user has worked on."""

    entry: Lexeme
    headwords: list[Headword]
    own_rows: dict[int | None, HeadwordRow]  # by the headword's id
    own_ties: list[TieRow]

    def having(self, column: str) -> list[Headword]:
        """The headwords of which the user has given this."""
        return [each for each in self.headwords if getattr(self.own_rows.get(each.id), column, None)]

    def senses(self, *fields: str) -> Iterator[tuple[str, Definition]]:
        """The senses in which the user has set one of some fields, each with what to call it."""
        for each in self.headwords:
            for sense in each.definitions:
                if set(fields) & set(sense.own):
                    yield self.sense_name(each, sense), sense

    def sense_name(self, headword: Headword, sense: Definition) -> str:
        return f"sense {sense.number}" + f" of {headword.name}" * (len(self.headwords) > 1)


def reading_length(store: Store, word: Word) -> Iterator[str]:
    for each in word.having("pinyin"):
        if each.pinyin and _is_all_chinese(word.entry.key) and not pinyin.by_character(each.pinyin, each.simplified):
            fault = "does not have a syllable for each character" if pinyin.syllables(each.pinyin) else "is not pinyin"
            yield f"{each.pinyin} {fault}"


def unknown_reading(store: Store, word: Word) -> Iterator[str]:
    """A character's own headword may give it a new reading, so only longer words are doubted."""
    key = word.entry.key
    for each in word.having("pinyin") if len(key) > 1 else ():
        for char, sound in zip(key, pinyin.by_character(each.pinyin or "", key) or (), strict=False):
            known = [it.lower() for listed in words.load(store).headwords(char) for it in listed.readings]
            if has_han(char) and known and not any(pinyin.may_be(sound, it, char) for it in known):
                yield f"{char} is not read {sound.marked} by itself, but {' or '.join(dict.fromkeys(known))}"


def no_tones(store: Store, word: Word) -> Iterator[str]:
    yield from (f"{each.pinyin} has no tones" for each in word.having("pinyin") if words.lacks_tones(each))


def traditional_form(store: Store, word: Word) -> Iterator[str]:
    reader, key = words.load(store), word.entry.key
    for each in word.having("traditional"):
        if len(each.traditional) != len(key):
            yield f"{each.traditional} is not of the same length"
            continue
        for char, written in zip(key, each.traditional, strict=True):
            if written == char and reader.is_only_simplified(char):
                yield f"{char} in {each.traditional} is a Simplified character"
            elif store.fold(written) != char and all(it.traditional != written for it in reader.headwords(char)):
                yield f"{written} in {each.traditional} is not a form of {char}"


def duplicate_headword(store: Store, word: Word) -> Iterator[str]:
    own = word.having("pinyin")
    for one, other in combinations(word.headwords, 2):
        if (one in own or other in own) and one.traditional == other.traditional:
            readings = (pinyin.identity(each.pinyin or "", word.entry.key) for each in (one, other))
            if len(set(readings)) == 1 or not (one.pinyin and other.pinyin):
                yield f"{one.name} and {other.name} may be one headword"


def duplicate_sense(store: Store, word: Word) -> Iterator[str]:
    """One gloss says all that another does, and nothing else tells the senses apart."""
    for each in word.headwords:
        for one, other in combinations(each.definitions, 2):
            ours, theirs = _meanings(one), _meanings(other)
            differ = any(a and b and a != b for a, b in ((one.tag, other.tag), (one.labels, other.labels)))
            if "gloss" in one.own + other.own and ours and theirs and (ours <= theirs or theirs <= ours) and not differ:
                yield f"{word.sense_name(each, other)} repeats sense {one.number}"


def no_gloss(store: Store, word: Word) -> Iterator[str]:
    for name, sense in word.senses(*Definition._fields):
        if not sense.wording:
            yield f"{name} has no gloss"
        elif store.fold(sense.wording) == word.entry.key:
            yield f"{name} is glossed by the word itself"


def tag_category(store: Store, word: Word) -> Iterator[str]:
    fitting, own_tags, entry = tag_categories(store), lexemes.own_tags(store), word.entry
    said: list[tuple[str, tuple[str, ...], str | None]]
    said = [(f"{name}: ", (it.tag,), it.category) for name, it in word.senses("tag", "category") if it.tag]
    if entry.tags and entry.tag_source == entry.category_source == USER:
        said += [("", entry.stated_tags, category) for category in entry.categories]
    for where, tags, category in said:
        allowed = [fitting.get(own_tags.get(tag, tag)) for tag in tags]
        if category and all(each and category not in each for each in allowed):
            yield f"{where}the category {category} does not go with the tag {' or '.join(tags)}"


def example_without_word(store: Store, word: Word) -> Iterator[str]:
    """Its characters may stand apart, as in 洗了澡. An English word may be inflected, so it is left alone."""
    holds = re.compile(".*?".join(map(re.escape, word.entry.key)), re.DOTALL).search
    for name, sense in word.senses("examples") if has_han(word.entry.key) else ():
        for example in sense.examples:
            if not (holds(store.fold(example)) or "~" in store.fold(example)):  # ~ stands for the headword
                yield f"{name}: the example {example} does not have the word"


def dead_link(store: Store, word: Word) -> Iterator[str]:
    own = [each.links for each in word.having("links")] + [sense.links for _, sense in word.senses("links")]
    for link in dict.fromkeys(link for links in own for link in links if link.simplified and link.kind != MENTION):
        key = store.fold(link.simplified or "")
        if key == word.entry.key and not (link.pinyin or link.traditional or link.simplified != key):
            yield f"its link ({link.kind}) leads to itself"
        elif not lexemes.current(store)[key].sources:
            yield f"its link ({link.kind}) leads to {link.simplified}, which has no entry"


def dead_tie(store: Store, word: Word) -> Iterator[str]:
    for tie in word.own_ties:
        found = [each for each in headwords.one(store, tie.part) if each.id == tie.headword]
        if not found:
            yield f"{tie.part} is tied to a headword that was removed"
        elif tie.definition is not None and all(sense.id != tie.definition for sense in found[0].definitions):
            yield f"{tie.part} is tied to a sense that was removed" + f": {tie.source_gloss}" * bool(tie.source_gloss)


def _is_all_chinese(key: str) -> bool:
    """A number or a letter may be read in any number of syllables."""
    return all(has_han(char) for char in key if char.isalnum())


def _meanings(sense: Definition) -> set[str]:
    return {" ".join(re.findall(r"\w+", each)) for each in re.split("[;；]", sense.wording.lower())} - {""}


DOUBTS: dict[str, Callable[[Store, Word], Iterator[str]]] = {
    doubt.__name__.replace("_", "-"): doubt
    for doubt in (
        reading_length,
        unknown_reading,
        no_tones,
        traditional_form,
        duplicate_headword,
        duplicate_sense,
        no_gloss,
        tag_category,
        example_without_word,
        dead_link,
        dead_tie,
    )
}


def run(store: Store, progress: Progress) -> Iterator[Problem]:
    """Word by word."""
    keys = sorted(lexicon.worked_on(store))
    for start in range(0, len(keys), _BATCH):
        progress("Reading your entries", start, len(keys))
        for word in _words(store, keys[start : start + _BATCH]):
            for code, doubt in DOUBTS.items():
                yield from (Problem(code, word.entry.form, message) for message in doubt(store, word))


def _words(store: Store, keys: list[str]) -> Iterator[Word]:
    listed, own = headwords.many(store, keys), headwords.rows(store, keys, USER)
    tied: dict[str, list[TieRow]] = {}
    for tie in ties.of_words(store, keys).values():
        if tie.source == USER and not tie.removed:
            tied.setdefault(tie.key, []).append(tie)
    for key, entry in lexemes.many(store, keys).items():
        rows = own[key].headwords if key in own else []
        yield Word(entry, listed.get(key, []), {row.id: row for row in rows}, tied.get(key, []))

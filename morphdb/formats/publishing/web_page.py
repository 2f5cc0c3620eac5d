"""A dictionary as one web page, which needs no other file and no network."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from importlib.resources import files
from itertools import groupby
from typing import BinaryIO, NamedTuple

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from morphdb.formats.publishing import plain
from morphdb.formats.publishing.publication import FamilyWord, Publication, WholeEntry
from morphdb.results.dictionary import MENTION, Definition, Headword, Link
from morphdb.results.morphemes import largest
from morphdb.text import pinyin
from morphdb.text.classes import has_han

_OTHERS = "#"  # the letter of the words that have no reading, or that start with a digit or a sign


class Letter(NamedTuple):
    name: str
    entries: list[WholeEntry]


class IndexWord(NamedTuple):
    form: str
    language: str
    entry: WholeEntry


def write(stream: BinaryIO, book: Publication) -> list[str]:
    def read(name: str) -> str:
        return files(__package__).joinpath(name).read_text(encoding="utf-8")

    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.globals |= {
        "brief": plain.brief,
        "largest": largest,
        "language": language,
        "sounds": _sounds,
        "by_kind": _by_kind,
    }
    template = environment.from_string(re.sub(r"(?m)^ +", "", read("page.jinja")))
    page = template.generate(
        book=book, page=_Page(book), style=Markup(read("page.css")), script=Markup(read("page.js"))
    )
    stream.writelines(piece.encode() for piece in page)
    return []


class _Page:
    """Where each entry stands, and what leads to it."""

    def __init__(self, book: Publication) -> None:
        self._book, self._anchors, taken = book, {}, Counter[str]()
        for entry in book.entries:  # by spelling, so that an address outlives a later export
            taken[name := re.sub(r"\W", "_", entry.headword.simplified)] += 1
            self._anchors[entry.key, entry.headword.id] = f"w-{name}" + f"-{taken[name]}" * (taken[name] > 1)
        ordered = sorted(book.entries, key=lambda entry: _order(entry.headword))
        main = groupby((entry for entry in ordered if not entry.referred), lambda entry: _order(entry.headword)[1])
        self.letters = [Letter(name, list(entries)) for name, entries in main]
        self.referred = [entry for entry in ordered if entry.referred]
        senses = [sense for entry in ordered for sense in entry.headword.definitions]
        self.senses = sum(len(entry.headword.definitions) for entry in book.asked_for)
        self.has_uses = any(sense.use for sense in senses)
        self.has_families = any(entry.family for entry in ordered)

    def anchor(self, entry: WholeEntry, sense: Definition | None = None) -> str:
        return self._anchors[entry.key, entry.headword.id] + (f".{sense.number}" if sense else "")

    def index(self) -> list[tuple[str, list[IndexWord]]]:
        """The Chinese headwords in both scripts, by their first character. Unicode has those by radical and strokes."""
        found: dict[tuple[str, str | None], IndexWord] = {}
        for entry in self._book.entries:
            for form, script in zip(entry.headword[:2], ("zh-Hans", "zh-Hant"), strict=True):
                found.setdefault((form, entry.headword.pinyin), IndexWord(form, script, entry))
        words = sorted((word for word in found.values() if has_han(word.form)), key=lambda word: word.form)
        return [(first, list(group)) for first, group in groupby(words, lambda word: word.form[0])]

    def gloss(self, sense: Definition) -> Iterator[tuple[str, WholeEntry | None]]:
        """Its pieces, each with the entry of the word that it mentions."""
        mentioned = {link.simplified: link for link in sense.links if link.kind == MENTION and link.simplified}
        pattern = "|".join(map(re.escape, sorted(mentioned, key=len, reverse=True)))
        for piece in re.split(f"({pattern})", sense.gloss or "") if mentioned else [sense.gloss or ""]:
            yield piece, self._book.linked(mentioned[piece]) if piece in mentioned else None

    def family(self, entry: WholeEntry, sense: Definition | None) -> list[FamilyWord]:
        """Without a sense, the words that are tied to none."""
        return [word for word in entry.family if word.sense == (sense.id if sense else None)]


def language(text: str) -> str:
    return "zh-Hans" if has_han(text) else "en"


def _by_kind(links: Sequence[Link]) -> list[tuple[str, list[Link]]]:
    kinds = dict.fromkeys(link.kind for link in links if link.kind != MENTION)
    return [(kind, [link for link in links if link.kind == kind]) for kind in kinds]


def _sounds(headword: Headword) -> str:
    """Its readings as the page's search takes them: `fa4|fa3`."""

    def spelled(reading: str) -> str:
        found = pinyin.syllables(reading) or []
        numbered = (f"{letters.lower()}{tone or pinyin.NEUTRAL}" for letters, tone in found)
        return "".join(numbered) or pinyin.search_key(reading)

    return "|".join(map(spelled, headword.readings))


def _order(headword: Headword) -> tuple[bool, str, list[tuple[str, int, str]]]:
    """As Chinese dictionaries do it: syllable by syllable, each by its letters, its tone and its character."""
    form, syllables = headword.simplified, pinyin.syllables(headword.pinyin or "") or []
    steps = [
        (letters.lower().replace("ü", "v"), tone or pinyin.NEUTRAL, form[place : place + 1])
        for place, (letters, tone) in enumerate(syllables)
    ]
    steps = steps or [(pinyin.search_key(headword.pinyin) if headword.pinyin else form.lower().lstrip("-"), 0, form)]
    letter = first.upper() if (first := steps[0][0][:1]).isascii() and first.isalpha() else _OTHERS
    return letter == _OTHERS, letter, steps

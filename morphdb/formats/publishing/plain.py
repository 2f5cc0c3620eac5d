"""The pieces of an entry in plain text, for the formats that have no place of their own for each."""

import re
from collections.abc import Iterator

from morphdb.formats.card_senses import EXAMPLE, NOTE, TAG, USE
from morphdb.formats.publishing.publication import GUESSED, WholeEntry
from morphdb.formats.records import PROPOSED, READING, TRADITIONAL
from morphdb.results.dictionary import Definition
from morphdb.results.morphemes import Part, largest
from morphdb.text.display import shortened

_BRIEF = 40  # characters
_BRACKETS = re.compile(r" ?\([^()]*\)")


def details(sense: Definition) -> Iterator[tuple[str, str]]:
    """All that follows a sense's gloss, each with its name."""
    named = [(TAG, sense.tag), (USE, ", ".join(sense.use)), *((EXAMPLE, text) for text in sense.examples)]
    named += [(NOTE, sense.note), *sense.fields.items()]
    return ((name, text) for name, text in named if text)


def brief(sense: Definition | None) -> str:
    """Enough of a sense to tell it from the others."""
    wording = sense.wording if sense else ""
    first = (_BRACKETS.sub("", wording).strip() or wording).partition(";")[0]
    return shortened(first.partition(",")[0] if len(first) > _BRIEF else first, _BRIEF) or ""


def parts(entry: WholeEntry) -> str:
    """`飞 fēi "to fly" + 机 jī "aircraft"?`"""
    return " + ".join(map(_part, largest(entry.parts)))


def _part(part: Part) -> str:
    meaning = part.definition and f"“{brief(part.definition)}”{GUESSED * part.guessed}"
    return " ".join(filter(None, (part.text, part.headword and part.headword.pinyin, meaning)))


def proposals(entry: WholeEntry) -> str:
    """Says what is only proposed, where a mark in the reading or the form would hinder looking it up."""
    names = [READING] * entry.proposed_pinyin + [TRADITIONAL] * entry.proposed_traditional
    return f"{PROPOSED} {' and '.join(names)}" if names else ""

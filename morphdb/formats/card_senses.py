"""The back of a flashcard that has a numbered line for each sense, as our own cards have."""

import re
from collections.abc import Iterable, Iterator

from morphdb.formats import tags
from morphdb.formats.records import PROPOSED, READING, TRADITIONAL, Note, Record
from morphdb.results.dictionary import USES, Definition, Headword
from morphdb.results.fields import WordFields

TAG, USE, EXAMPLE, NOTE = "part of speech", "use", "example", "note"  # the names of the lines under a sense

_SENSE, _DETAIL = re.compile(r"\d{1,4}\.(?: (.*))?"), re.compile(r"(.{1,100}?): (.*)")


def with_senses(records: Iterable[Record]) -> Iterator[Record]:
    remarks = 0
    for record in records:
        if isinstance(record, WordFields) and record.gloss and (found := _card(record)):
            record, passed_over = found
            remarks += passed_over
        yield record
    if remarks:
        yield Note(f"Remarks in brackets under the senses were not read: {remarks:,}.")


def _card(word: WordFields) -> tuple[WordFields, int] | None:
    """The word and the number of its remarks; None unless each line is a sense, a detail of one or a remark."""
    lines = [line.strip() for line in (word.gloss or "").splitlines()]
    senses, remarks = list[Definition](), list[str]()
    for line in lines[lines[0] == " ".join(filter(None, (word.variant, word.pinyin))) :]:
        if found := _SENSE.fullmatch(line):
            senses.append(Definition(len(senses) + 1, found[1]))
        elif line.startswith("(") and line.endswith(")"):
            remarks.append(line)
        elif senses and (found := _DETAIL.fullmatch(line)):
            senses[-1] = _with_detail(senses[-1], *found.groups())
        else:
            return None
    proposed = "".join(remark for remark in remarks if remark.startswith(f"({PROPOSED} "))
    if not (senses or proposed or len(lines) > len(remarks)):
        return None
    variant, reading = (
        (None if TRADITIONAL in proposed else word.variant),
        (None if READING in proposed else word.pinyin),
    )
    headwords = (Headword(word.form, variant or "", reading, tuple(senses)),) if senses or variant or reading else ()
    return word._replace(pinyin=None, gloss=None, variant=None, headwords=headwords), len(remarks)


def _with_detail(sense: Definition, name: str, text: str) -> Definition:
    if name == EXAMPLE:
        return sense._replace(examples=(*sense.examples, text))
    if name == NOTE:
        return sense._replace(note=text)
    if name == USE and set(uses := tuple(text.split(", "))) <= set(USES):
        return sense._replace(use=uses)
    if name == TAG and tags.resolve(text) == (tags.PKU, text):
        return sense._replace(tag=text)
    return sense._replace(fields={**sense.fields, name: text})

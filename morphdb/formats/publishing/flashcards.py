"""A card for each headword, for Pleco and for Anki."""

import csv
import io
from collections.abc import Iterator
from hashlib import sha256
from html import escape
from typing import BinaryIO

from morphdb.formats.cards import ANKI_COLUMNS, PLECO_LINE_END
from morphdb.formats.publishing import plain
from morphdb.formats.publishing.publication import Publication, WholeEntry
from morphdb.formats.records import is_remark


def write_pleco(stream: BinaryIO, book: Publication) -> list[str]:
    """The title and the credits are the cards' category: the format has no other place for them."""
    drawn_on = ", ".join(source.name + (f" ({source.terms})" if source.terms else "") for source in book.sources)
    if category := "; ".join(filter(None, (book.title, drawn_on and f"from {drawn_on}"))):
        stream.write(f"//{_one_line(category)}\n".encode())
    left_out = []
    for entry in book.asked_for:
        if is_remark(entry.headword.simplified) or "[" in entry.headword.simplified:
            left_out.append(entry.word.form)
        else:
            stream.write(f"{_pleco_card(entry)}\n".encode())
    return left_out


def _pleco_card(entry: WholeEntry) -> str:
    """Without proposals: a card's headword and reading have no room for a mark."""
    headword, lines = entry.headword, []
    for sense in headword.definitions:
        lines.append(f"{sense.number}. {_one_line(sense.text)}")
        lines += [f"  {name}: {_one_line(text)}" for name, text in plain.details(sense)]
    lines += [f"({_one_line(remark)})" for remark in headword.remarks]
    meaning = lines[0].removeprefix("1. ") if len(lines) == 1 else PLECO_LINE_END.join(lines)
    head = headword.simplified + (
        f"[{headword.traditional}]" if entry.marked_traditional and not entry.proposed_traditional else ""
    )
    reading = "" if entry.proposed_pinyin else _one_line(headword.pinyin or "")
    return "\t".join([head, reading, meaning]).rstrip("\t")


def write_anki(stream: BinaryIO, book: Publication) -> list[str]:
    """A note keeps its GUID, so a later export updates it in Anki."""
    header = ["separator:tab", "html:true", "columns:" + "\t".join(ANKI_COLUMNS), f"guid column:{len(ANKI_COLUMNS)}"]
    header += [f"deck:{_one_line(book.title)}"] if book.title else []
    header += [f" From {credit}" for credit in book.credits]
    text = io.StringIO()
    text.writelines(f"#{line}\n" for line in header)
    rows = csv.writer(text, delimiter="\t", lineterminator="\n")
    for entry in book.asked_for:
        guid = sha256(f"{entry.key}\t{entry.headword.id}".encode()).hexdigest()[:16]
        cells = map(_field, (entry.marked_pinyin, entry.marked_traditional))
        rows.writerow([_field(entry.headword.simplified), "".join(_anki_back(entry)), *cells, guid])
    stream.write(text.getvalue().encode())
    return []


def _anki_back(entry: WholeEntry) -> Iterator[str]:
    headword = entry.headword
    if names := " ".join(filter(None, (entry.marked_traditional, entry.marked_pinyin))):
        yield f"<div><b>{_field(names)}</b></div>"
    for sense in headword.definitions:
        yield f"<div>{sense.number}. {_field(sense.text)}</div>"
        yield from (_small(f"{name}: {text}") for name, text in plain.details(sense))
    drawn_on = entry.sources and f"from {', '.join(entry.sources)}"
    remarks = (*headword.remarks, plain.parts(entry), plain.proposals(entry), drawn_on)
    yield from (_small(f"({remark})") for remark in remarks if remark)


def _small(text: str) -> str:
    return f"<div><small>{_field(text)}</small></div>"


def _field(text: str) -> str:
    """To Anki a leading # starts a comment, and [sound:…] plays a file."""
    text = escape(text, quote=False).replace("#", "&#35;").replace("[sound:", "&#91;sound:")
    return _one_line(text)


def _one_line(text: str) -> str:
    return " ".join(text.split())

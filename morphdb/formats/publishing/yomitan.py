"""A dictionary for Yomitan, in version 3 of its format: a zip of an index and banks of terms."""

import json
from collections.abc import Iterator
from datetime import date
from itertools import islice
from typing import Any, BinaryIO
from urllib.parse import urlencode
from zipfile import ZIP_DEFLATED, ZipFile

from morphdb.formats.publishing import plain
from morphdb.formats.publishing.publication import Publication, WholeEntry
from morphdb.results.dictionary import MENTION, Definition, Link

_BANK = 10_000  # terms in one file
_DETAIL = {"fontSize": "0.9em", "marginLeft": "1.2em", "whiteSpace": "pre-line"}

Content = str | dict[str, Any]  # a node of what Yomitan calls structured content


def write(stream: BinaryIO, book: Publication) -> list[str]:
    index = {"title": book.title or "morphdb", "revision": date.today().isoformat(), "format": 3, "sequenced": True}
    index |= {"sourceLanguage": "zh"} | ({"attribution": "\n".join(book.credits)} if book.sources else {})
    terms = _terms(book)
    with ZipFile(stream, "w", ZIP_DEFLATED) as archive:
        archive.writestr("index.json", json.dumps(index, ensure_ascii=False))
        for number, bank in enumerate(iter(lambda: list(islice(terms, _BANK)), []), 1):
            archive.writestr(f"term_bank_{number}.json", json.dumps(bank, ensure_ascii=False, separators=(",", ":")))
    return []


def _terms(book: Publication) -> Iterator[list[Any]]:
    """A term for each script. They share a sequence number, and a word's usual headword has the highest score."""
    for sequence, entry in enumerate(book.asked_for, 1):
        content = list(_content(entry)) or [entry.headword.simplified]
        meaning = [{"type": "structured-content", "content": content}]
        score = -book.by_key[entry.key].index(entry)
        for form in dict.fromkeys(entry.headword[:2]):
            yield [form, entry.headword.pinyin or "", "", "", score, meaning, sequence, ""]


def _content(entry: WholeEntry) -> Iterator[Content]:
    headword = entry.headword
    if entry.marked_traditional:
        yield _block(
            f"{headword.simplified} / ", {"tag": "span", "lang": "zh-Hant", "content": entry.marked_traditional}
        )
    for sense in headword.definitions:
        yield _block({"tag": "span", "style": {"fontWeight": "bold"}, "content": f"{sense.number}. "}, *_sense(sense))
        yield from (_block(f"{name}: {text}", style=_DETAIL) for name, text in plain.details(sense))
    if headword.links:
        yield _block(*_links(headword.links))
    yield from map(_block, filter(None, (plain.parts(entry), plain.proposals(entry))))


def _sense(sense: Definition) -> Iterator[Content]:
    yield sense._replace(links=()).text + " " * bool(sense.links)
    yield from _links(sense.links)


def _links(links: tuple[Link, ...]) -> Iterator[Content]:
    for link in (link for link in links if link.kind != MENTION):
        yield f"({link.kind} "
        if link.simplified:
            query = urlencode({"query": link.simplified, "wildcards": "off"})
            yield {"tag": "a", "href": f"?{query}", "content": link.simplified}
        else:
            yield link.pinyin or ""
        yield ") "


def _block(*content: Content, **attributes: Any) -> Content:
    return {"tag": "div", "content": content, **attributes}

"""Writes whole entries as LIFT 0.13."""

import re
from collections.abc import Iterator, Sequence
from typing import BinaryIO
from uuid import NAMESPACE_OID, uuid5
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from morphdb.formats import tags
from morphdb.formats.lift import names
from morphdb.formats.publishing.publication import Publication, WholeEntry
from morphdb.formats.records import PROPOSED
from morphdb.results.dictionary import BOUND, INFIX, PREFIX, SUFFIX, Definition, Link
from morphdb.results.morphemes import largest
from morphdb.text.classes import has_han, is_han
from morphdb.version import __version__

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write(stream: BinaryIO, book: Publication) -> list[str]:
    stream.write(
        f'<?xml version="1.0" encoding="UTF-8"?>\n<lift version="0.13" producer="morphdb {__version__}">\n'.encode()
    )
    for element in _Writer(book).elements():
        indent(element)
        text = _NOT_IN_XML.sub(lambda found: ascii(found[0])[1:-1], tostring(element, "unicode"))
        stream.write(text.replace("\r", "&#13;").encode() + b"\n")
    stream.write(b"</lift>\n")
    return []


class _Writer:
    def __init__(self, book: Publication) -> None:
        self._book = book
        self._stubs: dict[str, str] = {}  # by id: the words that a relation needs, and that have no entry here

    def elements(self) -> Iterator[Element]:
        yield self._header()
        yield from map(self._entry, self._book.entries)
        for guid, form in self._stubs.items():
            stub = Element("entry", id=guid, guid=guid)
            _form(SubElement(stub, "lexical-unit"), form)
            _ours(stub, stub="true")
            yield stub

    def _header(self) -> Element:
        book, header = self._book, Element("header")
        if lines := list(filter(None, (book.title, *(f"From {credit}" for credit in book.credits)))):
            _form(SubElement(header, "description"), "\n".join(lines))
        senses = [sense for entry in book.entries for sense in entry.headword.definitions]
        used = {sense.tag for sense in senses} | {tag for entry in book.entries for _, tag, _ in entry.word.tags}
        listed = SubElement(SubElement(header, "ranges"), "range", id="grammatical-info")
        for tag in sorted(book.tags.keys() & used):
            _form(SubElement(element := SubElement(listed, "range-element", id=tag), "label"), book.tags[tag])
            _form(SubElement(element, "abbrev"), tag)
        fields = SubElement(header, "fields")
        for name in sorted({name for sense in senses for name in sense.fields} - {names.DEFINITION}):
            field = SubElement(fields, "field", {"tag": name})
            _form(field, name)
            _form(field, "Class=LexSense; Type=String; WsSelector=kwsAnal", "qaa-x-spec")  # makes it a custom field
        return header

    def _entry(self, entry: WholeEntry) -> Element:
        headword, word, guid = entry.headword, entry.word, _guid(entry)
        element, same = Element("entry", id=guid, guid=guid), self._book.by_key[entry.key]
        if len(same) > 1:
            element.set("order", str(same.index(entry) + 1))
        unit = SubElement(element, "lexical-unit")
        _form(unit, headword.simplified, names.SIMPLIFIED if has_han(headword.simplified) else None)
        if has_han(headword.traditional) or entry.marked_traditional:
            _form(unit, headword.traditional, names.TRADITIONAL, entry.proposed_traditional)
        if headword.pinyin:
            _form(SubElement(element, "pronunciation"), headword.pinyin, names.PINYIN, entry.proposed_pinyin)
        _trait(element, names.MORPH_TYPE, _morph_type(entry))
        _ours(element, id=headword.id, form=word.form if word.form != headword.simplified else None)
        _ours(element, frequency=word.frequency, forced=word.forced, apart=word.apart or None)
        _ours(element, structure=word.structure and " ".join(word.structure), relation=word.relation)
        for tagset, tag, _ in word.tags:
            _ours(element, **{tagset: tag})
        for name, values in (("class", word.classes), ("removed", entry.removed)):
            for value in values:
                _ours(element, **{name: value})
        self._parts(element, entry)
        self._links(element, headword.links)
        element.extend(self._sense(entry, sense) for sense in headword.definitions)
        return element

    def _sense(self, entry: WholeEntry, sense: Definition) -> Element:
        element = Element("sense", id=_guid(entry, sense), order=str(sense.number))
        if tag := sense.tag or next((tag for tagset, tag, _ in entry.word.tags if tagset == tags.PKU), None):
            _ours(SubElement(element, "grammatical-info", value=tag), inherited=None if sense.tag else "true")
        if sense.gloss:
            _form(element, sense.gloss, tag="gloss")
        for name, text in sense.fields.items():
            _form(
                SubElement(element, name) if name == names.DEFINITION else SubElement(element, "field", type=name), text
            )
        for example in sense.examples:
            _form(SubElement(element, "example"), example)
        if sense.note:
            _form(SubElement(element, "note"), sense.note)
        for label in sense.labels:
            _trait(element, names.LABEL, label)
        _ours(
            element,
            id=sense.id,
            use=" ".join(sense.use) or None,
            ckip=sense.category,
            **{"class": sense.semantic_class},
        )
        self._links(element, sense.links)
        return element

    def _parts(self, element: Element, entry: WholeEntry) -> None:
        """A part points to its sense where it has one. Of the parts within parts, only the user's ties are written."""
        outer = largest(entry.parts)
        for order, part in enumerate([*outer, *(part for part in entry.parts if part.own and part not in outer)]):
            target = self._book.of_headword(part.text, part.headword)
            ref = _guid(target, part.definition) if target else self._stub(part.text)
            kind = names.COMPONENT if part in outer else names.INNER_PART
            relation = SubElement(element, "relation", type=kind, ref=ref, order=str(order))
            if part in outer:
                _trait(relation, "complex-form-type", "Compound")
            _ours(relation, start=part.start, tie=names.OWN if part.own else names.GUESSED if part.guessed else None)

    def _links(self, element: Element, links: Sequence[Link]) -> None:
        for order, link in enumerate(links):
            if not link.simplified:
                _ours(element, reading=f"{order}={link.kind}={link.pinyin or ''}")
                continue
            ref = _guid(target) if (target := self._book.linked(link)) else self._stub(link.simplified)
            kind = names.RELATIONS.get(link.kind, link.kind)
            relation = SubElement(element, "relation", type=kind, ref=ref, order=str(order))
            _ours(relation, simplified=link.simplified, traditional=link.traditional, pinyin=link.pinyin)

    def _stub(self, form: str) -> str:
        self._stubs[guid := str(uuid5(NAMESPACE_OID, f"morphdb\t{form}"))] = form
        return guid


def _guid(entry: WholeEntry, sense: Definition | None = None) -> str:
    """The same in every export, so that FieldWorks updates what it has imported before."""
    return str(uuid5(NAMESPACE_OID, f"morphdb\t{entry.key}\t{entry.headword.id}" + (f"\t{sense.id}" if sense else "")))


def _morph_type(entry: WholeEntry) -> str:
    """FieldWorks has one for a whole entry, so it is an affix or bound only if all its senses are."""
    form, uses = entry.headword.simplified, [set(sense.use) for sense in entry.headword.definitions]
    simple = "root" if len(form) == 1 else "stem"
    for affix in (PREFIX, INFIX, SUFFIX):
        if uses and all(use - {BOUND} == {affix} for use in uses):
            return affix
    if uses and all(use and use <= {BOUND, PREFIX, INFIX, SUFFIX} for use in uses):
        return f"bound {simple}"
    return "phrase" if " " in form else simple


def _form(parent: Element, text: str, lang: str | None = None, proposed: bool = False, tag: str = "form") -> None:
    chinese = 4 * sum(map(is_han, text)) > len(text)
    form = SubElement(parent, tag, lang=lang or (names.SIMPLIFIED if chinese else "en"))
    SubElement(form, "text").text = text
    if proposed:
        SubElement(form, "annotation", name=PROPOSED)


def _trait(parent: Element, name: str, value: str) -> None:
    SubElement(parent, "trait", name=name, value=value)


def _ours(parent: Element, **values: object) -> None:
    for name, value in values.items():
        if value is not None:
            _trait(parent, names.OURS + name, str(value).lower() if isinstance(value, bool) else str(value))

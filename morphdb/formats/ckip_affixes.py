"""CKIP's database of Chinese prefixes and suffixes, in the XML that it is published in.

Two files give noun affixes with their category, Cilin class and examples. Two give verb affixes, with
a list of examples for each way of combining (MR1 goes with example1).
"""

import re
from collections.abc import Iterable, Iterator
from typing import Any
from xml.sax import ContentHandler, SAXParseException

from morphdb.errors import InputError
from morphdb.formats import tags
from morphdb.formats.records import AffixExample, AffixSense
from morphdb.results.exchange import BadRow

_RECORD = re.compile(r"(affix|prefix|suffix)\d?")
_EXAMPLE = re.compile(r"([^\s,，()]+)\s*(?:\((\d{1,9})\))?")
_CODE = re.compile(r"[A-L][a-z]\d\d")


def read(lines: Iterable[str]) -> Iterator[AffixSense | BadRow]:
    fields: dict[str, str] = {}
    for name, text, line in _elements(lines):
        if not _RECORD.fullmatch(name):
            fields[name] = text.strip()
            continue
        if form := fields.get("AFFIX") or fields.get("SUFFIX"):
            position = "prefix" if fields.get("AFFIX") else "suffix"
            # Some records have a stray word or letter for a class.
            code = _CODE.match(fields.get("CILIN", ""))
            category = tags.in_tagset(tags.CKIP, fields.get("POS", ""))
            examples = list(_examples(fields, form, position))
            yield AffixSense(line, form, position, category, code[0] if code else None, examples)
        else:
            yield BadRow(line, "the record has neither AFFIX nor SUFFIX")
        fields = {}


class _Elements(ContentHandler):
    """Lists each element as it ends, so children come before their parent: its name, its text and its first line."""

    def __init__(self) -> None:
        super().__init__()
        self.ended: list[tuple[str, str, int]] = []
        self._text: list[str] = []
        self._lines: list[int] = []

    def setDocumentLocator(self, locator: Any) -> None:
        self._line = locator.getLineNumber

    def startElement(self, name: str, attrs: object) -> None:
        self._text = []
        self._lines.append(self._line())

    def characters(self, content: str) -> None:
        self._text.append(content)

    def endElement(self, name: str) -> None:
        self.ended.append((name, "".join(self._text), self._lines.pop()))
        self._text = []


def _elements(lines: Iterable[str]) -> list[tuple[str, str, int]]:
    from defusedxml import DefusedXmlException, sax

    # The text is decoded already, so its declaration goes, and blank lines before that do no harm.
    text = re.sub(r"<\?xml .*?\?>", "", "\n".join(lines))
    try:
        sax.parseString(text.encode(), elements := _Elements())
    except DefusedXmlException:
        raise InputError("the file declares XML entities, which morphdb does not expand") from None
    except SAXParseException as error:
        raise InputError(f"line {error.getLineNumber()} is not well-formed XML: {error.getMessage()}") from None
    return elements.ended


def _examples(fields: dict[str, str], affix: str, position: str) -> Iterator[AffixExample]:
    for name, text in fields.items():
        if name.startswith("example"):
            number = name.removeprefix("example")
            relation = fields.get(f"MR{number}", "").replace(" ", "") if number else ""
            for word, count in _EXAMPLE.findall(re.sub(r"(^|,)\s*\(\d+\)", ",", text)):
                if word != affix and (word.startswith(affix) if position == "prefix" else word.endswith(affix)):
                    yield AffixExample(word, int(count or 0), relation or None)

"""XML as a tree whose elements know their lines."""

from typing import Any, cast
from xml.etree.ElementTree import Element, ParseError, TreeBuilder
from xml.parsers.expat import ErrorString

from morphdb.errors import InputError


class _Located(Element):
    line = 0


def line(element: Element) -> int:
    return cast(_Located, element).line


def parse(data: bytes) -> Element:
    from defusedxml import DefusedXmlException, ElementTree

    def element(tag: Any, attributes: dict[str, str]) -> _Located:
        made = _Located(tag, attributes)
        made.line = parser.parser.CurrentLineNumber
        return made

    parser = ElementTree.XMLParser(target=TreeBuilder(element))
    try:
        parser.feed(data)
        return cast(Element, parser.close())
    except DefusedXmlException:
        raise InputError("the file declares XML entities, which morphdb does not expand") from None
    except ParseError as error:
        raise InputError(f"line {error.position[0]} is not well-formed XML: {ErrorString(error.code)}") from None
    except (LookupError, ValueError) as error:  # of the encoding that it declares
        raise InputError(f"the XML cannot be decoded ({error}); save it as UTF-8") from None

"""XML from strangers: streamed, and refused as soon as it declares an entity."""

from collections.abc import Iterable, Iterator
from xml.parsers import expat

from morphdb.errors import InputError
from morphdb.formats.limits import MAX_ROW

_MAX_DEPTH = 100

Element = tuple[str, dict[str, str], str, int]  # name without its prefix, attributes, own text, line


def elements(chunks: Iterable[bytes] | Iterable[str], name: str) -> Iterator[Element]:
    """Each element as it ends, so children come before their parent."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    ended: list[Element] = []
    opened: list[tuple[dict[str, str], int]] = []
    text = ""

    def start(_: str, attributes: dict[str, str]) -> None:
        nonlocal text
        text = ""
        opened.append((attributes, parser.CurrentLineNumber))

    def characters(data: str) -> None:
        nonlocal text
        text += data

    def end(tag: str) -> None:
        nonlocal text
        attributes, line = opened.pop()
        ended.append((tag.rpartition(":")[2], attributes, text, line))
        text = ""

    def refuse(*_: object) -> None:
        raise InputError(f"{name} declares XML entities, which morphdb does not expand")

    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, characters
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse
    try:
        waiting = 0  # for the end of an element
        for chunk in chunks:
            parser.Parse(chunk, False)
            waiting = 0 if ended else waiting + len(chunk)
            if waiting > 10 * MAX_ROW or len(opened) > _MAX_DEPTH:
                raise InputError(
                    f"{name} has an XML element too large or too deep; a row has at most {MAX_ROW:,} characters"
                )
            yield from ended
            ended.clear()
        parser.Parse(b"", True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"{name} is not well-formed XML: {error}") from None
    yield from ended

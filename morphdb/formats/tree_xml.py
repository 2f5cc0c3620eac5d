"""The paper's XML notation, a sentence a line: an element for each node, named after its rule.

The sentence also records the tagger's tokens as `length:tag`, so that `keep` can apply without the tagger.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from morphdb.errors import InputError
from morphdb.formats.tokens import separated
from morphdb.results.tokens import Token

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

SENTENCE, WORD, CHAR, CODE = "Sentence", "Word", "Char", "Code"

_DEEPEST = 220  # no word is long enough to have a deeper tree
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_ILLEGAL = "\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"  # XML 1.0 cannot hold these even as references
_SPECIAL = re.compile(f'([{_ILLEGAL}])|[&<>"\t\n\r\x7f-\x9f\u2028\u2029]')
_TAGGED = re.compile(r"([1-9][0-9]{0,8}):(\S+)")


def write(tagged: Iterable[Sequence[tuple[int, str]]], pieces: Iterable[tuple[str, Sequence[Token]]]) -> Iterator[str]:
    """A sentence, from the tagger's tokens of each piece, and then the text and trees of each piece."""
    yield f'<{SENTENCE} tokens="'
    yield from separated(" ", (_escaped(" ".join(f"{size}:{tag}" for size, tag in tokens)) for tokens in tagged))
    yield '">'
    for text, roots in pieces:
        body, end = [], 0
        for root in roots:
            body += [_escaped(text[end : root.start]), _element(root)]
            end = root.end
        yield "".join(body) + _escaped(text[end:])
    yield f"</{SENTENCE}>"


def _element(node: Token) -> str:
    name = node.rule if node.children else CHAR if len(node.text) == 1 else WORD
    attributes = {"pos": node.pos, "lemma": " ".join(node.lemma), "aspect": node.aspect}
    written = "".join(f' {key}="{_escaped(value)}"' for key, value in attributes.items() if value)
    return f"<{name}{written}>{''.join(map(_element, node.children)) or _escaped(node.text)}</{name}>"


def _escaped(text: str) -> str:
    def escape(found: re.Match[str]) -> str:
        point = ord(found[0])
        return f'<{CODE} point="{point}"/>' if found[1] else _ENTITIES.get(found[0], f"&#{point};")

    return _SPECIAL.sub(escape, text)


def read(line: str) -> tuple[str, list[Token], list[Token] | None]:
    """The text, its trees, and the tagger's tokens if the line has them."""
    from defusedxml import ElementTree

    if not line.strip():
        return line, [], []
    try:
        sentence = ElementTree.fromstring(line, forbid_dtd=True)
    except (ElementTree.ParseError, ValueError) as error:
        raise InputError(f"not a line that `morphdb segment` wrote as xml: {error}") from error
    if sentence.tag != SENTENCE:  # one tree by itself, as in the paper
        root = _token(sentence, 0, 0)
        return root.text, [root], None
    text, roots = sentence.text or "", []
    for element in sentence:
        if element.tag == CODE:
            text += _character(element)
        else:
            roots.append(_token(element, len(text), 0))
            text += roots[-1].text
        text += element.tail or ""
    if len("".join(text.split())) != sum(len("".join(root.text.split())) for root in roots):
        raise InputError("the sentence has text outside its words")
    tokens = sentence.get("tokens")
    return text, roots, None if tokens is None else _tagged(tokens, roots)


def _token(element: "Element", start: int, depth: int) -> Token:
    if depth > _DEEPEST:
        raise InputError("a tree is nested too deeply")
    children: list[Token] = []
    if all(child.tag == CODE for child in element):
        text = (element.text or "") + "".join(_character(child) + (child.tail or "") for child in element)
    elif any((part or "").strip() for part in (element.text, *(child.tail for child in element))):
        raise InputError(f"<{element.tag}> mixes text with elements")
    else:
        for child in element:
            children.append(_token(child, children[-1].end if children else start, depth + 1))
        text = "".join(child.text for child in children)
    if not text.strip() or len(children) == 1:
        raise InputError(f"<{element.tag}> must hold a word, or two elements or more")
    lemma, rule = tuple(element.get("lemma", "").split()), element.tag if children else None
    return Token(
        text, start, start + len(text), element.get("pos"), lemma, rule, tuple(children), element.get("aspect")
    )


def _character(element: "Element") -> str:
    point = element.get("point", "")
    if not re.fullmatch("[0-9]{1,5}", point):
        raise InputError(f"<{CODE}> needs a decimal code point")
    return chr(int(point))


def _tagged(attribute: str, roots: Sequence[Token]) -> list[Token]:
    items, tokens = iter(attribute.split()), []
    misfit = InputError("the sentence's tokens attribute does not fit its words")
    for root in roots:
        place = 0
        while place < len(root.text):
            item = _TAGGED.fullmatch(next(items, ""))
            if item is None or (end := place + int(item[1])) > len(root.text):
                raise misfit
            tokens.append(Token(root.text[place:end], root.start + place, root.start + end, item[2]))
            place = end
    if next(items, None) is not None:
        raise misfit
    return tokens

"""A tokenizer for SQLite's FTS5, registered through APSW.

FTS5 numbers tokens in a row, and highlights whole positions, so overlapping terms cannot be tokens. Each Chinese
character is one instead, marked with whether a term has an edge before it and after it. A query is the phrase of its
characters that begins and ends at an edge. So it finds words, their parts and phrases however the query itself would
be cut, and does not find 和尚 in 和尚未.
"""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from morphdb.api import KnowledgeBase
from morphdb.errors import InputError
from morphdb.text.folding import INVISIBLE, JOINER

if TYPE_CHECKING:
    import apsw

_HAN = "〇○\u3400-\u9fff\uf900-\ufaff\U00020000-\U000323af"
# A Chinese character, a word in letters (C++ too), or a number. The dictionary has no say, so positions never move.
_UNIT = re.compile(rf"([{_HAN}])|(?:[^\W\d_{_HAN}][\u0300-\u036f]*)+(?:[+#]+(?![a-z0-9]))?|\d+(?:\.\d+)*")
_HIDDEN = re.compile(f"[{INVISIBLE}{JOINER}]")
_PAUSE_AHEAD = re.compile(r"\s*[^\w\s]")
_INSIDE, _EDGE, _PAUSE = "-", "|", "."  # a pause is an edge with punctuation after it

Tokens = Iterator[tuple[Any, ...]]  # start, end, and the spellings of the token there


def register(connection: "apsw.Connection", kb: KnowledgeBase, name: str = "morphdb") -> None:
    """Lets a connection use `tokenize=morphdb`. Every connection that reads or writes such a table needs it."""
    if not hasattr(connection, "register_fts5_tokenizer"):
        raise InputError(
            "`connection` must be a connection of APSW 3.47 or later, as the sqlite3 module cannot register a "
            "tokenizer; `pip install apsw` brings it",
            "connection",
        )
    if not isinstance(kb, KnowledgeBase):
        raise InputError(f"`kb` must be what morphdb.open returns, not {type(kb).__name__}", "kb")
    import apsw.fts5

    def tokenize(text: str, flags: int, locale: str | None) -> Tokens:
        visible, is_prefix = _HIDDEN.sub("", text), bool(flags & apsw.FTS5_TOKENIZE_PREFIX)
        tokens = _query(kb, visible, is_prefix) if flags & apsw.FTS5_TOKENIZE_QUERY else _document(kb, visible)
        if visible == text:
            return tokens
        places = [place for place, char in enumerate(text) if not _HIDDEN.match(char)]
        return ((places[start], places[end - 1] + 1, *spellings) for start, end, *spellings in tokens)

    def create(connection: "apsw.Connection", arguments: list[str]) -> Any:
        if arguments:
            raise InputError(f"the tokenizer {name} takes no arguments, and was given {' '.join(arguments)}")
        return tokenize

    connection.register_fts5_tokenizer(name, apsw.fts5.StringTokenizer(create))


def _edges(kb: KnowledgeBase, text: str) -> set[int]:
    return {edge for term in kb.terms(text) for edge in term[1:]}


def _document(kb: KnowledgeBase, text: str) -> Tokens:
    edges, folded = _edges(kb, text), kb.fold(text)
    for unit in _UNIT.finditer(folded):
        start, end = unit.span()
        marks = ""
        if unit[1]:
            after = _INSIDE if end not in edges else _PAUSE if _PAUSE_AHEAD.match(folded, end) else _EDGE
            marks = (_EDGE if start in edges else _INSIDE) + after
        yield start, end, unit[0] + marks


def _query(kb: KnowledgeBase, text: str, is_prefix: bool) -> Tokens:
    """Each character in all the spellings that it may have in a matching document."""
    edges, units = _edges(kb, text), list(_UNIT.finditer(kb.fold(text)))
    for unit in units:
        before = [_EDGE] if unit is units[0] else [_EDGE, _INSIDE]
        if unit is units[-1]:
            after = [""] if is_prefix else [_EDGE, _PAUSE]
        else:  # a phrase may run over punctuation, but a word may not
            after = [_EDGE, _INSIDE, _PAUSE] if unit.end() in edges else [_EDGE, _INSIDE]
        marks = [first + second for first in before for second in after] if unit[1] else [""]
        yield *unit.span(), *[unit[0] + each for each in marks]

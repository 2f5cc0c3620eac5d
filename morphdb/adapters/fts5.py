"""A tokenizer for SQLite's FTS5, registered through APSW.

FTS5 numbers tokens in a row, and highlights whole positions, so overlapping terms cannot be tokens. Each Chinese
character is one instead, marked with whether a term has an edge before it and after it. A query is the phrase of its
characters that begins and ends at an edge. So it finds words, their parts and phrases however the query itself would
be cut, and does not find 和尚 in 和尚未.

The marks depend on the dictionary, and FTS5 deletes a row by tokenizing its text again. So the database records the
dictionary's fingerprint, and no document is tokenized with another while an index has rows.
"""

import re
import weakref
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from morphdb.api import KnowledgeBase
from morphdb.errors import InputError
from morphdb.text.folding import INVISIBLE, JOINER

if TYPE_CHECKING:
    import apsw

_HAN = "〇○\u3400-\u9fff\uf900-\ufaff\U00020000-\U000323af"
# Such as ① and ², which \w takes for letters.
_SIGNS = "".join(char for char in map(chr, range(0x3400)) if char.isnumeric() and not char.isdecimal())
# A Chinese character, a word in letters (C++ too), or a number. The dictionary has no say, so positions never move.
_UNIT = re.compile(
    rf"([{_HAN}])|(?:[^\W\d_{_HAN}{_SIGNS}][\u0300-\u036f]*)+(?:[+#]+(?![a-z0-9]))?|\d+(?:\.\d+)*|[{_SIGNS}]"
)
_HIDDEN = re.compile(f"[{INVISIBLE}{JOINER}]")
_PAUSE_AHEAD = re.compile(r"\s*[^\w\s]")
_INSIDE, _EDGE, _PAUSE = "-", "|", "."  # a pause is an edge with punctuation after it
_RECORD = "morphdb_dictionaries"  # the table of fingerprints, by the tokenizer's name

Tokens = Iterator[tuple[Any, ...]]  # start, end, and the spellings of the token there


def register(connection: "apsw.Connection", kb: KnowledgeBase, name: str = "morphdb") -> None:
    """Lets a connection use `tokenize=morphdb`. Every connection that reads or writes such a table needs it."""
    if not hasattr(connection, "register_fts5_tokenizer"):
        raise InputError(
            "`connection` must be a connection of APSW, as the sqlite3 module cannot register a "
            "tokenizer; `pip install apsw` brings it",
            "connection",
        )
    if not isinstance(kb, KnowledgeBase):
        raise InputError(f"`kb` must be what morphdb.open returns, not {type(kb).__name__}", "kb")
    import apsw.fts5

    if apsw.SQLITE_VERSION_NUMBER < 3_055_000:  # 3.47 lets a transaction commit half of a write that was refused
        raise InputError("the tokenizer needs APSW 3.55 or later; `pip install -U apsw` brings it", "connection")
    indexes = _Indexes(weakref.proxy(connection), name)  # the connection holds the tokenizer

    def document(text: str) -> Tokens:
        before, tokens = kb.fingerprint(), list(_document(kb, text))
        if kb.fingerprint() != before:  # edited meanwhile
            return document(text)
        indexes.require(before)
        return iter(tokens)

    def tokenize(text: str, flags: int, locale: str | None) -> Tokens:
        visible, is_prefix = _HIDDEN.sub("", text), bool(flags & apsw.FTS5_TOKENIZE_PREFIX)
        if flags & apsw.FTS5_TOKENIZE_QUERY:
            tokens = _query(kb, visible, is_prefix)
        else:  # highlighting changes nothing, and works with any dictionary
            tokens = _document(kb, visible) if flags & apsw.FTS5_TOKENIZE_AUX else document(visible)
        if visible == text:
            return tokens
        places = [place for place, char in enumerate(text) if not _HIDDEN.match(char)]
        return ((places[start], places[end - 1] + 1, *spellings) for start, end, *spellings in tokens)

    def create(connection: "apsw.Connection", arguments: list[str]) -> Any:
        if arguments:
            raise InputError(f"the tokenizer {name} takes no arguments, and was given {' '.join(arguments)}")
        return tokenize

    connection.register_fts5_tokenizer(name, apsw.fts5.StringTokenizer(create))


def rebuild(connection: "apsw.Connection", kb: KnowledgeBase, name: str = "morphdb") -> None:
    """Registers the tokenizer, and indexes all the tables that use it again, in one transaction."""
    register(connection, kb, name)
    indexes = _Indexes(connection, name)
    with connection:
        found = list(indexes.by_database())
        for database, _, _ in found:
            indexes.record(database, kb.fingerprint())
        for database, tables, _ in found:
            for table in map(_quoted, tables):
                connection.execute(f"INSERT INTO {database}.{table}({table}) VALUES ('rebuild')")


class _Indexes:
    """The tables of a connection that use one tokenizer. FTS5 does not tell a tokenizer which one it works for."""

    def __init__(self, connection: "apsw.Connection", name: str) -> None:
        self._connection, self._name = connection, name
        self._uses = re.compile(rf"\btokenize\s*=[^,]*(?<!\w){re.escape(name)}(?!\w)", re.IGNORECASE).search

    def by_database(self) -> Iterator[tuple[str, list[str], set[str]]]:
        """The quoted name of each database that has such tables, their names, and those of all its tables."""
        for database in map(_quoted, self._connection.db_names()):
            listed = dict(
                self._rows(f"SELECT name, iif(rootpage, '', sql) FROM {database}.sqlite_master WHERE type = 'table'")
            )
            if tables := [table for table, sql in listed.items() if sql and self._uses(sql)]:
                yield database, tables, set(listed)

    def require(self, fingerprint: str) -> None:
        """Empty indexes take any dictionary. FTS5's own `rebuild` empties its table first, and so does too."""
        for database, tables, others in self.by_database():
            asked = f"SELECT fingerprint FROM {database}.{_RECORD} WHERE tokenizer = ?"
            if _RECORD in others and self._rows(asked, self._name) == [(fingerprint,)]:
                continue
            for table in tables:
                sizes = f"{table}_docsize" if f"{table}_docsize" in others else f"{table}_idx"
                if self._rows(f"SELECT 1 FROM {database}.{_quoted(sizes)} LIMIT 1"):
                    raise InputError(
                        f"the index {table} was made with another dictionary, or before this one was edited, so "
                        "nothing was changed; rebuild it with morphdb.adapters.fts5.rebuild(connection, kb)"
                    )
            self.record(database, fingerprint)

    def record(self, database: str, fingerprint: str) -> None:
        self._rows(f"CREATE TABLE IF NOT EXISTS {database}.{_RECORD}(tokenizer PRIMARY KEY, fingerprint) WITHOUT ROWID")
        self._rows(f"REPLACE INTO {database}.{_RECORD} VALUES (?, ?)", self._name, fingerprint)

    def _rows(self, sql: str, *values: str) -> list[Any]:
        cursor = self._connection.cursor()
        cursor.row_trace = lambda _, row: row  # the connection may make other rows than tuples
        return cursor.execute(sql, values).fetchall()


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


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

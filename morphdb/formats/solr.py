"""The synonyms file of Solr, Elasticsearch and OpenSearch: `土豆, 马铃薯, 洋芋`."""

import re
from collections.abc import Iterable, Iterator, Sequence

from morphdb.errors import InputError
from morphdb.formats.records import Note, Record, SynonymLine, each_line, unquoted

_SPECIAL = re.compile(r"[\\,=#]")  # the escape, the separator, the start of => and that of a comment
_WORD = re.compile(r"(?:\\.|(?!=>)[^\\,，])+|=>")


def read(lines: Sequence[str]) -> Iterator[Record]:
    yield from each_line((line if line.strip(", ") else "" for line in lines), _synonyms)
    if mapped := sum("=>" in _WORD.findall(line) for line in lines if not line.startswith("#")):
        yield Note(f"Rules with => were taken for synonyms in both directions: {mapped:,}.")


def _synonyms(line: int, text: str) -> SynonymLine:
    cells = (unquoted(word.strip()).strip() for word in _WORD.findall(unquoted(text)))
    words = [re.sub(r"\\(.)", r"\1", word) for word in cells if word not in ("", "=>")]
    if len(words) < 2:
        raise InputError("a row is two or more words between commas")
    return SynonymLine(line, words)


def write(words: Iterable[str]) -> str:
    return ", ".join(_SPECIAL.sub(r"\\\g<0>", word) for word in words)

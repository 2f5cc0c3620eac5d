"""The extended Tongyici Cilin: `Aa01A01= 人 士 人物`."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

from morphdb.errors import InputError
from morphdb.formats.records import Synonyms, each_line, shown
from morphdb.results.exchange import BadRow

ROW = re.compile(r"([A-Z][a-z][0-9]{2}(?:[A-Z][0-9]{2}[=#@＝＃＠]|[A-Z]?(?=\s|$)))(.*)")


def read(lines: Iterable[str]) -> Iterator[Synonyms | BadRow]:
    return each_line(lines, _synonyms)


def _synonyms(line: int, text: str) -> Synonyms:
    if not (row := ROW.fullmatch(text)):
        raise InputError(f"{shown(text.split()[0])} is not the code of a group of words, such as Aa01A01=")
    if not (words := row[2].split()):
        raise InputError(f"the group {row[1]} has no words")
    return Synonyms(line, unicodedata.normalize("NFKC", row[1]), words)


def write(code: str, words: Iterable[str]) -> str:
    return " ".join([code, *words])
